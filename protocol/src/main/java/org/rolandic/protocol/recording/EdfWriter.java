package org.rolandic.protocol.recording;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.protocol.recording.input.InputFile;

/**
 * Writes a recording as EDF+C. Each channel is scaled to 16 bits over its own range, the last data
 * record is filled up with the last sample, and gaps are not kept. Equal recordings give equal
 * bytes.
 */
@API(status = INTERNAL)
public final class EdfWriter {
  private static final int DIGITAL_MAX = 32767;
  private static final int MAX_RECORD_SECONDS = 100;

  private final Recording recording;
  private final int width;
  private final int seconds;
  private final int perRecord;
  private final long records;
  private final double[] low;
  private final double[] high;
  private final Map<Long, StringBuilder> notes = new HashMap<>();
  private final int noteBytes;

  private EdfWriter(Recording recording) {
    this.recording = recording;
    width = recording.channels().size();
    seconds = recordSeconds(recording.rate());
    perRecord = (int) Math.round(recording.rate() * seconds);
    records = (recording.samples() + perRecord - 1) / perRecord;
    low = new double[width];
    high = new double[width];
    measureRanges();
    recording.markers().forEach(this::addNote);
    int longest = annotations(records - 1).length;
    for (long record : notes.keySet()) {
      longest = Math.max(longest, annotations(record).length);
    }
    noteBytes = longest + longest % 2;
  }

  /**
   * Writes the file in two passes over the recording, holding one data record at a time.
   *
   * @throws BadInputException if the file exists or cannot be written
   */
  public static void write(Recording recording, Path file) {
    EdfWriter writer = new EdfWriter(recording);
    byte[] header = writer.header();
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
      out.write(header);
      writer.writeRecords(out);
    } catch (FileAlreadyExistsException e) {
      throw InputFile.bad(file, "exists already. Choose another name, or delete it.");
    } catch (NoSuchFileException e) {
      throw InputFile.bad(file, "cannot be written, as its folder does not exist.");
    } catch (IOException e) {
      throw new BadInputException(
          Text.printable(file + " cannot be written: " + e.getMessage()), e);
    }
  }

  private static int recordSeconds(double rate) {
    return IntStream.rangeClosed(1, MAX_RECORD_SECONDS)
        .filter(seconds -> Math.abs(rate * seconds - Math.rint(rate * seconds)) < 1e-9)
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("EDF cannot hold a rate of " + rate + " Hz. Round it."));
  }

  private void measureRanges() {
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    recording.forEachChunk(
        (chunk, count, first) -> {
          for (int i = 0; i < count * width; i++) {
            if (Double.isFinite(chunk[i])) {
              low[i % width] = Math.min(low[i % width], chunk[i]);
              high[i % width] = Math.max(high[i % width], chunk[i]);
            }
          }
        });
    for (int c = 0; c < width; c++) {
      low[c] = low[c] > high[c] ? 0 : fitted(low[c], RoundingMode.FLOOR);
      high[c] = fitted(high[c] > low[c] ? high[c] : low[c] + 1, RoundingMode.CEILING);
    }
  }

  /** The nearest number in one direction that the header's eight characters can hold. */
  private double fitted(double value, RoundingMode direction) {
    for (int decimals = 6; decimals >= 0; decimals--) {
      double rounded = BigDecimal.valueOf(value).setScale(decimals, direction).doubleValue();
      if (Text.number(rounded, 12).length() <= 8) {
        return rounded;
      }
    }
    throw new BadInputException(recording.name() + " has values too large for EDF: " + value + ".");
  }

  private void addNote(Marker marker) {
    String onset = Text.number((double) marker.sample() / recording.rate(), 12);
    long record = Math.max(0, Math.min(records - 1, marker.sample() / perRecord));
    notes
        .computeIfAbsent(record, unused -> new StringBuilder())
        .append(marker.sample() < 0 ? onset : "+" + onset)
        .append("\u0014" + Text.printable(marker.text()) + "\u0014\0");
  }

  private byte[] annotations(long record) {
    String timekeeping = "+" + record * seconds + "\u0014\u0014\0";
    return (timekeeping + notes.getOrDefault(record, new StringBuilder()))
        .getBytes(StandardCharsets.UTF_8);
  }

  private byte[] header() {
    List<Channel> channels = recording.channels();
    String header =
        padded("0", 8)
            + padded("X X X X", 80)
            + padded("Startdate X X X X", 80)
            + "01.01.8500.00.00"
            + padded(256 * (width + 2), 8)
            + padded("EDF+C", 44)
            + padded(records, 8)
            + padded(seconds, 8)
            + padded(width + 1, 4)
            + fields(c -> channels.get(c).label(), "EDF Annotations", 16)
            + fields(c -> "", "", 80)
            + fields(c -> channels.get(c).unit().replace('µ', 'u'), "", 8)
            + fields(c -> Text.number(low[c], 12), -1, 8)
            + fields(c -> Text.number(high[c], 12), 1, 8)
            + fields(c -> -DIGITAL_MAX, -DIGITAL_MAX - 1, 8)
            + fields(c -> DIGITAL_MAX, DIGITAL_MAX, 8)
            + fields(c -> "", "", 80)
            + fields(c -> perRecord, noteBytes / 2, 8)
            + fields(c -> "", "", 32);
    return header.getBytes(StandardCharsets.US_ASCII);
  }

  private String fields(IntFunction<Object> ofChannel, Object ofAnnotations, int length) {
    return IntStream.rangeClosed(0, width)
        .mapToObj(c -> padded(c < width ? ofChannel.apply(c) : ofAnnotations, length))
        .collect(Collectors.joining());
  }

  private static String padded(Object value, int length) {
    return (value.toString().replaceAll("[^ -~]", "?") + " ".repeat(length)).substring(0, length);
  }

  private void writeRecords(OutputStream out) throws IOException {
    double[] chunk = new double[perRecord * width];
    ByteBuffer record = ByteBuffer.allocate(2 * chunk.length).order(ByteOrder.LITTLE_ENDIAN);
    try (SampleReader reader = recording.open()) {
      for (long r = 0; r < records; r++) {
        int filled = 0;
        for (int count;
            filled < perRecord && (count = reader.read(chunk, perRecord - filled)) > 0;
            filled += count) {
          for (int i = 0; i < count * width; i++) {
            int c = i % width;
            record.putShort(2 * (c * perRecord + filled + i / width), digital(chunk[i], c));
          }
        }
        for (int c = 0; c < width && filled > 0; c++) {
          for (int at = c * perRecord + filled; at < (c + 1) * perRecord; at++) {
            record.putShort(2 * at, record.getShort(2 * at - 2));
          }
        }
        out.write(record.array());
        out.write(Arrays.copyOf(annotations(r), noteBytes));
      }
    }
  }

  private short digital(double value, int channel) {
    double share = (value - low[channel]) / (high[channel] - low[channel]);
    return (short) Math.round((2 * Math.max(0, Math.min(1, share)) - 1) * DIGITAL_MAX);
  }
}
