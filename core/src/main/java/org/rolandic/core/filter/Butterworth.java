package org.rolandic.core.filter;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Band;

/** Butterworth designs by the bilinear transform, as second-order sections. */
@API(status = INTERNAL)
public final class Butterworth {
  /** The order of the prototype that the decoder uses. A band-pass has twice as many poles. */
  public static final int ORDER = 4;

  private Butterworth() {}

  /** The band-pass of the usual {@link #ORDER}. */
  public static List<Section> bandPass(Band band, double rate) {
    return bandPass(band, rate, ORDER);
  }

  /**
   * A band-pass of {@code order} sections, which must be even. The sections come in SciPy's order,
   * the least resonant first.
   */
  public static List<Section> bandPass(Band band, double rate, int order) {
    if (order < 2 || order % 2 != 0) {
      throw new IllegalArgumentException("The order must be even, not " + order);
    }
    if (band.high() >= rate / 2) {
      throw new BadInputException(
          "The band "
              + band
              + " must end below half the sample rate of "
              + Text.number(rate)
              + " Hz.");
    }
    double low = Math.tan(Math.PI * band.low() / rate);
    double high = Math.tan(Math.PI * band.high() / rate);
    List<Complex> poles = new ArrayList<>();
    for (int k = 0; k < order / 2; k++) {
      Complex prototype = Complex.polar(Math.PI * (2 * k + order + 1) / (2 * order));
      Complex centre = prototype.times((high - low) / 2);
      Complex spread = centre.times(centre).plus(-low * high).sqrt();
      poles.add(bilinear(centre.plus(spread)));
      poles.add(bilinear(centre.plus(spread.times(-1))));
    }
    List<Section> sections = pairWithZeros(poles);
    double peak = Math.atan(Math.sqrt(low * high)) / Math.PI;
    sections.set(0, sections.get(0).times(1 / gain(sections, peak)));
    return List.copyOf(sections);
  }

  /** The magnitude of a cascade's response at {@code frequency}, in cycles a sample. */
  public static double gain(List<Section> sections, double frequency) {
    return sections.stream().mapToDouble(s -> s.gain(frequency)).reduce(1, (a, b) -> a * b);
  }

  private static Complex bilinear(Complex pole) {
    return pole.plus(1).over(pole.times(-1).plus(1));
  }

  /** Half the zeros lie at z = 1 and half at z = −1; the sharpest poles get the nearest. */
  private static List<Section> pairWithZeros(List<Complex> poles) {
    poles.sort(Comparator.comparingDouble(Complex::abs).reversed());
    int atDc = poles.size() / 2;
    int atNyquist = poles.size() / 2;
    List<Section> sections = new ArrayList<>();
    for (Complex pole : poles) {
      boolean highPass = atNyquist == 0 || (atDc > 0 && pole.re() > 0);
      if (highPass) {
        atDc--;
      } else {
        atNyquist--;
      }
      sections.add(
          0, new Section(1, highPass ? -2 : 2, 1, -2 * pole.re(), pole.abs() * pole.abs()));
    }
    return sections;
  }
}
