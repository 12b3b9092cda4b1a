package org.rolandic.protocol.recording;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Triggers;

/** Lays out the signals of an EDF or a GDF, one after the other in each data record. */
final class RecordSignals {
  private final Findings findings;
  private final List<Channel> channels = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final List<String> uncalibrated = new ArrayList<>();
  private long recordBytes;

  RecordSignals(Findings findings) {
    this.findings = findings;
  }

  /** Adds a signal whose values {@code scale} brings to its declared unit. */
  void add(Channel declared, long perRecord, SampleType type, Optional<Column.Scale> scale) {
    if (perRecord == 0) {
      return;
    }
    if (scale.isEmpty()) {
      uncalibrated.add(declared.label());
    }
    Column.Scale toMicrovolts =
        scale.orElse(Column.Scale.NONE).times(DeclaredChannels.scale(declared));
    channels.add(DeclaredChannels.scaled(declared));
    columns.add(
        new Column(recordBytes, perRecord, type, toMicrovolts, Triggers.declared(declared)));
    recordBytes += perRecord * type.bytes;
  }

  /** Sets room aside for something that is no channel, and says where. */
  Column reserve(long perRecord, SampleType type) {
    Column column = new Column(recordBytes, perRecord, type, Column.Scale.NONE, true);
    recordBytes += perRecord * type.bytes;
    return column;
  }

  List<Channel> channels() {
    return channels;
  }

  long recordBytes() {
    return recordBytes;
  }

  /**
   * The records from {@code start} on: as many as the header claims, or as the file holds whole.
   *
   * @param claimed negative where the recorder never came back to fill it in
   */
  RecordLayout records(InputFile file, long start, long claimed) {
    if (columns.isEmpty()) {
      throw file.bad("holds no signal, at most annotations. Name the file with the EEG.");
    }
    if (!uncalibrated.isEmpty()) {
      findings.warn(
          "Channels with no valid range were read as stored: " + Text.list(uncalibrated) + ".");
    }
    long held = (file.size() - start) / recordBytes;
    if (claimed < 0) {
      findings.warn("The recording was not closed; its " + held + " whole data records were read.");
    } else if (claimed > held) {
      findings.warn(
          "The file was cut short: it holds " + held + " of its " + claimed + " data records.");
    }
    long records = claimed < 0 ? held : Math.min(claimed, held);
    return new RecordLayout(
        file.path(), start, recordBytes, records, columns, ByteOrder.LITTLE_ENDIAN);
  }
}
