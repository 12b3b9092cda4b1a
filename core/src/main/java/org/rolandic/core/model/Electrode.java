package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;

/**
 * A channel that a model reads. Amplitudes are root mean squares between 7 and 30 Hz.
 *
 * @param label its name, which the user may have given
 * @param sourceLabel what the calibration's source called it
 * @param sourceIndex its place in that source, from 0
 * @param typical its median amplitude in calibration; 0 if there was no calibration
 * @param limit the amplitude above which it is taken to carry an artifact; 0 likewise
 * @param covariance with each of the model's electrodes in calibration, in the same band; empty if
 *     that is unknown
 * @param peakMisfit how far the power of what the others cannot predict of it rose above its mean
 *     in the calibration's worst 2 % of windows, pauses included; 0 if that is unknown
 */
@API(status = STABLE)
public record Electrode(
    String label,
    String sourceLabel,
    int sourceIndex,
    double typical,
    double limit,
    List<Double> covariance,
    double peakMisfit) {
  public Electrode {
    covariance = List.copyOf(covariance);
    ModelChecks.require(sourceIndex >= 0, "a channel's place cannot be negative");
    ModelChecks.require(
        (typical > 0 && limit > typical) || (typical == 0 && limit == 0),
        "a channel's limit must exceed its typical amplitude");
    ModelChecks.require(
        covariance.stream().allMatch(Double::isFinite), "a covariance must be a number");
    ModelChecks.require(peakMisfit >= 0 && Double.isFinite(peakMisfit), "a misfit is out of range");
  }

  /** With no known peak misfit. */
  public Electrode(
      String label,
      String sourceLabel,
      int sourceIndex,
      double typical,
      double limit,
      List<Double> covariance) {
    this(label, sourceLabel, sourceIndex, typical, limit, covariance, 0);
  }

  /** With no known covariance. */
  public Electrode(
      String label, String sourceLabel, int sourceIndex, double typical, double limit) {
    this(label, sourceLabel, sourceIndex, typical, limit, List.of());
  }

  /** An electrode whose amplitude the decoder measures in the first seconds of signal. */
  public static Electrode uncalibrated(String label, String sourceLabel, int sourceIndex) {
    return new Electrode(label, sourceLabel, sourceIndex, 0, 0);
  }
}
