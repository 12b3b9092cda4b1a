package org.rolandic.calibration.prior;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.spectrum.RhythmBands;
import org.rolandic.core.learning.Contrasts;
import org.rolandic.core.learning.Learner;
import org.rolandic.core.model.Adaptation;
import org.rolandic.core.model.LearningState;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TrialStatistics;
import org.rolandic.core.model.WeightPrior;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Position;

/**
 * The members of a model for classes that are named for limbs, before any trial. Imagining a limb
 * lowers mu and beta power over its area, which gives the weights of source powers a mean. The two
 * hands mirror each other, which tells every member where to look for the rest.
 */
@API(status = INTERNAL)
public final class LimbPrior {
  /** Any task lowers alpha everywhere, so it counts little. */
  private static final double ALPHA_WEIGHT = 0.15;

  /** The d′ that the mean gives: 73 % of trials right between the hands, and 62 % otherwise. */
  private static final double LATERAL_SEPARATION = 1.2;

  private static final double OTHER_SEPARATION = 0.6;

  /** Each signal that a member reads is a further chance to find d′² in a person's own weights. */
  private static final double UNKNOWN_SQUARED_PER_SIGNAL = 0.05;

  /** Without a mirror to go by, the prior knows less and the trials must find more. */
  private static final double OTHER_UNKNOWN_FACTOR = 4;

  /** Against the hands' mirrored differences, the variance of those that are not mirrored. */
  private static final double UNMIRRORED_VARIANCE = 0.1;

  /** Sources this far apart on the unit sphere, and any two bands, deviate much alike. */
  private static final double SOURCE_CORRELATION_WIDTH = 0.35;

  private static final double BAND_CORRELATION = 0.3;

  /** Pauses lie halfway between the hands, but may lie anywhere between other classes. */
  private static final double LATERAL_PAUSE_TRIALS = 100;

  private static final double OTHER_PAUSE_TRIALS = 5;

  /** On a few channels the tangent space only repeats the sources; on many it finds most. */
  private static final double TANGENT_WEIGHT_PER_SIGNAL = 0.2;

  /**
   * Before any trial, a score is twice a weighted mean difference of log-powers: a spread near 1.
   */
  private static final double FIRST_WEIGHTS_SUM = 4;

  /** The weight of a member that knows nothing yet. It runs so that it can learn. */
  private static final double UNTAUGHT_WEIGHT = 1e-3;

  /**
   * Stages that follow the signal take slow drift out themselves, so the bias adaptation leaves
   * alone any shift of up to this class separation, in spreads.
   */
  private static final double SEPARATION_SPREADS = 0.5;

  private final List<Limb> limbs;
  private final boolean lateral;
  private final List<double[]> contrasts;

  private LimbPrior(List<Limb> limbs) {
    this.limbs = limbs;
    int left = limbs.indexOf(Limb.LEFT_HAND);
    int right = limbs.indexOf(Limb.RIGHT_HAND);
    lateral = left >= 0 && right >= 0;
    contrasts = Contrasts.startingWith(lateral ? left : 0, lateral ? right : 1, limbs.size());
  }

  /** Empty unless each class is named for a limb or for rest, and no two for the same limb. */
  public static Optional<LimbPrior> of(List<MentalClass> classes) {
    List<Limb> limbs = classes.stream().flatMap(mental -> Limb.of(mental).stream()).toList();
    List<Limb> moving = limbs.stream().filter(limb -> limb != Limb.NEITHER).toList();
    boolean distinct = !moving.isEmpty() && Set.copyOf(moving).size() == moving.size();
    return limbs.size() == classes.size() && distinct
        ? Optional.of(new LimbPrior(limbs))
        : Optional.empty();
  }

  /** Whether the classes include both the left and the right hand. */
  public boolean isLateral() {
    return lateral;
  }

  /** The areas whose rhythms some class lowers most. A cap must have an electrode near each. */
  public List<MotorArea> areas() {
    return Arrays.stream(MotorArea.values())
        .filter(area -> limbs.stream().anyMatch(limb -> limb.desynchronisation(area) == 1))
        .toList();
  }

  /**
   * A sentence if the trials that the members have learnt from show the hands the wrong way round.
   */
  public Optional<String> mirrorWarning(List<Member> members) {
    return lateral && Learner.contradictsPrior(members.get(0))
        ? Optional.of(
            "The rhythms fall on the side of the imagined hand, and not opposite it: the cap, its channel labels or the class labels may be mirrored. The model follows the trials.")
        : Optional.empty();
  }

  /** The member whose stages give the log-power of each source in each band, band by band. */
  public Member sourceMember(List<Stage> stages, List<Band> bands, int signals) {
    List<WeightPrior> priors =
        IntStream.range(0, contrasts.size()).mapToObj(j -> sourcePrior(j, bands, signals)).toList();
    return member("motor sources", 1, 1, stages, priors);
  }

