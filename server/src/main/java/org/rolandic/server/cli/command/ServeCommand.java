package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.Model;
import org.rolandic.server.cli.option.AcquisitionOptions;
import org.rolandic.server.cli.option.ChannelOptions;
import org.rolandic.server.cli.option.CommandFlags;
import org.rolandic.server.cli.option.ConsoleOptions;
import org.rolandic.server.cli.option.DecodingOptions;
import org.rolandic.server.cli.option.KeyFlags;
import org.rolandic.server.cli.option.LslOptions;
import org.rolandic.server.cli.option.ModelOptions;
import org.rolandic.server.cli.option.TaskOptions;
import org.rolandic.server.cli.terminal.StopSignal;
import org.rolandic.server.keys.KeyOutput;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.EngineOptions;
import org.rolandic.server.live.SourceRequest;
import org.rolandic.server.session.Plan;
import org.rolandic.server.session.Session;
import org.rolandic.server.web.Address;
import org.rolandic.server.web.WebConsole;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    header = "Runs the server and its console.",
    description =
        "Open the address that it prints to connect, and to play or calibrate. With --model or --generic it scores at once, and publishes the control signal over LSL and UDP. All that it receives is recorded under DIR. Ctrl-C stops it.")
@API(status = INTERNAL)
public final class ServeCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

  @Spec private CommandSpec spec;

  @Mixin private ModelOptions models;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description =
          "The EEG stream, by name, NAME@HOST, source id or uid. Default with a model: the only one in sight.")
  private @Nullable String stream;

  @Option(
      names = "--markers",
      paramLabel = "NAME",
      description = "Another program's marker stream, to record and to take cues from.")
  private @Nullable String markers;

  @Option(
      names = "--udp",
      paramLabel = "URL",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description =
          "Also send the control signal to json://, osc://, pyff:// or bci2000://HOST:PORT. May be repeated.")
  private List<String> udp = new ArrayList<>();

  @Option(names = "--browser", description = "Open the console in the browser.")
  private boolean browser;

  @Mixin private AcquisitionOptions setup;
  @Mixin private DecodingOptions decoding;
  @Mixin private CommandFlags commands;
  @Mixin private KeyFlags keyFlags;
  @Mixin private ChannelOptions channels;
  @Mixin private ConsoleOptions console;
  @Mixin private LslOptions lsl;

  @Override
  public void run() {
    EngineOptions options = setup.options(decoding.options(), udp, stream);
    SourceRequest request = setup.request(stream, markers, channels.request());
    Model model = models.saved().orElse(null);
    boolean scores = model != null || models.generic();
    try (StopSignal stop = new StopSignal();
        Address address = console.bind();
        KeyOutput keys = keyFlags.open().orElse(null);
        Engine engine = new Engine(lsl.load(), options)) {
      if (model != null) {
        engine.useModel(model);
      } else if (models.generic()) {
        TaskOptions task = models.task();
        engine.useGenericModel(task.classes(List.of()), models.interval(), task.positions());
      }
      if (models.learns()) {
        engine.learn(true);
        if (markers == null) {
          LOG.info(
              "Learning needs cues: play a game in the console, or name another program's with --markers.");
        }
      }
      commands.options(keyFlags.given()).ifPresent(engine::commands);
      if (keys != null) {
        engine.model().map(Model::classNames).ifPresent(keys::requireClasses);
        engine.useKeys(keys);
      }
      CompletableFuture<Void> connected =
          scores || stream != null ? engine.connect(request) : new CompletableFuture<>();
      // Only a warning, as feedback needs no disk.
      DoctorChecks.folder(options.folder(), DoctorChecks.LEAST_FREE_BYTES)
          .complaint()
          .ifPresent(LOG::warn);
      // The web server is the slowest part to start, and scoring does not wait for it.
      try (Session session = Session.on(engine, Plan.USUAL)) {
        if (scores) {
          session.alreadyUsing(models.file().map(f -> String.valueOf(f.getFileName())).orElse(""));
        }
        serve(new WebConsole(address, engine, session, request, null), address, connected, stop);
      }
    }
  }

  private void serve(
      WebConsole web, Address address, CompletableFuture<Void> connected, StopSignal stop) {
    try (web) {
      spec.commandLine().getOut().println("The console is at " + address.url());
      if (browser) {
        BrowserLauncher.open(address.url());
      }
      while (!stop.await(Duration.ofMillis(100))) {
        if (connected.isCompletedExceptionally() && !connected.isCancelled()) {
          connected.join();
        }
      }
    }
  }
}
