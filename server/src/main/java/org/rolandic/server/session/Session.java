package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.model.Model;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.TimedMarker;
import org.rolandic.server.live.Worker;
import org.rolandic.server.session.paradigm.CalibrationRun;
import org.rolandic.server.session.paradigm.CuePresenter;
import org.rolandic.server.session.paradigm.MarkerCensus;
import org.rolandic.server.session.paradigm.RunState;
import org.rolandic.server.session.storage.ModelStore;
import org.rolandic.server.session.training.TrainingLauncher;
import org.rolandic.server.session.training.TrainingProcess;
import org.rolandic.server.session.training.TrainingProgress;

/**
 * The experiment: play at once, or calibrate, train and then play. One calibration or one game goes
 * on at a time. Any thread may call it; what cannot be done now is a {@link BadInputException}.
 */
@API(status = INTERNAL)
public final class Session implements AutoCloseable {
  private static final Duration TICK_PERIOD = Duration.ofMillis(20);

  /**
   * What a display needs many times a second.
   *
   * @param time that the game has been played up to, on the stream clock
   */
  public record Frame(double time, Cue cue, Status.@Nullable Playing game) {}

  private final EngineAccess engine;
  private final DataFolder folder;
  private final CuePresenter presenter;
  private final CalibrationCoordinator calibrations;
  private final ModelCoordinator models;
  private final TrainingCoordinator trainings;
  private final GameCoordinator games;
  private final MarkerCensus census = new MarkerCensus();

  /** Markers come on the engine's threads, which must never wait for this object's lock. */
  private final Queue<TimedMarker> arrivedMarkers = new ConcurrentLinkedQueue<>();

  private @Nullable Worker ticker;
  private Step step = Step.CONNECT;
  private double lastTick;

  Session(
      EngineAccess engine,
      TrainingLauncher launcher,
      Path dataFolder,
      Plan offered,
      Random random) {
    this.engine = engine;
    ModelStore store = new ModelStore(dataFolder);
    folder = new DataFolder(store);
    presenter = new CuePresenter(engine);
    calibrations =
        new CalibrationCoordinator(
            engine, store, new CalibrationRun.Context(presenter, engine, engine, random), offered);
    models = new ModelCoordinator(engine, store);
    trainings = new TrainingCoordinator(engine, launcher, store, models);
    games = new GameCoordinator(engine, models, trainings.cursorTrials(), random);
  }

  /** Runs an experiment on the engine, in real time, until it is closed. */
  public static Session on(Engine engine, Plan offered) {
    Path folder = engine.options().folder();
    Session session =
        new Session(
            new LiveEngineAccess(engine),
            (job, previous) -> TrainingProcess.start(job, previous, folder),
            folder,
            offered,
            new Random());
    engine.onMarker(session::onMarker);
    session.ticker = Worker.start("session", TICK_PERIOD, session::tick);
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
    calibrations.changeStream();
    trainings.forgetTrials();
    census.clear();
  }

  /** Runs a change that would spoil a calibration or a game, unless one is going on. */
  public synchronized void whileIdle(Runnable change) {
    requireIdle();
    models.endRun();
    change.run();
  }

  /** Starts a new calibration, which leaves the trials of any earlier one behind. */
  public synchronized void calibrate(Plan next) {
    prepareToCalibrate();
    trainings.forgetTrials();
    calibrations.start(next);
  }

  /** Adds that many trials a class to the last calibration, or to one that a crash broke off. */
  public synchronized void addTrials(int trials) {
    calibrations.requireExtensible(trials);
    prepareToCalibrate();
    trainings.forgetScore();
    calibrations.extend(trials);
  }

  /** Holds the calibration or the game. A calibration's trial in hand is given again later. */
  public synchronized void pause() {
    control(active -> active.pause(engine.now()), RunState.PAUSED);
  }

  /** Ends a pause, or a break between runs. */
  public synchronized void resume() {
    control(active -> active.resume(engine.now()), RunState.RUNNING);
  }

  /** Ends the game; or the calibration, and trains on its trials so far. */
  public synchronized void stop() {
    control(active -> stopCalibration(), RunState.ENDED);
  }

  /** Ends the calibration, if one is going on, and trains on its trials so far. */
  public synchronized void stopCalibration() {
    takeMarkers();
    calibrations
        .active()
        .ifPresent(
            active -> {
              active.stop(engine.now());
              trainOn(active);
            });
  }

  public synchronized boolean calibratingNow() {
    return calibrations.active().isPresent();
  }

  /**
   * Trains on the last calibration. The new model takes over as soon as no game is going on, unless
   * it is a retraining that came out clearly worse.
   *
   * @param method null for the calibration's
   * @param withFeedback whether to add the cursor task's trials, which also do without a
   *     calibration; null for the same as last time
   */
  public synchronized void train(@Nullable String method, @Nullable Boolean withFeedback) {
    if (calibratingNow()) {
      throw new BadInputException("A calibration is going on; stop it first.");
    }
    // An offered calibration may be another person's, so it is not mixed with cursor trials.
    if (!Boolean.TRUE.equals(withFeedback) && trainings.cursorTrials().played() == 0) {
      calibrations.acceptOffer();
    }
    trainings.start(calibrations.last().orElse(null), calibrations.plan(), method, withFeedback);
    step = games.isPlaying() ? step : Step.REVIEW;
  }

  public synchronized void cancelTraining() {
    trainings.cancel();
  }

  /**
   * Scores with this model from now on; {@code file} is what to call it. Unless it is the last
   * training's, that cancels any training and leaves the trials so far behind.
   */
  public synchronized void useModel(Model model, String file) {
    whileIdle(() -> models.use(model, file));
    if (!trainings.claim(file)) {
      forgetTrials();
    }
    showFeedback();
  }

