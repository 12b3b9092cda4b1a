package org.rolandic.protocol.recording.fif;

import java.nio.ByteBuffer;
import java.util.Map;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Triggers;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.input.HeaderText;

/**
 * A channel's description.
 *
 * @param scale from a stored number to the channel's unit
 */
record FifChannel(Channel channel, double scale) {
  private static final int BYTES = 96;
  private static final int NAME_BYTES = 16;
  private static final int VOLT = 107;
  private static final int EEG = 2;
  private static final Map<Integer, String> TYPES =
      Map.of(
          1,
          "MEG",
          EEG,
          "EEG",
          3,
          Triggers.TYPE,
          202,
          "EOG",
          302,
          "EMG",
          402,
          "ECG",
          602,
          "Resp",
          802,
          "sEEG",
          803,
          "DBS",
          902,
          "ECoG");

  /**
   * From the fields: 2 numbers, kind, range, calibration, coil, 12 of place, unit, 1 more, name.
   */
  static FifChannel of(FifTags tag) {
    ByteBuffer fields = tag.data(BYTES);
    int kind = fields.getInt(8);
    Position place = new Position(fields.getFloat(24), fields.getFloat(28), fields.getFloat(32));
    boolean placed = kind == EEG && place.length() > 0 && Double.isFinite(place.length());
    Channel declared =
        new Channel(
            HeaderText.field(tag.data(BYTES).array(), BYTES - NAME_BYTES, NAME_BYTES),
            TYPES.getOrDefault(kind, "Misc"),
            fields.getInt(72) == VOLT ? "V" : "",
            placed ? place : null);
    double calibration = (double) fields.getFloat(12) * fields.getFloat(16);
    return new FifChannel(DeclaredChannels.scaled(declared), calibration * Units.scale(declared));
  }

  FifChannel withLabel(String label) {
    return new FifChannel(channel.withLabel(label), scale);
  }
}
