package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.HexFormat;
import org.apiguardian.api.API;

/** Tells a recording by its first samples, whatever its name, its channel order or later growth. */
@API(status = STABLE)
public final class Fingerprint {
  private static final int SAMPLES = 2000;

  private Fingerprint() {}

  /** Sixteen hexadecimal digits. Models store them, so the recipe must never change. */
  public static String of(Recording recording) {
    double[] sample = new double[recording.channels().size()];
    long hash = 0;
    try (SampleReader reader = recording.open()) {
      for (int i = 0; i < SAMPLES && reader.read(sample, 1) == 1; i++) {
        hash *= 1_000_003;
        for (double value : sample) {
          hash += Float.floatToIntBits((float) value);
        }
      }
    }
    return HexFormat.of().toHexDigits(hash);
  }
}