  /**
   * Scores with the generic model from now on, and leaves the trials so far behind.
   *
   * @param classes as in a {@link Plan}; none for left and right hand
   */
  public synchronized void useGenericModel(List<String> classes) {
    whileIdle(() -> models.useGeneric(ClassSyntax.parse(classes)));
    forgetTrials();
    showFeedback();
  }

  /** Whether the model learns from each cued trial, after it has decided it. */
  public synchronized void learn(boolean on) {
    models.learn(on);
  }

  /** Returns to the model that the present or last run began with. */
  public synchronized void revertRun() {
    models.revert();
  }

  /** Notes what to call the model that the engine was given before this session began. */
  public synchronized void alreadyUsing(String file) {
    models.named(file);
    showFeedback();
  }

  /** Starts a game, in place of any other. */
  public synchronized void play(GameRequest request) {
    play(request, null);
  }

  /** The same, after setting {@link #learn} unless that is null. */
  public synchronized void play(GameRequest request, @Nullable Boolean learn) {
    Model model = engine.model().orElse(null);
    if (model == null) {
      throw new BadInputException(
          "There is no model to play with; take the generic one, calibrate, or load one.");
    }
    takeMarkers();
    games.enter(RunState.ENDED);
    requireIdle();
    Optional.ofNullable(learn).ifPresent(models::learn);
    games.start(request, model);
    step = Step.FEEDBACK;
  }

  /** Tells whether a cue view is open. If so, markers wait for its {@link #drawn}. */
  public synchronized void watched(boolean watched) {
    presenter.viewOpen(watched);
  }

  /** The cue view drew the picture with that id at that time, on the stream clock. */
  public synchronized void drawn(long id, double time) {
    presenter.drawn(id, time, engine.now());
  }

  /** The markers that other programs and trigger channels have sent on this connection. */
  public synchronized List<MarkerCensus.Kind> markersSeen() {
    return census.kinds();
  }

  public synchronized Frame frame() {
    return new Frame(lastTick, StatusViews.cue(presenter), games.status());
  }

  public synchronized Status status() {
    return new Status(
        step,
        calibrations.plan(),
        calibrations.status(),
        trainings.status(),
        models.status(),
        games.status(),
        trainings.cursorTrials().played());
  }

  /** Ends whatever goes on, so that the recording says how. */
  @Override
  public void close() {
    Optional.ofNullable(ticker).ifPresent(Worker::close);
    synchronized (this) {
      calibrations.active().ifPresent(active -> active.stop(engine.now()));
      calibrations.updateJournal();
      games.enter(RunState.ENDED);
      models.endRun();
      cancelTraining();
    }
  }

  void onMarker(TimedMarker marker) {
    arrivedMarkers.add(marker);
  }

  /** Brings everything up to the present. */
  synchronized void tick() {
    lastTick = engine.now();
    takeMarkers();
    calibrations.searchJournals();
    CalibrationRun active = calibrations.active().orElse(null);
    if (active != null) {
      active.tick(lastTick, engine.flowing());
      calibrations.updateJournal();
      if (active.state() == RunState.ENDED) {
        trainOn(active);
      }
    }
    games.tick(lastTick);
    if (isIdle() && !trainings.isRunning()) {
      models.endRunIfIdle(lastTick);
    }
    if (trainings.poll(games.isPlaying())) {
      calibrations.closeJournal();
      games.clear();
    }
  }

  private void takeMarkers() {
    CalibrationRun active = calibrations.active().orElse(null);
    for (TimedMarker marker = arrivedMarkers.poll();
        marker != null;
        marker = arrivedMarkers.poll()) {
      if (marker.external()) {
        census.add(marker.text());
      }
      if (active != null) {
        active.onMarker(marker);
      } else if (!games.isPlaying() && !trainings.isRunning()) {
        models.onMarker(marker.text());
      }
    }
  }

  private void trainOn(CalibrationRun ended) {
    calibrations.updateJournal();
    // If none of another program's markers was a cue, the refusal says which there were.
    if (ended.trials().total() > 0 || calibrations.plan().external()) {
      try {
        train(null, null);
      } catch (BadInputException e) {
        trainings.replaceWith(TrainingProgress.failed(String.valueOf(e.getMessage())));
        step = Step.REVIEW;
      }
    }
  }

  private void control(Consumer<CalibrationRun> calibration, RunState game) {
    takeMarkers();
    if (isIdle()) {
      throw new BadInputException("No calibration or game is going on.");
    }
    games.enter(game);
    calibrations.active().ifPresent(calibration);
  }

  private void forgetTrials() {
    trainings.cancel();
    trainings.forgetTrials();
    calibrations.forget();
  }

  private void showFeedback() {
    games.clear();
    step = Step.FEEDBACK;
  }

  private void prepareToCalibrate() {
    requireIdle();
    if (!engine.flowing()) {
      throw new BadInputException("No signal is arriving; connect a stream first.");
    }
    if (engine.recordingFails()) {
      throw new BadInputException(
          "Nothing is being recorded, so the trials would be lost; free some space or mend the data folder first.");
    }
    models.endRun();
    trainings.replaceWith(null);
    step = Step.CALIBRATE;
  }

  private boolean isIdle() {
    return !calibratingNow() && !games.isPlaying();
  }

  private void requireIdle() {
    if (!isIdle()) {
      throw new BadInputException(
          (games.isPlaying() ? "A game" : "A calibration") + " is going on; stop it first.");
    }
  }
}
