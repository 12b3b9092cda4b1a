package org.rolandic.protocol.recording.binary;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.protocol.recording.input.SampleType;

/**
 * Where one channel lies in each data record, and how its stored numbers become values.
 *
 * @param offset bytes from the start of a record to the channel's first value
 * @param perRecord how many values of it a record holds, one after the other
 * @param codes whether the values are event codes, which must never be interpolated
 */
@API(status = INTERNAL)
public record StoredChannel(
    long offset, long perRecord, SampleType type, Scale scale, boolean codes) {
  /** Value = stored number × gain + shift. */
  public record Scale(double gain, double shift) {
    public static final Scale NONE = new Scale(1, 0);

    /** The line through a header's two ranges; none where a range is empty. */
    public static Optional<Scale> between(
        double digitalMin, double digitalMax, double physicalMin, double physicalMax) {
      double gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
      double shift = physicalMin - digitalMin * gain;

      return gain != 0 && Double.isFinite(gain) && Double.isFinite(shift)
          ? Optional.of(new Scale(gain, shift))
          : Optional.empty();
    }

    Scale times(double factor) {
      return new Scale(gain * factor, shift * factor);
    }
  }
}
