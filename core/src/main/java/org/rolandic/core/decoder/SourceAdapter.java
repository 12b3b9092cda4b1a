package org.rolandic.core.decoder;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.filter.Resampler;
import org.rolandic.core.model.Model;
import org.rolandic.core.repair.CapLayout;
import org.rolandic.core.signal.Channel;

/** Brings one source's samples to a model's electrodes and working rate. Counts start at 0. */
final class SourceAdapter {
  private final double rate;
  private final double modelRate;
  private final int[] picks;
  private final int decimation;
  private final FrontEnd front;
  private final @Nullable Resampler resampler;
  private final double inputsPerOutput;
  private final double[] resampled;
  private final boolean[] missing;
  private final boolean[] notANumber;
  private boolean ready;
  private boolean delivered;

  /**
   * Prepares for a source.
   *
   * @throws BadInputException if its rate is too low, or if it lacks too many electrodes
   */
  SourceAdapter(Model model, CapLayout layout, double sourceRate, List<Channel> channels) {
    modelRate = model.rate();
    rate = ChannelMatch.sameRate(sourceRate, modelRate) ? modelRate : sourceRate;
    if (rate < modelRate && !(Resampler.HIGHEST_PASS * rate >= model.band().high())) {
      throw new BadInputException(
          "The signal's "
              + Text.number(rate)
              + " Hz are too few for the band "
              + model.band()
              + " of the model, which was trained at "
              + Text.number(modelRate)
              + " Hz; raise the amplifier's rate, or calibrate again.");
    }
    picks = ChannelMatch.available(model.electrodes(), model.sourceChannels(), channels);
    missing = new boolean[picks.length];
    for (int c = 0; c < picks.length; c++) {
      missing[c] = picks[c] < 0;
    }
    Optional<String> tooMuch = layout.whyTooMuchIsLost(missing);
    if (tooMuch.isPresent()) {
      throw ChannelMatch.refusal(model.electrodes(), channels, picks, ", so " + tooMuch.get());
    }
    inputsPerOutput = rate / model.workingRate();
    boolean whole = Math.abs(inputsPerOutput - Math.rint(inputsPerOutput)) < 1e-9;
    decimation = whole ? (int) Math.rint(inputsPerOutput) : 1;
    front = new FrontEnd(picks, decimation);
    resampler =
        whole ? null : new Resampler(rate, model.workingRate(), model.band().high(), picks.length);
    resampled = new double[picks.length];
    notANumber = new boolean[picks.length];
  }

  boolean readsLike(SourceAdapter other) {
    return rate == other.rate && Arrays.equals(picks, other.picks);
  }

  /** Takes the source sample that starts at {@code offset}. */
  void accept(double[] chunk, int offset) {
    ready = front.accept(chunk, offset);
    if (!ready) {
      return;
    }
    if (delivered) {
      Arrays.fill(notANumber, false);
      delivered = false;
    }
    for (int c = 0; front.anyRepaired() && c < notANumber.length; c++) {
      notANumber[c] |= front.repaired(c);
    }
    if (resampler != null) {
      resampler.accept(front.sample());
    }
  }

  /** Moves to the next working sample, if the source has completed one. */
  boolean next() {
    boolean due = resampler == null ? ready : resampler.next(resampled);
    ready = false;
    delivered |= due;
    return due;
  }

  double[] sample() {
    return resampler == null ? front.sample() : resampled;
  }

  /** For each electrode, whether the working sample rests on a value that was not a number. */
  boolean[] notANumber() {
    return notANumber;
  }

  boolean[] missing() {
    return missing;
  }

  long workingSampleOf(long sourceSample) {
    return resampler == null
        ? Math.floorDiv(sourceSample, decimation)
        : (long) Math.floor(sourceSample / inputsPerOutput);
  }

  long sourceSampleOf(long workingSample) {
    return (resampler == null
            ? (workingSample + 1) * decimation
            : resampler.inputsFor(workingSample))
        - 1;
  }

  void restart() {
    front.restart();
    if (resampler != null) {
      resampler.restart();
    }
  }

  Optional<String> adjustment() {
    return rate == modelRate
        ? Optional.empty()
        : Optional.of(
            "The signal has "
                + Text.number(rate)
                + " Hz and the calibration had "
                + Text.number(modelRate)
                + " Hz, so it is resampled.");
  }
}
