package org.rolandic.core.decoder;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.cue.TrialTracker;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.learning.LearningRuns;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Marker;

/**
 * The decoder's side of learning: keeps the features of recent decisions, hands each finished trial
 * to a worker, and gives the result to the ensemble. Each step falls on a sample count, so a live
 * run and a replay agree as long as the worker keeps up. It allocates for each trial, but not in
 * between. All methods but {@link #model} are for the thread that feeds the decoder.
 */
final class OnlineLearning {
  /** A trial is closed this long after its end, so that a marker that is late still counts. */
  private static final double MARKER_DELAY_SECONDS = 0.25;

  /** The worker has this long before its result is due. */
  private static final double UPDATE_SECONDS = 0.25;

  /** Windows that lie closer together add little, so features are kept this far apart. */
  private static final double FEATURE_STEP_SECONDS = 0.2;

  private static final double SPARE_HISTORY_SECONDS = 2;

  private final Model initial;
  private final EnsembleDecoder ensemble;
  private final LearningRuns runs;
  private final DecisionHistory probabilities;
  private final DecisionHistory[] features;
  private final FeatureMeans[] means;
  private final int stride;
  private final Deque<Update> updates = new ArrayDeque<>();
  private Consumer<Runnable> worker = Runnable::run;
  private @Nullable TrialTracker trials;
  private List<Member> inUse;
  private double rate;
  private int step;

  /** A change that the worker makes, and the sample from which it counts. */
  private static final class Update {
    private final long due;
    private volatile @Nullable Model result;

    Update(long due) {
      this.due = due;
    }
  }

  /** For a source of that rate in Hz, with decisions {@code step} samples apart. */
  OnlineLearning(Model model, EnsembleDecoder ensemble, double rate, int step) {
    initial = model;
    this.ensemble = ensemble;
    this.rate = rate;
    this.step = step;
    runs = new LearningRuns(model);
    inUse = model.members();
    Interval interval = model.interval();
    double seconds = Math.max(0, interval.end()) - interval.start() + SPARE_HISTORY_SECONDS;
    int decisions = (int) Math.ceil(seconds * rate / step) + 2;
    stride = (int) Math.max(1, Math.round(FEATURE_STEP_SECONDS * rate / step));
    probabilities = new DecisionHistory(decisions, model.classes().size());
    features =
        Arrays.stream(ensemble.features())
            .map(member -> new DecisionHistory(decisions / stride + 2, member.length))
            .toArray(DecisionHistory[]::new);
    means =
        Arrays.stream(ensemble.features())
            .map(member -> new FeatureMeans(member.length))
            .toArray(FeatureMeans[]::new);
  }

  Model model() {
    return runs.model();
  }

  void start(Consumer<Runnable> nextWorker) {
    worker = nextWorker;
    if (trials == null) {
      trials = new TrialTracker(initial.classes(), initial.interval());
    }
  }

  void stop() {
    trials = null;
  }

  /** The source has changed. */
  void connect(double nextRate, int nextStep) {
    rate = nextRate;
    step = nextStep;
  }

  void mark(Marker marker) {
    if (trials != null) {
      trials.mark(marker, rate);
    }
  }

  /** Samples were lost after so many. */
  void interrupt(long samples) {
    if (trials != null) {
      trials.interrupt(samples);
    }
  }

  /** Call it before the decision that follows so many samples. */
  void applyUpdates(long samples) {
    while (!updates.isEmpty() && updates.element().due <= samples && !ensemble.isFading()) {
      Model result = updates.element().result;
      if (result == null) {
        return;
      }
      updates.remove();
      if (!result.members().equals(inUse)) {
        inUse = result.members();
        ensemble.fadeTo(result, means);
      }
    }
  }

  /** Takes each decision, with its probabilities. */
  void observe(Decision decision, double[] blend) {
    probabilities.add(decision, blend);
    if (decision.sample() / step % stride == 0) {
      for (int m = 0; m < features.length; m++) {
        features[m].add(decision, ensemble.features()[m]);
        if (decision.valid()) {
          means[m].add(ensemble.features()[m], stride * step / rate);
        }
      }
    }
    long samples = decision.sample() + 1;
    closeTrials(samples - Math.round(MARKER_DELAY_SECONDS * rate), samples);
  }

  /** Hands over the trials that had ended by {@code endedBy}. */
  void closeTrials(long endedBy, long samples) {
    while (trials != null) {
      TrialTracker.CuedSpan trial = trials.pollEndedBy(endedBy);
      if (trial == null) {
        return;
      }
      submit(updateFor(trial), samples);
    }
  }

  /** Has the worker make a change, after all that were submitted before. */
  void submit(Consumer<LearningRuns> change, long samples) {
    Update update = new Update(samples + Math.round(UPDATE_SECONDS * rate));
    worker.accept(
        () -> {
          try {
            change.accept(runs);
          } finally {
            update.result = runs.model();
          }
        });
    updates.add(update);
  }

  void resetMeans() {
    Arrays.stream(means).forEach(FeatureMeans::reset);
  }

  private Consumer<LearningRuns> updateFor(TrialTracker.CuedSpan trial) {
    long first =
        trial.cue() + Math.round((initial.interval().start() + initial.window()) * rate) - 1;
    if (trial.end() <= first) {
      return LearningRuns::skip;
    }
    // In a trial that is barely longer than the window, the first decision after it stands in.
    double[][] decided = probabilities.between(first, Math.max(trial.end(), first + step) - 1);
    long last = Math.max(trial.end(), first + (long) stride * step) - 1;
    double[][][] windows =
        Arrays.stream(features)
            .map(member -> member.between(first, last))
            .toArray(double[][][]::new);
    if (decided.length == 0 || windows[0].length == 0) {
      return LearningRuns::skip;
    }
    double[][] backgrounds =
        Arrays.stream(means).map(member -> member.recent().clone()).toArray(double[][]::new);
    return model ->
        model.learn(trial.label(), mostProbable(decided) == trial.label(), windows, backgrounds);
  }

  private static int mostProbable(double[][] windows) {
    double[] sums = new double[windows[0].length];
    for (double[] window : windows) {
      Vectors.add(sums, 1, window, 0, sums.length);
    }
    return IntStream.range(0, sums.length)
        .reduce((best, k) -> sums[k] > sums[best] ? k : best)
        .orElseThrow();
  }
}
