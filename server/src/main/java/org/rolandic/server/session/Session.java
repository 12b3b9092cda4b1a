package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.Model;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.TimedMarker;
import org.rolandic.server.live.Worker;

/**
 * The experiment: calibrate, train, then feedback. One calibration or one game goes on at a time.
 * Any thread may call it; what cannot be done now is a {@link BadInputException}.
 */
@API(status = INTERNAL)
public final class Session implements AutoCloseable {

  private static final Duration TICK = Duration.ofMillis(20);

  /**
   * What a display needs many times a second.
   *
   * @param time that the game has been played up to, on the stream clock
   */
  public record Frame(double time, Cue cue, Status.@Nullable Playing game) {}

  private final Rig rig;
  private final Trainings trainings;
  private final DataFolder folder;
  private final Random random;
  private final Screen screen;

  /** Markers come on the engine's threads, which must never wait for this object's lock. */
  private final Queue<TimedMarker> heard = new ConcurrentLinkedQueue<>();

  private @Nullable Worker ticker;
  private Step step = Step.CONNECT;
  private Plan plan;
  private @Nullable Calibrator calibrator;

  private @Nullable Feedback feedback;

  private double ticked;

  Session(Rig rig, Trainer trainer, DataFolder folder, Plan offered, Random random) {
    this.rig = rig;

    this.folder = folder;
    this.random = random;
    plan = offered;
    trainings = new Trainings(rig, trainer, folder);
    screen = new Screen(rig);
  }

  /** Runs an experiment on the engine, in real time, until it is closed. */
  public static Session on(Engine engine, Plan offered) {
    Path folder = engine.options().folder();
    Session session =
        new Session(
            new EngineRig(engine),
            job -> TrainingProcess.start(job, folder),
            new DataFolder(folder),
            offered,
            new Random());
    engine.onMarker(session::heard);
    session.ticker = Worker.start("session", TICK, session::tick);
    return session;
  }

  public DataFolder folder() {
    return folder;
  }

  public synchronized void goTo(Step next) {
    step = next;
  }

  /** Runs a change of stream, after which the trials so far can no longer be added to. */
  public synchronized void reconnect(Runnable change) {
    whileIdle(change);
    calibrator = null;
    trainings.forgetTrials();
  }

  /** Runs a change that would spoil a calibration or a game, unless one is going on. */
  public synchronized void whileIdle(Runnable change) {
    requireIdle();
    change.run();
  }

  /** Starts a new calibration, which leaves the trials of any earlier one behind. */
  public synchronized void calibrate(Plan next) {
    prepareToCalibrate();
    plan = next;
    trainings.forgetTrials();
    calibrator = new Calibrator(next, screen, rig, random, rig.now());
  }

  /** Goes on with the last calibration, for so many more trials of each class. */
  public synchronized void addTrials(int trials) {
    Calibrator last = calibrator;
    if (last == null) {
      throw new BadInputException("There is no calibration to add to; start one.");
    }
    Plan more = last.plan().withTrials(trials);
    prepareToCalibrate();
    last.extend(more, rig.now());
  }

  /** Holds the calibration or the game. A calibration's trial in hand is given again later. */
  public synchronized void pause() {
    steer(active -> active.pause(rig.now()), Status.Activity.PAUSED);
  }

  /** Ends a pause, or a break between runs. */
  public synchronized void resume() {
    steer(active -> active.resume(rig.now()), Status.Activity.RUNNING);
  }

  /** Ends the game; or the calibration, and trains on its trials so far. */
  public synchronized void stop() {
    steer(active -> stopCalibration(), Status.Activity.ENDED);
  }

  /** Ends the calibration, if one is going on, and trains on its trials so far. */
  public synchronized void stopCalibration() {
    calibrating()
        .ifPresent(
            active -> {
              active.stop(rig.now());
              calibrated(active);
            });
  }

  public synchronized boolean calibratingNow() {
    return calibrating().isPresent();
  }

  /**
   * Trains on the last calibration. The new model takes over as soon as no game is going on.
   *
   * @param method null for the calibration's
   * @param withFeedback whether to add the cursor task's trials, which also do without a
   *     calibration; null for the same as last time
   */
  public synchronized void train(@Nullable String method, @Nullable Boolean withFeedback) {
    if (calibrating().isPresent()) {
      throw new BadInputException("A calibration is going on; stop it first.");
    }
    trainings.start(calibrator, method, withFeedback);
    step = playing().isPresent() ? step : Step.REVIEW;
  }

