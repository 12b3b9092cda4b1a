package org.rolandic.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.Section;
import org.rolandic.core.geometry.TangentMap;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Beamformer;
import org.rolandic.core.model.DelayedPower;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TangentSpace;
import org.rolandic.core.model.TimeCourse;
import org.rolandic.core.signal.Band;

/**
 * One output of a stage, as a spatial filter and a frequency response.
 *
 * @param band in which its pattern is measured
 * @param gain over frequency, in cycles a working sample
 */
record FilterResponse(Band band, double[] filter, DoubleUnaryOperator gain) {
  private static final int TANGENT_AXES = 3;

  /**
   * A stage's outputs.
   *
   * @param weights [classes][the stage's features], the classifier's
   */
  static List<FilterResponse> of(Stage stage, double[][] weights, Model model, Trials trials) {
    double rate = model.workingRate();
    if (stage instanceof BandPower power) {
      return IntStream.range(0, power.features())
          .mapToObj(
              f ->
                  passing(
                      power.band(),
                      rate,
                      power.filters()[f],
                      power.taps().length == 0 ? at -> 1 : fir(power.taps()[f])))
          .toList();
    }
    if (stage instanceof DelayedPower power) {
      double[][] covariance = trials.covariance(power.band());
      return IntStream.range(0, power.features())
          .mapToObj(f -> delayed(power, f, covariance, rate))
          .toList();
    }
    if (stage instanceof TimeCourse course) {
      return List.of(new FilterResponse(model.band(), course.filter(), fir(course.taps())));
    }
    if (stage instanceof TangentSpace space) {
      return plain(space.band(), rate, Algebra.product(axes(weights), space.filters()));
    }
    if (!(stage instanceof Beamformer beams)) {
      throw new IllegalArgumentException("Filters that follow the signal cannot be drawn");
    }
    double[][] whitening = Algebra.whitening(Matrices.mix(1, beams.fixed(), 1, beams.start()));
    double[][] starting =
        Arrays.stream(beams.targets())
            .map(
                target ->
                    Algebra.eigenWhitened(Algebra.crossProduct(target, target), whitening)
                        .vectors()[0])
            .toArray(double[][]::new);
    return plain(beams.band(), rate, Algebra.product(starting, beams.basis()));
  }

  /** For each class the directions whose power speaks most for it. */
  private static double[][] axes(double[][] weights) {
    return Matrices.stacked(
        Arrays.stream(weights)
            .map(TangentMap::matrix)
            .map(
                matrix ->
                    Algebra.eigen(matrix)
                        .leading(Math.max(1, Math.min(TANGENT_AXES, matrix.length / 2))))
            .toList());
  }

  /** Each channel has its own two taps; this is their response to the stronger half's source. */
  private static FilterResponse delayed(
      DelayedPower stage, int feature, double[][] covariance, double rate) {
    double[] present = stage.filters()[feature];
    double[] past = stage.delayed()[feature];
    double[] filter =
        Matrices.variance(present, covariance) >= Matrices.variance(past, covariance)
            ? present
            : past;
    double[] pattern = Matrices.apply(covariance, filter);
    double[] taps = new double[stage.delay() + 1];
    taps[0] = Matrices.dot(present, pattern);
    taps[stage.delay()] = Matrices.dot(past, pattern);
    return passing(stage.band(), rate, filter, fir(taps));
  }

  private static List<FilterResponse> plain(Band band, double rate, double[][] filters) {
    return Arrays.stream(filters).map(filter -> passing(band, rate, filter, at -> 1)).toList();
  }

  private static FilterResponse passing(
      Band band, double rate, double[] filter, DoubleUnaryOperator learnt) {
    List<Section> bandPass = Butterworth.bandPass(band, rate);
    return new FilterResponse(
        band, filter, at -> Butterworth.gain(bandPass, at) * learnt.applyAsDouble(at));
  }

  private static DoubleUnaryOperator fir(double[] taps) {
    return frequency -> {
      double real = 0;
      double imaginary = 0;
      for (int delay = 0; delay < taps.length; delay++) {
        real += taps[delay] * Math.cos(2 * Math.PI * frequency * delay);
        imaginary += taps[delay] * Math.sin(2 * Math.PI * frequency * delay);
      }
      return Math.hypot(real, imaginary);
    };
  }
}
