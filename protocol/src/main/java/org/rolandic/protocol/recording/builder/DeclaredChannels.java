package org.rolandic.protocol.recording.builder;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Units;

/** Makes sense of channels as a file declares them. */
@API(status = INTERNAL)
public final class DeclaredChannels {
  private static final Pattern TYPE =
      Pattern.compile("(EEG|EOG|ECG|EKG|EMG|ERG|MEG|RESP|TEMP|SAO2|LIGHT|SOUND|EVENT)(?: .*)?");

  private DeclaredChannels() {}

  /** A channel whose type is what its label starts with, as in {@code EOG left}, if anything. */
  public static Channel typedByLabel(String label, String unit) {
    Matcher type = TYPE.matcher(label.toUpperCase(Locale.ROOT));
    return new Channel(label, type.matches() ? type.group(1) : "", unit);
  }

  /** The channel as it is once {@link Units#scale(Channel)} has been applied. */
  public static Channel scaled(Channel declared) {
    return new Channel(
        declared.label(), declared.type(), Units.scaled(declared), declared.position());
  }
}
