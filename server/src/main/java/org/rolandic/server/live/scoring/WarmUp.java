package org.rolandic.server.live.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.OutletFactory;

/**
 * Rehearses scoring on noise, in a loop of its own that publishes nothing, so that the JIT has
 * compiled it before a person depends on it. The JIT leaves out branches that it has not seen
 * taken, and starts again when one is; so the rehearsal has fresh starts and faults too.
 */
@API(status = INTERNAL)
public final class WarmUp {
  private static final double DECISION_RATE_HZ = 100;
  private static final int DECISIONS_PER_RESTART = 1_500;

  /** Few, and odd, so that chunks often straddle the end of the ring. */
  private static final int ROWS_KEPT = 1_001;

  /** The optimising compiler takes up a method after 5,000 to 15,000 calls. */
  private static final int DECISIONS = 20_000;

  private static final Duration TIME_LIMIT = Duration.ofSeconds(5);

  private final ScoringLoop loop;
  private final Decoder decoder;
  private final ControlPublisher outputs;

  WarmUp(Model model) {
    Transport transport = new InProcessTransport();
    Inlet noise = new NoiseInlet(model, transport::now);
    DecoderOptions decoding = new DecoderOptions(DECISION_RATE_HZ, true);
    decoder = new Decoder(model, model.rate(), noise.info().channels(), decoding);
    outputs =
        new ControlPublisher(
            new OutletFactory(transport, "warm-up", Path.of("")),
            "",
            model,
            DECISION_RATE_HZ,
            List.of());
    loop = new ScoringLoop(transport, decoding, new LatencyMeter(), new IdleWindow(transport::now));
    loop.attach(noise, new SignalSource(noise.info(), ChannelRequest.AUTOMATIC, ROWS_KEPT));
    loop.use(decoder, outputs);
  }

  /** It keeps to the {@code idleWindow} of any scoring that is going on. */
  public static void inBackground(Model model, IdleWindow idleWindow) {
    Thread thread = new Thread(() -> new WarmUp(model).run(idleWindow), "rolandic-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  void decide() {
    loop.step();
    if (outputs.sent() % DECISIONS_PER_RESTART == 0) {
      decoder.interrupt();
    }
  }

  ControlPublisher outputs() {
    return outputs;
  }

  private void run(IdleWindow idleWindow) {
    long deadline = System.nanoTime() + TIME_LIMIT.toNanos();
    while (outputs.sent() < DECISIONS && System.nanoTime() - deadline < 0) {
      idleWindow.await();
      decide();
    }
  }
}
