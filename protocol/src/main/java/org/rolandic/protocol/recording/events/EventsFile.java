package org.rolandic.protocol.recording.events;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.MarkerText;
import org.rolandic.core.timing.RateEstimate;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.Timeline;
import org.rolandic.protocol.recording.csv.CsvNumbers;
import org.rolandic.protocol.recording.csv.CsvRows;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;

/**
 * A table with a row for each event: when it happened, and its text. Without a header, a row is
 * seconds and a text, with perhaps a duration between them, or MNE's sample, previous code and
 * code.
 */
@API(status = INTERNAL)
public final class EventsFile {
  /** In order of preference. An onset counts from the first sample; a time may be on the clock. */
  private static final Pattern ONSET =
      Pattern.compile("onsets?(?:[ _]?[(\\[]?(?:m?s|sec|seconds)[)\\]]?)?");

  private static final Pattern TIME =
      Pattern.compile("(?:time|time_?stamps?|seconds)(?:[ _]?[(\\[]?(?:m?s|sec|seconds)[)\\]]?)?");
  private static final Pattern SAMPLE = Pattern.compile("samples?(?:[ _]?(?:index|number))?");
  private static final Pattern LATENCY = Pattern.compile("latency");
  private static final Pattern WHEN =
      Pattern.compile(
          String.join("|", ONSET.pattern(), TIME.pattern(), SAMPLE.pattern(), LATENCY.pattern()));
  private static final List<String> TEXTS =
      List.of(
          "trial_type",
          "marker_value",
          "value",
          "description",
          "label",
          "class",
          "marker",
          "event",
          "type",
          "event_type",
          "code",
          "event_id",
          "trigger",
          "condition",
          "cue",
          "annotation",
          "name",
          "text");

  /**
   * A stamp up to this long before the first sample is still taken to be on the recording's clock.
   */
  private static final double CLOCK_MARGIN_SECONDS = 600;

  private final TextTable table;

  /**
   * Reads the table.
   *
   * @throws BadInputException if it cannot be read
   */
  public EventsFile(Path file) {
    table = TextTable.read(file, WHEN);
  }

  public boolean hasColumn(String heading) {
    return table.header().contains(heading.strip().toLowerCase(Locale.ROOT));
  }

