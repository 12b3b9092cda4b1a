package org.rolandic.server.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;

/**
 * Rehearses scoring on noise, in a loop of its own that publishes nothing, so that the JIT has
 * compiled it before a person depends on it. The JIT leaves out branches that it has not seen
 * taken, and starts again when one is; so the rehearsal has fresh starts and faults too.
 */
final class WarmUp {
  private static final double DECISION_RATE = 100;
  private static final int DECISIONS_A_START = 1_500;

  /** Few, and odd, so that chunks often straddle the end of the ring. */
  private static final int ROWS_KEPT = 1_001;

  /** The optimising compiler takes up a method after 5,000 to 15,000 calls. */
  private static final int DECISIONS = 20_000;

  private static final Duration LONGEST = Duration.ofSeconds(5);

  private final ScoringLoop loop;
  private final Decoder decoder;
  private final Outputs outputs;

  WarmUp(Model model) {
    Transport stage = new InProcessTransport();
    Inlet noise = new Noise(model, stage::now);
    DecoderOptions decoding = new DecoderOptions(DECISION_RATE, true);
    decoder = new Decoder(model, model.rate(), noise.info().channels(), decoding);
    outputs =
        new Outputs(
            stage,
            new EngineOptions("warm-up", Path.of(""), decoding, List.of()),
            model,
            List.of());
    loop = new ScoringLoop(stage, decoding, new Latency(), new Lull(stage::now));
    loop.attach(noise, new Source(noise.info(), ChannelRequest.AUTOMATIC, ROWS_KEPT));
    loop.use(decoder, outputs);
  }

  /** It keeps to the {@code lull} of any scoring that is going on. */
  static void inBackground(Model model, Lull lull) {
    Thread thread = new Thread(() -> new WarmUp(model).run(lull), "rolandic-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  void decide() {
    loop.step();
    if (outputs.sent() % DECISIONS_A_START == 0) {
      decoder.interrupt();
    }
  }

  Outputs outputs() {
    return outputs;
  }

  private void run(Lull lull) {
    long deadline = System.nanoTime() + LONGEST.toNanos();
    while (outputs.sent() < DECISIONS && System.nanoTime() - deadline < 0) {
      lull.await();
      decide();
    }
  }
}
