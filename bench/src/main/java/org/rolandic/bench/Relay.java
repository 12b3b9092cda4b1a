package org.rolandic.bench;

import java.util.List;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.lsl.LslSettings;
import org.rolandic.protocol.lsl.LslTransport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;

/** The floor that the transport sets: pulls a chunk, and pushes one value. */
final class Relay {
  private Relay() {}

  /** Takes the source's name and its own. */
  public static void main(String[] names) {
    Transport lsl = LslTransport.load(LslSettings.DEFAULT);
    StreamInfo output =
        StreamInfo.describe(
            names[1],
            StreamInfo.CONTROL_TYPE,
            100,
            SampleFormat.FLOAT32,
            List.of(Channel.eeg("x")),
            names[1]);
    try (Outlet outlet = lsl.publish(output);
        Inlet inlet = BenchFixtures.subscribe(lsl, names[0])) {
      double[] stamps = new double[LatencyProbe.CHUNK];
      double[] samples = new double[stamps.length * inlet.info().channels().size()];
      double[] newest = new double[1];
      while (!inlet.broken()) {
        if (inlet.pull(samples, stamps, stamps.length, 1) == stamps.length) {
          newest[0] = stamps[stamps.length - 1];
          outlet.push(samples, newest, 1);
        }
      }
    }
  }
}
