package org.rolandic.server.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.live.TimedMarker;
import org.rolandic.testing.ToyModel;

/** An engine whose clock, signal and trainings a test moves by hand, with a session on it. */
final class FakeRig implements Rig, Trainer {
  static final double TICK = 0.02;

  final List<TimedMarker> markers = new ArrayList<>();
  final List<TrainingJob> jobs = new ArrayList<>();
  final List<Path> files = new ArrayList<>(List.of(Path.of("first.xdf")));
  final Session session;
  Status.Training training;
  Model model;
  boolean flowing = true;
  boolean valid = true;
  boolean recordingFails;
  double now = 100;
  double x;
  double y;

  FakeRig(Path folder, long seed) {
    session = new Session(this, this, new DataFolder(folder), Plan.USUAL, new Random(seed));
  }

  FakeRig() {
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
        new Plan(List.of(names), 1, 1, Timing.USUAL, false, "csp").mentalClasses(),
        toy.band(),
        toy.interval(),
        toy.window(),
        List.of(new Member("toy", 1, toy.members().get(0).stages(), classifier, 0.5)),
        List.of());
  }

  void pass(double seconds) {
    for (long i = Math.round(seconds / TICK); i > 0; i--) {
      now += TICK;
      session.tick();
    }
  }

  void passUntil(BooleanSupplier condition) {
    for (double end = now + 10_000; !condition.getAsBoolean(); pass(TICK)) {
      assertThat(now).as("the time waited").isLessThan(end);
    }
  }

  void passUntil(Cue.Kind picture) {
    passUntil(() -> session.frame().cue().kind() == picture);
  }

  /** Another program sends a marker now. */
  void external(String text) {
    session.heard(new TimedMarker(text, now, true));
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
  public ChannelRequest picks() {
    return new ChannelRequest(List.of("1", "3"), List.of());
  }

  @Override
  public List<Path> recordings() {
    return files;
  }

  @Override
  public boolean recordingFails() {
    return recordingFails;
  }

  @Override
  public String markerStream() {
    return "own-markers";
  }

  @Override
  public void mark(String text, double time) {
    markers.add(new TimedMarker(text, time, false));
  }

  @Override
  public Running start(TrainingJob job) {
    jobs.add(job);
    training = new Status.Training("Starting", 0, null, null);
    return new Running() {
      @Override
      public Status.Training status() {
        return training;
      }

      @Override
      public void cancel() {
        training = Status.Training.failed("cancelled");
      }
    };
  }
}
