package org.rolandic.server.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.rolandic.core.command.CommandStatus;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RunScore;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.live.TimedMarker;
import org.rolandic.server.report.Verdict;
import org.rolandic.server.session.paradigm.TrialSpan;
import org.rolandic.server.session.training.TrainingJob;
import org.rolandic.server.session.training.TrainingLauncher;
import org.rolandic.server.session.training.TrainingProgress;
import org.rolandic.server.session.training.TrainingSummary;
import org.rolandic.testing.ToyModel;

/** An engine whose clock, signal and trainings a test moves by hand, with a session on it. */
final class FakeEngine implements EngineAccess, TrainingLauncher {
  static final double TICK_SECONDS = 0.02;
  static final double RATE_HZ = 100;

  final List<TimedMarker> markers = new ArrayList<>();
  final List<TrainingJob> jobs = new ArrayList<>();
  final List<Model> retrained = new ArrayList<>();
  final Session session;
  private final Path folder;
  TrainingProgress training;
  String file = "first.xdf";
  String streamName = "cap";
  ChannelRequest picks = new ChannelRequest(List.of("1", "3"), List.of());
  double recordedUntil;
  double signalLagSeconds;
  Model model;
  boolean flowing = true;
  boolean valid = true;
  boolean recordingFails;
  double now = 100;
  double x;
  double y;
  boolean learns;
  CommandStatus commands;
  private Model modelAtRunStart;

  FakeEngine(Path folder, long seed) {
    this.folder = folder;
    session = new Session(this, this, folder, Plan.USUAL, new Random(seed));
  }

  FakeEngine() {
    this(Path.of("absent"), 1);
  }

  /** The toy model, with these classes. */
  static Model modelOf(String... names) {
    Model toy = ToyModel.model(250);
    var classifier = new LinearClassifier(new double[names.length][2], new double[names.length]);
    return new Model(
        toy.method(),
        toy.rate(),
        toy.decimation(),
        3,
        toy.electrodes(),
        ClassSyntax.parse(List.of(names)),
        toy.band(),
        toy.interval(),
        toy.window(),
        List.of(new Member("toy", 1, toy.members().get(0).stages(), classifier, 0.5)),
        List.of());
  }

  void pass(double seconds) {
    for (long i = Math.round(seconds / TICK_SECONDS); i > 0; i--) {
      now += TICK_SECONDS;
      recordedUntil = flowing ? now - signalLagSeconds : recordedUntil;
      session.tick();
    }
  }

  void passUntil(BooleanSupplier condition) {
    for (double end = now + 10_000; !condition.getAsBoolean(); pass(TICK_SECONDS)) {
      assertThat(now).as("the time waited").isLessThan(end);
    }
  }

  void passUntil(Cue.Kind picture) {
    passUntil(() -> session.frame().cue().kind() == picture);
  }

  /** Ends the training in hand with a model of that name and accuracy. */
  void finishTraining(String name, double accuracy, Double previousAccuracy) {
    ModelFile.write(ToyModel.model(250), folder.resolve(name), false);
    Verdict verdict = new Verdict("", "", List.of(), Verdict.Grade.GOOD);
    training =
        new TrainingProgress(
            "Done",
            1,
            new TrainingSummary(name, null, 8, accuracy, true, verdict, previousAccuracy),
            null);
    pass(TICK_SECONDS);
  }

  /** The markers of the spans that the last training was given. */
  List<String> trainedOn() {
    return jobs.get(jobs.size() - 1).spans().stream().map(TrialSpan::marker).toList();
  }

  /** The model has learnt from one more run. */
  void learnRun(int trials, int correct) {
    model =
        model.withRuns(
            Stream.concat(model.runs().stream(), Stream.of(new RunScore(trials, correct, 0)))
                .toList());
  }

  /** The decoder gives a command now. */
  void command(String className) {
    commands =
        new CommandStatus(1, Map.of(), className, commands.count() + 1, className, "rest", 0);
    pass(TICK_SECONDS);
  }

  /** Another program sends a marker now. */
  void external(String text) {
    session.onMarker(new TimedMarker(text, now, true));
  }

  List<String> texts(String pattern) {
    return marked(pattern).stream().map(TimedMarker::text).toList();
  }

  List<TimedMarker> marked(String pattern) {
    return markers.stream().filter(marker -> marker.text().matches(pattern)).toList();
  }

  @Override
  public double now() {
    return now;
  }

  @Override
  public boolean flowing() {
    return flowing;
  }

  @Override
  public Optional<Control> control() {
    return Optional.of(new Control(1, now, x, y, List.of(), new double[0], true))
        .filter(control -> flowing && valid);
  }

  @Override
  public Optional<Model> model() {
    return Optional.ofNullable(model);
  }

  @Override
  public void useModel(Model next) {
    model = next;
  }

  @Override
  public void useGenericModel(List<MentalClass> classes) {
    model = modelOf("left", "right");
  }

  @Override
  public boolean learns() {
    return learns;
  }

  @Override
  public void learn(boolean on) {
    learns = on;
  }

  @Override
  public void beginRun() {
    modelAtRunStart = model;
  }

  @Override
  public void revertRun() {
    model = modelAtRunStart;
  }

  @Override
  public Optional<Model> finishRun() {
    return model();
  }

  @Override
  public Optional<CommandStatus> commands() {
    return Optional.ofNullable(commands);
  }

  @Override
  public void giveCommands() {
    commands = new CommandStatus(1, Map.of(), null, 0, null, "rest", 0);
  }

  @Override
  public ChannelRequest picks() {
    return picks;
  }

  @Override
  public void useChannels(ChannelRequest next) {
    picks = next;
  }

  @Override
  public Optional<StreamIdentity> stream() {
    return Optional.of(new StreamIdentity(streamName, 3, RATE_HZ));
  }

  @Override
  public TrialSpan locate(String marker, double time) {
    return new TrialSpan(file, marker, Math.round(RATE_HZ * time), 0);
  }

  @Override
  public double secondsRecordedSince(TrialSpan span) {
    return recordedUntil - span.sample() / RATE_HZ;
  }

  @Override
  public boolean flushRecording() {
    return !file.isEmpty();
  }

  @Override
  public boolean recordingFails() {
    return recordingFails;
  }

  @Override
  public void mark(String text, double time) {
    markers.add(new TimedMarker(text, time, false));
    session.onMarker(new TimedMarker(text, time, false));
  }

  @Override
  public Running start(TrainingJob job, Model previous) {
    jobs.add(job);
    retrained.add(previous);
    training = TrainingProgress.at("Starting", 0);
    return new Running() {
      @Override
      public TrainingProgress progress() {
        return training;
      }

      @Override
      public void cancel() {
        training = training.ended() ? training : TrainingProgress.failed("cancelled");
      }
    };
  }
}
