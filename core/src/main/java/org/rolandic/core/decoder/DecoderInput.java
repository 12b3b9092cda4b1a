package org.rolandic.core.decoder;

import java.util.List;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;

/**
 * The decoder's input side: turns a source's samples into working samples of the model's
 * electrodes, and says whether they can be trusted. One thread feeds it; others may ask for its
 * sentences and labels, which can be a moment old.
 */
final class DecoderInput {
  private final Model model;
  private final SignalGuard guard;
  private FrontEnd front;
  private boolean ready;
  private long workingSamples;
  private long lastUntrusted = -1;

  DecoderInput(Model model, double rate, List<Channel> channels) {
    this.model = model;
    guard = new SignalGuard(model);
    front = new FrontEnd(ChannelMatch.of(model, rate, channels), model.decimation());
  }

  /** The next sample comes from a source of that rate and those channels. */
  void connect(double rate, List<Channel> channels) {
    front = new FrontEnd(ChannelMatch.of(model, rate, channels), model.decimation());
    restart();
  }

  /**
   * Takes the source sample that starts at {@code offset}. Call {@link #next} until it is false.
   */
  void accept(double[] chunk, int offset) {
    ready = front.accept(chunk, offset);
  }

  /** Moves to the next working sample, if the source has completed one. */
  boolean next() {
    if (!ready) {
      return false;
    }
    ready = false;
    guard.accept(front);
    lastUntrusted = guard.trusted() ? lastUntrusted : workingSamples;
    workingSamples++;
    return true;
  }

  /** The working sample, [electrodes]. The caller must not change it. */
  double[] sample() {
    return front.sample();
  }

  /**
   * Whether the gain has just changed, so that filters must restart before they take the sample.
   */
  boolean rescaled() {
    return false;
  }

  /** Whether the window that ends with the working sample is whole and usable. */
  boolean trusted() {
    return guard.trusted();
  }

  /** The index of the newest working sample that was not trusted; −1 if none. */
  long lastUntrusted() {
    return lastUntrusted;
  }

  /** The index of the newest working sample in which an electrode was estimated; −1 if none. */
  long lastRepaired() {
    return -1;
  }

  /** The index of the working sample that holds that sample of the source. */
  long workingSampleOf(long sourceSample) {
    return Math.floorDiv(sourceSample, model.decimation());
  }

  /** The index of the source's sample that completes that working sample. */
  long sourceSampleOf(long workingSample) {
    return (workingSample + 1) * model.decimation() - 1;
  }

  /** Samples were lost, and the window has to fill again. */
  void restart() {
    front.restart();
    guard.restart();
  }

  /** Why the window is not trusted, a sentence each; none while it merely fills. */
  List<String> problems() {
    return guard.problems();
  }

  /** The labels of the electrodes that are now estimated from the others. */
  List<String> electrodesLeftOut() {
    return List.of();
  }

  /** What is now done to make the signal fit the model, a sentence each. */
  List<String> adjustments() {
    return List.of();
  }

  /** The same for everything that has been done since the start. */
  List<String> adjustmentsSoFar() {
    return List.of();
  }

  /** The model's electrodes, with what the signal has shown of them where the model lacks it. */
  List<Electrode> electrodes() {
    return model.electrodes();
  }
}
