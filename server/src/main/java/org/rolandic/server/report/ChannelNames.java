package org.rolandic.server.report;

import org.rolandic.calibration.head.TenFive;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Labels;

/** What figures call channels. */
final class ChannelNames {
  private ChannelNames() {}

  /** A 10-05 name as papers spell it, {@code FCz} for {@code Fcz.}; any other as it is. */
  static String of(Channel channel) {
    String label = channel.label();
    return TenFive.position(label).isEmpty()
        ? label
        : Labels.canonical(label).replace("FP", "Fp").replace('Z', 'z').replace('H', 'h');
  }

  /** If the name has more letters than fit, its end, which is where channels differ. */
  static String clipped(Channel channel, int letters) {
    String name = of(channel);
    return name.codePointCount(0, name.length()) <= letters
        ? name
        : "…" + name.substring(name.offsetByCodePoints(name.length(), 1 - letters));
  }
}
