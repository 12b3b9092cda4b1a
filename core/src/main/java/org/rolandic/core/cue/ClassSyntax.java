package org.rolandic.core.cue;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.MarkerText;

/**
 * Reads classes as users write them, {@code NAME=MARKER}, for every command and route.
 *
 * <p>A name alone is cued by its Graz code if it has one, and else by its own text. Commas separate
 * alternative markers, unless they are escaped as {@code \,} or are evidently part of one marker.
 */
@API(status = INTERNAL)
public final class ClassSyntax {
  /** The class of this name stands for doing nothing, unless the user names another. */
  public static final String REST = "rest";

  private static final String UNESCAPED_COMMA = "(?<!\\\\),";

  private record Entry(String name, String markers) {
    List<String> parts() {
      return Arrays.stream(markers.split(UNESCAPED_COMMA, -1)).map(ClassSyntax::unescape).toList();
    }
  }

  private ClassSyntax() {}

  /** The classes, where no marker has been seen yet and none is named as rest. */
  public static List<MentalClass> parse(List<String> texts) {
    return parse(texts, null, List.of());
  }

  /**
   * The classes, in the order in which their names first occur. Entries of one name add up.
   *
   * @param rest the name of the class that stands for doing nothing; null for {@link #REST}, if any
   * @param seen marker texts that are known to occur
   * @throws BadInputException if an entry lacks a marker, or {@code rest} names no class
   */
  public static List<MentalClass> parse(
      List<String> texts, @Nullable String rest, Collection<String> seen) {
    List<Entry> entries = texts.stream().map(ClassSyntax::entry).toList();
    Map<String, List<String>> markers = new LinkedHashMap<>();
    for (Entry entry : entries) {
      markers
          .computeIfAbsent(entry.name(), name -> new ArrayList<>())
          .addAll(
              isOneMarker(entry, entries, seen)
                  ? List.of(unescape(entry.markers()))
                  : entry.parts().stream().filter(part -> !part.isEmpty()).toList());
    }
    if (rest != null && !markers.containsKey(rest)) {
      throw new BadInputException(
          "--rest must name one of the classes "
              + Text.list(markers.keySet())
              + ", not '"
              + rest
              + "'.");
    }
    return markers.entrySet().stream()
        .map(
            named ->
                new MentalClass(
                    named.getKey(),
                    named.getValue(),
                    rest == null
                        ? named.getKey().equalsIgnoreCase(REST)
                        : named.getKey().equals(rest)))
        .toList();
  }

  /** The entry that {@link #parse} reads back as a class of this name and these markers. */
  public static String format(String name, List<String> markers) {
    return name
        + "="
        + String.join(",", markers.stream().map(marker -> marker.replace(",", "\\,")).toList());
  }

  private static Entry entry(String text) {
    String[] sides = text.split("=", 2);
    String name = sides[0].strip();
    String markers =
        sides.length == 2
            ? sides[1]
            : GrazCode.of(name).filter(GrazCode.CUES::contains).map(GrazCode::text).orElse(name);
    if (markers.replace(',', ' ').isBlank()) {
      throw new BadInputException(
          "The class '" + text + "' needs a name and a marker, as in left=T1.");
    }
    return new Entry(name, markers);
  }

  /**
   * Commas are part of one marker if such a marker has been seen, if a lone wildcard stands between
   * them, or if another class has the same field in the same place, as {@code mi,2,1} and {@code
   * mi,2,2} do.
   */
  private static boolean isOneMarker(Entry entry, List<Entry> all, Collection<String> seen) {
    List<String> parts = entry.parts();
    String whole = unescape(entry.markers());
    return parts.size() == 1
        || parts.contains("*")
        || seen.stream().anyMatch(marker -> MarkerText.matches(whole, marker))
        || all.stream()
            .filter(other -> !other.name().equals(entry.name()))
            .anyMatch(other -> shareAField(parts, other.parts()));
  }

  private static boolean shareAField(List<String> one, List<String> other) {
    return other.size() > 1
        && IntStream.range(0, Math.min(one.size(), other.size()))
            .anyMatch(i -> !one.get(i).isEmpty() && one.get(i).equalsIgnoreCase(other.get(i)));
  }

  private static String unescape(String text) {
    return text.replace("\\,", ",").strip();
  }
}
