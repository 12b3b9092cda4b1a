package org.rolandic.server.live.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apiguardian.api.API;
import org.rolandic.core.command.CommandDetector;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Marker;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.ControlSinks;
import org.rolandic.server.live.output.OutletFactory;

/**
 * Scores noise, in a loop of its own that publishes nothing, so that the JIT has compiled it before
 * a person depends on it. The JIT leaves out branches that it has not seen taken, and starts again
 * when one is; so the warm-up has fresh starts, faults, trials and commands too.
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

  private static final int DECISIONS_PER_TRIAL = 450;

  /** Compiled code is shared by the whole process, so a newer warm-up ends an older one. */
  private static final AtomicLong STARTED = new AtomicLong();

  private final ScoringLoop loop;
  private final Decoder decoder;
  private final ControlPublisher outputs;

  WarmUp(Model model, boolean commands, boolean learning) {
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
            new ControlSinks(List.of()));
    loop = new ScoringLoop(transport, decoding, new LatencyMeter(), new IdleWindow(transport::now));
    loop.attach(noise, new SignalSource(noise.info(), ChannelRequest.AUTOMATIC, ROWS_KEPT));
    loop.use(decoder, outputs);
    if (commands && model.cued().isEmpty()) {
      loop.useCommands(
          new CommandStep(
              new CommandDetector(model, decoding, CommandOptions.DEFAULT),
              model.classNames(),
              (name, time) -> {}));
    }
    if (learning && model.whyCannotLearn().isEmpty()) {
      decoder.startLearning(Runnable::run);
    }
  }

  /** It keeps to the {@code idleWindow} of any scoring that is going on. */
  public static void inBackground(
      Model model, boolean commands, boolean learning, IdleWindow idleWindow) {
    long ticket = STARTED.incrementAndGet();
    Thread thread =
        new Thread(
            () -> new WarmUp(model, commands, learning).run(idleWindow, ticket),
            "rolandic-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  void decide() {
    loop.step();
    if (outputs.sent() % DECISIONS_PER_RESTART == 0) {
      decoder.interrupt();
    }
    if (decoder.isLearning() && outputs.sent() % DECISIONS_PER_TRIAL == 0) {
      List<MentalClass> classes = decoder.model().classes();
      MentalClass cued = classes.get((int) (outputs.sent() / DECISIONS_PER_TRIAL % classes.size()));
      cued.markers().stream()
          .limit(1)
          .forEach(cue -> decoder.mark(new Marker(decoder.samples(), cue)));
    }
  }

  ControlPublisher outputs() {
    return outputs;
  }

  private void run(IdleWindow idleWindow, long ticket) {
    long deadline = System.nanoTime() + TIME_LIMIT.toNanos();
    while (STARTED.get() == ticket
        && outputs.sent() < DECISIONS
        && System.nanoTime() - deadline < 0) {
      idleWindow.await();
      decide();
    }
  }
}