  /**
   * The member whose stage gives a tangent vector.
   *
   * @param parities [signals], as in {@link SourceModel}
   */
  public Member tangentMember(Stage stage, Band band, double[] parities) {
    List<WeightPrior> priors =
        IntStream.range(0, contrasts.size()).mapToObj(j -> tangentPrior(j, parities)).toList();
    return member(
        "tangent space " + band,
        UNTAUGHT_WEIGHT,
        TANGENT_WEIGHT_PER_SIGNAL * parities.length,
        List.of(stage),
        priors);
  }

  private Member member(
      String name,
      double weight,
      double weightFactor,
      List<Stage> stages,
      List<WeightPrior> priors) {
    int classes = limbs.size();
    double[][] weights =
        Contrasts.classWeights(priors, priors.stream().map(LimbPrior::firstWeights).toList());
    return new Member(
        name,
        weight,
        stages,
        new LinearClassifier(weights, new double[classes]),
        new Adaptation(
            new double[classes], SEPARATION_SPREADS, SEPARATION_SPREADS, Adaptation.LIMIT_SPREADS),
        new LearningState(
            priors, weightFactor, 1, TrialStatistics.empty(classes, weights[0].length)));
  }

  private static double[] firstWeights(WeightPrior prior) {
    double sum = Arrays.stream(prior.mean()).map(Math::abs).sum();
    return Matrices.scaled(
        prior.mean(),
        sum > 0 ? 2 * FIRST_WEIGHTS_SUM * prior.separation() / LATERAL_SEPARATION / sum : 0);
  }

  private WeightPrior sourcePrior(int j, List<Band> bands, int signals) {
    List<Position> sources = SourceModel.SOURCES;
    int count = sources.size();
    double[] mean = new double[bands.size() * count];
    double[] deviations = new double[mean.length];
    double[][] correlations = new double[mean.length][mean.length];
    for (int f = 0; f < mean.length; f++) {
      Position source = sources.get(f % count);
      double bandWeight = RhythmBands.isAlpha(bands.get(f / count)) ? ALPHA_WEIGHT : 1;
      mean[f] = bandWeight * expectedDifference(contrasts.get(j), source);
      deviations[f] =
          Math.sqrt(Math.max(bandWeight, 0.5))
              * (0.25
                  + areas().stream()
                      .mapToDouble(area -> area.nearness(source))
                      .max()
                      .orElseThrow());
      for (int g = 0; g < mean.length; g++) {
        correlations[f][g] =
            (f / count == g / count ? 1 : BAND_CORRELATION)
                * sourceCovariance(j, source, sources.get(g % count));
      }
    }
    for (int f = 0; f < mean.length; f++) {
      double scale = Math.sqrt(correlations[f][f]);
      deviations[f] *= scale;
      for (int g = 0; g < mean.length; g++) {
        correlations[f][g] /= scale;
        correlations[g][f] /= scale;
      }
    }
    return prior(j, mean, deviations, correlations, signals);
  }

  private double expectedDifference(double[] contrast, Position source) {
    double difference = 0;
    for (MotorArea area : MotorArea.values()) {
      for (int k = 0; k < contrast.length; k++) {
        difference -= contrast[k] * limbs.get(k).desynchronisation(area) * area.nearness(source);
      }
    }
    return difference;
  }

  /** Smooth over the cortex; between the hands, mostly of opposite sign in the two hemispheres. */
  private double sourceCovariance(int j, Position a, Position b) {
    double direct = MotorArea.gaussian(a, b, SOURCE_CORRELATION_WIDTH);
    double mirrored =
        MotorArea.gaussian(a, new Position(-b.x(), b.y(), b.z()), SOURCE_CORRELATION_WIDTH);
    return variance(j, 1) * (direct + mirrored) / 2 + variance(j, -1) * (direct - mirrored) / 2;
  }

  /** The coordinate of two signals has the product of their parities. */
  private WeightPrior tangentPrior(int j, double[] parities) {
    double[] deviations =
        IntStream.range(0, parities.length)
            .boxed()
            .flatMapToDouble(
                row ->
                    IntStream.rangeClosed(0, row)
                        .mapToDouble(
                            column -> Math.sqrt(variance(j, parities[row] * parities[column]))))
            .toArray();
    return prior(j, new double[deviations.length], deviations, new double[0][], parities.length);
  }

  /** The prior variance of a weight that mirroring the head multiplies by {@code parity}. */
  private double variance(int j, double parity) {
    return isBetweenHands(j) ? ((1 - parity) + UNMIRRORED_VARIANCE * (1 + parity)) / 2 : 1;
  }

  private WeightPrior prior(
      int j, double[] mean, double[] deviations, double[][] correlations, int signals) {
    boolean hands = isBetweenHands(j);
    return new WeightPrior(
        contrasts.get(j),
        mean,
        hands ? LATERAL_SEPARATION : OTHER_SEPARATION,
        deviations,
        correlations,
        Math.sqrt(UNKNOWN_SQUARED_PER_SIGNAL * signals * (hands ? 1 : OTHER_UNKNOWN_FACTOR)),
        0,
        hands ? LATERAL_PAUSE_TRIALS : OTHER_PAUSE_TRIALS);
  }

  private boolean isBetweenHands(int j) {
    return lateral && j == 0;
  }
}
