package org.rolandic.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.rolandic.calibration.Calibration;

/** Runs {@link DecoderBenchmark} for every method, beside the SciPy loop. */
final class DecoderTiming {
  private static final double CHUNK_MICROS = 1e6 * LatencyProbe.CHUNK / DecoderBenchmark.RATE;

  private static final int CHUNKS_COUNTED = 5000;

  private DecoderTiming() {}

  static void run(BenchFixtures fixtures) throws RunnerException {
    Map<String, Path> models = new LinkedHashMap<>();
    Calibration.methods()
        .keySet()
        .forEach(
            m ->
                models.put(m, fixtures.model(m, DecoderBenchmark.CHANNELS, DecoderBenchmark.RATE)));
    double scipy;
    try (ChildProcess python = ChildProcess.python("scipy_decoder.py")) {
      scipy = Double.parseDouble(python.await("^[\\d.]+$").group());
    }
    MarkdownTable table =
        new MarkdownTable(
            "Decoder, per chunk",
            "Decoder",
            "Mean, µs",
            "SciPy's time over it",
            "Share of a core, %",
            "99.9th percentile, µs",
            "Bytes allocated");
    table.row("SciPy loop", scipy, 1.0, 100 * scipy / CHUNK_MICROS, "", "");
    for (Map.Entry<String, Path> entry : models.entrySet()) {
      RunResult mean = new Runner(options(entry.getValue(), Mode.AverageTime).build()).runSingle();
      RunResult sampled =
          new Runner(options(entry.getValue(), Mode.SampleTime).build()).runSingle();
      double micros = mean.getPrimaryResult().getScore();
      table.row(
          "`" + entry.getKey() + "`",
          micros,
          scipy / micros,
          100 * micros / CHUNK_MICROS,
          sampled.getPrimaryResult().getStatistics().getPercentile(99.9),
          allocated(entry.getValue()));
    }
  }

  /** Counted on the thread itself, as JMH's own figure includes what its harness allocates. */
  private static double allocated(Path model) {
    DecoderBenchmark benchmark = new DecoderBenchmark();
    benchmark.model = model.toString();
    benchmark.load();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = 0;
    for (int chunk = -CHUNKS_COUNTED; chunk < CHUNKS_COUNTED; chunk++) {
      before = chunk == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
      benchmark.chunk();
    }
    return (double) (threads.getCurrentThreadAllocatedBytes() - before) / CHUNKS_COUNTED;
  }

  private static ChainedOptionsBuilder options(Path model, Mode mode) {
    return new OptionsBuilder()
        .include(DecoderBenchmark.class.getName())
        .param("model", model.toString())
        .mode(mode)
        .timeUnit(TimeUnit.MICROSECONDS)
        .forks(1)
        .warmupIterations(2)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(2)
        .measurementTime(TimeValue.seconds(1))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }
}
