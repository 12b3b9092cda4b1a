package org.rolandic.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.model.ModelFile;

/** One chunk of 10 samples and its decision, at 64 channels and 1 kHz. Public for JMH. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class DecoderBenchmark {
  static final int CHANNELS = LatencyProbe.CHANNELS;
  static final double RATE = LatencyProbe.RATE;

  private static final int CHUNK = LatencyProbe.CHUNK;

  /** The model's file. */
  @Param("")
  public String model;

  private final Consumer<Decision> listener = this::decided;
  private Decoder decoder;
  private double[][] chunks;
  private int next;
  private double x;
  private long decisions;
  private long valid;

  /** For JMH. */
  public DecoderBenchmark() {}

  @Setup
  public void load() {
    Model loaded = ModelFile.read(Path.of(model));
    decoder =
        new Decoder(
            loaded,
            RATE,
            BenchFixtures.person(CHANNELS, RATE, 0).channels(),
            new DecoderOptions(RATE / CHUNK, true));
    // Two seconds stay in the cache, as a chunk that has just been received is.
    double[] signal = BenchFixtures.signal(CHANNELS, RATE, 2);
    chunks = new double[signal.length / (CHUNK * CHANNELS)][];
    Arrays.setAll(
        chunks, n -> Arrays.copyOfRange(signal, n * CHUNK * CHANNELS, (n + 1) * CHUNK * CHANNELS));
  }

  /** An invalid decision skips the classifier, and would flatter the time. */
  @TearDown
  public void requireRealWork() {
    boolean cued = ModelFile.read(Path.of(model)).method().matches("evd|tv");
    if (!cued && valid < decisions * 9 / 10) {
      throw new IllegalStateException(
          "Only " + valid + " of " + decisions + " decisions were valid");
    }
  }

  @Benchmark
  public double chunk() {
    decoder.accept(chunks[next], CHUNK, listener);
    next = (next + 1) % chunks.length;
    return x;
  }

  private void decided(Decision decision) {
    x = decision.x();
    decisions++;
    valid += decision.valid() ? 1 : 0;
  }
}
