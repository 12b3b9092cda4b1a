package org.rolandic.protocol.recording.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Triggers;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;

/** What each column of a table is, by its name and else by what it holds. */
final class CsvColumns {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:t|time|times|time_?stamps?|time stamp|zeit|temps|seconds?|date ?time)(?:[ _]?(?:in )?(?:s|sec|seconds|ms|milliseconds))?(?::.*)?");
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(?:sample[ _]?)?(?:index|number|no|nr)|samples?|epoch|unnamed: 0|event duration|date|datum");
  private static final Pattern EVENTS =
      Pattern.compile("labels?|class|cues?|condition|annotations?|klasse");
  private static final Pattern UNIT =
      Pattern.compile("(.*?) ?(?:[(\\[（](.{1,12})[)\\]）]|[_/]([^_/]V))");
  private static final Pattern RATE =
      Pattern.compile(
          "(?:\\b(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|s?rate|sfreq|fs|abtastrate)\\b[^\\d]{1,12}|^\"?time:(?=[\\d.]+hz))(\\d+(?:\\.\\d+|,\\d(?!\\d))?)( ?khz)?");
  private static final Pattern OPENBCI_WIDTH = Pattern.compile("number of channels = (\\d{1,3})");
  private static final int ACCELEROMETERS = 3;

  private final CsvTable table;
  private final String preamble;
  private final boolean openBci;
  private final List<String> names;
  private final List<Channel> declared = new ArrayList<>();
  private final List<Integer> signals = new ArrayList<>();
  private final List<CsvEvents> events = new ArrayList<>();
  private int time = -1;
  private String timeUnit = "";

  CsvColumns(CsvTable table) {
    this.table = table;
    preamble = String.join("\n", table.preamble()).toLowerCase(Locale.ROOT);
    openBci = preamble.contains("%openbci");
    int width = table.opening().stream().mapToInt(List::size).max().orElse(0);
    if (width > 2 * Limits.CHANNELS) {
      throw InputFile.bad(
          table.file(),
          "has over "
              + 2 * Limits.CHANNELS
              + " columns. It needs a row for each sample and a column for each channel.");
    }
    names = openBci && table.header().isEmpty() ? oldOpenBciNames(width) : table.header();
    for (int column = 0; column < Math.max(width, names.size()); column++) {
      classify(column);
    }
  }

  /** The channels in their declared units, in the order of {@link #signals}. */
  List<Channel> declared() {
    return declared;
  }

  /** The columns that hold channels. */
  int[] signals() {
    return signals.stream().mapToInt(Integer::intValue).toArray();
  }

  List<CsvEvents> events() {
    return events;
  }

  /** The column with each sample's time; negative if there is none. */
  int time() {
    return time;
  }

  /** Seconds in one unit of the time column, if its name says. */
  OptionalDouble timeUnit() {
    if (timeUnit.matches("(?:.*[ _e])?(?:ms|milliseconds)")) {
      return OptionalDouble.of(1e-3);
    }
    return timeUnit.matches("(?:.*[ _])?(?:s|sec|seconds?)")
        ? OptionalDouble.of(1)
        : OptionalDouble.empty();
  }

  /** The rate that a comment, OpenViBE's header or a column of that name states. */
  OptionalDouble statedRate() {
    for (String line : preamble.lines().toList()) {
      Matcher rate = RATE.matcher(line);
      if (rate.find()) {
        return OptionalDouble.of(
            HeaderText.number(rate.group(1)) * (rate.group(2) == null ? 1 : 1000));
      }
    }
    double rate =
        table.numbers().parse(CsvRows.cell(table.opening().get(0), find("sampling rate")));
    return Double.isNaN(rate) ? OptionalDouble.empty() : OptionalDouble.of(rate);
  }

  private void classify(int column) {
    String name = name(column);
    Matcher withUnit = UNIT.matcher(name);
    String unit = CsvRows.cell(table.units(), column);
    String bare = name;
    if (withUnit.matches()) {
      bare = withUnit.group(1);
      unit = Objects.requireNonNullElse(withUnit.group(2), withUnit.group(3));
    }
    String key = bare.toLowerCase(Locale.ROOT);
    boolean numeric = CsvTable.isNumeric(table.opening(), column);
    if (TIME.matcher(key).matches()) {
      if (time < 0) {
        time = column;
        timeUnit = unit.isEmpty() ? key : unit.toLowerCase(Locale.ROOT);
      }
    } else if (isBookkeeping(key, column)) {
      return;
    } else if (EVENTS.matcher(key).matches() || Triggers.declared(new Channel(bare, "", ""))) {
      events.add(
          new CsvEvents(column, name, true, key.equals("event id") ? find("event date") : -1));
    } else if (!numeric) {
      events.add(
          new CsvEvents(column, name.isEmpty() ? "number " + (column + 1) : name, false, -1));
    } else {
      signals.add(column);
      declared.add(channel(name, bare, unit));
    }
  }

  private boolean isBookkeeping(String key, int column) {
    return BOOKKEEPING.matcher(key).matches()
        || key.equals("event date")
        || key.equals("sampling rate")
        || (openBci && (key.equals("other") || key.equals("not used")))
        || (column == 0 && key.isEmpty() && !names.isEmpty());
  }

  private Channel channel(String name, String bare, String unit) {
    if (openBci) {
      boolean eeg = name.startsWith("EXG") || name.startsWith("EEG");
      return eeg ? Channel.eeg(name) : new Channel(name, "Aux", "");
    }
    // Brackets that hold no voltage may be part of the name.
    boolean split = Units.toMicrovolts(unit).isPresent() || bare.equals(name);
    return DeclaredChannels.typedByLabel(split ? bare : name, split ? unit : "");
  }

  private String name(int column) {
    String name = HeaderText.brief(CsvRows.cell(names, column));
    return column == 0 && name.startsWith("#") ? name.substring(1).strip() : name;
  }

  private int find(String key) {
    return IntStream.range(0, names.size())
        .filter(c -> names.get(c).equalsIgnoreCase(key))
        .findFirst()
        .orElse(-1);
  }

  /** Before version 5 the GUI wrote no header: a counter, the EEG, an accelerometer, and times. */
  private List<String> oldOpenBciNames(int width) {
    int numeric =
        (int)
            IntStream.range(0, width)
                .takeWhile(c -> CsvTable.isNumeric(table.opening(), c))
                .count();
    Matcher stated = OPENBCI_WIDTH.matcher(preamble);
    int channels = stated.find() ? Integer.parseInt(stated.group(1)) : numeric - 1 - ACCELEROMETERS;
    List<String> made = new ArrayList<>(List.of("Sample Index"));
    for (int c = 0; c < width - 1; c++) {
      made.add(
          c + 1 >= numeric
              ? "Timestamp"
              : c < channels ? "EXG Channel " + c : "Aux Channel " + (c - channels));
    }
    return made;
  }
}
