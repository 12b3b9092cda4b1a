package org.rolandic.protocol.recording;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Triggers;

/** Reads EDF, EDF+ and their 24-bit twins BDF and BDF+. */
final class EdfReader {
  private static final int BLOCK = 256;
  private static final Pattern START =
      Pattern.compile("0[ \\x00]{7}.{160}[ \\d]\\d\\D.*", Pattern.DOTALL);
  private static final String BDF = "\u00ffBIOSEMI";

  /** The fields of the signal header, each of which is stored for all signals in turn. */
  private enum Field {
    LABEL(0, 16),
    UNIT(96, 8),
    PHYSICAL_MIN(104, 8),
    PHYSICAL_MAX(112, 8),
    DIGITAL_MIN(120, 8),
    DIGITAL_MAX(128, 8),
    SAMPLES(216, 8);

    final int offset;
    final int width;

    Field(int offset, int width) {
      this.offset = offset;
      this.width = width;
    }
  }

  private final InputFile file;
  private final Findings findings;
  private final byte[] fixed;
  private final int signals;
  private final byte[] header;
  private final SampleType type;
  private final List<Channel> channels = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final List<Column> annotations = new ArrayList<>();
  private final List<String> uncalibrated = new ArrayList<>();
  private long recordBytes;

  private EdfReader(InputFile file) {
    this.file = file;
    findings = new Findings(file.path());
    type = file.head().startsWith(BDF) ? SampleType.INT24 : SampleType.INT16;
    fixed = file.bytes(0, BLOCK);
    signals =
        findings.checkedChannels(number(HeaderText.field(fixed, 252, 4), "number of signals"));
    header = file.bytes(BLOCK, signals * BLOCK);
  }

  static boolean recognises(String head) {
    return head.startsWith(BDF) || head.startsWith("0       ") || START.matcher(head).matches();
  }

  static FileRecording read(InputFile file) {
    return new EdfReader(file).read();
  }

  private FileRecording read() {
    for (int signal = 0; signal < signals; signal++) {
      addSignal(signal);
    }
    if (columns.isEmpty()) {
      throw file.bad("holds annotations and no signal. Name the file with the EEG.");
    }
    if (!uncalibrated.isEmpty()) {
      findings.warn(
          "Channels with no valid range were left unscaled: " + Text.list(uncalibrated) + ".");
    }
    long start = BLOCK * (signals + 1L);
    double seconds = number(HeaderText.field(fixed, 244, 8), "record duration");
    RecordLayout layout =
        new RecordLayout(
            file.path(), start, recordBytes, records(start), columns, ByteOrder.LITTLE_ENDIAN);
    double rate = findings.checkedRate((double) layout.perRecord() / seconds);
    boolean continuous = !HeaderText.field(fixed, 192, 44).startsWith("DF+D", 1);
    new EdfAnnotations(layout, rate, continuous, findings).read(file, annotations);
    return layout.recording(channels, seconds, findings);
  }

  private long records(long start) {
    long claimed = (long) number(HeaderText.field(fixed, 236, 8), "number of records");
    long dataBytes = file.size() - start;
    // A recorder that dies leaves the count that it last wrote, and no EDF has anything after its
    // data.
    boolean stale = dataBytes / recordBytes > claimed;
    return RecordLayout.wholeRecords(stale ? -1 : claimed, dataBytes, recordBytes, findings);
  }

  private void addSignal(int signal) {
    String label = text(Field.LABEL, signal);
    double count = number(text(Field.SAMPLES, signal), "number of samples in a record");
    if (count < 0 || count > Integer.MAX_VALUE || count != Math.rint(count)) {
      throw file.bad(
          "claims " + text(Field.SAMPLES, signal) + " samples in a record. It is damaged.");
    }
    long perRecord = (long) count;
    if (label.equals("EDF Annotations") || label.equals("BDF Annotations")) {
      annotations.add(new Column(recordBytes, perRecord, type, Column.Scale.NONE, true));
    } else if (perRecord > 0) {
      // Japanese systems write the micro sign in Shift JIS.
      String unit = text(Field.UNIT, signal).replace("\u0192\u00ca", "µ");
      Channel declared = new Channel(label, HeaderText.typeOf(label), unit);
      boolean codes = Triggers.declared(declared);
      boolean status = type == SampleType.INT24 && label.equalsIgnoreCase("Status");
      channels.add(HeaderText.scaled(declared));
      columns.add(
          status
              ? new Column(recordBytes, perRecord, SampleType.STATUS24, Column.Scale.NONE, true)
              : new Column(
                  recordBytes, perRecord, type, scale(signal, HeaderText.scale(declared)), codes));
    }
    recordBytes += perRecord * type.bytes;
  }

  private Column.Scale scale(int signal, double factor) {
    Optional<Column.Scale> scale =
        Column.Scale.between(
            HeaderText.number(text(Field.DIGITAL_MIN, signal)),
            HeaderText.number(text(Field.DIGITAL_MAX, signal)),
            HeaderText.number(text(Field.PHYSICAL_MIN, signal)),
            HeaderText.number(text(Field.PHYSICAL_MAX, signal)),
            factor);
    if (scale.isEmpty()) {
      uncalibrated.add(text(Field.LABEL, signal));
    }
    return scale.orElse(Column.Scale.NONE);
  }

  private String text(Field field, int signal) {
    return HeaderText.field(header, field.offset * signals + signal * field.width, field.width);
  }

  private double number(String text, String meaning) {
    double number = HeaderText.number(text);
    if (!Double.isFinite(number)) {
      throw file.bad("has a damaged header: its " + meaning + " reads \"" + text + "\".");
    }
    return number;
  }
}
