package org.rolandic.protocol.recording.eeglab;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/**
 * The fields of an EEGLAB data set, which are the variables of a MAT file or lie in its variable
 * {@code EEG}. The library parses them. It would load every field and believe every size, so here
 * unused fields are skipped, sizes are checked, and of the samples only the place is noted.
 */
final class SetFile {
  private static final String SAMPLES = "data";
  private static final Set<String> USED_FIELDS =
      Set.of(
          "srate",
          "nbchan",
          "trials",
          "pnts",
          "chanlocs",
          "chaninfo",
          "event",
          "labels",
          "type",
          "X",
          "Y",
          "Z",
          "nosedir",
          "latency");
  private static final Map<Mat5Type, SampleType> TYPES =
      Map.of(
          Mat5Type.Int8, SampleType.INT8,
          Mat5Type.UInt8, SampleType.UINT8,
          Mat5Type.Int16, SampleType.INT16,
          Mat5Type.UInt16, SampleType.UINT16,
          Mat5Type.Int32, SampleType.INT32,
          Mat5Type.UInt32, SampleType.UINT32,
          Mat5Type.Single, SampleType.FLOAT32,
          Mat5Type.Double, SampleType.FLOAT64);

  /** What parsing may allocate, counting each array as so many bytes beside its content. */
  private static final long MAX_ALLOCATED_BYTES = 192L << 20;

  private static final int ARRAY_BYTES = 160;
  private static final int MAX_DEPTH = 8;
  private static final int MAX_FIELDS = 1024;

  private final Path path;
  private final Map<String, Array> fields = new HashMap<>();
  private @Nullable SampleMatrix samples;
  private long allocated;

  /**
   * Parses the file.
   *
   * @throws BadInputException if it is damaged, or over a limit
   */
  SetFile(Path path) {
    this.path = path;
    try (Source source =
        Sources.wrapInputStream(new BufferedInputStream(Files.newInputStream(path)), 8192)) {
      for (MatFile.Entry entry :
          new Parser(source, -1).disableSubsystemProcessing().readMat().getEntries()) {
        if (entry.getName().equals("EEG")
            && entry.getValue() instanceof Struct set
            && set.getNumElements() == 1) {
          set.getFieldNames().forEach(name -> fields.put(name, set.get(name)));
        } else {
          fields.put(entry.getName(), entry.getValue());
        }
      }
    } catch (IOException e) {
      throw e.getCause() instanceof BadInputException refusal ? refusal : damaged();
    }
  }

  /** The field of this name; an empty matrix if it is absent. */
  Array field(String name) {
    return fields.getOrDefault(name, Mat5.EMPTY_MATRIX);
  }

  /** Empty if the field {@code data} holds a file's name instead, or is absent. */
  Optional<SampleMatrix> samples() {
    return Optional.ofNullable(samples);
  }

  private BadInputException damaged() {
    return InputFile.bad(path, "is a MATLAB file that was cut short or is damaged.");
  }

  private void charge(long bytes) {
    allocated += bytes;
    if (bytes < 0 || allocated > MAX_ALLOCATED_BYTES) {
      throw InputFile.bad(
          path,
          "is damaged, or its events and channels take over the limit of "
              + (MAX_ALLOCATED_BYTES >> 20)
              + " MB.");
    }
  }

  /** Parses the file itself, or one compressed variable in it. */
  private final class Parser extends Mat5Reader implements BufferAllocator {
    private final long deflatedAt;
    private int depth;

    Parser(Source source, long deflatedAt) {
      super(source);
      this.deflatedAt = deflatedAt;
      bufferAllocator = this;
      filter = this::isWanted;
    }

    @Override
    protected Mat5Reader createChildReader(Source inflated) {
      return new Parser(inflated, source.getPosition());
    }

    private boolean isWanted(EntryHeader variable) {
      String name = variable.getName();
      if (name.equals(SAMPLES) && variable.getType() != MatlabType.Character) {
        try {
          noteSamples();
        } catch (IOException e) {
          throw damaged();
        }
        return false;
      }
      return name.equals("EEG") || name.equals(SAMPLES) || USED_FIELDS.contains(name);
    }

    @Override
    protected Array[][] readValues(EntryHeader header, int count, String[] names)
        throws IOException {
      int elements = header.getNumElements();
      if (count > MAX_FIELDS) {
        throw damaged();
      }
      charge(Integer.BYTES * Math.max(1L, count) * elements);
      Array[][] values = new Array[count][elements];
      for (int element = 0; element < elements; element++) {
        for (int f = 0; f < count; f++) {
          values[f][element] = readField(names[f], header.getName().equals("EEG"));
        }
      }
      return values;
    }

    private Array readField(String name, boolean ofTheSet) throws IOException {
      if (USED_FIELDS.contains(name)) {
        return readNestedArray();
      }
      long length = Integer.toUnsignedLong(readTagWithExpectedType(Mat5Type.Matrix).getNumBytes());
      long end = source.getPosition() + length;
      Array value =
          ofTheSet && name.equals(SAMPLES) && length > 0 ? readSamplesField() : Mat5.EMPTY_MATRIX;
      source.skip(end - source.getPosition());
      return value;
    }

    /**
     * An array is its flags, whose low byte is its class, its dimensions, its name and its values.
     */
    private Array readSamplesField() throws IOException {
      Mat5Tag.readTag(source);
      boolean text = (source.readInt() & 0xff) == MatlabType.Character.id();
      source.readInt();
      for (int part = 0; part < 2; part++) {
        Mat5Tag tag = Mat5Tag.readTag(source);
        source.skip((long) tag.getNumBytes() + tag.getPadding());
      }
      if (!text) {
        noteSamples();
        return Mat5.EMPTY_MATRIX;
      }
      Mat5Tag tag = Mat5Tag.readTag(source);
      ByteBuffer name = allocate(tag.getNumBytes());
      source.readByteBuffer(name);
      Charset wide =
          source.order() == ByteOrder.BIG_ENDIAN
              ? StandardCharsets.UTF_16BE
              : StandardCharsets.UTF_16LE;
      return Mat5.newString(
          (tag.getType().bytes() == 2 ? wide : StandardCharsets.UTF_8)
              .decode(name.flip())
              .toString());
    }

    /** Reads through the samples, so that a file that opens can be read to its end. */
    private void noteSamples() throws IOException {
      Mat5Tag tag = Mat5Tag.readTag(source);
      SampleType type = TYPES.get(tag.getType());
      long bytes = Integer.toUnsignedLong(tag.getNumBytes());
      if (type != null) {
        samples =
            new SampleMatrix(path, deflatedAt, source.getPosition(), bytes, type, source.order());
      }
      source.skip(bytes);
    }

    @Override
    protected Array readNestedArray() throws IOException {
      charge(ARRAY_BYTES);
      if (++depth > MAX_DEPTH) {
        throw damaged();
      }
      Array array = super.readNestedArray();
      depth--;
      return array;
    }

    @Override
    protected Array readCell(EntryHeader header) throws IOException {
      charge((long) Integer.BYTES * header.getNumElements());
      return super.readCell(header);
    }

    @Override
    protected Mat5Tag readTagWithExpectedType(Mat5Type expected) throws IOException {
      Mat5Tag tag = super.readTagWithExpectedType(expected);
      if (expected != Mat5Type.Matrix && tag.getNumBytes() > Limits.MARKER_BYTES) {
        throw damaged();
      }
      return tag;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > Limits.HEADER_BYTES) {
        throw damaged();
      }
      charge(bytes);
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
