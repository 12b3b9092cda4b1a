package org.rolandic.protocol.recording.csv;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.timing.SampleClock;
import org.rolandic.core.timing.Stamps;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.headset.HeadsetLayout;
import org.rolandic.protocol.recording.input.InputFile;

/** Reads a table with a row for each sample, as headsets, OpenViBE and spreadsheets write it. */
@API(status = INTERNAL)
public final class CsvReader {
  /** A narrower table with more columns than rows is merely short. */
  private static final int MIN_TRANSPOSED_COLUMNS = 64;

  private final CsvTable table;
  private final CsvColumns columns;
  private final RecordingBuilder builder;

  private CsvReader(CsvTable table, @Nullable String markerColumn) {
    this.table = table;
    builder = new RecordingBuilder(table.file(), "CSV");
    refuseTransposed();
    columns = new CsvColumns(table, markerColumn);
    columns.layout().map(HeadsetLayout::name).ifPresent(builder::layout);
    columns.assumptions().forEach(builder::warn);
    if (markerColumn != null) {
      builder.markersChosen();
    }
  }

  /**
   * Empty if the file is not text, or has no rows of numbers near its start.
   *
   * @param rate null takes it from the file
   * @param markerColumn the name or the number of the one column to take markers from, or null
   */
  public static Optional<FileRecording> read(
      Path file, @Nullable Double rate, @Nullable String markerColumn) {
    return CsvTable.find(file).map(table -> new CsvReader(table, markerColumn).read(rate));
  }

  private FileRecording read(@Nullable Double givenRate) {
    if (columns.declared().stream()
        .allMatch(channel -> channel.type().equals(CsvColumns.AUXILIARY_TYPE))) {
      throw InputFile.bad(
          table.file(),
          columns
                  .layout()
                  .map(layout -> "is from " + layout.name() + ", but has no column of raw EEG.")
                  .orElse("is a table with no column of signal.")
              + " Name the file with the EEG.");
    }
    double[] values = new double[builder.checkedChannels(columns.signals().length)];
    try (CsvSamples samples = new CsvSamples(table, columns)) {
      // A table that is split wrongly has wrong times too, and this is the message that helps.
      samples.read(values, 1);
    }
    CsvTiming timing = CsvTiming.of(table, columns, givenRate, builder);
    long count = scan(builder.checkedRate(timing.rate()), timing.unit(), values);
    List<Channel> channels = columns.declared().stream().map(DeclaredChannels::scaled).toList();
    return builder.build(
        timing.rate(), channels, count, () -> new CsvSamples(table, columns).upTo(count));
  }

  /** Checks every row, collects the markers and the gaps, and returns the number of samples. */
  private long scan(double rate, double timeUnit, double[] values) {
    Stamps stamps = new Stamps(rate);
    Optional<SampleCounter> counter =
        SampleCounter.of(table.opening().stream().mapToDouble(this::counterIn).toArray());
    long missing = 0;
    try (CsvSamples samples = new CsvSamples(table, columns)) {
      CsvRows row = samples.row();
      Runnable atEventRow =
          () -> columns.events().forEach(events -> events.acceptEventRow(row, stamps.count()));
      while (samples.next(atEventRow)) {
        missing += samples.parse(values, 0);
        double time = table.numbers().time(row.cell(columns.time())) * timeUnit;
        for (CsvEvents events : columns.events()) {
          events.accept(row, stamps.count(), time, rate);
        }
        counter.ifPresent(known -> known.accept(stamps.count(), counterIn(row.cells())));
        stamps.add(time);
      }
      if (samples.isCutOff()) {
        builder.warn("The file was cut short in its last row, which was left out.");
      }
      row.encodingWarning().ifPresent(builder::warn);
    }
    columns.events().forEach(events -> events.finish(builder));
    if (missing > 0) {
      builder.warn(missing + " cells have no value, and were read as NaN.");
    }
    Optional<SampleClock> clock =
        stamps.count() > 0 && !Double.isNaN(timeUnit)
            ? Optional.of(stamps.clock())
            : Optional.empty();
    clock.ifPresent(builder::timed);
    counter.ifPresent(
        known -> known.finish(rate, clock.map(SampleClock::gaps).orElse(List.of()), builder));
    return stamps.count();
  }

  private double counterIn(List<String> cells) {
    return table.numbers().parse(CsvRows.cell(cells, columns.counter()));
  }

  private void refuseTransposed() {
    int width = table.width();
    if (width < MIN_TRANSPOSED_COLUMNS) {
      return;
    }
    int rows = 0;
    try (CsvRows row = table.rows()) {
      while (rows < width && row.next()) {
        rows++;
      }
    }
    boolean named = table.header().stream().skip(1).anyMatch(name -> !CsvNumbers.isNumber(name));
    if ((2 * rows < width && !named) || width > 2 * Limits.CHANNELS) {
      throw InputFile.bad(
          table.file(),
          "would be "
              + (width > 2 * Limits.CHANNELS ? "over " + 2 * Limits.CHANNELS : width)
              + " channels of only "
              + rows
              + " samples. It needs a row for each sample and a column for each channel: transpose it.");
    }
  }
}
