package org.rolandic.server.live.recording;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.buffer.OneToManyRingBuffer;
import org.rolandic.protocol.disk.AtomicFile;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.xdf.XdfWriter;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlPublisher;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes one source, with the markers and the control signal, to an XDF file. It reads the rings at
 * its own pace, so a slow or full disk delays nothing else, and it goes on when the disk recovers.
 */
@API(status = INTERNAL)
public final class XdfRecorder {
  private static final Logger LOG = LoggerFactory.getLogger(XdfRecorder.class);
  private static final int VALUES_PER_CHUNK = 65_536;
  private static final int MARKERS_KEPT = 100_000;
  private static final double OFFSET_PERIOD_SECONDS = 2;
  private static final double BOUNDARY_PERIOD_SECONDS = 10;

  /** A change of the clock offset by this many seconds is recorded at once. */
  private static final double OFFSET_JUMP_SECONDS = 0.5;

  private record MarkerEntry(
      StreamInfo stream, Inlet.TextSample sample, double offset, long samplesBefore) {}

  private final SignalSource source;
  private final Supplier<Optional<ControlPublisher>> outputs;
  private final RecordingFile.Maker maker;
  private final DoubleSupplier clock;
  private final XdfWriter writer;
  private final RingTrack signal;
  private final Map<XdfWriter.Track, Double> markerOffsets = new LinkedHashMap<>();
  private final Map<String, XdfWriter.Track> markerTracks = new HashMap<>();
  private final BlockingQueue<MarkerEntry> markers = new LinkedBlockingQueue<>(MARKERS_KEPT);
  private @Nullable RingTrack control;
  private volatile @Nullable RecordingFile file;
  private volatile @Nullable String problem;
  private volatile long lost;
  private boolean mayFlagLoss;
  private boolean closing;
  private boolean closed;
  private double lastOffset;
  private double nextOffsetTime = Double.NEGATIVE_INFINITY;
  private double nextBoundaryTime;

