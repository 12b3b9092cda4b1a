package org.rolandic.bench;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** What {@link FaultsCommand} does to a clean recording in µV. */
enum SignalFault {
  NONE("None", s -> s),
  DEAD_LAST(
      "The last electrode (Iz) dies",
      s -> s.edit(s.labels().get(s.labels().size() - 1), later((t, v) -> 0))),
  DEAD_C3("C3 rails", s -> s.edit("C3", later((t, v) -> 187_500))),
  DEAD_C3_THROUGHOUT("C3 is dead from the start", s -> s.edit("C3", (t, v) -> 0)),
  NOISY_C4("60 µV of noise on C4", s -> s.edit("C4", later(noise(60)))),
  NOISY_C4_THROUGHOUT("The same from the start", s -> s.edit("C4", noise(60))),
  SLIGHTLY_NOISY_C4("20 µV of noise on C4", s -> s.edit("C4", later(noise(20)))),
  MISSING("Cz, CP3, F4 and O1 are missing", s -> s.without(List.of("Cz", "CP3", "F4", "O1"))),
  RATE_128("128 Hz", s -> s.resampled(128)),
  RATE_500("500 Hz", s -> s.resampled(500)),
  CZ_REFERENCE("Cz is the reference", s -> s.referencedTo(List.of("Cz"))),
  CZ_REFERENCE_ABSENT(
      "The same, and not sent", s -> s.referencedTo(List.of("Cz")).without(List.of("Cz"))),
  AVERAGE_REFERENCE("Average reference", s -> s.referencedTo(s.labels())),
  VOLTS("Volts", s -> s.editAll((t, v) -> 1e-6 * v)),
  DOUBLE_GAIN("Twice the gain", s -> s.editAll((t, v) -> 2 * v)),
  QUARTER("Amplitudes fall to a quarter", s -> s.editAll(later((t, v) -> v / 4))),
  FADING("They fade to a tenth", s -> s.editAll((t, v) -> v * Math.pow(0.1, Math.min(1, t / 100)))),
  UNEVEN_GAINS("Each has between a quarter and a tenth", SignalFault::unevenGains),
  NEXT_DAY("250 Hz, Cz as reference, F4 and O1 missing, 24 times the gain", SignalFault::nextDay),
  POPS("Pops of 300 µV on C3", s -> s.edit("C3", (t, v) -> v + pop(t))),
  JAW("Jaw muscles", s -> JawClenches.underEachElectrode(s, 80, 80)),
  LIGHT_JAW("Half as much", s -> JawClenches.underEachElectrode(s, 40, 40)),
  UNEVEN_JAW("Half as much on the left", s -> JawClenches.underEachElectrode(s, 40, 80)),
  TEMPLES("Muscles at the temples alone", s -> JawClenches.atTheTemples(s, 50)),
  SHARED_JAW("Eight muscles that neighbours share", s -> JawClenches.sharedByNeighbours(s, 40));

  /** When a fault sets in that is not there from the start. */
  private static final double ONSET_SECONDS = 20;

  /** Pops and clenches come so far apart, out of step with the trials. */
  static final double PERIOD_SECONDS = 9.7;

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final UnaryOperator<EditableSignal> change;

  SignalFault(String description, UnaryOperator<EditableSignal> change) {
    this.description = description;
    this.change = change;
  }

  String description() {
    return description;
  }

  EditableSignal addTo(EditableSignal clean) {
    return change.apply(clean);
  }

  private static EditableSignal.Edit later(EditableSignal.Edit edit) {
    return (t, value) -> t < ONSET_SECONDS ? value : edit.at(t, value);
  }

  private static EditableSignal.Edit noise(double rms) {
    Random random = new Random(1);
    return (t, value) -> value + rms * random.nextGaussian();
  }

  /** A step that decays in 0.2 s. */
  private static double pop(double seconds) {
    return seconds < PERIOD_SECONDS ? 0 : 300 * Math.exp(-(seconds % PERIOD_SECONDS) / 0.2);
  }

  private static EditableSignal unevenGains(EditableSignal clean) {
    EditableSignal weak = clean.copy();
    Random random = new Random(3);
    for (int c = 0; c < clean.channels().size(); c++) {
      double gain = 0.1 + 0.15 * random.nextDouble();
      weak.editInPlace(c, (t, value) -> gain * value);
    }
    return weak;
  }

  private static EditableSignal nextDay(EditableSignal clean) {
    return clean
        .referencedTo(List.of("Cz"))
        .without(List.of("F4", "O1"))
        .resampled(250)
        .editAll((t, value) -> 24 * value);
  }
}
