package org.rolandic.bench;

import java.util.Arrays;
import java.util.List;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Recording;

/**
 * A person's own alpha, to add to test runs as the invariant CSP paper does. It is the five
 * strongest principal components of the second half of a recording with the eyes closed, so that
 * training may see the first half.
 */
final class EyesClosedAlpha {
  private static final Band ALPHA_BAND = new Band(7, 13);
  private static final int COMPONENTS = 5;

  private final ArrayRecording closed;
  private final int half;

  /** [samples][channels]. */
  private final double[][] alpha;

  EyesClosedAlpha(Recording eyesClosed) {
    closed = ArrayRecording.copyOf(eyesClosed);
    half = (int) closed.samples() / 2;
    double[][] signal = Arrays.copyOfRange(BandPassed.samples(closed, ALPHA_BAND), half, 2 * half);
    double[][] components = Algebra.eigen(Algebra.crossProduct(signal, signal)).leading(COMPONENTS);
    alpha = Algebra.product(Algebra.project(signal, components), components);
  }

  Recording firstHalf() {
    double[] values = Arrays.copyOf(closed.values(), half * closed.channels().size());
    return new ArrayRecording(
        closed.name(), closed.rate(), closed.channels(), values, List.of(), List.of());
  }

  /** The recordings, with the alpha looped over them at that factor of its amplitude. */
  List<Recording> addedTo(List<Recording> recordings, double factor) {
    return recordings.stream()
        .map(recording -> addedTo(ArrayRecording.copyOf(recording), factor))
        .toList();
  }

  private Recording addedTo(ArrayRecording r, double factor) {
    int width = r.channels().size();
    double[] values = new double[r.values().length];
    Arrays.setAll(values, i -> r.values()[i] + factor * alpha[i / width % half][i % width]);
    return new ArrayRecording(r.name(), r.rate(), r.channels(), values, r.markers(), r.gaps());
  }
}
