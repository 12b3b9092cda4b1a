package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.lsl.LslSettings;
import org.rolandic.protocol.lsl.LslTransport;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;
import org.rolandic.server.simulation.SimulatedPerson;

/** A scratch folder, and the simulated recordings and models that benchmarks make in it. */
final class BenchFixtures implements AutoCloseable {
  private final Path folder;
  private final LslTransport lsl = LslTransport.load(new LslSettings(null, List.of(), true));
  private int names;

  BenchFixtures() throws IOException {
    folder = Files.createTempDirectory("rolandic-bench");
  }

  LslTransport lsl() {
    return lsl;
  }

  /** A stream name that nothing else has. */
  String name() {
    return folder.getFileName() + "-" + ++names;
  }

  /** A path that does not exist yet. */
  Path path(String suffix) {
    return folder.resolve(++names + suffix);
  }

  static PersonProfile person(int channels, double rate, int day) {
    return new PersonProfile(1, day, 0.3, rate, Cap.of(channels));
  }

  /**
   * So many seconds of the person at rest, on another day than the calibration: [samples ×
   * channels].
   */
  static double[] signal(int channels, double rate, double seconds) {
    int count = (int) (rate * seconds);
    double[] samples = new double[count * channels];
    new SimulatedPerson(person(channels, rate, 1)).generate(samples, count);
    return samples;
  }

  /** A model from 20 trials a class. */
  Path model(String method, int channels, double rate) {
    Path file = folder.resolve(method + "-" + channels + "-" + (int) rate + ".json");
    if (!Files.exists(file)) {
      SimulatedCalibration calibration =
          new SimulatedCalibration(person(channels, rate, 0), 2, rate > 2000 ? 8 : 20);
      TrainingOptions options = TrainingOptions.DEFAULT.withMethod(method);
      if (method.equals("icsp")) {
        options =
            options.withDisturbances(
                List.of(new SimulatedCalibration(person(channels, rate, 2), 2, 3)));
      }
      ModelFile.write(
          Calibration.train(List.of(calibration), options, (task, share) -> {}).model(),
          file,
          false);
    }
    return file;
  }

  ChildProcess serve(Path model, String source, Path data, Object... more) {
    Stream<Object> usual =
        Stream.of(
            "serve",
            "--model",
            model,
            "--stream",
            source,
            "--name",
            source + "-out",
            "--port",
            0,
            "--dir",
            data);
    return ChildProcess.rolandic(Stream.concat(usual, Arrays.stream(more)).toArray());
  }

  Outlet amplifier(String name, int channels, double rate) {
    return lsl.publish(
        StreamInfo.describe(
            name, "EEG", rate, SampleFormat.FLOAT32, person(channels, rate, 0).channels(), name));
  }

  static Inlet subscribe(Transport transport, String name) {
    List<Inlet> opened = new ArrayList<>();
    Waits.until(
        name + " is in sight",
        () ->
            opened.addAll(
                transport.resolve(0.75).stream()
                    .filter(s -> s.name().equals(name))
                    .flatMap(s -> transport.open(s).stream())
                    .toList()));
    return opened.get(0);
  }

  /** The recordings in a data folder, oldest first. */
  static List<Recording> recordings(Path data) throws IOException {
    try (Stream<Path> files = Files.list(data)) {
      return files
          .filter(file -> file.toString().endsWith(".xdf"))
          .sorted()
          .map(RecordingFiles::open)
          .toList();
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(each);
      }
    }
  }
}
