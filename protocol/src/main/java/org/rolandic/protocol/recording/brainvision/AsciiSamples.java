package org.rolandic.protocol.recording.brainvision;

import java.nio.file.Path;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;

/**
 * BrainVision's samples as text: a line for each sample, or, vectorized, a line for each channel.
 * Such a line may be longer than memory, so each channel is read from a position of its own.
 *
 * @param starts where each channel's first value is; if multiplexed, only the first sample's line
 */
record AsciiSamples(
    Path file,
    double[] scales,
    boolean vectorized,
    boolean decimalComma,
    int skippedColumns,
    long[] starts,
    long count) {
  private static final int MAX_VALUE_BYTES = 256;

  /** Checks every value, and counts the samples. */
  static AsciiSamples scan(
      BrainVisionFile header,
      Path data,
      double[] scales,
      boolean vectorized,
      RecordingBuilder builder) {
    boolean comma = header.get("ASCII Infos", "DecimalSymbol").equals(",");
    int skipped = (int) HeaderText.number(header.get("ASCII Infos", "SkipColumns"));
    long[] starts = new long[vectorized ? scales.length : 1];
    try (InputFile file = InputFile.open(data)) {
      Cursor cursor = new Cursor(file, comma);
      cursor.skipLines((long) HeaderText.number(header.get("ASCII Infos", "SkipLines")));
      starts[0] = cursor.at;
      long count =
          vectorized
              ? countInChannels(cursor, skipped, starts)
              : countLines(cursor, skipped, scales.length, builder);
      if (HeaderText.number(header.common("DataPoints")) > (double) count) {
        builder.warn("The data file has only " + count + " of the samples that its header claims.");
      }
      return new AsciiSamples(data, scales, vectorized, comma, skipped, starts, count);
    }
  }

  private static long countInChannels(Cursor cursor, int skipped, long[] starts) {
    long count = 0;
    for (int c = 0; c < starts.length; c++) {
      cursor.startLine(skipped);
      starts[c] = cursor.at;
      long values = cursor.countValues();
      if (c > 0 && values != count) {
        throw cursor.file.bad(
            "has "
                + values
                + " values for channel "
                + (c + 1)
                + " and "
                + count
                + " for the first. It was cut short or is damaged.");
      }
      count = values;
    }
    return count;
  }

  private static long countLines(Cursor cursor, int skipped, int width, RecordingBuilder builder) {
    long count = 0;
    for (; cursor.startLine(skipped); count++) {
      long values = cursor.countValues();
      if (values < width && !cursor.startLine(0)) {
        builder.warn("The data file was cut short in its last line, which was left out.");
        break;
      }
      if (values != width) {
        throw cursor.file.bad(
            "has "
                + values
                + " values in sample "
                + (count + 1)
                + ", where its header has "
                + width
                + " channels. Check DecimalSymbol and SkipColumns there.");
      }
    }
    return count;
  }

  SampleReader open() {
    Cursor cursor = new Cursor(InputFile.open(file), decimalComma);
    long[] positions = starts.clone();
    return new SampleReader() {
      private long left = count;

      @Override
      public int read(double[] chunk, int most) {
        int samples = (int) Math.min(most, left);
        int width = scales.length;
        for (int line = 0; line < positions.length; line++) {
          cursor.at = positions[line];
          for (int i = 0; i < samples; i++) {
            if (vectorized) {
              chunk[i * width + line] = cursor.value() * scales[line];
            } else {
              readLine(cursor, chunk, i * width);
            }
          }
          positions[line] = cursor.at;
        }
        left -= samples;
        return samples;
      }

      @Override
      public void close() {
        cursor.file.close();
      }
    };
  }

  private void readLine(Cursor cursor, double[] chunk, int at) {
    cursor.startLine(skippedColumns);
    for (int c = 0; c < scales.length; c++) {
      chunk[at + c] = cursor.value() * scales[c];
    }
  }

  /** A position among the file's words. */
  private static final class Cursor {
    private static final int END = -1;

    private final InputFile file;
    private final boolean decimalComma;
    private final StringBuilder word = new StringBuilder();
    private long at;

    Cursor(InputFile file, boolean decimalComma) {
      this.file = file;
      this.decimalComma = decimalComma;
      at = file.head().startsWith("\u00ef\u00bb\u00bf") ? 3 : 0;
    }

    void skipLines(long count) {
      for (long line = 0; line < count && startLine(0); line++) {
        while (!isLineEnd(peek())) {
          at++;
        }
      }
    }

    /** Moves into the next line that has words, past so many of them; false if there is none. */
    boolean startLine(int skipped) {
      while (peek() != END && (isLineEnd(peek()) || isSeparator(peek()))) {
        at++;
      }
      boolean found = peek() != END;
      int words = 0;
      while (words < skipped && nextWord()) {
        words++;
      }
      return found;
    }

    /** Checks and counts the rest of the line. */
    long countValues() {
      long count = 0;
      for (; nextWord(); count++) {
        String text = word.toString();
        if (Double.isNaN(HeaderText.number(text)) && !text.equalsIgnoreCase("NaN")) {
          throw file.bad(
              "has \""
                  + HeaderText.brief(text)
                  + "\" where a number belongs. Check SkipLines and SkipColumns in its header.");
        }
      }
      return count;
    }

    double value() {
      nextWord();
      return HeaderText.number(word.toString());
    }

    /** False at the end of the line. */
    private boolean nextWord() {
      word.setLength(0);
      for (; ; at++) {
        int next = peek();
        if (isLineEnd(next) || (isSeparator(next) && !word.isEmpty())) {
          return !word.isEmpty();
        }
        if (!isSeparator(next)) {
          word.append((char) next);
        }
        if (word.length() > MAX_VALUE_BYTES) {
          throw file.bad("is not the text that its header says it is.");
        }
      }
    }

    private int peek() {
      return at < file.size() ? file.read(at, 1).get() & 0xff : END;
    }

    private boolean isSeparator(int next) {
      return next <= ' ' || next == ';' || (next == ',' && !decimalComma);
    }

    private static boolean isLineEnd(int next) {
      return next == '\n' || next == '\r' || next == END;
    }
  }
}
