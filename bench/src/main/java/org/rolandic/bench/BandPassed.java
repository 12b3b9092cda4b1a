package org.rolandic.bench;

import java.util.Arrays;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Band;

/** A whole recording behind the decoder's band-pass. */
final class BandPassed {
  private BandPassed() {}

  /** [samples][channels]. */
  static double[][] samples(ArrayRecording recording, Band band) {
    int width = recording.channels().size();
    SosFilter bandPass = new SosFilter(Butterworth.bandPass(band, recording.rate()), width);
    double[][] rows = new double[(int) recording.samples()][];
    for (int t = 0; t < rows.length; t++) {
      rows[t] = Arrays.copyOfRange(recording.values(), t * width, (t + 1) * width);
      bandPass.apply(rows[t]);
    }
    return rows;
  }
}
