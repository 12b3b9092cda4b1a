package org.rolandic.protocol.lsl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.concurrent.locks.LockSupport;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;

/** An outlet of liblsl. */
final class LslOutlet implements Outlet {
  /** Many short waits, as one long one would be used up while the whole machine is paused. */
  private static final int DRAIN_WAITS = 10;

  private static final long DRAIN_WAIT_NANOS = 10_000_000;

  private final long handle;
  private final StreamInfo info;
  private final NativeDoubles nativeSamples = new NativeDoubles();
  private final NativeDoubles nativeStamps = new NativeDoubles();
  private volatile boolean closed;

  LslOutlet(StreamInfo stream) {
    long description = LibLsl.lsl_streaminfo_from_xml(NativeText.encode(stream.xml()));
    handle = LibLsl.lsl_create_outlet(description, 0, LslInlet.bufferSeconds(stream));
    LibLsl.lsl_destroy_streaminfo(description);
    if (handle == 0) {
      throw new BadInputException(
          "liblsl cannot publish '"
              + stream.name()
              + "'; check the ports and addresses in lsl_api.cfg.");
    }
    info = StreamInfo.fromXml(NativeText.takeXml(LibLsl.lsl_get_info(handle)));
  }

  @Override
  public StreamInfo info() {
    return info;
  }

  @Override
  public void push(double[] samples, double[] stamps, int count) {
    int elements = count * info.channels().size();
    if (!closed && count > 0) {
      LibLsl.lsl_push_chunk_dtn(
          handle,
          nativeSamples.fill(samples, elements),
          elements,
          nativeStamps.fill(stamps, count));
    }
  }

  @Override
  public void push(String text, double stamp) {
    if (info.channels().size() != 1) {
      throw new IllegalStateException("Markers go on a stream of one channel");
    }
    byte[] bytes = NativeText.encode(text);
    try (Memory memory = new Memory(bytes.length)) {
      memory.write(0, bytes, 0, bytes.length);
      if (!closed) {
        LibLsl.lsl_push_sample_strt(handle, new long[] {Pointer.nativeValue(memory)}, stamp);
      }
    }
  }

  @Override
  public boolean hasConsumers() {
    return !closed && LibLsl.lsl_have_consumers(handle) != 0;
  }

  @Override
  public void close() {
    if (!closed) {
      drain();
      closed = true;
      LibLsl.lsl_destroy_outlet(handle);
      nativeSamples.close();
      nativeStamps.close();
    }
  }

  /**
   * Gives liblsl time to send what was pushed; it has no call that says when it has. Destroying an
   * outlet drops the rest, and if liblsl 1.17.7 is starting a write just then, it crashes.
   */
  private void drain() {
    boolean interrupted = Thread.interrupted();
    for (int i = 0; i < DRAIN_WAITS && hasConsumers(); i++) {
      LockSupport.parkNanos(DRAIN_WAIT_NANOS);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
