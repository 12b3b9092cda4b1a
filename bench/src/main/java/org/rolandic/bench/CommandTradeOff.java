package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.CommandEvaluation;
import org.rolandic.calibration.GenericModel;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.command.CommandTally;
import org.rolandic.calibration.command.TrialTimeline;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.command.CommandDetector;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.RecordingFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "commands",
    description =
        "Counts right and wrong commands in a held-out run, against false ones in two minutes of rest.")
final class CommandTradeOff implements Callable<Integer> {
  private static final List<Double> ACCEPTED_PER_MINUTE =
      List.of(0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0);
  private static final List<Double> X_THRESHOLDS =
      List.of(0.9, 0.8, 0.75, 0.7, 0.65, 0.6, 0.55, 0.5, 0.45);
  private static final List<MentalClass> CLASSES =
      ClassSyntax.parse(List.of("left=T1", "right=T2"));
  private static final DecoderOptions DECODING = DecoderOptions.DEFAULT;

  /** No command could have been given at this decision, so it does not count as time at rest. */
  private static final int IMPOSSIBLE = -2;

  @Parameters(
      paramLabel = "DATA_FOLDER",
      arity = "0..1",
      description =
          "Holds the folder fists, as docs/accuracy.md describes. Default: shared/data beside the checkout.")
  private Path data = Path.of(System.getProperty("rolandic.checkout", "."), "..", "shared", "data");

  @Option(names = "--people", split = ",", paramLabel = "NAME", description = "Whose recordings.")
  private List<String> people = List.of("S001", "S002", "S015");

  @Option(
      names = "--runs",
      split = ",",
      paramLabel = "N",
      description = "The runs to train on, then the one to test on.")
  private List<Integer> runs = List.of(4, 8, 12);

  @Option(names = "--svg", paramLabel = "FILE", description = "Draw the curves here.")
  private @Nullable Path svg;

  /** One person's models, held-out run, and minutes of rest with the eyes open and closed. */
  private record Person(
      Model trained, Model generic, Recording test, Recording open, Recording closed) {}

  /** What one person gave at one setting. */
  private record Outcome(
      CommandEvaluation test, CommandEvaluation open, CommandEvaluation closed) {}

  /** Turns each decision into a class, {@link CommandDetector#NONE} or {@link #IMPOSSIBLE}. */
  private interface Rule {
    int accept(Decision decision);
  }

  private final TradeOffChart chart = new TradeOffChart();

  @Override
  public Integer call() throws IOException {
    List<Person> all;
    try {
      all = people.stream().map(this::prepare).toList();
    } catch (BadInputException e) {
      System.err.println(e.getMessage());
      return 2;
    }
    curve(
        "Rest from the calibration's pauses",
        all,
        ACCEPTED_PER_MINUTE,
        person -> alone(person, person.trained, CommandTradeOff::detector, ACCEPTED_PER_MINUTE));
    curve("Generic model, rest block", all, ACCEPTED_PER_MINUTE, CommandTradeOff::afterRestBlock);
    curve(
        "Generic model, running signal",
        all,
        ACCEPTED_PER_MINUTE,
        person -> alone(person, person.generic, CommandTradeOff::detector, ACCEPTED_PER_MINUTE));
    curve(
        "A threshold on smoothed x",
        all,
        X_THRESHOLDS,
        person -> alone(person, person.trained, CommandTradeOff::smoothedX, X_THRESHOLDS));
    if (svg != null) {
      Files.writeString(svg, chart.toSvg());
    }
    return 0;
  }

  private Person prepare(String name) {
    IntFunction<Recording> run =
        number ->
            RecordingFiles.open(
                data.resolve(String.format(Locale.ROOT, "fists/%sR%02d.edf", name, number)));
    List<Recording> training = runs.subList(0, runs.size() - 1).stream().map(run::apply).toList();
    Recording test = run.apply(runs.get(runs.size() - 1));
    return new Person(
        Calibration.train(
                training, TrainingOptions.DEFAULT.withClasses(CLASSES), (task, share) -> {})
            .model(),
        GenericModel.of(
            test, ChannelRequest.AUTOMATIC, CLASSES, GenericModel.DEFAULT_INTERVAL, Map.of()),
        test,
        run.apply(1),
        run.apply(2));
  }

