package org.rolandic.protocol.recording.gdf;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.recording.binary.RecordLayout;
import org.rolandic.protocol.recording.binary.RecordLayoutBuilder;
import org.rolandic.protocol.recording.binary.StoredChannel;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;

/** Reads GDF 1 and GDF 2. */
@API(status = INTERNAL)
public final class GdfReader {
  private static final Pattern START = Pattern.compile("GDF ([0-3]\\.\\d\\d)");
  private static final int BLOCK_BYTES = 256;
  private static final int NAMED_CODES = 256;
  private static final int VOLT = 4256;
  private static final int NEW_SEGMENT = 0x7ffe;
  private static final int SPARSE_SAMPLE = 0x7fff;
  private static final Map<Integer, String> VOLTAGES =
      Map.of(VOLT, "V", VOLT + 18, "mV", VOLT + 19, "uV", VOLT + 20, "nV");
  private static final Map<Integer, SampleType> TYPES =
      Map.ofEntries(
          Map.entry(1, SampleType.INT8),
          Map.entry(2, SampleType.UINT8),
          Map.entry(3, SampleType.INT16),
          Map.entry(4, SampleType.UINT16),
          Map.entry(5, SampleType.INT32),
          Map.entry(6, SampleType.UINT32),
          Map.entry(7, SampleType.INT64),
          Map.entry(8, SampleType.UINT64),
          Map.entry(16, SampleType.FLOAT32),
          Map.entry(17, SampleType.FLOAT64),
          Map.entry(279, SampleType.INT24),
          Map.entry(535, SampleType.UINT24));

  private final InputFile file;
  private final RecordingBuilder builder;
  private final double version;
  private final boolean gdf1;
  private final int signals;
  private final ByteBuffer header;
  private final RecordLayoutBuilder layout;

  private GdfReader(InputFile file) {
    this.file = file;
    builder = new RecordingBuilder(file.path(), "GDF");
    layout = new RecordLayoutBuilder(builder);
    version = HeaderText.number(file.head().substring(4, 8));
    gdf1 = version < 1.9;
    ByteBuffer fixed = copy(0, BLOCK_BYTES);
    signals =
        builder.checkedChannels(gdf1 ? SampleType.UINT32.get(fixed, 252) : fixed.getChar(252));
    long length = gdf1 ? fixed.getLong(184) : (long) fixed.getChar(184) * BLOCK_BYTES;
    if (length < BLOCK_BYTES * (signals + 1L) || length > Limits.HEADER_BYTES) {
      throw file.bad(
          "claims a header of " + length + " bytes for " + signals + " channels. It is damaged.");
    }
    header = copy(0, (int) length);
  }

  public static boolean recognises(String head) {
    return START.matcher(head).lookingAt();
  }

  public static FileRecording read(InputFile file) {
    return new GdfReader(file).read();
  }

  private ByteBuffer copy(long start, int length) {
    return ByteBuffer.wrap(file.bytes(start, length)).order(ByteOrder.LITTLE_ENDIAN);
  }

  private FileRecording read() {
    for (int signal = 0; signal < signals; signal++) {
      addSignal(signal);
    }
    long claimed = header.getLong(236);
    RecordLayout records = layout.records(file, header.capacity(), claimed);
    double seconds =
        version < 2.21
            ? SampleType.UINT32.get(header, 244) / SampleType.UINT32.get(header, 248)
            : header.getDouble(244);
    if (records.records() == claimed) {
      long table = records.start() + claimed * records.recordBytes();
      readEvents(table, builder.checkedRate((double) records.perRecord() / seconds));
    } else {
      builder.warn("GDF keeps its markers at the end, so this file has none.");
    }
    return records.recording(layout.channels(), seconds, builder);
  }

  /** Each field is stored for all signals in turn. */
  private int at(int offset, int width, int signal) {
    return BLOCK_BYTES + offset * signals + width * signal;
  }

  private String text(int offset, int width, int signal) {
    return HeaderText.field(file.bytes(at(offset, width, signal), width), 0, width);
  }

  private void addSignal(int signal) {
    String label = text(0, 16, signal);
    // BioSig writes a question mark for an unknown unit.
    String unit = text(96, gdf1 ? 8 : 6, signal).replace("?", "");
    if (!gdf1) {
      unit = VOLTAGES.getOrDefault((int) header.getChar(at(102, 2, signal)), unit);
    }
    int perRecord = header.getInt(at(216, 4, signal));
    int code = header.getInt(at(220, 4, signal));
    SampleType type = TYPES.get(code);
    if (type == null || perRecord < 0) {
      throw file.bad(
          "stores \""
              + label
              + "\" as "
              + perRecord
              + " values of type "
              + code
              + ", which Rolandic cannot read.");
    }
    SampleType digital = gdf1 ? SampleType.INT64 : SampleType.FLOAT64;
    layout.add(
        DeclaredChannels.typedByLabel(label, unit),
        perRecord,
        type,
        StoredChannel.Scale.between(
            digital.get(header, at(120, 8, signal)),
            digital.get(header, at(128, 8, signal)),
            header.getDouble(at(104, 8, signal)),
            header.getDouble(at(112, 8, signal))));
  }

  private void readEvents(long table, double rate) {
    if (file.size() - table < 8) {
      return;
    }
    ByteBuffer head = copy(table, 8);
    boolean old = version < 1.94;
    long count = (long) (old ? SampleType.UINT32.get(head, 4) : SampleType.UINT24.get(head, 1));
    double eventRate = old ? SampleType.UINT24.get(head, 1) : head.getFloat(4);
    // The table's own rate is stored coarsely, so one near the signal's means the signal's.
    double stretch = eventRate > 0 && Math.abs(eventRate - rate) >= 1 ? rate / eventRate : 1;
    if (count * (Integer.BYTES + Short.BYTES) > file.size() - table - 8) {
      builder.warn("The file was cut short in its table of " + count + " markers, which are lost.");
      return;
    }
    builder.expectMarkers(count);
    ByteBuffer events = copy(table + 8, (int) count * 6);
    List<String> names = eventNames();
    for (int e = 0; e < count; e++) {
      long sample = Math.round((SampleType.UINT32.get(events, 4 * e) - 1) * stretch);
      int code = events.getChar(4 * (int) count + 2 * e);
      if (code == NEW_SEGMENT) {
        builder.gap(sample, 0);
      }
      if (code != SPARSE_SAMPLE) {
        boolean named = code < names.size() && !names.get(code).isEmpty();
        builder.marker(
            sample, builder.markerText(named ? names.get(code) : Integer.toString(code)));
      }
    }
  }

  /** The texts of the codes below 256, from the tagged fields that follow the signal headers. */
  private List<String> eventNames() {
    for (int at = BLOCK_BYTES * (signals + 1);
        at + 4 <= header.capacity() && header.get(at) != 0; ) {
      int length =
          Math.min((int) SampleType.UINT24.get(header, at + 1), header.capacity() - at - 4);
      if (header.get(at) == 1) {
        String[] names =
            HeaderText.decode(file.bytes(at + 4L, length), 0, length).split("\0", NAMED_CODES + 1);
        return Arrays.stream(names).limit(NAMED_CODES).toList();
      }
      at += 4 + length;
    }
    return List.of();
  }
}
