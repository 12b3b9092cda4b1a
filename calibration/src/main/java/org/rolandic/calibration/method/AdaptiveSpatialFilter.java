package org.rolandic.calibration.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Eigensystem;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.classifier.Lda;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.calibration.covariance.NormalisedCovariance;
import org.rolandic.calibration.spectrum.RhythmBands;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.model.Beamformer;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.GrazCode;

/**
 * Filters that pass the most power from a region of the motor cortex against the signal's whole
 * power (Grosse-Wentrup et al., "Adaptive spatial filters with predefined region of interest",
 * equation 13 and section 3.3). They never see a label, and the decoder recomputes them from the
 * running covariance.
 *
 * <p>The paper has one region under C3 and one under C4, and notes that a person's own may lie
 * elsewhere. The regularised form aims at a grid of sites, and leaves the choice to the classifier.
 */
final class AdaptiveSpatialFilter implements Trainer {
  /** The paper takes a new covariance from each trial of 6.5 s. */
  private static final double PAPER_TIME_CONSTANT_SECONDS = 10;

  /** Ten seconds of a band 4 Hz wide are too few samples for the covariance of a whole cap. */
  private static final double GRID_TIME_CONSTANT_SECONDS = 60;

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

  /**
   * From so many channels on, their average is taken off, which removes the unknown reference.
   * Fewer cannot spare a dimension, and are often bipolar.
   */
  private static final int FEWEST_AVERAGED_CHANNELS = 5;

  private static final List<String> LIMB_SITES = List.of("C3", "C4", "Cz");

  /**
   * The limb sites, their neighbours, and a parietal row. That row shows the classifier the alpha
   * that leaks into the others. No site is near the muscles of the brow or the temples.
   */
  private static final List<String> GRID =
      Stream.concat(
              LIMB_SITES.stream(),
              Stream.of("C1", "C2", "FC3", "FC4", "CP3", "CP4", "P7", "P3", "Pz", "P4", "P8"))
          .toList();

  /** Neighbouring filters are much alike, and their differences are mostly noise. */
  private static final double GRID_LEAST_SHRINKAGE = 0.3;

  private final boolean paperForm;
  private final Band whole;
  private final List<String> sites;
  private final double[][] basis;
  private final double[][][] targets;

  AdaptiveSpatialFilter(Setting setting) {
    Montage montage = setting.montage();
    paperForm = setting.parameters().paperForm();
    if (!(paperForm ? montage.isPlaced() : montage.isLocated())) {
      throw new BadInputException(
          "The method asf needs to know where the electrodes are; give their 10-05 names with --labels, or a file with --positions.");
    }
    whole = paperForm ? setting.band() : RhythmBands.focal(setting.band());
    if (paperForm) {
      sites = LIMB_SITES.subList(0, needsFootArea(setting.classes()) ? 3 : 2);
      basis = smoothestPatterns(montage);
      targets =
          sites.stream().map(site -> regionTarget(montage.region(site))).toArray(double[][][]::new);
    } else {
      int channels = montage.reference().length;
      sites = GRID;
      basis =
          montage.isPlaced() && channels >= FEWEST_AVERAGED_CHANNELS
              ? smoothestPatterns(montage)
              : Matrices.identity(channels);
      targets =
          sites.stream()
              .map(site -> dipoleTarget(montage.leadField(site)))
              .toArray(double[][][]::new);
    }
  }

  @Override
  public Fit fit(Trials trials) {
    List<Beamformer> stages =
        RhythmBands.split(whole).stream()
            .map(band -> paperForm ? paperStage(trials, band) : gridStage(trials, band))
            .toList();
    Fit fit =
        UnweightedMember.of(
                "asf",
                List.copyOf(stages),
                trials,
                Windows.DENSE,
                features -> paperForm ? Lda.fit(features) : Lda.fit(features, GRID_LEAST_SHRINKAGE))
            .alone();
    for (Beamformer stage : stages) {
      fit = fit.noting(quality(stage));
    }
    return fit;
  }

  private static boolean needsFootArea(List<MentalClass> classes) {
    return classes.size() > 2
        || classes.stream()
            .anyMatch(
                c ->
                    c.isCuedBy(GrazCode.FOOT.text())
                        || c.name().matches("(?i).*(foot|feet|leg).*"));
  }

  /** Orthonormal rows; with more than two channels, each sums to 0. */
  private static double[][] smoothestPatterns(Montage montage) {
    Eigensystem smooth = Algebra.eigen(montage.sensorimotor());
    long rank = Arrays.stream(smooth.values()).filter(v -> v > 1e-12 * smooth.values()[0]).count();
    return smooth.leading((int) Math.max(1, Math.min(MOST_SIGNALS, rank)));
  }

  /** A with AᵀA ≈ L·Lᵀ. */
  private double[][] regionTarget(double[][] region) {
    Eigensystem field = Algebra.eigen(inBasis(region));
    double[][] patterns = field.leading(PATTERNS);
    Arrays.setAll(
        patterns, p -> Matrices.scaled(patterns[p], Math.sqrt(Math.max(0, field.values()[p]))));
    return patterns;
  }

  /** One dipole's pattern, of length 1. */
  private double[][] dipoleTarget(double[] leadField) {
    double[] pattern = Matrices.apply(basis, leadField);
    return new double[][] {
      Matrices.scaled(pattern, 1 / Math.max(Matrices.norm(pattern), Double.MIN_NORMAL))
    };
  }

  /**
   * The calibration's covariance stays in the denominator, so that an artifact that it showed is
   * cancelled from the first sample on, and alike in every class. The loading follows the quieter
   * trials, which have no artifact.
   */
  private Beamformer gridStage(Trials trials, Band band) {
    double[] powers = NormalisedCovariance.powers(trials, whole).sorted().toArray();
    double[][] fixed =
        Matrices.withRidge(inBasis(trials.covariance(whole)), LOADING * powers[powers.length / 4]);
    return new Beamformer(
        band, basis, targets, fixed, inBasis(trials.covariance(band)), GRID_TIME_CONSTANT_SECONDS);
  }

  private double[][] inBasis(double[][] covariance) {
    return Matrices.symmetric(Algebra.congruence(basis, covariance));
  }

  private Beamformer paperStage(Trials trials, Band band) {
    double[][] start =
        Matrices.scaled(
            Algebra.congruence(basis, NormalisedCovariance.of(trials, band)),
            NormalisedCovariance.power(trials, band));
    double[][] loading =
        Matrices.scaled(Matrices.identity(basis.length), LOADING * Matrices.meanDiagonal(start));
    return new Beamformer(
        band, basis, targets, loading, Matrices.symmetric(start), PAPER_TIME_CONSTANT_SECONDS);
  }

  /**
   * The paper's λ at the limb sites, against what the same region would give in noise that is white
   * across the cap.
   */
  private String quality(Beamformer stage) {
    double[][] covariance =
        NormalisedCovariance.of(Matrices.mix(1, stage.fixed(), 1, stage.start()));
    List<String> values = new ArrayList<>();
    for (int s = 0; s < Math.min(sites.size(), LIMB_SITES.size()); s++) {
      double[][] region = Algebra.crossProduct(targets[s], targets[s]);
      double gain =
          Algebra.eigen(region, covariance).values()[0] / Algebra.eigen(region).values()[0];
      values.add(Text.number(gain, 2) + " under " + sites.get(s));
    }
    return "The filters' quality in " + stage.band() + " is " + Text.list(values) + ".";
  }
}
