package org.rolandic.protocol.lsl;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Streams over Lab Streaming Layer. */
@API(status = INTERNAL)
public final class LslTransport implements Transport {
  private static final Logger LOG = LoggerFactory.getLogger(LslTransport.class);

  private static @Nullable LslTransport loaded;

  private final String library;
  private final ResolvedStreams resolvedStreams = new ResolvedStreams();

  private LslTransport(String library) {
    this.library = library;
  }

  /**
   * Loads liblsl. A process loads it once, so the first settings to succeed hold from then on.
   *
   * @throws BadInputException with how to get liblsl, if none can be loaded
   */
  public static synchronized LslTransport load(LslSettings settings) {
    if (loaded == null) {
      loaded = new LslTransport(LslLibrary.load(settings));
    }
    return loaded;
  }

  /** The version of the liblsl in use, and where it came from. */
  public String library() {
    return library;
  }

  @Override
  public String name() {
    return "lsl";
  }

  @Override
  public double now() {
    return LibLsl.lsl_local_clock();
  }

  @Override
  public List<StreamInfo> resolve(double seconds) {
    long[] found = new long[ResolvedStreams.MAX_STREAMS];
    int count = LibLsl.lsl_resolve_all(found, found.length, seconds);
    List<StreamInfo> streams = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      try {
        StreamInfo stream = StreamInfo.fromXml(NativeText.take(LibLsl.lsl_get_xml(found[i])));
        resolvedStreams.keep(stream.uid(), found[i]);
        streams.add(stream);
      } catch (BadInputException e) {
        LibLsl.lsl_destroy_streaminfo(found[i]);
        LOG.debug("Passing over a stream: {}", e.getMessage());
      }
    }
    streams.sort(Comparator.comparing(StreamInfo::name).thenComparing(StreamInfo::uid));
    return streams;
  }

  @Override
  public Optional<Inlet> open(StreamInfo stream) {
    // liblsl's recovery goes by the source id, which many drivers change or share.
    return LslInlet.open(stream, resolvedStreams, false);
  }

  @Override
  public Optional<Inlet> openForMarkers(StreamInfo stream) {
    // Without recovery, liblsl reports a closed outlet before the samples that it has queued.
    return LslInlet.open(stream, resolvedStreams, true);
  }

  /** Java's own way would ask a name server, which can take seconds. */
  @Override
  public String host() {
    if (Platform.isWindows()) {
      return String.valueOf(System.getenv("COMPUTERNAME"));
    }
    byte[] name = new byte[256];
    NativeLibrary.getProcess()
        .getFunction("gethostname")
        .invokeInt(new Object[] {name, name.length - 1L});
    return Native.toString(name);
  }

  @Override
  public Outlet publish(StreamInfo stream) {
    return new LslOutlet(stream);
  }
}