  public XdfRecorder(
      SignalSource source,
      Supplier<Optional<ControlPublisher>> outputs,
      RecordingFile.Maker maker,
      DoubleSupplier clock) {
    this.source = source;
    this.outputs = outputs;
    this.maker = maker;
    this.clock = clock;
    writer =
        new XdfWriter(
            DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS)));
    mayFlagLoss = source.info().text(StreamInfo.CAN_DROP_SAMPLES).isEmpty();
    signal =
        new RingTrack(
            mayFlagLoss ? source.info().with(StreamInfo.CAN_DROP_SAMPLES, "false") : source.info(),
            source.ring(),
            0);
    control =
        outputs.get().map(o -> new RingTrack(o.info(), o.ring(), o.ring().written())).orElse(null);
  }

  /** Queues a marker, whose stamp plus {@code offset} is local time. Any thread may; none waits. */
  public void mark(StreamInfo stream, Inlet.TextSample sample, double offset) {
    if (!markers.offer(new MarkerEntry(stream, sample, offset, source.ring().written()))) {
      LOG.error("The marker {} could not be recorded.", sample.values());
    }
  }

  /** Writes all that has come so far. */
  public synchronized void flush() {
    if (closed || (file == null && source.ring().written() == 0)) {
      return;
    }
    try {
      RecordingFile open = open();
      writer.flush(open.channel());
      followControl(open);
      long end = source.ring().written();
      writeMarkers(open);
      signal.drain(open, end);
      writeOffsets();
      writer.flush(open.channel());
      flagLoss(open);
      if (problem != null) {
        LOG.warn(
            "The recording goes on in {}; it lacks {} samples.",
            open.path(),
            signal.reader.missed());
      }
      problem = null;
    } catch (IOException e) {
      fail(e);
    }
    lost = signal.reader.missed();
  }

  public synchronized void close() {
    closing = true;
    flush();
    closed = true;
    RecordingFile open = file;
    if (open != null) {
      try {
        try {
          writer.finish();
          writer.flush(open.channel());
        } finally {
          open.close();
        }
      } catch (IOException e) {
        fail(e);
      }
    }
  }

  /** The file, once the first sample has come. */
  public Optional<Path> path() {
    return Optional.ofNullable(file).map(RecordingFile::path);
  }

  /** Why the file cannot be written now, if it cannot. */
  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  /** How many samples never reached the file. */
  public long lostSamples() {
    return lost;
  }

  private RecordingFile open() throws IOException {
    RecordingFile open = file;
    if (open == null) {
      open = maker.make();
      file = open;
      LOG.info("Recording to {}", open.path());
    }
    return open;
  }

  private void fail(IOException cause) {
    String message =
        "NOT RECORDING: "
            + AtomicFile.reason(cause)
            + ". Feedback goes on; free some space or mend the data folder, and so will the recording.";
    if (!message.equals(problem)) {
      LOG.error(message);
    }
    problem = message;
  }

  /** Each goes among the samples as it came: readers use that order where clocks leave doubt. */
  private void writeMarkers(RecordingFile open) throws IOException {
    for (MarkerEntry entry = markers.peek(); entry != null; entry = markers.peek()) {
      signal.drain(open, entry.samplesBefore());
      markers.remove();
      StreamInfo stream = entry.stream();
      XdfWriter.Track track = markerTracks.computeIfAbsent(stream.uid(), uid -> writer.add(stream));
      Double before = markerOffsets.put(track, entry.offset());
      if (before == null || Math.abs(entry.offset() - before) > OFFSET_JUMP_SECONDS) {
        track.clockOffset(clock.getAsDouble(), entry.offset());
      }
      track.text(entry.sample().values(), entry.sample().stamp());
    }
  }

  /**
   * pyxdf fits one line through a signal's stamps, even across a hole of two seconds, unless its
   * header forbids that. The fit is worth having until there is a hole.
   */
  private void flagLoss(RecordingFile open) throws IOException {
    if (mayFlagLoss && source.losses() > 0 && open.channel() instanceof FileChannel seekable) {
      signal.track.replaceHeader(source.info().with(StreamInfo.CAN_DROP_SAMPLES, "true"), seekable);
      mayFlagLoss = false;
    }
  }

  private void followControl(RecordingFile open) throws IOException {
    if (control != null) {
      control.drain(open, control.ring.written());
    }
    ControlPublisher now = outputs.get().orElse(null);
    if (now != null && (control == null || !control.ring.equals(now.ring()))) {
      control = new RingTrack(now.info(), now.ring(), 0);
      nextOffsetTime = Double.NEGATIVE_INFINITY;
      control.drain(open, control.ring.written());
    }
  }

  private void writeOffsets() {
    double now = clock.getAsDouble();
    double offset = source.clock().offset();
    boolean due = now >= nextOffsetTime || Math.abs(offset - lastOffset) > OFFSET_JUMP_SECONDS;
    if (closing || (due && source.clock().isMeasured())) {
      nextOffsetTime = now + OFFSET_PERIOD_SECONDS;
      lastOffset = offset;
      signal.track.clockOffset(now, offset);
      markerOffsets.forEach((track, latest) -> track.clockOffset(now, latest));
      if (control != null) {
        control.track.clockOffset(now, 0);
      }
    }
    if (now >= nextBoundaryTime) {
      nextBoundaryTime = now + BOUNDARY_PERIOD_SECONDS;
      writer.boundary();
    }
  }

  /** A ring on its way to a track. */
  private final class RingTrack {
    private final OneToManyRingBuffer ring;
    private final OneToManyRingBuffer.Reader reader;
    private final XdfWriter.Track track;
    private final double[] values;
    private final double[] stamps;

    RingTrack(StreamInfo stream, OneToManyRingBuffer ring, long first) {
      this.ring = ring;
      reader = ring.readerFrom(first);
      track = writer.add(stream);
      stamps = new double[VALUES_PER_CHUNK / ring.width()];
      values = new double[stamps.length * ring.width()];
    }

    void drain(RecordingFile to, long end) throws IOException {
      while (reader.position() < end) {
        int most = (int) Math.min(stamps.length, end - reader.position());
        track.samples(values, stamps, reader.read(values, stamps, most));
        writer.flush(to.channel());
      }
    }
  }
}
