package org.rolandic.core.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RestProfile;

/**
 * Gives a command when the evidence for one class has accumulated to a threshold. It depends on
 * nothing but the decisions, which fall on sample counts, so live and offline results agree. It
 * allocates nothing for a decision.
 *
 * <p>Each class has a leaky sum S ← max(0, S + (1 − exp(−Δt/T)) · (e − S)) of its evidence e, where
 * T is the model's window, and at least 1 s. If e is Gaussian with unit variance and averages white
 * noise over T, then S has the variance exp(−1), and by Rice's formula it crosses a level h at the
 * rate √(exp(1) − 1) / (2πT) · exp(−exp(1) · h² / 2). The threshold is the h at which all classes
 * together cross at the accepted rate of false commands.
 *
 * <p>One thread feeds it. Others may call {@link #status} and {@link #restProfile}, whose answers
 * can be a moment old.
 */
@API(status = INTERNAL)
public final class CommandDetector {
  /** No class. */
  public static final int NONE = -1;

  /** The rhythms wax and wane over about this long, however short the window. */
  private static final double MIN_TIME_CONSTANT_SECONDS = 1;

  /**
   * Rice's formula holds only for rare crossings, and gives no threshold for very frequent ones.
   */
  private static final double MIN_THRESHOLD = 0.3;

  /**
   * Keeping S above 0 spares a change of mind the climb from below, and adds this factor to the
   * crossings.
   */
  private static final double FLOOR_CROSSINGS = 1.3;

  /** An intent lasts while its evidence stays above this share of the threshold. */
  private static final double RELEASE_SHARE = 0.5;

  private final List<String> names;
  private final int[] commandable;
  private final EvidenceMeter meter;
  private final double timeConstantSeconds;
  private final double gain;
  private final int decisionsPerWindow;
  private final double[] sums;
  private volatile double falsePerMinute;
  private volatile double threshold;
  private volatile int held = NONE;
  private volatile int last = NONE;
  private volatile long count;
  private int staleDecisions;

  /**
   * For the decisions of a decoder with that model and those options.
   *
   * @throws BadInputException if the model decides once for each cue
   */
  public CommandDetector(Model model, DecoderOptions decoding, CommandOptions options) {
    if (model.cued().isPresent()) {
      throw new BadInputException(
          "A model of the method '"
              + Text.printable(model.method())
              + "' decides once for each cue, so it cannot give self-paced commands; train with 'auto'.");
    }
    double stepSeconds = decoding.step(model.rate()) / model.rate();
    names = model.classNames();
    commandable =
        IntStream.range(0, names.size()).filter(k -> !model.classes().get(k).rest()).toArray();
    meter = new EvidenceMeter(model, stepSeconds);
    timeConstantSeconds = Math.max(MIN_TIME_CONSTANT_SECONDS, model.window());
    gain = -Math.expm1(-stepSeconds / timeConstantSeconds);
    decisionsPerWindow = (int) Math.ceil(timeConstantSeconds / stepSeconds);
    sums = new double[names.size()];
    setFalsePerMinute(options.falsePerMinute());
    if (options.restSeconds() > 0) {
      measureRest(options.restSeconds());
    }
  }

  /**
   * Takes every decision in turn; returns the index of the class commanded now, or {@link #NONE}.
   */
  public int accept(Decision decision) {
    if (!decision.valid() || !meter.accept(decision)) {
      clear();
      return NONE;
    }
    if (held != NONE && meter.evidence(held) < RELEASE_SHARE * threshold) {
      held = NONE;
    }
    if (staleDecisions > 0) {
      staleDecisions--;
      return NONE;
    }
    int best = NONE;
    for (int k : commandable) {
      sums[k] = Math.max(0, sums[k] + gain * (meter.evidence(k) - sums[k]));
      if (sums[k] >= threshold && (best == NONE || sums[k] > sums[best])) {
        best = k;
      }
    }
    if (best != NONE) {
      command(best);
    }
    return best;
  }

  /** The index of the class whose intent has lasted since its command, or {@link #NONE}. */
  public int held() {
    return held;
  }

  /** Drops the evidence so far, as an invalid decision does. What it knows of rest is kept. */
  public void clear() {
    Arrays.fill(sums, 0);
    held = NONE;
  }

  /** Moves the threshold. The range is that of {@link CommandOptions}. */
  public void setFalsePerMinute(double accepted) {
    falsePerMinute = new CommandOptions(accepted, 0).falsePerMinute();
    double crossingsPerMinute =
        FLOOR_CROSSINGS
            * commandable.length
            * 60
            * Math.sqrt(Math.E - 1)
            / (2 * Math.PI * timeConstantSeconds);
    double square = 2 / Math.E * Math.log(crossingsPerMinute / accepted);
    threshold = Math.sqrt(Math.max(MIN_THRESHOLD * MIN_THRESHOLD, square));
  }

  /**
   * Starts a rest block: the next {@code seconds} of valid signal give no commands, and then set
   * the scale of the evidence. The range is that of {@link CommandOptions}.
   */
  public void measureRest(double seconds) {
    CommandOptions checked = new CommandOptions(falsePerMinute, seconds);
    meter.measureRest(Math.max(CommandOptions.MIN_REST_SECONDS, checked.restSeconds()));
    clear();
  }

  /** Whether it is too early for commands, because rest is still being measured. */
  public boolean isMeasuringRest() {
    return meter.secondsLeft() > 0;
  }

  /** From the newest whole rest block, or else from the model. */
  public Optional<RestProfile> restProfile() {
    return meter.profile();
  }

  public CommandStatus status() {
    Map<String, Double> evidence = new LinkedHashMap<>();
    for (int k : commandable) {
      evidence.put(names.get(k), Math.min(1, sums[k] / threshold));
    }
    // A command sets `last` before `count`, so this order never pairs a new count with an old
    // class.
    long commands = count;
    return new CommandStatus(
        falsePerMinute,
        Collections.unmodifiableMap(evidence),
        nameOf(held),
        commands,
        nameOf(last),
        meter.basis().name().toLowerCase(Locale.ROOT),
        meter.secondsLeft());
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
  private void command(int k) {
    clear();
    // Until the window has moved on, decisions repeat the evidence that has just been spent.
    staleDecisions = decisionsPerWindow;
    held = k;
    last = k;
    count++;
  }

  private @Nullable String nameOf(int k) {
    return k == NONE ? null : names.get(k);
  }
}
