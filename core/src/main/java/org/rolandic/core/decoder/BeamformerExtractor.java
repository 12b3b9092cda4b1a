package org.rolandic.core.decoder;

import java.util.Arrays;
import org.rolandic.core.geometry.Cholesky;
import org.rolandic.core.geometry.SymmetricEigen;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.Beamformer;

/**
 * Runs {@link Beamformer}. An update of the filters is cut into steps, one for each working sample
 * and none dearer than the covariance's own update, so that no decision waits for it.
 */
final class BeamformerExtractor extends PowerExtractor {
  private final Beamformer stage;
  private final int size;
  private final double gain;
  private final FilteredSources sources;
  private final double[][] running;
  private final double[][] factor;
  private final double[][] filters;
  private final double[] outputs;
  private final double[][] whitened;
  private final double[][] gram;
  private final SymmetricEigen eigen;
  private int step;

  BeamformerExtractor(Beamformer stage, double rate, int window) {
    super(stage.features(), window);
    this.stage = stage;
    size = stage.basis().length;
    gain = -Math.expm1(-1 / (stage.timeConstant() * rate));
    sources = new FilteredSources(stage.basis(), stage.band(), rate);
    running = new double[size][size];
    factor = new double[size][size];
    filters = new double[stage.features()][size];
    outputs = new double[stage.features()];
    int patterns = Arrays.stream(stage.targets()).mapToInt(t -> t.length).max().orElseThrow();
    whitened = new double[patterns][size];
    gram = new double[patterns][patterns];
    eigen = new SymmetricEigen(patterns);
    forget();
  }

  @Override
  double[] outputs(double[] sample, boolean trusted) {
    double[] signals = sources.next(sample);
    for (int i = 0; trusted && i < size; i++) {
      double[] row = running[i];
      double own = signals[i];
      for (int j = 0; j <= i; j++) {
        row[j] += gain * (own * signals[j] - row[j]);
      }
    }
    advance();
    Vectors.apply(filters, signals, outputs);
    return outputs;
  }

  @Override
  public void restart() {
    sources.restart();
  }

  @Override
  public void forget() {
    for (int i = 0; i < size; i++) {
      System.arraycopy(stage.start()[i], 0, running[i], 0, size);
    }
    step = 0;
    do {
      advance();
    } while (step != 0);
  }

  private void advance() {
    if (step == 0) {
      for (int i = 0; i < size; i++) {
        System.arraycopy(running[i], 0, factor[i], 0, i + 1);
        Vectors.add(factor[i], 1, stage.fixed()[i], 0, i + 1);
      }
    } else if (step <= size) {
      Cholesky.factorRow(factor, step - 1);
    } else {
      fitFilter(stage.targets()[step - size - 1], filters[step - size - 1]);
    }
    step = step == size + filters.length ? 0 : step + 1;
  }

  /** The target has few patterns, so the eigenvalue problem is solved among them. */
  private void fitFilter(double[][] target, double[] filter) {
    for (int p = 0; p < whitened.length; p++) {
      Arrays.fill(whitened[p], 0);
      if (p < target.length) {
        System.arraycopy(target[p], 0, whitened[p], 0, size);
        Cholesky.forward(factor, whitened[p], size);
      }
    }
    for (int p = 0; p < whitened.length; p++) {
      Vectors.apply(whitened, whitened[p], gram[p]);
    }
    eigen.solve(gram);
    double[] values = eigen.values();
    int best = 0;
    for (int p = 1; p < values.length; p++) {
      best = values[p] > values[best] ? p : best;
    }
    Arrays.fill(filter, 0);
    for (int p = 0; p < whitened.length && values[best] > 0; p++) {
      Vectors.add(filter, eigen.vectors()[best][p] / values[best], whitened[p], 0, size);
    }
    Cholesky.backward(factor, filter);
  }
}
