package org.rolandic.protocol.recording.binary;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Triggers;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;

/** Lays out the signals of an EDF or a GDF, one after the other in each data record. */
@API(status = INTERNAL)
public final class RecordLayoutBuilder {
  private final RecordingBuilder builder;
  private final List<Channel> channels = new ArrayList<>();
  private final List<StoredChannel> stored = new ArrayList<>();
  private final List<String> uncalibrated = new ArrayList<>();
  private long recordBytes;

  public RecordLayoutBuilder(RecordingBuilder builder) {
    this.builder = builder;
  }

  /** Adds a signal whose values {@code scale} brings to its declared unit. */
  public void add(
      Channel declared, long perRecord, SampleType type, Optional<StoredChannel.Scale> scale) {
    if (perRecord == 0) {
      return;
    }
    if (scale.isEmpty()) {
      uncalibrated.add(declared.label());
    }
    StoredChannel.Scale toMicrovolts =
        scale.orElse(StoredChannel.Scale.NONE).times(Units.scale(declared));
    channels.add(DeclaredChannels.scaled(declared));
    stored.add(
        new StoredChannel(recordBytes, perRecord, type, toMicrovolts, Triggers.declared(declared)));
    recordBytes += perRecord * type.bytes;
  }

  /** Sets room aside for something that is no channel, and says where. */
  public StoredChannel reserve(long perRecord, SampleType type) {
    StoredChannel column =
        new StoredChannel(recordBytes, perRecord, type, StoredChannel.Scale.NONE, true);
    recordBytes += perRecord * type.bytes;
    return column;
  }

  public List<Channel> channels() {
    return channels;
  }

  public long recordBytes() {
    return recordBytes;
  }

  /**
   * The records from {@code start} on: as many as the header claims, or as the file holds whole.
   *
   * @param claimed negative where the recorder never came back to fill it in
   */
  public RecordLayout records(InputFile file, long start, long claimed) {
    if (stored.isEmpty()) {
      throw file.bad("holds no signal, at most annotations. Name the file with the EEG.");
    }
    if (!uncalibrated.isEmpty()) {
      builder.warn(
          "Channels with no valid range were read as stored: " + Text.list(uncalibrated) + ".");
    }
    long held = (file.size() - start) / recordBytes;
    if (claimed < 0) {
      builder.warn("The recording was not closed; its " + held + " whole data records were read.");
    } else if (claimed > held) {
      builder.warn(
          "The file was cut short: it holds " + held + " of its " + claimed + " data records.");
    }
    long records = claimed < 0 ? held : Math.min(claimed, held);
    return new RecordLayout(
        file.path(), start, recordBytes, records, stored, ByteOrder.LITTLE_ENDIAN);
  }
}