  public synchronized void cancelTraining() {
    trainings.cancel();
  }

  /** Scores with this model from now on; {@code file} is what to call it. */
  public synchronized void useModel(Model model, String file) {
    requireIdle();
    rig.useModel(model);
    alreadyUsing(file);
  }

  /** Notes what to call the model that the engine was given before this session began. */
  public synchronized void alreadyUsing(String file) {
    trainings.nameModel(file);
    feedback = null;
    step = Step.FEEDBACK;
  }

  /** Starts a game, in place of any other. */
  public synchronized void play(GameRequest request) {
    Model model = rig.model().orElse(null);
    if (model == null) {
      throw new BadInputException("There is no model to play with; calibrate, or load one.");
    }
    playing().ifPresent(game -> game.become(Status.Activity.ENDED, rig.now()));
    requireIdle();
    feedback = new Feedback(request, model, rig, random, rig.now());
    step = Step.FEEDBACK;
  }

  /** Tells whether a cue view is open. If so, markers wait for its {@link #drawn}. */
  public synchronized void watched(boolean watched) {
    screen.watched(watched);
  }

  /** The cue view drew the picture with that id at that time, on the stream clock. */
  public synchronized void drawn(long id, double time) {
    screen.drawn(id, time, rig.now());
  }

  public synchronized Frame frame() {
    return new Frame(ticked, screen.cue(), feedback == null ? null : feedback.status());
  }

  public synchronized Status status() {
    return new Status(
        step,
        plan,
        calibration().map(Calibrator::status).orElse(null),
        trainings.status(),
        trainings.model(),
        frame().game(),
        trainings.feedbackTrials());
  }

  /** Ends whatever goes on, so that the recording says how. */
  @Override
  public void close() {
    Optional.ofNullable(ticker).ifPresent(Worker::close);
    synchronized (this) {
      calibrating().ifPresent(active -> active.stop(rig.now()));
      playing().ifPresent(game -> game.become(Status.Activity.ENDED, rig.now()));
      cancelTraining();
    }
  }

  void heard(TimedMarker marker) {
    heard.add(marker);
  }

  /** Brings everything up to the present. */
  synchronized void tick() {
    ticked = rig.now();
    Calibrator active = calibrating().orElse(null);
    for (TimedMarker marker = heard.poll(); marker != null; marker = heard.poll()) {
      if (active != null) {
        active.heard(marker);
      }
    }
    if (active != null) {
      active.tick(ticked, rig.flowing());
      if (active.ended()) {
        calibrated(active);
      }
    }
    Feedback game = playing().orElse(null);
    if (game != null
        && game.tick(ticked, rig.control().orElse(null))
        && game.kind() == GameRequest.Kind.CURSOR) {
      trainings.countFeedbackTrial();
    }
    if (trainings.follow(playing().isPresent())) {
      feedback = null;
    }
  }

  private void calibrated(Calibrator ended) {
    // If none of another program's markers was a cue, training's refusal says which there were.
    if (ended.trials() > 0 || ended.plan().external()) {
      try {
        train(null, null);
      } catch (BadInputException e) {
        trainings.replaceWith(Status.Training.failed(String.valueOf(e.getMessage())));
        step = Step.REVIEW;
      }
    }
  }

  private void steer(Consumer<Calibrator> calibration, Status.Activity game) {
    if (calibrating().isEmpty() && playing().isEmpty()) {
      throw new BadInputException("No calibration or game is going on.");
    }
    playing().ifPresent(active -> active.become(game, rig.now()));
    calibrating().ifPresent(calibration);
  }

  private void prepareToCalibrate() {
    requireIdle();
    if (!rig.flowing()) {
      throw new BadInputException("No signal is arriving; connect a stream first.");
    }
    if (rig.recordingFails()) {
      throw new BadInputException(
          "Nothing is being recorded, so the trials would be lost; free some space or mend the data folder first.");
    }
    trainings.replaceWith(null);
    step = Step.CALIBRATE;
  }

  private void requireIdle() {
    if (calibrating().isPresent() || playing().isPresent()) {
      throw new BadInputException(
          (playing().isPresent() ? "A game" : "A calibration") + " is going on; stop it first.");
    }
  }

  private Optional<Calibrator> calibration() {
    return Optional.ofNullable(calibrator);
  }

  private Optional<Calibrator> calibrating() {
    return calibration().filter(present -> !present.ended());
  }

  private Optional<Feedback> playing() {
    return Optional.ofNullable(feedback).filter(present -> !present.ended());
  }
}
