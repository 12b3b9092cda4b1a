package org.rolandic.protocol.lsl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.StreamInfo;

/** An inlet of liblsl. */
final class LslInlet implements Inlet {
  private static final double CONNECT_SECONDS = 2;

  /** liblsl sets aside a slot for every sample that may wait, which at 16 kHz is real memory. */
  private static final int MAX_BUFFERED_SAMPLES = 500_000;

  private final long handle;
  private final StreamInfo info;
  private final NativeDoubles nativeSamples = new NativeDoubles();
  private final NativeDoubles nativeStamps = new NativeDoubles();
  private final Memory error = new Memory(Integer.BYTES);
  private final ByteBuffer errorView =
      error.getByteBuffer(0, Integer.BYTES).order(ByteOrder.nativeOrder());
  private volatile boolean broken;
  private boolean closed;

  private LslInlet(long handle, StreamInfo info) {
    this.handle = handle;
    this.info = info;
  }

  static Optional<Inlet> open(
      StreamInfo resolved, ResolvedStreams resolvedStreams, boolean recover) {
    long handle = resolvedStreams.createInlet(resolved.uid(), bufferSeconds(resolved), recover);
    if (handle == 0) {
      return Optional.empty();
    }
    Inlet inlet = null;
    try {
      int[] status = {0};
      long full = LibLsl.lsl_get_fullinfo(handle, CONNECT_SECONDS, status);
      if (full != 0) {
        StreamInfo info = StreamInfo.fromXml(NativeText.takeXml(full));
        LibLsl.lsl_open_stream(handle, CONNECT_SECONDS, status);
        // Another outlet may have taken over the port since the stream was resolved.
        inlet =
            status[0] == 0 && info.uid().equals(resolved.uid()) ? new LslInlet(handle, info) : null;
      }
      return Optional.ofNullable(inlet);
    } finally {
      if (inlet == null) {
        LibLsl.lsl_destroy_inlet(handle);
      }
    }
  }

  static int bufferSeconds(StreamInfo stream) {
    return (int) Math.max(2, Math.min(360, MAX_BUFFERED_SAMPLES / stream.rate()));
  }

  @Override
  public StreamInfo info() {
    return info;
  }

  @Override
  public int pull(double[] samples, double[] stamps, int wanted, double timeout) {
    if (broken) {
      return waitOut(timeout);
    }
    int width = info.channels().size();
    Arrays.fill(stamps, 0, wanted, 0);
    int count =
        LibLsl.lsl_pull_chunk_d(
                handle,
                nativeSamples.reserve(wanted * width),
                nativeStamps.fill(stamps, wanted),
                (long) wanted * width,
                wanted,
                timeout,
                Pointer.nativeValue(error))
            / width;
    nativeStamps.copyTo(stamps, wanted);
    if (errorView.getInt(0) != 0) {
      broken = true;
      // liblsl reports none of the samples that it had copied before the break. No stamp is 0.
      while (count < wanted && stamps[count] != 0) {
        count++;
      }
    }
    nativeSamples.copyTo(samples, count * width);
    return count;
  }

  @Override
  public Optional<TextSample> pullText(double timeout) {
    if (broken) {
      waitOut(timeout);
      return Optional.empty();
    }
    long[] texts = new long[info.channels().size()];
    int[] status = {0};
    double stamp = LibLsl.lsl_pull_sample_str(handle, texts, texts.length, timeout, status);
    // The strings are allocated even when the time ran out.
    List<String> values =
        Arrays.stream(texts)
            .filter(text -> text != 0)
            .mapToObj(Pointer::new)
            .map(NativeText::take)
            .toList();
    broken = status[0] == LibLsl.LOST;
    return status[0] == 0 && stamp != 0
        ? Optional.of(new TextSample(values, stamp))
        : Optional.empty();
  }

  @Override
  public synchronized OptionalDouble clockOffset() {
    if (closed || broken) {
      return OptionalDouble.empty();
    }
    int[] status = {0};
    double offset = LibLsl.lsl_time_correction(handle, 0, status);
    return status[0] == 0 ? OptionalDouble.of(offset) : OptionalDouble.empty();
  }

  @Override
  public boolean broken() {
    return broken;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      broken = true;
      LibLsl.lsl_destroy_inlet(handle);
      nativeSamples.close();
      nativeStamps.close();
      error.close();
    }
  }

  /** A broken inlet answers at once, and its caller's loop would spin. */
  private static int waitOut(double seconds) {
    LockSupport.parkNanos((long) (seconds * 1e9));
    return 0;
  }
}
