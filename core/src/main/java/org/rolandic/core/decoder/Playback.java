package org.rolandic.core.decoder;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/** Plays a recording through a decoder as a live source would: samples, markers and gaps. */
@API(status = STABLE)
public final class Playback implements Recording.ChunkHandler {
  private final Recording recording;
  private final Decoder decoder;
  private final Consumer<Decision> listener;
  private final long origin;
  private int nextMarker;

  private Playback(Recording recording, Decoder decoder, Consumer<Decision> listener) {
    this.recording = recording;
    this.decoder = decoder;
    this.listener = listener;
    origin = decoder.samples();
  }

  /**
   * Plays all of it. A decoder that has played other recordings goes on counting samples, and keeps
   * its adaptation.
   */
  public static void play(Recording recording, Decoder decoder, Consumer<Decision> listener) {
    decoder.interrupt();
    recording.forEachChunk(new Playback(recording, decoder, listener));
  }

  @Override
  public void chunk(double[] samples, int count, long first) {
    List<Marker> markers = recording.markers();
    for (;
        nextMarker < markers.size() && markers.get(nextMarker).sample() < first + count;
        nextMarker++) {
      Marker marker = markers.get(nextMarker);
      decoder.mark(new Marker(origin + marker.sample(), marker.text()));
    }
    decoder.accept(samples, count, listener);
  }

  @Override
  public void gap(Gap gap) {
    decoder.interrupt();
  }
}
