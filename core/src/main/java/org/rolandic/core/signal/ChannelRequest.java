package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/**
 * What the user said about a source's channels.
 *
 * @param picks labels, 1-based numbers or ranges such as {@code 1-11}; none to let Rolandic choose
 * @param labels new names for the picked channels, in their order; or none
 */
@API(status = STABLE)
public record ChannelRequest(List<String> picks, List<String> labels) {
  public static final ChannelRequest AUTOMATIC = new ChannelRequest(List.of(), List.of());

  private static final Pattern RANGE = Pattern.compile("(\\d{1,6})(?:\\s*-\\s*(\\d{1,6}))?");

  public ChannelRequest {
    picks = picks.stream().map(String::strip).toList();
    labels = labels.stream().map(String::strip).toList();
    if (labels.contains("")
        || labels.stream().map(Labels::canonical).distinct().count() < labels.size()) {
      throw new BadInputException(
          "Each channel needs a label of its own, not: " + String.join(",", labels));
    }
  }

  /** The indexes of the picks, in the order given and each once. */
  List<Integer> resolve(List<Channel> channels) {
    List<String> exact = channels.stream().map(Channel::label).toList();
    List<String> canonical = exact.stream().map(Labels::canonical).toList();
    Set<Integer> indexes = new LinkedHashSet<>();
    for (String pick : picks) {
      Matcher range = RANGE.matcher(pick);
      if (range.matches()) {
        int first = Integer.parseInt(range.group(1));
        int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
        if (first < 1 || last < first || last > channels.size()) {
          throw new BadInputException(
              "Channels "
                  + pick
                  + " are not among the signal's channels 1-"
                  + channels.size()
                  + ".");
        }
        IntStream.range(first - 1, last).forEach(indexes::add);
      } else if (exact.contains(pick)) {
        indexes.add(exact.indexOf(pick));
      } else if (canonical.contains(Labels.canonical(pick))) {
        indexes.add(canonical.indexOf(Labels.canonical(pick)));
      } else {
        throw new BadInputException(
            "There is no channel '" + pick + "'; the signal has " + Text.list(exact) + ".");
      }
    }
    return List.copyOf(indexes);
  }
}
