package org.rolandic.protocol.recording.bci2000;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.bci2000.Bci2000Header.State;
import org.rolandic.protocol.recording.binary.RecordLayout;
import org.rolandic.protocol.recording.binary.RecordReader;
import org.rolandic.protocol.recording.binary.StoredChannel;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;

/** Reads BCI2000's {@code .dat}, in which each sample is followed by a vector of states. */
@API(status = INTERNAL)
public final class Bci2000Reader {
  private static final Map<String, SampleType> TYPES =
      Map.of(
          "",
          SampleType.INT16,
          "int16",
          SampleType.INT16,
          "int32",
          SampleType.INT32,
          "float32",
          SampleType.FLOAT32);
  private static final Pattern QUANTITY =
      Pattern.compile("([-+]?[\\d.]++(?:[eE][-+]?\\d+)?)(\\D*)");

  /** The cue of the stimulus presentation, and else the target of the cursor task. */
  private static final List<String> CUE_STATES = List.of("StimulusCode", "TargetCode");

  private static final int MAX_STATE_VECTOR_BYTES = 1 << 16;

  private final InputFile file;
  private final RecordingBuilder builder;
  private final Bci2000Header header;
  private final int width;
  private final int stateBytes;
  private final SampleType type;

  private Bci2000Reader(InputFile file) {
    this.file = file;
    builder = new RecordingBuilder(file.path(), "BCI2000");
    header = new Bci2000Header(file);
    width = builder.checkedChannels(HeaderText.number(header.field("SourceCh")));
    double claimed = HeaderText.number(header.field("StatevectorLen"));
    SampleType named = TYPES.get(header.field("DataFormat"));
    if (named == null || !(claimed >= 0 && claimed <= MAX_STATE_VECTOR_BYTES)) {
      throw file.bad("has a damaged header: its DataFormat or StatevectorLen cannot be right.");
    }
    type = named;
    stateBytes = (int) claimed;
  }

  public static boolean recognises(String head) {
    return head.startsWith("BCI2000V=") || head.startsWith("HeaderLen=");
  }

  /** With the markers from the state of this name, if there is one, and else from the usual one. */
  public static FileRecording read(InputFile file, @Nullable String markerState) {
    return new Bci2000Reader(file).read(markerState);
  }

  private FileRecording read(@Nullable String markerState) {
    double rate =
        builder.checkedRate(
            quantity(header.value("SamplingRate"), unit -> unit.equals("kHz") ? 1000 : 1));
    long recordBytes = (long) width * type.bytes + stateBytes;
    long samples = (file.size() - header.length()) / recordBytes;
    if ((file.size() - header.length()) % recordBytes != 0) {
      builder.warn("The file was cut short; its " + samples + " whole samples were read.");
    }
    List<String> labels = header.list("ChannelNames");
    List<String> gains = header.list("SourceChGain");
    List<String> offsets = header.list("SourceChOffset");
    List<Channel> channels = new ArrayList<>();
    List<StoredChannel> stored = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      // µV = (stored − offset) × gain
      double gain = c < gains.size() ? quantity(gains.get(c), Units::scale) : Double.NaN;
      double offset = c < offsets.size() ? HeaderText.number(offsets.get(c)) : 0;
      boolean calibrated = Double.isFinite(gain * offset) && gain != 0;
      channels.add(
          DeclaredChannels.typedByLabel(
              c < labels.size() ? labels.get(c) : "", calibrated ? Units.MICROVOLTS : ""));
      StoredChannel.Scale scale =
          calibrated ? new StoredChannel.Scale(gain, -offset * gain) : StoredChannel.Scale.NONE;
      stored.add(new StoredChannel((long) c * type.bytes, 1, type, scale, false));
    }
    if (channels.stream().anyMatch(channel -> channel.unit().isEmpty())) {
      builder.warn("Channels with no valid SourceChGain were read as stored.");
    }
    RecordLayout layout =
        new RecordLayout(
            file.path(), header.length(), recordBytes, samples, stored, ByteOrder.LITTLE_ENDIAN);
    readMarkers(layout, markerState);
    return builder.build(rate, channels, samples, () -> new RecordReader(layout));
  }

  private void readMarkers(RecordLayout layout, @Nullable String markerState) {
    Optional<State> chosen = Optional.ofNullable(markerState).flatMap(this::state);
    if (chosen.isPresent()) {
      builder.markersChosen();
      addChanges(layout, chosen.get());
      return;
    }
    for (String name : CUE_STATES) {
      if (state(name).filter(state -> addChanges(layout, state)).isPresent()) {
        if (!name.equals(CUE_STATES.get(0))) {
          builder.warn(
              "The markers are from the state " + name + ". Choose another with --markers.");
        }
        return;
      }
    }
  }

  private Optional<State> state(String name) {
    return header.states().stream()
        .filter(
            state ->
                state.name().equalsIgnoreCase(name)
                    && state.firstBit() + state.bits() <= Byte.SIZE * stateBytes)
        .findFirst();
  }

  /** Adds a marker at each change to a value other than 0; false if there was none. */
  private boolean addChanges(RecordLayout layout, State state) {
    int shift = state.firstBit() % Byte.SIZE;
    int length = (shift + state.bits() + Byte.SIZE - 1) / Byte.SIZE;
    long first = layout.start() + (long) width * type.bytes + state.firstBit() / Byte.SIZE;
    boolean any = false;
    long previous = 0;
    for (long sample = 0; sample < layout.records(); sample++) {
      ByteBuffer bytes = file.read(first + sample * layout.recordBytes(), length);
      long bits = 0;
      for (int b = 0; b < length; b++) {
        bits |= (bytes.get() & 0xffL) << (Byte.SIZE * b);
      }
      long value = (bits >> shift) & ((1L << state.bits()) - 1);
      if (value != previous && value != 0) {
        builder.marker(sample, builder.markerText(Long.toString(value)));
        any = true;
      }
      previous = value;
    }
    return any;
  }

  /** A number that a unit may follow, as in {@code 256Hz} or {@code 0.1muV}; NaN if it is none. */
  private static double quantity(String text, ToDoubleFunction<String> unitFactor) {
    Matcher quantity = QUANTITY.matcher(text);
    return quantity.matches()
        ? HeaderText.number(quantity.group(1)) * unitFactor.applyAsDouble(quantity.group(2))
        : Double.NaN;
  }
}
