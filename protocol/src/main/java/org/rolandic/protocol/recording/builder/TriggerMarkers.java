package org.rolandic.protocol.recording.builder;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.core.signal.Triggers;
import org.rolandic.protocol.recording.input.InputFile;

/** Adds the events in a recording's trigger channels to its markers. */
@API(status = INTERNAL)
public final class TriggerMarkers {
  private static final int CHUNK_VALUES = 1 << 15;

  /** BioSemi's inputs 9 to 16, which read as 1 when nothing is connected to them. */
  private static final int UPPER_INPUTS = 0xff00;

  private record Event(long sample, int code) {}

  private final FileRecording recording;
  private final Triggers triggers;
  private final Map<Integer, List<Event>> events = new HashMap<>();
  private final Map<Integer, String> texts = new HashMap<>();
  private final Set<Integer> overLimit = new HashSet<>();
  private final List<Marker> markers = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private int count;

  private TriggerMarkers(FileRecording recording, List<Channel> described) {
    this.recording = recording;
    triggers = new Triggers(described, recording.rate());
  }

  /** With the events of every channel that carries triggers, beside its own markers. */
  public static FileRecording addTo(FileRecording recording) {
    return new TriggerMarkers(recording, recording.channels()).read(recording.markers());
  }

  /** With the events of the channel with this index as its only markers. */
  public static FileRecording onlyFrom(FileRecording recording, int channel) {
    List<Channel> typed = new ArrayList<>(recording.channels());
    typed.set(channel, typed.get(channel).withType(Triggers.TYPE));
    List<Channel> described =
        new ArrayList<>(Collections.nCopies(typed.size(), Channel.eeg("other")));
    described.set(channel, typed.get(channel));
    FileRecording read =
        new TriggerMarkers(recording.withChannels(typed), described).read(List.of());
    if (read.markers().isEmpty()) {
      throw InputFile.bad(
          recording.origin().file(),
          "has no event codes in its channel " + typed.get(channel).label() + ". Choose another.");
    }
    return read;
  }

  private FileRecording read(List<Marker> others) {
    if (!triggers.watching()) {
      return recording;
    }
    scan();
    markers.addAll(others);
    List<Channel> channels = new ArrayList<>(recording.channels());
    for (int c : triggers.channels()) {
      Channel channel = channels.get(c);
      if (overLimit.contains(c)) {
        throw RecordingBuilder.tooManyMarkers(recording.origin().file());
      }
      addMarkers(channel.label(), events.getOrDefault(c, List.of()));
      if (!Triggers.declared(channel)) {
        warnings.add(channel.label() + " behaves like a trigger channel, and was read as one.");
      }
      channels.set(c, new Channel(channel.label(), Triggers.TYPE, channel.unit()));
    }
    return recording.withChannels(channels).withMarkers(markers).withWarnings(warnings);
  }

  private void addMarkers(String label, List<Event> found) {
    boolean upperInputsHigh =
        !found.isEmpty() && found.stream().allMatch(e -> (e.code() & UPPER_INPUTS) == UPPER_INPUTS);
    for (Event event : found) {
      markers.add(marker(event.sample(), event.code()));
      if (upperInputsHigh && event.code() != UPPER_INPUTS) {
        markers.add(marker(event.sample(), event.code() - UPPER_INPUTS));
      }
    }
    if (upperInputsHigh) {
      warnings.add(
          "Trigger inputs 9 to 16 of "
              + label
              + " are always high, so each event is listed twice: as sent (1) and as stored (65281).");
    }
  }

  private Marker marker(long sample, int code) {
    return new Marker(sample, texts.computeIfAbsent(code, String::valueOf));
  }

  /** Stops as soon as every channel has shown itself to be signal, mostly in the first chunk. */
  private void scan() {
    int most = Math.max(1, CHUNK_VALUES / recording.channels().size());
    double[] chunk = new double[most * recording.channels().size()];
    try (SampleReader reader = recording.open()) {
      long first = 0;
      for (int read; triggers.watching() && (read = reader.read(chunk, most)) > 0; first += read) {
        triggers.accept(chunk, read, first, this::event);
      }
    }
  }

  private void event(int channel, long sample, int code) {
    if (count < Limits.MARKERS) {
      count++;
      events.computeIfAbsent(channel, unused -> new ArrayList<>()).add(new Event(sample, code));
    } else {
      overLimit.add(channel);
    }
  }
}
