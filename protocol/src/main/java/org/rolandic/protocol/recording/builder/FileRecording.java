package org.rolandic.protocol.recording.builder;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;

/** What a reader found in a file, and the way back to its samples. */
@API(status = INTERNAL)
public record FileRecording(
    String name,
    double rate,
    List<Channel> channels,
    long samples,
    List<Marker> markers,
    List<Gap> gaps,
    List<String> warnings,
    Supplier<SampleReader> passes)
    implements Recording {
  @Override
  public SampleReader open() {
    return passes.get();
  }
}
