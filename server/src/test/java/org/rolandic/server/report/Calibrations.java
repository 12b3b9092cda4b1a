package org.rolandic.server.report;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Recording;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;

/** Simulated calibrations to report on. */
final class Calibrations {
  private Calibrations() {}

  /** Eight trials of each class, from a person with a clear response. */
  static ArrayRecording of(List<String> sites, int classes) {
    return ArrayRecording.copyOf(
        new SimulatedCalibration(new PersonProfile(1, 0, 0, 128, sites), classes, 8));
  }

  static ArrayRecording renamed(ArrayRecording source, String name, IntFunction<Channel> channel) {
    List<Channel> channels =
        IntStream.range(0, source.channels().size()).mapToObj(channel).toList();
    return new ArrayRecording(
        name, source.rate(), channels, source.values(), source.markers(), source.gaps());
  }

  static TrainingResult train(Recording recording, String method) {
    List<Recording> recordings = List.of(recording);
    List<Recording> disturbances = method.equals("icsp") ? recordings : List.of();
    return Calibration.train(
        recordings,
        TrainingOptions.DEFAULT.withMethod(method).withDisturbances(disturbances),
        Progress.NONE);
  }

  /** The recording, as a reader that warns of something would give it. */
  static Recording warning(Recording source, String warning) {
    return (Recording)
        Proxy.newProxyInstance(
            Recording.class.getClassLoader(),
            new Class<?>[] {Recording.class},
            (proxy, method, arguments) ->
                method.getName().equals("warnings")
                    ? List.of(warning)
                    : method.invoke(source, arguments));
  }
}
