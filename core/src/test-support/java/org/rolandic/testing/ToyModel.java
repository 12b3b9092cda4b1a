package org.rolandic.testing;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rolandic.core.filter.Decimator;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Interval;

/** A model that needs no training, and white noise for it: the weaker of C3 and C4 decides. */
public final class ToyModel {
  public static final List<String> LABELS = List.of("C3", "T7", "C4");
  public static final List<Channel> CHANNELS = LABELS.stream().map(Channel::eeg).toList();

  private static final Band BAND = new Band(7, 30);
  private static final double AMPLITUDE = 10;

  private ToyModel() {}

  public static Model model(double rate) {
    BandPower power = new BandPower(BAND, new double[][] {{1, -0.1, 0}, {0, -0.1, 1}});
    var classifier = new LinearClassifier(new double[][] {{1, -1}, {-1, 1}}, new double[2]);
    return new Model(
        "csp",
        rate,
        Decimator.factorFor(rate, BAND),
        3,
        IntStream.range(0, 3)
            .mapToObj(c -> new Electrode(LABELS.get(c), LABELS.get(c), c, AMPLITUDE, 5 * AMPLITUDE))
            .toList(),
        List.of(
            new MentalClass("left", List.of("769"), false),
            new MentalClass("right", List.of("770"), false)),
        BAND,
        new Interval(0.5, 3.5),
        1,
        List.of(new Member("toy", 1, List.of(power), classifier, 0.5)),
        List.of());
  }

  /** Noise, [samples × 3], in which C3 has {@code c3Gain} times the usual amplitude. */
  public static double[] noise(double rate, double seconds, double c3Gain) {
    Random random = new Random(7);
    double deviation = AMPLITUDE * Math.sqrt(rate / 2 / (BAND.high() - BAND.low()));
    return IntStream.range(0, 3 * (int) (rate * seconds))
        .mapToDouble(i -> (float) (random.nextGaussian() * deviation * (i % 3 == 0 ? c3Gain : 1)))
        .toArray();
  }
}
