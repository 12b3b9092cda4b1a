package org.rolandic.calibration.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.covariance.SensorimotorSubspace;
import org.rolandic.calibration.covariance.TrialWeighting;
import org.rolandic.calibration.spectrum.RhythmBands;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.signal.Band;

/**
 * What the papers' variants of CSP need in order to learn from tens of trials, where the papers had
 * hundreds: spatial filters within the sensorimotor subspace, the same weight for each trial, and
 * less weight on the lower alpha band. With {@code form=paper} each of these is left out.
 */
final class CspRegularisation {
  private final Band band;
  private final @Nullable SensorimotorSubspace subspace;

  CspRegularisation(Setting setting) {
    boolean paper = setting.parameters().paperForm();
    band = paper ? setting.band() : RhythmBands.focal(setting.band());
    subspace = paper ? null : setting.montage().subspace();
  }

  boolean isOn() {
    return subspace != null;
  }

  /** The band in which to look for the response. */
  Band band() {
    return band;
  }

  /** Its mu and its beta part, for methods that give each its own filters. */
  List<Band> parts() {
    return isOn() ? RhythmBands.split(band) : List.of(band);
  }

  TrialWeighting weighting() {
    return isOn() ? TrialWeighting.EQUAL : TrialWeighting.BY_POWER;
  }

  /** Orthonormal rows, [signals][channels], of which every spatial filter is a mixture. */
  double[][] basis(Trials trials) {
    SensorimotorSubspace reduction = subspace;
    return reduction == null
        ? Matrices.identity(trials.channels())
        : trials.once(List.of(reduction, band), () -> reduction.basis(trials, band));
  }
}
