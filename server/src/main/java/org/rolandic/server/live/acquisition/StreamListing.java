package org.rolandic.server.live.acquisition;

import java.util.List;
import org.rolandic.core.Text;
import org.rolandic.protocol.stream.StreamInfo;

/** What the user is told when looking for a stream finds none to use. */
final class StreamListing {
  private StreamListing() {}

  /** The end of a sentence that says what is being waited for. */
  static String inSight(List<StreamInfo> others) {
    return others.isEmpty()
        ? "; none is in sight."
        : "; in sight: " + Text.list(others.stream().map(StreamInfo::name).toList()) + ".";
  }

  static String ambiguous(List<StreamInfo> matches) {
    return matches.size()
        + " streams match: "
        + Text.list(matches.stream().map(StreamListing::describe).toList())
        + ". Pick one by its name, NAME@HOST, source id or uid.";
  }

  static String unanswering(StreamInfo stream) {
    return "The stream '"
        + stream.name()
        + "' is in sight but does not answer; check its machine's firewall.";
  }

  private static String describe(StreamInfo s) {
    return s.name()
        + "@"
        + s.host()
        + " ("
        + s.channels().size()
        + " channels, source id '"
        + s.sourceId()
        + "', uid "
        + s.uid()
        + ")";
  }
}
