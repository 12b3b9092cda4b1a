package org.rolandic.calibration.prior;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.spectrum.RhythmBands;
import org.rolandic.core.geometry.MinimumVarianceBeams;
import org.rolandic.core.geometry.SymmetricWhitening;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.RunningSourcePower;
import org.rolandic.core.model.RunningTangentSpace;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TangentSpace;
import org.rolandic.core.signal.Band;

/**
 * The stages that go with a {@link LimbPrior}: source powers, and a tangent space in mu and beta.
 */
@API(status = INTERNAL)
public final class LimbMembers {
  /** Two decompositions of this size cost a decision about as much as one of 24 signals. */
  private static final int TANGENT_SIGNALS = 18;

  /** A small cap has little to learn about place, and can afford to learn which beta responds. */
  private static final int MAX_SIGNALS_WITH_SPLIT_BETA = 5;

  /** What is added to a window's variances, against a mean of 1, to make up for its low rank. */
  private static final double WINDOW_FLOOR = 0.1;

  private final LimbPrior prior;
  private final SourceModel sources;
  private final List<Band> sourceBands;
  private final List<Band> tangentBands;
  private final int tangentSignals;

  public LimbMembers(LimbPrior prior, SourceModel sources, Band band) {
    this.prior = prior;
    this.sources = sources;
    sourceBands = RhythmBands.withAlpha(band);
    // Alpha falls in any task: that is noise between the hands, and signal against rest. There
    // the second band takes in upper mu too, which tells it from the alpha in the first.
    Band focal = RhythmBands.focal(band);
    List<Band> rhythms =
        prior.isLateral()
            ? RhythmBands.split(focal)
            : Stream.of(RhythmBands.split(band).get(0), focal).distinct().toList();
    tangentSignals = Math.min(TANGENT_SIGNALS, sources.basis().length);
    tangentBands =
        tangentSignals <= MAX_SIGNALS_WITH_SPLIT_BETA
            ? rhythms.stream().flatMap(part -> RhythmBands.splitBeta(part).stream()).toList()
            : rhythms;
  }

  /** Members whose filters follow the signal that they decode. */
  public List<Member> running() {
    double[][] leading = Arrays.copyOf(sources.basis(), tangentSignals);
    return members(
        List.of(
            new RunningSourcePower(
                sourceBands, sources.basis(), sources.patterns(), sources.commonMode())),
        band -> new RunningTangentSpace(band, leading, WINDOW_FLOOR));
  }

  /**
   * Members whose filters are fixed. They read the signals of the source model's basis, not
   * channels.
   *
   * @param covariance of those signals, in a band
   */
  public List<Member> fixed(Function<Band, double[][]> covariance) {
    double[][] beams =
        new MinimumVarianceBeams(sources.patterns(), sources.commonMode())
            .fit(Matrices.mean(sourceBands.stream().map(covariance).toList()));
    return members(
        sourceBands.stream().<Stage>map(band -> new BandPower(band, beams)).toList(),
        band -> tangentSpace(band, covariance.apply(band)));
  }

  private Stage tangentSpace(Band band, double[][] covariance) {
    double[][] whitening =
        new SymmetricWhitening(tangentSignals).fit(Arrays.copyOf(covariance, tangentSignals));
    double[] floor = new double[tangentSignals];
    Arrays.fill(floor, WINDOW_FLOOR);
    return new TangentSpace(
        band,
        Arrays.stream(whitening)
            .map(row -> Arrays.copyOf(row, covariance.length))
            .toArray(double[][]::new),
        floor);
  }

  private List<Member> members(List<Stage> sourceStages, Function<Band, Stage> tangentStage) {
    double[] parities = Arrays.copyOf(sources.parities(), tangentSignals);
    return Stream.concat(
            Stream.of(prior.sourceMember(sourceStages, sourceBands, tangentSignals)),
            tangentBands.stream()
                .map(band -> prior.tangentMember(tangentStage.apply(band), band, parities)))
        .toList();
  }
}
