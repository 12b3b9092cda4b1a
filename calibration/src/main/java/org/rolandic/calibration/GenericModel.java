package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.calibration.method.Montage;
import org.rolandic.calibration.prior.LimbMembers;
import org.rolandic.calibration.prior.LimbPrior;
import org.rolandic.calibration.prior.MotorArea;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.filter.Decimator;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Recording;

/**
 * Makes a model that needs no calibration, from where the electrodes sit and which limbs the
 * classes are named for. It does not load ND4J.
 */
@API(status = STABLE)
public final class GenericModel {
  /** The part of a trial that is decided and learnt from, unless another is given. */
  public static final Interval DEFAULT_INTERVAL = new Interval(0.5, 3.5);

  /** What {@link Model#method} says of such a model, also once it has learnt. */
  public static final String METHOD = "generic";

  private static final Band RHYTHMS = new Band(7, 30);
  private static final double MIN_RATE_HZ = 40;

  /** A band-pass must end a little below half the sample rate. */
  private static final double MAX_EDGE_SHARE = 0.45;

  private GenericModel() {}

  /** For the cap of that recording; see the other {@code of}. */
  public static Model of(
      Recording recording,
      ChannelRequest request,
      List<MentalClass> classes,
      Interval interval,
      Map<String, Position> positions) {
    return of(recording.rate(), ChannelChoice.of(recording, request), classes, interval, positions);
  }

  /**
   * For a source of that rate in Hz. Of the picked channels it reads those that have a place.
   *
   * @param classes none for left and right under their Graz codes
   * @param positions measured ones by label, which go before 10-05 names; or none
   * @throws BadInputException if the cap or the classes do not allow it
   */
  public static Model of(
      double rate,
      ChannelChoice channels,
      List<MentalClass> classes,
      Interval interval,
      Map<String, Position> positions) {
    List<MentalClass> used = classes.isEmpty() ? leftAndRight() : classes;
    // The same rules as for training.
    TrainingOptions.DEFAULT.withClasses(used).withInterval(interval);
    LimbPrior prior = priorFor(used);
    if (!(rate >= MIN_RATE_HZ)) {
      throw new BadInputException(
          "The generic model needs at least "
              + Text.number(MIN_RATE_HZ)
              + " samples a second, and the signal has "
              + Text.number(rate)
              + "; raise the amplifier's rate.");
    }
    List<Integer> placed = placed(channels, positions);
    List<Channel> cap = placed.stream().map(channels.channels()::get).toList();
    Montage montage = new Montage(cap, positions);
    requireCoverage(prior, montage, cap);
    Band band = new Band(RHYTHMS.low(), Math.min(RHYTHMS.high(), MAX_EDGE_SHARE * rate));
    return new Model(
            METHOD,
            rate,
            Decimator.factorFor(rate, band),
            channels.channels().size(),
            placed.stream().map(c -> electrode(channels.channels().get(c), c)).toList(),
            used,
            band,
            interval,
            Math.min(TrainingOptions.AUTO_WINDOW_SECONDS, interval.seconds()),
            new LimbMembers(prior, montage.sources(), band).running(),
            List.of())
        .withWindowDecay(Model.EQUIVALENT_DECAY);
  }

  /** A sentence if the trials that any model has learnt from show the hands the wrong way round. */
  public static Optional<String> mirrorWarning(Model model) {
    return LimbPrior.of(model.classes()).flatMap(prior -> prior.mirrorWarning(model.members()));
  }

  private static Electrode electrode(Channel channel, int index) {
    return Electrode.uncalibrated(channel.label(), channel.label(), index);
  }

  private static List<MentalClass> leftAndRight() {
    return Stream.of(GrazCode.LEFT, GrazCode.RIGHT)
        .map(code -> new MentalClass(code.className(), List.of(code.text()), false))
        .toList();
  }

  private static LimbPrior priorFor(List<MentalClass> classes) {
    return LimbPrior.of(classes)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The generic model knows the classes left, right, hands, feet and rest, each once, and not "
                        + Text.list(classes.stream().map(MentalClass::name).toList())
                        + "; name them so, as in --class left=T1 --class right=T2, or calibrate."));
  }

  private static List<Integer> placed(ChannelChoice channels, Map<String, Position> positions) {
    List<Channel> picked = channels.pickedChannels();
    if (picked.size() < 2) {
      throw new BadInputException(
          "The generic model needs two EEG channels that work; check the electrodes, or pick them with --channels. "
              + channels.summary());
    }
    Montage montage = new Montage(picked, positions);
    List<Integer> placed =
        IntStream.range(0, picked.size())
            .filter(montage::locates)
            .mapToObj(channels.picked()::get)
            .toList();
    if (placed.size() < 2) {
      throw new BadInputException(
          "The generic model needs to know where the electrodes sit, and the channels are called "
              + Text.list(picked.stream().map(Channel::label).toList())
              + "; give their 10-05 names with --labels, as in C3,Cz,C4, or their places with --positions.");
    }
    return placed;
  }

  private static void requireCoverage(LimbPrior prior, Montage montage, List<Channel> cap) {
    List<String> bare =
        prior.areas().stream().map(MotorArea::site).filter(site -> !montage.covers(site)).toList();
    if (!bare.isEmpty()) {
      throw new BadInputException(
          "The generic model needs an electrode over each limb's motor area, and none of "
              + Text.list(cap.stream().map(Channel::label).toList())
              + " lies near "
              + String.join(" or ", bare)
              + "; move "
              + (bare.size() > 1 ? "one to each" : "one there")
              + ", or calibrate.");
    }
  }
}
