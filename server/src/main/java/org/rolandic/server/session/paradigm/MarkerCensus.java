package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** The markers that have arrived, for the user to pick classes from. */
@API(status = INTERNAL)
public final class MarkerCensus {
  private static final int MARKERS_KEPT = 1000;
  private static final int MAX_MARKER_CHARACTERS = 1000;
  private static final int MAX_KINDS = 60;
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

  /** In a shorter marker, such as {@code T1} or {@code 769}, the number is the meaning. */
  private static final int MIN_CHARACTERS_BESIDE_COUNTER = 6;

  /** A number that takes more values than this is no class, even if some values come again. */
  private static final int MAX_CLASS_VALUES = 8;

  /**
   * One kind of marker.
   *
   * @param marker its text, with {@code *} in place of any counter or time in it
   */
  public record Kind(String marker, int count) {}

  private final Deque<String> markers = new ArrayDeque<>();

  public void add(String marker) {
    if (marker.length() <= MAX_MARKER_CHARACTERS) {
      markers.add(marker);
    }
    if (markers.size() > MARKERS_KEPT) {
      markers.remove();
    }
  }

  public void clear() {
    markers.clear();
  }

  /** The most frequent kinds among the newest markers, in the order of their texts. */
  public List<Kind> kinds() {
    Map<List<String>, List<String>> byWords =
        markers.stream()
            .collect(Collectors.groupingBy(marker -> List.of(NUMBER.split(marker, -1))));
    Map<String, Integer> counts = new HashMap<>();
    byWords.forEach(
        (words, alike) ->
            withoutCounters(words, alike).forEach(kind -> counts.merge(kind, 1, Integer::sum)));
    return counts.entrySet().stream()
        .map(count -> new Kind(count.getKey(), count.getValue()))
        .sorted(Comparator.comparingInt(Kind::count).reversed())
        .limit(MAX_KINDS)
        .sorted(Comparator.comparing(Kind::marker))
        .toList();
  }

  /** Takes markers that have the same {@code words} around their numbers. */
  private static List<String> withoutCounters(List<String> words, List<String> alike) {
    if (String.join("", words).length() < MIN_CHARACTERS_BESIDE_COUNTER) {
      return alike;
    }
    List<List<String>> numbers =
        alike.stream()
            .map(marker -> NUMBER.matcher(marker).results().map(MatchResult::group).toList())
            .toList();
    List<StringBuilder> kinds = alike.stream().map(any -> new StringBuilder(words.get(0))).toList();
    for (int field = 0; field + 1 < words.size(); field++) {
      int place = field;
      long values = numbers.stream().map(row -> row.get(place)).distinct().count();
      boolean counter = values > MAX_CLASS_VALUES || (values >= 3 && values == alike.size());
      for (int i = 0; i < kinds.size(); i++) {
        kinds.get(i).append(counter ? "*" : numbers.get(i).get(field)).append(words.get(field + 1));
      }
    }
    return kinds.stream().map(StringBuilder::toString).toList();
  }
}
