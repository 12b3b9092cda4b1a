package org.rolandic.protocol.recording.csv;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.core.signal.Units;
import org.rolandic.core.timing.Stamps;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;

/**
 * Reads a table with a row for each sample, as OpenViBE, the OpenBCI GUI and spreadsheets write it.
 */
@API(status = INTERNAL)
public final class CsvReader {
  private final CsvTable table;
  private final CsvColumns columns;
  private final int[] signals;
  private final double[] scales;
  private final int width;

  private CsvReader(CsvTable table) {
    this.table = table;
    columns = new CsvColumns(table);
    signals = columns.signals();
    scales = columns.declared().stream().mapToDouble(Units::scale).toArray();
    width =
        table.header().isEmpty()
            ? table.opening().stream().mapToInt(List::size).max().orElse(0)
            : table.header().size();
  }

  public static FileRecording read(CsvTable table, @Nullable Double givenRate) {
    return new CsvReader(table).read(givenRate);
  }

  private FileRecording read(@Nullable Double givenRate) {
    RecordingBuilder builder = new RecordingBuilder(table.file());
    if (signals.length == 0) {
      throw InputFile.bad(
          table.file(), "is a table with no column of signal. Name the file with the EEG.");
    }
    builder.checkedChannels(signals.length);
    double[] values = new double[signals.length];
    try (CsvRows row = table.rows()) {
      // A table that is split wrongly has wrong times too, and this is the message that helps.
      if (nextSample(row)) {
        parse(row, values, 0);
      }
    }
    CsvTiming timing = CsvTiming.of(table, columns, givenRate);
    double rate = builder.checkedRate(timing.rate());
    Stamps stamps = new Stamps(rate);
    long missing = 0;
    try (CsvRows row = table.rows()) {
      while (nextSample(row)) {
        missing += parse(row, values, 0);
        double time = table.numbers().time(row.cell(columns.time())) * timing.unit();
        for (CsvEvents events : columns.events()) {
          events.accept(row, stamps.count(), time, rate, builder);
        }
        stamps.add(time);
      }
      if (cutOff(row) && !row.cells().isEmpty()) {
        builder.warn("The file was cut short in its last row, which was left out.");
      }
    }
    columns.events().forEach(events -> events.finish(builder));
    if (missing > 0) {
      builder.warn(missing + " cells have no value, and were read as NaN.");
    }
    if (stamps.count() > 0) {
      builder.timed(stamps.clock());
    }
    List<Channel> channels = columns.declared().stream().map(DeclaredChannels::scaled).toList();
    long samples = stamps.count();
    return builder.build(rate, channels, samples, () -> pass(samples));
  }

  private boolean nextSample(CsvRows row) {
    while (row.next() && !cutOff(row)) {
      if (!isRemark(row)) {
        return true;
      }
    }
    return false;
  }

  /** A comment, the header over again, or a line of text with nothing in any channel's column. */
  private boolean isRemark(CsvRows row) {
    return CsvTable.isComment(row.cells())
        || row.cells().equals(table.header())
        || (row.cells().size() == 1
            && signals[0] > 0
            && Double.isNaN(table.numbers().time(row.cell(0))));
  }

  private boolean cutOff(CsvRows row) {
    String last = row.cell(signals[signals.length - 1]);
    return row.unfinished()
        && (last.isEmpty() || !(CsvNumbers.isNumber(last) || CsvNumbers.isMissing(last)));
  }

  /** Puts the row's values into {@code into[at…]}, and returns how many are missing. */
  private int parse(CsvRows row, double[] into, int at) {
    if (row.cells().size() > width) {
      throw row.bad(
          "has "
              + row.cells().size()
              + " cells where the table has "
              + width
              + " columns. If commas are also its decimal mark, save it with semicolons.");
    }
    int missing = 0;
    for (int c = 0; c < signals.length; c++) {
      String cell = row.cell(signals[c]);
      double value = table.numbers().parse(cell);
      if (Double.isNaN(value) && !CsvNumbers.isMissing(cell)) {
        throw row.bad(
            "has \""
                + HeaderText.brief(cell)
                + "\" in column "
                + (signals[c] + 1)
                + (CsvNumbers.isNumber(cell)
                    ? ", which may have a decimal mark or a thousands mark. Save it with decimal points and no thousands marks."
                    : ", where a number belongs. Mend or delete that line."));
      }
      missing += Double.isNaN(value) ? 1 : 0;
      into[at + c] = value * scales[c];
    }
    return missing;
  }

  private SampleReader pass(long samples) {
    CsvRows row = table.rows();
    return new SampleReader() {
      private long left = samples;

      @Override
      public int read(double[] chunk, int most) {
        int count = 0;
        for (; count < most && left > 0 && nextSample(row); count++, left--) {
          parse(row, chunk, count * signals.length);
        }
        return count;
      }

      @Override
      public void close() {
        row.close();
      }
    };
  }
}
