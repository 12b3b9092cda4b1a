package org.rolandic.protocol.recording.edf;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.recording.binary.RecordLayout;
import org.rolandic.protocol.recording.binary.RecordLayoutBuilder;
import org.rolandic.protocol.recording.binary.StoredChannel;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;

/** Reads EDF, EDF+ and their 24-bit twins BDF and BDF+. */
@API(status = INTERNAL)
public final class EdfReader {
  private static final int BLOCK_BYTES = 256;
  private static final Pattern START = Pattern.compile("0[ \\x00]{7}[^\\r\\n]*", Pattern.DOTALL);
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
  private final RecordingBuilder builder;
  private final byte[] fixed;
  private final int signals;
  private final byte[] header;
  private final SampleType type;
  private final RecordLayoutBuilder layout;
  private final List<StoredChannel> annotations = new ArrayList<>();

  private EdfReader(InputFile file) {
    this.file = file;
    builder = new RecordingBuilder(file.path(), file.head().startsWith(BDF) ? "BDF" : "EDF");
    layout = new RecordLayoutBuilder(builder);
    type = file.head().startsWith(BDF) ? SampleType.INT24 : SampleType.INT16;
    fixed = file.bytes(0, BLOCK_BYTES);
    signals = builder.checkedChannels(number(HeaderText.field(fixed, 252, 4), "number of signals"));
    header = file.bytes(BLOCK_BYTES, signals * BLOCK_BYTES);
  }

  public static boolean recognises(String head) {
    return head.startsWith(BDF) || START.matcher(head).matches();
  }

  public static FileRecording read(InputFile file) {
    return new EdfReader(file).read();
  }

  private FileRecording read() {
    for (int signal = 0; signal < signals; signal++) {
      addSignal(signal);
    }
    long start = BLOCK_BYTES * (signals + 1L);
    long claimed = (long) number(HeaderText.field(fixed, 236, 8), "number of records");
    // A recorder that dies leaves the count that it last wrote, and nothing follows an EDF's data.
    boolean stale = (file.size() - start) / Math.max(1, layout.recordBytes()) > claimed;
    RecordLayout records = layout.records(file, start, stale ? -1 : claimed);
    double seconds = number(HeaderText.field(fixed, 244, 8), "record duration");
    double rate = builder.checkedRate((double) records.perRecord() / seconds);
    boolean continuous = !HeaderText.field(fixed, 192, 44).startsWith("DF+D", 1);
    new EdfAnnotations(records, rate, continuous, builder).read(file, annotations);
    return records.recording(layout.channels(), seconds, builder);
  }

  private void addSignal(int signal) {
    String label = text(Field.LABEL, signal);
    double count = number(text(Field.SAMPLES, signal), "number of samples in a record");
    if (count < 0 || count > Integer.MAX_VALUE || count != Math.rint(count)) {
      throw file.bad(
          "claims " + text(Field.SAMPLES, signal) + " samples in a record. It is damaged.");
    }
    long perRecord = (long) count;
    // Japanese systems write the micro sign in Shift JIS.
    String unit = text(Field.UNIT, signal).replace("\u0192\u00ca", "µ");
    Channel declared = DeclaredChannels.typedByLabel(label, unit);
    if (label.equals("EDF Annotations") || label.equals("BDF Annotations")) {
      annotations.add(layout.reserve(perRecord, type));
    } else if (type == SampleType.INT24 && label.matches("(?i)status|trigger")) {
      layout.add(declared, perRecord, SampleType.STATUS24, Optional.of(StoredChannel.Scale.NONE));
    } else {
      layout.add(declared, perRecord, type, scale(signal));
    }
  }

  private Optional<StoredChannel.Scale> scale(int signal) {
    return StoredChannel.Scale.between(
        HeaderText.number(text(Field.DIGITAL_MIN, signal)),
        HeaderText.number(text(Field.DIGITAL_MAX, signal)),
        HeaderText.number(text(Field.PHYSICAL_MIN, signal)),
        HeaderText.number(text(Field.PHYSICAL_MAX, signal)));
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
