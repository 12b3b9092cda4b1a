package org.rolandic.core.decoder;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.learning.LearningRuns;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.TimeCourse;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Marker;

/**
 * Turns samples into decisions. Decisions fall on sample counts, so the size of the chunks never
 * changes a result. It allocates nothing and takes no lock for a chunk.
 *
 * <p>One thread feeds it. Others may call {@link #model}, {@link #isLearning}, {@link #problems},
 * {@link #adaptationShift}, {@link #electrodesLeftOut} and {@link #adjustments}, whose answers can
 * be a moment old.
 */
@API(status = STABLE)
public final class Decoder {
  private final Model model;
  private final DecoderOptions options;
  private final boolean cued;
  private final DecoderInput input;
  private final EnsembleDecoder ensemble;
  private final FilteredPowerGuard powerGuard;
  private final double[] blend;
  private final Decision decision;
  private volatile @Nullable OnlineLearning learning;
  private volatile boolean isLearning;
  private double rate;
  private int width;
  private int step;
  private boolean adapt;
  private long samples;
  private int untilDecision;

  /**
   * Prepares to decode a source of that rate and those channels, whose declared voltages are in µV.
   *
   * @throws BadInputException if the model does not fit the source
   */
  public Decoder(Model model, double rate, List<Channel> channels, DecoderOptions options) {
    input = new DecoderInput(model, rate, channels);
    this.model = model;
    this.options = options;
    cued = model.cued().isPresent();
    adapt = options.adapt();
    ensemble = new EnsembleDecoder(model);
    powerGuard = new FilteredPowerGuard(ensemble.levels());
    blend = new double[model.classes().size()];
    decision = new Decision(model.classes());
    useSource(rate, channels);
    untilDecision = step;
  }

  /**
   * Takes {@code count} samples, and gives each decision that falls due to the listener.
   *
   * @param chunk [count × channels], sample after sample
   */
  public void accept(double[] chunk, int count, Consumer<Decision> listener) {
    OnlineLearning online = learning;
    for (int i = 0; i < count; i++) {
      input.accept(chunk, i * width);
      while (input.next()) {
        if (input.rescaled()) {
          powerGuard.restart();
          ensemble.restart();
        }
        ensemble.accept(input.sample(), input.trusted() && !powerGuard.surging());
      }
      samples++;
      if (--untilDecision == 0) {
        untilDecision = step;
        if (online != null) {
          online.applyUpdates(samples);
        }
        decide();
        listener.accept(decision);
        if (online != null) {
          online.observe(decision, blend);
        }
      }
    }
  }

  /**
   * Tells of an event, for learning and for the methods that decide once per marker. Its sample
   * counts as {@link #samples} does.
   */
  public void mark(Marker marker) {
    if (cued && model.classes().stream().anyMatch(mental -> mental.isCuedBy(marker.text()))) {
      ensemble.cue(input.workingSampleOf(marker.sample()));
    }
    withLearning(online -> online.mark(marker));
  }

  /** Samples were lost: the filters start afresh and the window fills again. Adaptation is kept. */
  public void interrupt() {
    withLearning(online -> online.interrupt(samples));
    input.restart();
    powerGuard.restart();
    ensemble.restart();
  }

  /**
   * Goes on with another source, as after an {@link #interrupt}.
   *
   * @throws BadInputException if the model does not fit it
   */
  public void connect(double rate, List<Channel> channels) {
    input.connect(rate, channels);
    useSource(rate, channels);
    untilDecision = Math.min(untilDecision, step);
    withLearning(online -> online.connect(this.rate, step));
    interrupt();
  }

  /** How many samples it has taken. */
  public long samples() {
    return samples;
  }

  /** Why decisions are invalid now, a sentence each; none while the window merely fills. */
  public List<String> problems() {
    if (input.trusted() && powerGuard.surging()) {
      return List.of("Artifact in the filtered signals: tense muscles, or a loose electrode.");
    }
    return input.problems();
  }

  /** The labels of the electrodes that are now estimated from the others. */
  public List<String> electrodesLeftOut() {
    return input.electrodesLeftOut();
  }

