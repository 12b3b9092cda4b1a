package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.lsl.LslTransport;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.cli.option.ConsoleOptions;
import org.rolandic.server.cli.option.LslOptions;
import org.rolandic.server.cli.terminal.StopSignal;
import org.rolandic.server.cli.terminal.Terminal;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.EngineOptions;
import org.rolandic.server.live.SourceRequest;
import org.rolandic.server.session.Plan;
import org.rolandic.server.session.Session;
import org.rolandic.server.session.SimulatedPlayer;
import org.rolandic.server.session.Status;
import org.rolandic.server.session.Timing;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedAmplifier;
import org.rolandic.server.web.Address;
import org.rolandic.server.web.WebConsole;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    header = "Runs the whole job with a simulated person.",
    description =
        "A simulated amplifier publishes EEG over LSL, on this machine only. In the console you play at once or calibrate first, and the arrow keys set what the person imagines. Ctrl-C stops it.")
@API(status = INTERNAL)
public final class DemoCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(DemoCommand.class);

  /** About a minute. */
  private static final Plan SHORTENED =
      new Plan(
          Plan.USUAL.classes(),
          8,
          20,
          new Timing(0.5, 2.5, 0.4, 0.8, 5, 0),
          false,
          Plan.USUAL.method());

  @Spec private CommandSpec spec;

  @Option(
      names = "--headless",
      description = "No console: calibrate, train, play the cursor task, and print the score.")
  private boolean headless;

  @Option(
      names = "--json",
      description = "As --headless, with the score as JSON: transport, accuracy, hits, misses.")
  private boolean json;

  @Option(names = "--no-browser", description = "Print the console's address, but do not open it.")
  private boolean noBrowser;

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      defaultValue = "rolandic-data/demo",
      description = "Where the recording, the model and the report go.")
  private Path folder;

  @Mixin private ConsoleOptions console;
  @Mixin private LslOptions lsl;

  @Override
  public void run() {
    DoctorChecks.folder(folder, 0)
        .complaint()
        .ifPresent(
            complaint -> {
              throw new BadInputException(complaint);
            });
    boolean unattended = headless || json;
    String id = UUID.randomUUID().toString().substring(0, 6);
    SourceRequest request = new SourceRequest("Simulated-" + id, null, ChannelRequest.AUTOMATIC);
    // The dozen trials that fit in a headless run need a person with a clear response.
    PersonProfile person =
        new PersonProfile(1, 0, unattended ? 0 : 0.15, 250, Cap.of(unattended ? 8 : 21));
    try (StopSignal stop = new StopSignal();
        Address address = unattended ? null : console.bind()) {
      Transport transport = transport();
      try (SimulatedAmplifier amplifier =
              new SimulatedAmplifier(transport, "Simulated-" + id, person);
          Engine engine =
              new Engine(
                  transport,
                  new EngineOptions(
                      "Rolandic-demo-" + id, folder, DecoderOptions.DEFAULT, List.of()));
          Session session = Session.on(engine, SHORTENED);
          SimulatedPlayer player = new SimulatedPlayer(engine, session, amplifier)) {
        CompletableFuture<Void> unused = engine.connect(request);
        if (address == null) {
          new HeadlessDemo(engine, session, stop)
              .play()
              .ifPresentOrElse(game -> print(transport, game), () -> cutShort(stop));
        } else {
          show(new WebConsole(address, engine, session, request, player), address.url(), stop);
        }
      }
    }
  }

  private Transport transport() {
    try {
      return LslTransport.load(lsl.settings(true));
    } catch (BadInputException e) {
      LOG.warn("The demo runs in-process, without LSL. {}", e.getMessage());
      return new InProcessTransport();
    }
  }

  private void show(WebConsole web, String url, StopSignal stop) {
    try (web) {
      spec.commandLine().getOut().println("The console is at " + url);
      if (!noBrowser) {
        BrowserLauncher.open(url);
      }
      while (!stop.asked()) {
        stop.await(Duration.ofMinutes(1));
      }
    }
  }

  private void cutShort(StopSignal stop) {
    stop.failWith(
        Terminal.fail(spec.commandLine(), "The demo was stopped before it had a score.", 1));
  }

  private void print(Transport transport, Status.Playing game) {
    record Score(String transport, double accuracy, int hits, int misses, double bitsPerMinute) {}
    Score score =
        new Score(
            transport.name(),
            (double) game.hits() / game.trials(),
            game.hits(),
            game.misses(),
            game.bitsPerMinute());
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      Terminal.printJson(out, score);
    } else {
      out.println(
          String.format(
              "The simulated person hit %s of %s targets (%s, %s bits per minute). Transport: %s.",
              score.hits(),
              game.trials(),
              Text.percent(score.accuracy()),
              Text.number(score.bitsPerMinute(), 3),
              score.transport()));
    }
  }
}
