package org.rolandic.calibration.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Eigensystem;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.covariance.NormalisedCovariance;
import org.rolandic.calibration.spectrum.RhythmBands;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.model.Beamformer;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.GrazCode;

/**
 * Filters that pass the most power from a region of the motor cortex against the signal's whole
 * power (Grosse-Wentrup et al., "Adaptive spatial filters with predefined region of interest",
 * equation 13 and section 3.3). They never see a label, and the decoder recomputes them from the
 * running covariance.
 */
final class AdaptiveSpatialFilter implements Trainer {
  /** The paper takes a new covariance from each trial of 6.5 s. */
  private static final double TIME_CONSTANT = 10;

  /**
   * Without this share of the mean variance on the diagonal, a small error in the head model
   * cancels the source.
   */
  private static final double LOADING = 0.01;

  /** A region's field is one pattern and its three slopes; the rest is below a thousandth. */
  private static final int PATTERNS = 4;

  /**
   * Finer patterns than the smoothest so many hold nothing from the cortex that a cap can measure.
   */
  private static final int MOST_SIGNALS = 48;

  private final List<Band> bands;
  private final List<String> sites;
  private final double[][] basis;
  private final double[][][] targets;

  AdaptiveSpatialFilter(Setting setting) {
    Montage montage = setting.montage();
    if (!montage.isPlaced()) {
      throw new BadInputException(
          "The method asf needs to know where the electrodes are; give their 10-05 names with --labels, or a file with --positions.");
    }
    bands = RhythmBands.split(setting.band());
    boolean feet =
        setting.classes().size() > 2
            || setting.classes().stream()
                .anyMatch(
                    c ->
                        c.isCuedBy(GrazCode.FOOT.text())
                            || c.name().matches("(?i).*(foot|feet|leg).*"));
    sites = feet ? List.of("C3", "C4", "Cz") : List.of("C3", "C4");
    Eigensystem smooth = Algebra.eigen(montage.sensorimotor());
    long rank = Arrays.stream(smooth.values()).filter(v -> v > 1e-12 * smooth.values()[0]).count();
    basis = smooth.leading((int) Math.max(1, Math.min(MOST_SIGNALS, rank)));
    targets = sites.stream().map(site -> target(montage.region(site))).toArray(double[][][]::new);
  }

  @Override
  public Fit fit(Trials trials) {
    List<Beamformer> stages = bands.stream().map(band -> stage(trials, band)).toList();
    Fit fit = Fit.withLda("asf", List.copyOf(stages), trials);
    for (Beamformer stage : stages) {
      fit = fit.noting(quality(stage));
    }
    return fit;
  }

  /** A with AᵀA ≈ L·Lᵀ. */
  private double[][] target(double[][] region) {
    Eigensystem field = Algebra.eigen(Matrices.symmetric(Algebra.congruence(basis, region)));
    double[][] patterns = field.leading(PATTERNS);
    Arrays.setAll(
        patterns, p -> Matrices.scaled(patterns[p], Math.sqrt(Math.max(0, field.values()[p]))));
    return patterns;
  }

  private Beamformer stage(Trials trials, Band band) {
    double[][] start =
        Matrices.scaled(
            Algebra.congruence(basis, NormalisedCovariance.of(trials, band)),
            NormalisedCovariance.power(trials, band));
    double[][] loading =
        Matrices.scaled(Matrices.identity(basis.length), LOADING * Matrices.meanDiagonal(start));
    return new Beamformer(band, basis, targets, loading, Matrices.symmetric(start), TIME_CONSTANT);
  }

  /**
   * The paper's λ, against what the same region would give in noise that is white across the cap.
   */
  private String quality(Beamformer stage) {
    double[][] covariance =
        NormalisedCovariance.of(Matrices.mix(1, stage.fixed(), 1, stage.start()));
    List<String> values = new ArrayList<>();
    for (int s = 0; s < sites.size(); s++) {
      double[][] region = Algebra.crossProduct(targets[s], targets[s]);
      double gain =
          Algebra.eigen(region, covariance).values()[0] / Algebra.eigen(region).values()[0];
      values.add(Text.number(gain, 2) + " under " + sites.get(s));
    }
    return "The filters' quality in " + stage.band() + " is " + Text.list(values) + ".";
  }
}
