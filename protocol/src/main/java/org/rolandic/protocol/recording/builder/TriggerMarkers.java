package org.rolandic.protocol.recording.builder;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.core.signal.Triggers;

/** Adds the events in a recording's trigger channels to its markers. */
@API(status = INTERNAL)
public final class TriggerMarkers {
  private static final int CHUNK_VALUES = 1 << 15;

  private final Map<Integer, List<Marker>> events = new HashMap<>();
  private final Map<Integer, String> texts = new HashMap<>();
  private long count;

  private TriggerMarkers() {}

  public static FileRecording addTo(FileRecording recording) {
    Triggers triggers = new Triggers(recording.channels(), recording.rate());
    return triggers.watching() ? new TriggerMarkers().add(recording, triggers) : recording;
  }

  private FileRecording add(FileRecording recording, Triggers triggers) {
    scan(recording, triggers);
    List<Channel> channels = new ArrayList<>(recording.channels());
    List<Marker> markers = new ArrayList<>(recording.markers());
    List<String> warnings = new ArrayList<>(recording.warnings());
    if (count > Limits.MARKERS) {
      warnings.add("Trigger channels were not used: they hold over " + Limits.MARKERS + " events.");
      events.clear();
    }
    for (int c : triggers.channels()) {
      Channel channel = channels.get(c);
      markers.addAll(events.getOrDefault(c, List.of()));
      if (!Triggers.declared(channel)) {
        warnings.add(channel.label() + " behaves like a trigger channel, and was read as one.");
      }
      channels.set(c, new Channel(channel.label(), Triggers.TYPE, channel.unit()));
    }
    markers.sort(Comparator.comparingLong(Marker::sample));
    return new FileRecording(
        recording.name(),
        recording.rate(),
        List.copyOf(channels),
        recording.samples(),
        List.copyOf(markers),
        recording.gaps(),
        List.copyOf(warnings),
        recording.passes());
  }

  /** Stops as soon as every channel has shown itself to be signal, mostly in the first chunk. */
  private void scan(Recording recording, Triggers triggers) {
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
    if (++count <= Limits.MARKERS) {
      Marker marker = new Marker(sample, texts.computeIfAbsent(code, String::valueOf));
      events.computeIfAbsent(channel, unused -> new ArrayList<>()).add(marker);
    }
  }
}
