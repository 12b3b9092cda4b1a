package org.rolandic.core.decoder;

import java.util.List;
import java.util.stream.Stream;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;
import org.rolandic.core.repair.CapLayout;
import org.rolandic.core.repair.SignalRepair;
import org.rolandic.core.signal.Channel;

/**
 * The decoder's input side: turns a source's samples into repaired working samples of the model's
 * electrodes, and says whether they can be trusted. One thread feeds it; others may ask for its
 * sentences and labels, which can be a moment old.
 */
final class DecoderInput {
  private final Model model;
  private final CapLayout layout;
  private final SignalRepair repair;
  private final int window;
  private volatile SourceAdapter source;
  private volatile List<String> earlierSources = List.of();
  private long sourceSamples;
  private long workingSamples;
  private long sourceOrigin;
  private long workingOrigin;
  private long filledAt;

  /**
   * Prepares for a source of that rate and those channels.
   *
   * @throws org.rolandic.core.BadInputException if the model cannot be made to fit it
   */
  DecoderInput(Model model, double rate, List<Channel> channels) {
    this.model = model;
    layout = new CapLayout(model);
    source = new SourceAdapter(model, layout, rate, channels);
    repair = new SignalRepair(model, layout);
    repair.connect(source.missing());
    window = model.windowSamples();
    filledAt = window;
  }

  /** The next sample comes from a source of that rate and those channels. Counts go on. */
  void connect(double rate, List<Channel> channels) {
    SourceAdapter next = new SourceAdapter(model, layout, rate, channels);
    if (!next.readsLike(source)) {
      earlierSources = sourcesSoFar().toList();
      source = next;
      sourceOrigin = sourceSamples;
      workingOrigin = workingSamples;
    }
    repair.connect(next.missing());
    restart();
  }

  /**
   * Takes the source sample that starts at {@code offset}. Call {@link #next} until it is false.
   */
  void accept(double[] chunk, int offset) {
    source.accept(chunk, offset);
    sourceSamples++;
  }

  /** Moves to the next working sample, if the source has completed one. */
  boolean next() {
    SourceAdapter from = source;
    if (!from.next()) {
      return false;
    }
    repair.accept(from.sample(), from.notANumber());
    if (repair.rescaled()) {
      filledAt = workingSamples + window;
    }
    workingSamples++;
    return true;
  }

  /** The working sample, [electrodes]. The caller must not change it. */
  double[] sample() {
    return repair.sample();
  }

  /** Whether the gain has just jumped, so that filters must restart before they take the sample. */
  boolean rescaled() {
    return repair.rescaled();
  }

  /** The log-power that the gain takes from a signal that may just have stronger rhythms. */
  double mildAttenuation() {
    return repair.mildAttenuation();
  }

  /** Whether the window that ends with the working sample is whole and usable. */
  boolean trusted() {
    return workingSamples >= filledAt && repair.isClean();
  }

  /** The index of the working sample that holds that sample of the source. */
  long workingSampleOf(long sourceSample) {
    return workingOrigin + source.workingSampleOf(sourceSample - sourceOrigin);
  }

  /** The index of the source's sample that completes that working sample. */
  long sourceSampleOf(long workingSample) {
    return sourceOrigin + source.sourceSampleOf(workingSample - workingOrigin);
  }

  /** Samples were lost, and the window has to fill again. */
  void restart() {
    source.restart();
    repair.restart();
    filledAt = workingSamples + window;
  }

  /** Why the window is not trusted, a sentence each; none while it merely fills. */
  List<String> problems() {
    return repair.problems();
  }

  /** The labels of the electrodes that are left out. */
  List<String> electrodesLeftOut() {
    return repair.electrodesLeftOut();
  }

  /** What is now done to make the signal fit the model, a sentence each. */
  List<String> adjustments() {
    return Stream.concat(source.adjustment().stream(), repair.adjustments().stream()).toList();
  }

  /** The same for everything that has been done since the start. */
  List<String> adjustmentsSoFar() {
    return Stream.concat(sourcesSoFar(), repair.adjustmentsSoFar().stream()).toList();
  }

  /** The model's electrodes, with what the signal has shown of them where the model lacks it. */
  List<Electrode> electrodes() {
    return repair.electrodes();
  }

  private Stream<String> sourcesSoFar() {
    return Stream.concat(earlierSources.stream(), source.adjustment().stream()).distinct();
  }
}
