package org.rolandic.protocol.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.input.SampleType;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** Small recordings in each format, made here. */
public final class SampleFiles {
  public static final double RATE = 100;
  public static final List<Marker> MARKERS =
      List.of(new Marker(25, "769"), new Marker(150, "770"), new Marker(275, "769"));

  private SampleFiles() {}

  public static double value(long sample, int channel) {
    return Math.rint(8000 * Math.sin(0.1 * (double) sample + channel)) / 100;
  }

  /** Three seconds of C3 and C4. */
  public static ArrayRecording recording() {
    double[] values = IntStream.range(0, 600).mapToDouble(i -> value(i / 2, i % 2)).toArray();
    List<Channel> channels = List.of(Channel.eeg("C3"), Channel.eeg("C4"));
    return new ArrayRecording("sample", RATE, channels, values, MARKERS, List.of());
  }

  public static double[] values(Recording recording) {
    return ArrayRecording.copyOf(recording).values();
  }

  public static List<String> labels(Recording recording) {
    return recording.channels().stream().map(Channel::label).toList();
  }

  public static byte[] edf(Path folder) throws IOException {
    Path file = folder.resolve(UUID.randomUUID() + ".edf");
    EdfWriter.write(recording(), file);
    return Files.readAllBytes(file);
  }

  public static byte[] xdf() {
    XdfBuilder xdf = new XdfBuilder();
    xdf.stream(1, "Amp", "EEG", 2, RATE, "double64", XdfBuilder.channels("microvolts", "C3", "C4"));
    xdf.stream(2, "Cues", "Markers", 1, 0, "string", "");
    for (int first = 0; first < 300; first += 25) {
      for (Marker marker : MARKERS) {
        if (marker.sample() == first) {
          xdf.text(2, 1000 + first / RATE, marker.text());
        }
      }
      xdf.signal(1, SampleType.FLOAT64, 2, first, 25, 1000 + first / RATE)
          .offset(1, 1000 + first / RATE, 0)
          .boundary();
    }
    return xdf.bytes();
  }

  public static byte[] gdf() {
    ByteBuffer gdf = ByteBuffer.allocate(768 + 4800 + 8 + 18).order(ByteOrder.LITTLE_ENDIAN);
    gdf.put(ascii("GDF 2.10")).putShort(184, (short) 3).putLong(236, 300);
    gdf.putInt(244, 1).putInt(248, 100).putShort(252, (short) 2);
    for (int c = 0; c < 2; c++) {
      gdf.put(256 + 16 * c, ascii("C" + (3 + c))).putShort(256 + 204 + 2 * c, (short) 4275);
      gdf.putDouble(256 + 224 + 8 * c, 1).putDouble(256 + 256 + 8 * c, 1);
      gdf.putInt(256 + 432 + 4 * c, 1).putInt(256 + 440 + 4 * c, 17);
    }
    gdf.position(768);
    Arrays.stream(recording().values()).forEach(gdf::putDouble);
    gdf.putInt(1 | 3 << 8).putFloat(100);
    MARKERS.forEach(marker -> gdf.putInt((int) marker.sample() + 1));
    MARKERS.forEach(marker -> gdf.putShort(Short.parseShort(marker.text())));
    return gdf.array();
  }

  /** With the markers in 10 bits of the state StimulusCode, which start inside a byte. */
  public static byte[] bci2000() {
    String header =
        """
        BCI2000V= 1.1 HeaderLen= 600 SourceCh= 2 StatevectorLen= 3 DataFormat= int32
        [ State Vector Definition ]
        Running 1 1 0 0
        StimulusCode 10 0 0 7
        TargetCode 4 0 2 1
        [ Parameter Definition ]
        Source:Signal%20Properties float SamplingRate= 100Hz 256Hz 1 % // the rate
        Source list ChannelNames= 2 C%33 C4 // names
        Source floatlist SourceChGain= { a b } 0.01muV 1e-5mV 0.003 % % // gains
        Source floatlist SourceChOffset= 2 0 1000 0 % % // offsets
        """;
    ByteBuffer file = ByteBuffer.allocate(600 + 300 * 11).order(ByteOrder.LITTLE_ENDIAN);
    file.put(ascii((header.replace("\n", "\r\n") + " ".repeat(600)).substring(0, 600)));
    for (int i = 0; i < 300; i++) {
      int sample = i;
      int code =
          MARKERS.stream()
              .filter(marker -> sample >= marker.sample() && sample < marker.sample() + 20)
              .mapToInt(marker -> Integer.parseInt(marker.text()))
              .sum();
      int states = 1 | code << 7 | (i >= 200 ? 2 : 0) << 17;
      file.putInt((int) Math.round(100 * value(i, 0)))
          .putInt((int) Math.round(100 * value(i, 1)) + 1000);
      file.putShort((short) states).put((byte) (states >> 16));
    }
    return file.array();
  }

