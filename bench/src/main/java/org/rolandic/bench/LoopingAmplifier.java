package org.rolandic.bench;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.Transport;

/** Sends one stretch of signal round and round in real time, each chunk stamped as it is pushed. */
final class LoopingAmplifier {
  private final Transport clock;
  private final Outlet outlet;
  private final double[] signal;
  private final double[] chunk;
  private final double[] stamps;

  LoopingAmplifier(Transport clock, Outlet outlet, double[] signal, int chunkSamples) {
    this.clock = clock;
    this.outlet = outlet;
    this.signal = signal;
    stamps = new double[chunkSamples];
    chunk = new double[chunkSamples * outlet.info().channels().size()];
  }

  /** Returns how many samples it sent. */
  long play(double seconds) {
    long chunks = (long) (seconds * outlet.info().rate() / stamps.length);
    playWhile(n -> n < chunks);
    return chunks * stamps.length;
  }

  void playUntil(BooleanSupplier done) {
    playWhile(n -> !done.getAsBoolean());
  }

  private void playWhile(LongPredicate chunkIsWanted) {
    double rate = outlet.info().rate();
    double start = clock.now();
    for (long n = 0; chunkIsWanted.test(n); n++) {
      System.arraycopy(signal, (int) (n * chunk.length % signal.length), chunk, 0, chunk.length);
      Waits.sleep(start + (double) (n * stamps.length) / rate - clock.now());
      double now = clock.now();
      Arrays.setAll(stamps, i -> now - (stamps.length - 1 - i) / rate);
      outlet.push(chunk, stamps, stamps.length);
    }
  }
}
