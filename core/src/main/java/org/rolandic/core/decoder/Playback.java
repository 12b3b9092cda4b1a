package org.rolandic.core.decoder;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/** Plays a recording through a decoder as a live source would: samples, markers and gaps. */
@API(status = STABLE)
public final class Playback implements Recording.ChunkHandler {
  /** A signal that is in another unit shows it within this many seconds. */
  private static final double PATIENCE = 5;

  private final Recording recording;
  private final Decoder decoder;
  private final Consumer<Decision> listener;
  private final long origin;
  private int nextMarker;
  private boolean anyValid;

  private Playback(Recording recording, Decoder decoder, Consumer<Decision> listener) {
    this.recording = recording;
    this.decoder = decoder;
    this.listener = listener;
    origin = decoder.samples();
  }

  /**
   * Plays all of it. A decoder that has played other recordings goes on counting samples, and keeps
   * its adaptation.
   *
   * @throws BadInputException if the recording is in another unit than the model
   */
  public static void play(Recording recording, Decoder decoder, Consumer<Decision> listener) {
    decoder.interrupt();
    Playback playback = new Playback(recording, decoder, listener);
    recording.forEachChunk(playback);
    playback.refuseOtherUnit();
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
    decoder.accept(samples, count, this::decided);
    if (first > PATIENCE * recording.rate()) {
      refuseOtherUnit();
    }
  }

  @Override
  public void gap(Gap gap) {
    decoder.interrupt();
  }

  private void decided(Decision decision) {
    anyValid |= decision.valid();
    listener.accept(decision);
  }

  private void refuseOtherUnit() {
    Optional<String> problem = anyValid ? Optional.empty() : decoder.otherUnit();
    if (problem.isPresent()) {
      throw new BadInputException(recording.name() + ": " + problem.get());
    }
  }
}