  public static byte[] fif() {
    ByteBuffer file = ByteBuffer.allocate(4000);
    tag(file, 100, 31, 20).put(new byte[20]);
    tag(file, 104, 3, 4).putInt(101);
    tag(file, 201, 4, 4).putFloat(100);
    for (int c = 0; c < 2; c++) {
      ByteBuffer channel = ByteBuffer.allocate(96).putInt(8, 2).putFloat(12, 1).putFloat(16, 1e-6f);
      tag(file, 203, 30, 96).put(channel.putInt(72, 107).put(80, ascii("C" + (3 + c))));
    }
    tag(file, 105, 3, 4).putInt(101);
    tag(file, 104, 3, 4).putInt(3810);
    tag(file, 3568, 4, 12).putFloat(0.25f).putFloat(1.5f).putFloat(2.75f);
    tag(file, 206, 10, 11).put(ascii("769:770:769"));
    tag(file, 105, 3, 4).putInt(3810);
    tag(file, 104, 3, 4).putInt(102);
    for (int i = 0; i < 600; i++) {
      (i % 200 == 0 ? tag(file, 300, 4, 800) : file).putFloat((float) value(i / 2, i % 2));
    }
    tag(file, 105, 3, 4).putInt(102);
    return Arrays.copyOf(file.array(), file.position());
  }

  private static ByteBuffer tag(ByteBuffer file, int kind, int type, int size) {
    return file.putInt(kind).putInt(type).putInt(size).putInt(0);
  }

  /** An EEGLAB data set with its samples inside, as the variable EEG. */
  public static byte[] eeglab(boolean compressed, int trials) throws IOException {
    Matrix data = Mat5.newMatrix(2, 300, MatlabType.Single);
    IntStream.range(0, 600).forEach(i -> data.setDouble(i, value(i / 2, i % 2)));
    Struct events = Mat5.newStruct(1, 3);
    for (int e = 0; e < 3; e++) {
      events.set("type", e, Mat5.newScalar(Integer.parseInt(MARKERS.get(e).text())));
      events.set("latency", e, Mat5.newScalar((double) MARKERS.get(e).sample() + 1));
    }
    Struct set =
        Mat5.newStruct()
            .set("nbchan", Mat5.newScalar(2))
            .set("trials", Mat5.newScalar(trials))
            .set("pnts", Mat5.newScalar(300))
            .set("srate", Mat5.newScalar(RATE))
            .set("event", events)
            .set("data", data)
            .set(
                "chanlocs",
                Mat5.newStruct(1, 2)
                    .set("labels", 0, Mat5.newString("C3"))
                    .set("labels", 1, Mat5.newString("C4")));
    ByteBuffer file = ByteBuffer.allocate(8000);
    try (Sink sink = Sinks.wrap(file)) {
      Mat5.newWriter(sink)
          .setDeflateLevel(compressed ? 1 : 0)
          .writeMat(Mat5.newMatFile().addArray("EEG", set));
      return Arrays.copyOf(file.array(), (int) sink.position());
    }
  }

  public static String csv() {
    StringBuilder csv = new StringBuilder("Time (s),C3 (µV),C4 (µV),Marker\n");
    for (int i = 0; i < 300; i++) {
      int sample = i;
      String marker =
          MARKERS.stream().filter(m -> m.sample() == sample).map(Marker::text).findAny().orElse("");
      csv.append(i / RATE + "," + value(i, 0) + "," + value(i, 1) + "," + marker + "\n");
    }
    return csv.toString();
  }

  /** Writes {@code run.eeg} and {@code run.vmrk}, and returns the header for them. */
  public static String brainVision(Path folder) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(1200).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(recording().values())
        .forEach(value -> data.putShort((short) Math.round(100 * value)));
    Files.write(folder.resolve("run.eeg"), data.array());
    Files.writeString(
        folder.resolve("run.vmrk"),
        """
        Brain Vision Data Exchange Marker File, Version 1.0
        [Marker Infos]
        Mk1=New Segment,,1,1,0
        Mk2=Stimulus,S  1,26,1,0
        Mk3=New Segment,,101,1,0
        Mk4=Comment,müde\\1 wach,151,1,0
        """);
    return """
        Brain Vision Data Exchange Header File Version 1.0
        [Common Infos]
        DataFile=run.eeg
        MarkerFile=run.vmrk
        DataFormat=BINARY
        DataOrientation=MULTIPLEXED
        NumberOfChannels=2
        SamplingInterval=10000
        [Binary Infos]
        BinaryFormat=INT_16
        [Channel Infos]
        Ch1=C3,,0.01,µV
        Ch2=C4,,10,nV
        [Coordinates]
        Ch1=1,-90,0
        Ch2=0,0,0
        """;
  }

  /** The samples for {@link #asciiHeader}: a title line, and a name before each line's values. */
  public static String brainVisionText(boolean vectorized) {
    return IntStream.range(0, vectorized ? 2 : 300)
        .mapToObj(
            line ->
                IntStream.range(0, vectorized ? 300 : 2)
                    .mapToObj(
                        i -> Math.rint(100 * (vectorized ? value(i, line) : value(line, i))) + "")
                    .collect(Collectors.joining("  ", "name ", "\r\n")))
        .collect(Collectors.joining("", "Exported C3 C4\r\n", ""));
  }

  public static String asciiHeader(String header, String orientation, char mark) {
    return header.replace("=BINARY", "=ASCII").replace("MULTIPLEXED", orientation)
        + ("[ASCII Infos]\nDecimalSymbol=" + mark + "\nSkipLines=1\nSkipColumns=1\n");
  }

  public static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** A copy with text written over it. */
  public static byte[] patched(byte[] bytes, int at, String text) {
    return ByteBuffer.wrap(bytes.clone()).put(at, ascii(text)).array();
  }

  public static byte[] replaced(byte[] bytes, String text, String replacement) {
    return ascii(new String(bytes, StandardCharsets.ISO_8859_1).replace(text, replacement));
  }
}
