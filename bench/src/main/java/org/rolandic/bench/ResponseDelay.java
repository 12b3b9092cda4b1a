package org.rolandic.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Recording;
import org.rolandic.server.simulation.Imagery;
import org.rolandic.server.simulation.SimulatedCalibration;
import org.rolandic.server.simulation.SimulatedPerson;

/** From a change of imagery in the simulator to half of the control signal's mean response. */
final class ResponseDelay {
  private static final int CHANNELS = 21;
  private static final int RATE_HZ = 250;
  private static final int STEP_SAMPLES = 10;
  private static final int SWITCHES = 400;
  private static final int HOLD_SAMPLES = 4 * RATE_HZ;

  private ResponseDelay() {}

  static void run() {
    MarkdownTable table =
        new MarkdownTable(
            "Delay that the person feels, simulated", "Window, s", "`csp`, s", "`auto`, s");
    for (double window : new double[] {0.25, 0.5, 0.64, 1, 2}) {
      table.row(window, halfResponseSeconds("csp", window), halfResponseSeconds("auto", window));
    }
  }

  private static double halfResponseSeconds(String method, double window) {
    Recording calibration =
        new SimulatedCalibration(BenchFixtures.person(CHANNELS, RATE_HZ, 0), 2, 20);
    TrainingOptions options = TrainingOptions.DEFAULT.withMethod(method).withWindow(window);
    Model model = Calibration.train(List.of(calibration), options, (task, share) -> {}).model();
    Decoder decoder =
        new Decoder(
            model,
            RATE_HZ,
            calibration.channels(),
            new DecoderOptions((double) RATE_HZ / STEP_SAMPLES, true));
    SimulatedPerson person = new SimulatedPerson(BenchFixtures.person(CHANNELS, RATE_HZ, 1));
    double[] samples = new double[HOLD_SAMPLES * CHANNELS];
    double[] response = new double[HOLD_SAMPLES / STEP_SAMPLES];
    for (int change = 0; change < SWITCHES; change++) {
      int sign = change % 2 == 0 ? 1 : -1;
      person.imagine(sign > 0 ? Imagery.RIGHT : Imagery.LEFT);
      person.generate(samples, HOLD_SAMPLES);
      decoder.accept(
          samples,
          HOLD_SAMPLES,
          decision ->
              response[(int) (decision.sample() % HOLD_SAMPLES) / STEP_SAMPLES] +=
                  sign * decision.x());
    }
    double half = (response[0] + response[response.length - 1]) / 2;
    int past =
        IntStream.range(1, response.length)
            .filter(i -> response[i] >= half)
            .findFirst()
            .orElseThrow();
    double share = (half - response[past - 1]) / (response[past] - response[past - 1]);
    return (past + share) * STEP_SAMPLES / RATE_HZ;
  }
}