  /**
   * The recording with these events among its markers. Its own markers of the same texts give way,
   * since both mostly describe the same events.
   *
   * @param heading of the column with the texts; null for the likeliest
   */
  public FileRecording addTo(FileRecording recording, @Nullable String heading) {
    List<String> warnings = new ArrayList<>(table.encodingWarning().stream().toList());
    int when = table.header().isEmpty() ? 0 : timeColumn();
    List<List<String>> rows =
        table.rows().stream().filter(row -> Double.isFinite(time(row, when))).toList();
    if (rows.isEmpty() || rows.stream().allMatch(row -> row.size() < 2)) {
      throw InputFile.bad(
          table.file(),
          "holds no events. It needs a column \"onset\" in seconds, and one of texts such as \"trial_type\".");
    }
    int column =
        heading != null
            ? table.column(List.of(heading.strip().toLowerCase(Locale.ROOT)))
            : textColumn(rows, when);
    long[] samples = samples(rows, when, recording, warnings);
    List<Marker> events = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      String text = text(rows.get(r), column, heading == null);
      if (!text.isEmpty() && samples[r] >= 0 && samples[r] <= recording.samples()) {
        events.add(new Marker(samples[r], text));
      }
    }
    if (events.isEmpty()) {
      throw InputFile.bad(
          table.file(),
          "has no event within the "
              + Text.number((double) recording.samples() / recording.rate(), 4)
              + " s of "
              + recording.name()
              + ". Its times must be seconds from the first sample.");
    }
    warnings.add(summary(events.size(), column));
    Set<String> texts =
        events.stream()
            .map(Marker::text)
            .distinct()
            .map(MarkerText::canonical)
            .collect(Collectors.toSet());
    Map<String, Boolean> replaced = new HashMap<>();
    recording.markers().stream()
        .filter(
            own ->
                !replaced.computeIfAbsent(
                    own.text(), text -> texts.contains(MarkerText.canonical(text))))
        .forEach(events::add);
    return recording.withMarkers(events).withWarnings(warnings);
  }

  private String summary(int events, int column) {
    int others = table.rows().size() - events;
    return events
        + " events were taken from "
        + table.file().getFileName()
        + (table.header().isEmpty()
            ? ""
            : ", column " + HeaderText.brief(CsvRows.cell(table.header(), column)))
        + (others == 0
            ? "."
            : "; "
                + others
                + " rows have no time or text, or lie outside the signal, and were left out.");
  }

  /** Emotiv's latency is in seconds, and surer than its stamps; EEGLAB's is all that it has. */
  private int timeColumn() {
    return Stream.of(ONSET, LATENCY, TIME, SAMPLE)
        .flatMapToInt(
            pattern ->
                IntStream.range(0, table.header().size())
                    .filter(c -> pattern.matcher(table.header().get(c)).matches()))
        .findFirst()
        .orElseThrow();
  }

  /**
   * The first column of a known name that tells events apart; else the first with text; else the
   * last.
   */
  private int textColumn(List<List<String>> rows, int when) {
    int width = rows.stream().mapToInt(List::size).max().orElseThrow();
    int[] named =
        TEXTS.stream().mapToInt(table.header()::indexOf).filter(column -> column >= 0).toArray();
    IntStream varied =
        Arrays.stream(named)
            .filter(
                c ->
                    rows.stream()
                            .map(row -> TextTable.cell(row, c))
                            .filter(cell -> !cell.isEmpty())
                            .distinct()
                            .count()
                        > 1);
    IntStream textual =
        IntStream.range(0, width)
            .filter(
                c ->
                    c != when
                        && rows.stream()
                            .map(row -> TextTable.cell(row, c))
                            .anyMatch(cell -> !cell.isEmpty() && !CsvNumbers.isNumber(cell)));
    return Stream.of(varied, Arrays.stream(named), textual)
        .flatMapToInt(columns -> columns)
        .findFirst()
        .orElseGet(
            () ->
                IntStream.range(0, width)
                    .filter(
                        c ->
                            c != when
                                && !CsvRows.cell(table.header(), c)
                                    .matches("duration|" + WHEN.pattern()))
                    .max()
                    .orElseThrow(
                        () ->
                            InputFile.bad(
                                table.file(), "has no column of texts, such as \"trial_type\".")));
  }

  /** In BIDS, events of no trial type are named by their value. */
  private String text(List<String> row, int column, boolean orValue) {
    String cell = TextTable.cell(row, column);
    String text =
        cell.isEmpty() && orValue ? TextTable.cell(row, table.header().indexOf("value")) : cell;
    double code = HeaderText.number(text);
    return code == Math.rint(code) && Math.abs(code) < 1e15 ? HeaderText.code(code) : text;
  }

  private double time(List<String> row, int column) {
    String cell = CsvRows.cell(row, column);
    double time = table.numbers().time(cell);
    if (Double.isNaN(time) && CsvNumbers.isNumber(cell)) {
      throw InputFile.bad(
          table.file(),
          "has the time "
              + HeaderText.brief(cell)
              + ", which may have a decimal mark or a thousands mark. Save it with decimal points.");
    }
    return time;
  }

  private long[] samples(
      List<List<String>> rows, int when, FileRecording recording, List<String> warnings) {
    double[] times = rows.stream().mapToDouble(row -> time(row, when)).toArray();
    String heading = CsvRows.cell(table.header(), when);
    Timeline timeline = recording.timeline();
    boolean mne =
        table.header().isEmpty()
            && rows.stream()
                .allMatch(
                    row -> row.size() == 3 && row.stream().allMatch(cell -> cell.matches("-?\\d+")))
            && Arrays.stream(times).max().orElseThrow()
                > (double) recording.samples() / timeline.rate();
    boolean eeglab = heading.equals("latency") && !hasColumn("marker_value");
    if (mne || eeglab || SAMPLE.matcher(heading).matches()) {
      long origin = eeglab ? 1 : mne ? timeline.firstIndex() : 0;
      warnings.add("The events' times were read as sample numbers, from " + origin + ".");
      return Arrays.stream(times).mapToLong(time -> Math.round(time - (double) origin)).toArray();
    }
    double unit =
        heading.matches(".*[ _(\\[et]ms[)\\]]?") ? 1e-3 : RateEstimate.unixUnitSeconds(times[0]);
    double first = Arrays.stream(times).min().orElseThrow() * unit;
    double last = Arrays.stream(times).max().orElseThrow() * unit;
    boolean fitsFromStart = last <= (double) recording.samples() / timeline.rate();
    boolean relative = ONSET.matcher(heading).matches() || heading.equals("latency");
    boolean onClock =
        relative
            ? first >= timeline.start()
                && first > (double) recording.samples() / timeline.rate() + CLOCK_MARGIN_SECONDS
            : first >= timeline.start()
                || (!fitsFromStart && first >= timeline.start() - CLOCK_MARGIN_SECONDS);
    double origin = onClock ? timeline.start() : 0;
    if (origin != 0) {
      warnings.add("The events' times were read on the recording's own clock, not from its start.");
    }
    return timeline.samplesAt(Arrays.stream(times).map(time -> time * unit - origin).toArray());
  }
}
