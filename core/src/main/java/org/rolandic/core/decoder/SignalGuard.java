package org.rolandic.core.decoder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rolandic.core.Text;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;

/** Decides whether the window can be trusted, and remembers which electrode spoilt it. */
final class SignalGuard {
  /** How long the filters ring after a fault, in seconds. */
  private static final double SETTLING = 0.25;

  /** How long a channel must stand still to count as flat, in seconds. */
  private static final double STILL = 0.1;

  /** A channel that falls to this share of its typical power has lost contact. */
  private static final double FADED = 0.005;

  /** Amplitudes this many times off the calibration's, on most channels, mean another unit. */
  private static final double OTHER_UNIT = 100;

  private enum Fault {
    NOT_A_NUMBER("Values that are not numbers on "),
    FLAT("Flat or saturated: "),
    ARTIFACT("Artifact on ");

    private final String lead;

    Fault(String lead) {
      this.lead = lead;
    }
  }

  private final List<Electrode> electrodes;
  private final AmplitudeMeter meter;
  private final double[] typical;
  private final double[] highest;
  private final double[] previous;
  private final double[] movement;
  private final int[] stillFor;
  private final Fault[] faults;
  private final long[] faultyUntil;
  private final int window;
  private final int hold;
  private final int longestStill;
  private long now;
  private long trustedFrom;

  SignalGuard(Model model) {
    electrodes = model.electrodes();
    int channels = electrodes.size();
    meter = new AmplitudeMeter(model.workingRate(), channels);
    typical = electrodes.stream().mapToDouble(Electrode::typical).toArray();
    highest = electrodes.stream().mapToDouble(e -> e.limit() * e.limit()).toArray();
    Arrays.setAll(meter.power(), c -> typical[c] * typical[c]);
    Arrays.setAll(meter.briefPower(), c -> typical[c] * typical[c]);
    previous = new double[channels];
    stillFor = new int[channels];
    faults = new Fault[channels];
    faultyUntil = new long[channels];
    movement = new double[channels];
    window = model.windowSamples();
    hold = window + (int) (SETTLING * model.workingRate());
    longestStill = (int) Math.max(4, STILL * model.workingRate());
    trustedFrom = window;
  }

  /** Takes the front end's newest working sample. */
  void accept(FrontEnd front) {
    double[] sample = front.sample();
    meter.accept(sample);
    double[] power = meter.power();
    double[] brief = meter.briefPower();
    now++;
    for (int c = 0; c < sample.length; c++) {
      double step = Math.abs(sample[c] - previous[c]);
      previous[c] = sample[c];
      movement[c] += 0.1 * (step - movement[c]);
      stillFor[c] = step > 0.01 * typical[c] ? 0 : Math.min(longestStill, stillFor[c] + 1);
      if (front.repaired(c)) {
        blame(c, Fault.NOT_A_NUMBER);
      } else if (stillFor[c] == longestStill || brief[c] < FADED * typical[c] * typical[c]) {
        blame(c, Fault.FLAT);
      } else if (power[c] > highest[c]) {
        blame(c, Fault.ARTIFACT);
      }
      // Left to decay from an electrode's pop, the meter would keep the alarm up for seconds.
      power[c] = Math.min(power[c], highest[c]);
    }
  }

  boolean trusted() {
    return now >= trustedFrom;
  }

  /** The window has to fill again. */
  void restart() {
    meter.restart();
    trustedFrom = Math.max(trustedFrom, now + window);
  }

  /** What is wrong now, a sentence for each kind of fault. */
  List<String> problems() {
    if (trusted()) {
      return List.of();
    }
    return otherUnit().map(List::of).orElseGet(this::faultsByKind);
  }

  /** A sentence that names the scale, if the signal seems to be in another unit than the model. */
  Optional<String> otherUnit() {
    if (trusted() || now < window) {
      return Optional.empty();
    }
    double[] ratios =
        IntStream.range(0, typical.length)
            .mapToDouble(c -> movement[c] / typical[c])
            .sorted()
            .toArray();
    double ratio = ratios[ratios.length / 2];
    boolean smaller = ratio < 1 / OTHER_UNIT && ratio > 1e-10;
    if (!(smaller || ratio > OTHER_UNIT)) {
      return Optional.empty();
    }
    long thousands = Math.max(1, Math.round(Math.abs(Math.log10(ratio)) / 3));
    return Optional.of(
        "The signal's scale is about 1"
            + ",000".repeat((int) thousands)
            + " times "
            + (smaller ? "smaller" : "larger")
            + " than in calibration, as between "
            + (thousands == 1 ? "millivolts" : "volts")
            + " and microvolts; send the same unit as then, or calibrate again.");
  }

  private List<String> faultsByKind() {
    List<String> sentences = new ArrayList<>();
    for (Fault fault : Fault.values()) {
      List<String> labels =
          IntStream.range(0, faults.length)
              .filter(c -> faults[c] == fault && now < faultyUntil[c])
              .mapToObj(c -> electrodes.get(c).label())
              .toList();
      if (!labels.isEmpty()) {
        sentences.add(fault.lead + Text.list(labels) + ".");
      }
    }
    return sentences;
  }

  private void blame(int channel, Fault fault) {
    faults[channel] = fault;
    faultyUntil[channel] = now + hold;
    trustedFrom = now + hold;
  }
}
