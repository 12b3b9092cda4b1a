package org.rolandic.core.repair;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.signal.Band;

/**
 * 7 to 30 Hz, the range in which an artifact steers. A model's amplitudes and covariance are
 * measured in it, in calibration and in use alike.
 */
@API(status = INTERNAL)
public final class MonitoredBand {
  /** The time constant of an electrode's running power. */
  public static final double POWER_SECONDS = 0.2;

  /** This share of each variance is added before inverting, as an average reference is singular. */
  public static final double RIDGE = 1e-3;

  private MonitoredBand() {}

  /** The band, narrowed where the rate is too low for it. */
  public static Band at(double rate) {
    double high = Math.min(30, 0.45 * rate);
    return new Band(Math.min(7, high / 2), high);
  }

  public static SosFilter bandPass(double rate, int channels) {
    return new SosFilter(Butterworth.bandPass(at(rate), rate), channels);
  }

  /** The α of {@code mean += α (value − mean)} for that time constant. */
  public static double smoothing(double seconds, double rate) {
    return -Math.expm1(-1 / (seconds * rate));
  }
}