  private void curve(
      String title,
      List<Person> all,
      List<Double> settings,
      Function<Person, List<Outcome>> measure) {
    List<List<Outcome>> byPerson = all.stream().map(measure).toList();
    MarkdownTable table =
        new MarkdownTable(
            title,
            "Setting",
            "Right",
            "Wrong",
            "Missed",
            "Median s, by person",
            "False a minute at rest",
            "Eyes open",
            "Eyes closed",
            "Between trials");
    for (double setting : settings) {
      List<Outcome> outcomes =
          byPerson.stream().map(own -> own.get(settings.indexOf(setting))).toList();
      List<CommandEvaluation> tests = outcomes.stream().map(Outcome::test).toList();
      int right = tests.stream().mapToInt(CommandEvaluation::right).sum();
      int wrong = tests.stream().mapToInt(CommandEvaluation::wrong).sum();
      int missed = tests.stream().mapToInt(CommandEvaluation::missed).sum();
      double atRest = falsePerMinute(outcomes.stream().flatMap(o -> Stream.of(o.open, o.closed)));
      table.row(
          setting,
          right,
          wrong,
          missed,
          tests.stream()
              .map(CommandEvaluation::medianSeconds)
              .map(s -> s == null ? "–" : Text.number(s, 2))
              .collect(Collectors.joining(", ")),
          atRest,
          falsePerMinute(outcomes.stream().map(Outcome::open)),
          falsePerMinute(outcomes.stream().map(Outcome::closed)),
          falsePerMinute(tests.stream()));
      chart.add(title, new TradeOffChart.Point(atRest, right, wrong, right + wrong + missed));
    }
  }

  private static double falsePerMinute(Stream<CommandEvaluation> evaluations) {
    List<CommandEvaluation> all = evaluations.toList();
    return all.stream().mapToInt(CommandEvaluation::falseCommands).sum()
        / all.stream().mapToDouble(CommandEvaluation::restMinutes).sum();
  }

  /** Each file by itself, as {@code evaluate --commands} plays it. */
  private static List<Outcome> alone(
      Person person, Model model, BiFunction<Model, Double, Rule> rule, List<Double> settings) {
    return outcomes(
        person,
        recording ->
            play(
                model,
                settings.stream().map(setting -> rule.apply(model, setting)).toList(),
                List.of(recording)));
  }

  /** The first half of the eyes-open minute is the rest block, and is not counted. */
  private static List<Outcome> afterRestBlock(Person person) {
    return outcomes(
        person,
        recording ->
            play(
                person.generic,
                ACCEPTED_PER_MINUTE.stream()
                    .map(
                        rate ->
                            detector(
                                person.generic,
                                new CommandOptions(rate, CommandOptions.REST_BLOCK_SECONDS)))
                    .toList(),
                Stream.of(person.open, recording).distinct().toList()));
  }

  private static List<Outcome> outcomes(
      Person person, Function<Recording, List<CommandEvaluation>> play) {
    List<CommandEvaluation> test = play.apply(person.test);
    List<CommandEvaluation> open = play.apply(person.open);
    List<CommandEvaluation> closed = play.apply(person.closed);
    return IntStream.range(0, test.size())
        .mapToObj(i -> new Outcome(test.get(i), open.get(i), closed.get(i)))
        .toList();
  }

  /** Decodes the recordings once for all the rules, and counts each rule's commands in the last. */
  private static List<CommandEvaluation> play(
      Model model, List<Rule> rules, List<Recording> recordings) {
    Recording last = recordings.get(recordings.size() - 1);
    Decoder decoder = new Decoder(model, last.rate(), last.channels(), DECODING);
    for (Recording earlier : recordings.subList(0, recordings.size() - 1)) {
      Playback.play(earlier, decoder, decision -> rules.forEach(rule -> rule.accept(decision)));
    }
    TrialTimeline timeline = new TrialTimeline(model, last);
    List<CommandTally> tallies = Stream.generate(CommandTally::new).limit(rules.size()).toList();
    tallies.forEach(tally -> tally.begin(timeline));
    long origin = decoder.samples();
    Playback.play(
        last,
        decoder,
        decision -> {
          for (int i = 0; i < rules.size(); i++) {
            int command = rules.get(i).accept(decision);
            if (decision.valid() && command != IMPOSSIBLE) {
              tallies
                  .get(i)
                  .add(
                      timeline,
                      (decision.sample() - origin) / last.rate(),
                      stepSeconds(model),
                      command);
            }
          }
        });
    return tallies.stream().map(CommandEvaluation::of).toList();
  }

  private static Rule detector(Model model, double falsePerMinute) {
    return detector(model, new CommandOptions(falsePerMinute, 0));
  }

  private static Rule detector(Model model, CommandOptions options) {
    CommandDetector detector = new CommandDetector(model, DECODING, options);
    return decision -> {
      boolean measuring = detector.isMeasuringRest();
      int command = detector.accept(decision);
      return measuring ? IMPOSSIBLE : command;
    };
  }

  /** The baseline: x is smoothed over a second, and starts again from 0 after each command. */
  private static Rule smoothedX(Model model, double threshold) {
    double[] x = {0};
    return decision -> {
      x[0] -= Math.expm1(-stepSeconds(model)) * (decision.x() - x[0]);
      int command = Math.abs(x[0]) < threshold ? CommandDetector.NONE : x[0] < 0 ? 0 : 1;
      if (!decision.valid() || command != CommandDetector.NONE) {
        x[0] = 0;
      }
      return command;
    };
  }

  private static double stepSeconds(Model model) {
    return DECODING.step(model.rate()) / model.rate();
  }
}