  /** What is now done to make the signal fit the model, a sentence each. */
  public List<String> adjustments() {
    return input.adjustments();
  }

  /** The same for all that has been done since the start. */
  public List<String> adjustmentsSoFar() {
    return input.adjustmentsSoFar();
  }

  /** How far adaptation has discounted each class, from −1 to 1 of its limit. */
  public double[] adaptationShift() {
    return IntStream.range(0, blend.length).mapToDouble(ensemble::adaptationShift).toArray();
  }

  /** Turns adaptation on or off. While it is off, the model runs as it was trained. */
  public void adapt(boolean on) {
    adapt = on;
  }

  /** Forgets what adaptation has learnt. */
  public void resetAdaptation() {
    ensemble.resetAdaptation();
    withLearning(OnlineLearning::resetMeans);
  }

  /**
   * From now on learns from each trial that {@link #mark} tells of, after deciding it, and begins a
   * run. The new classifiers fade in half a second after the trial's end, or when the worker is
   * done.
   *
   * @param worker runs the updates in the order given: on one other thread, or at once
   * @throws BadInputException if the model cannot learn
   */
  public void startLearning(Consumer<Runnable> worker) {
    Optional<String> objection = model.whyCannotLearn();
    if (objection.isPresent()) {
      throw new BadInputException(objection.get());
    }
    OnlineLearning online = learning;
    if (online == null) {
      online = new OnlineLearning(model, ensemble, rate, step);
      learning = online;
    }
    online.start(worker);
    isLearning = true;
    beginRun();
  }

  /** Keeps what has been learnt from the trials that have ended. */
  public void stopLearning() {
    finishTrials();
    withLearning(OnlineLearning::stop);
    isLearning = false;
  }

  public boolean isLearning() {
    return isLearning;
  }

  /**
   * The coming trials get a new entry in {@link Model#runs}, and {@link #revertRun} returns to
   * here.
   */
  public void beginRun() {
    finishTrials();
    withLearning(online -> online.submit(LearningRuns::beginRun, samples));
  }

  /** Fades back to the model that the run began with. */
  public void revertRun() {
    finishTrials();
    withLearning(online -> online.submit(LearningRuns::revertRun, samples));
  }

  /** Hands the worker the trials that have ended, without waiting for late markers. */
  public void finishTrials() {
    withLearning(
        online -> {
          online.closeTrials(samples, samples);
          // A generic model keeps its amplitudes once enough signal has given their covariance too.
          if (isLearning && online.model().electrodes().get(0).typical() == 0) {
            List<Electrode> measured = input.electrodes();
            if (!measured.get(0).covariance().isEmpty()) {
              online.submit(runs -> runs.useElectrodes(measured), samples);
            }
          }
        });
  }

  /** The model with all that the worker has learnt so far. */
  public Model model() {
    OnlineLearning online = learning;
    return online == null ? model : online.model();
  }

  /** For a cue at that sample, the sample with which a model that decides once per cue does so. */
  @API(status = INTERNAL)
  public long decisionSample(TimeCourse course, long cue) {
    return input.sourceSampleOf(course.due(input.workingSampleOf(cue)) - 1);
  }

  private void useSource(double sourceRate, List<Channel> channels) {
    rate = ChannelMatch.sameRate(sourceRate, model.rate()) ? model.rate() : sourceRate;
    width = channels.size();
    step = options.step(rate);
  }

  private void withLearning(Consumer<OnlineLearning> action) {
    OnlineLearning online = learning;
    if (online != null) {
      action.accept(online);
    }
  }

  private void decide() {
    double elapsed = step / rate;
    boolean ready = input.trusted() && ensemble.readFeatures();
    if (ready) {
      powerGuard.review(elapsed);
    }
    if (!ready || powerGuard.surging()) {
      decision.setNeutral(samples - 1);
      return;
    }
    ensemble.classify(blend, adapt, elapsed);
    // Only a damaged model overflows, but what is no number must never reach a cursor.
    if (Double.isNaN(blend[0])) {
      decision.setNeutral(samples - 1);
    } else {
      decision.set(samples - 1, blend, ensemble.meanLevel() + input.mildAttenuation());
    }
  }
}
