package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.method.Method;
import org.rolandic.calibration.method.MethodParameters;
import org.rolandic.calibration.trial.Cues;
import org.rolandic.calibration.trial.Selection;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Recording;

/** What to train, and on what. Start from {@link #DEFAULT}; each {@code with} gives a new value. */
@API(status = STABLE)
public final class TrainingOptions {
  public static final TrainingOptions DEFAULT = new TrainingOptions();

  /**
   * The default window of {@code auto} and of the generic model. With the narrow mu band's ringing,
   * it gives half the response to a change of imagery in about 0.6 s.
   */
  static final double AUTO_WINDOW_SECONDS = 0.64;

  private static final double FLAT_WINDOW_SECONDS = 1;
  private static final double SHORTEST_WINDOW_SECONDS = 0.1;
  private static final double LONGEST_INTERVAL_SECONDS = 60;

  private List<MentalClass> classes = List.of();
  private Method method = Method.AUTO;
  private @Nullable Band band;
  private Interval interval = new Interval(0.5, 3.5);
  private @Nullable Double window;
  private ChannelRequest channels = ChannelRequest.AUTOMATIC;
  private Map<String, Position> positions = Map.of();
  private List<Recording> disturbances = List.of();
  private boolean rejection = true;
  private Map<String, String> parameters = Map.of();
  private int threads = Runtime.getRuntime().availableProcessors();

  private TrainingOptions() {}

  /** Two to four classes, in the order −x, +x, −y, +y. By default, the Graz cues that occur. */
  public TrainingOptions withClasses(List<MentalClass> value) {
    if (value.size() == 1 || value.size() > 4) {
      throw new BadInputException(
          "There must be two to four classes, not "
              + value.size()
              + "; give each with --class, as a name and a marker.");
    }
    Set<String> names = new HashSet<>();
    for (MentalClass mental : value) {
      if (!names.add(mental.name())) {
        throw new BadInputException(
            "Two classes are called " + mental.name() + "; give each its own name.");
      }
      for (String marker : mental.markers()) {
        if (value.stream().filter(other -> other.isCuedBy(marker)).count() > 1) {
          throw new BadInputException(
              "The marker '" + marker + "' cues two classes; give each its own.");
        }
      }
    }
    return changed(copy -> copy.classes = List.copyOf(value));
  }

  /** One of {@link Calibration#methods}; by default {@code auto}. */
  public TrainingOptions withMethod(String id) {
    return changed(copy -> copy.method = Method.named(id));
  }

  /** By default 7 to 30 Hz, and up to 8 Hz for the methods that use slow potentials. */
  public TrainingOptions withBand(Band value) {
    return changed(copy -> copy.band = value);
  }

  /** The part of each trial to learn from; by default 0.5 to 3.5 s after the cue. */
  public TrainingOptions withInterval(Interval value) {
    if (value.seconds() < SHORTEST_WINDOW_SECONDS
        || Math.max(value.seconds(), Math.abs(value.start())) > LONGEST_INTERVAL_SECONDS) {
      throw new BadInputException(
          "The interval "
              + value
              + " must last from 0.1 to 60 s, and start within 60 s of the cue.");
    }
    return changed(copy -> copy.interval = value);
  }

  /**
   * How many seconds one decision rests on; by default 0.64 for {@code auto}, whose window weights
   * the newest samples most, and 1 for the other methods; or the interval if that is shorter.
   */
  public TrainingOptions withWindow(double seconds) {
    if (!(seconds >= SHORTEST_WINDOW_SECONDS)) {
      throw new BadInputException(
          "The window must be at least 0.1 s, not " + Text.number(seconds) + ".");
    }
    return changed(copy -> copy.window = seconds);
  }

  /** The user's picks and labels; by default all channels that look like EEG. */
  public TrainingOptions withChannels(ChannelRequest value) {
    return changed(copy -> copy.channels = value);
  }

  /** Measured positions by label, which go before 10-05 names and what the source says. */
  public TrainingOptions withPositions(Map<String, Position> value) {
    return changed(copy -> copy.positions = Collections.unmodifiableMap(new TreeMap<>(value)));
  }

  /** Recordings of what {@code icsp} should ignore, besides any eyes block in the calibration. */
  public TrainingOptions withDisturbances(List<Recording> value) {
    return changed(copy -> copy.disturbances = List.copyOf(value));
  }

  /** Whether outlying trials and channels are left out, as by default. Broken ones always are. */
  public TrainingOptions withRejection(boolean on) {
    return changed(copy -> copy.rejection = on);
  }

  /** The method's own parameters, by name, as a user would type them. */
  public TrainingOptions withParameters(Map<String, String> value) {
    return changed(copy -> copy.parameters = Map.copyOf(value));
  }

  /** How many threads do the work; by default one a core. Leave a core free while feedback runs. */
  public TrainingOptions withThreads(int count) {
    return changed(copy -> copy.threads = Math.max(1, count));
  }

  Method method() {
    return method;
  }

  Map<String, Position> positions() {
    return positions;
  }

  List<Recording> disturbances() {
    return disturbances;
  }

  MethodParameters parameters() {
    return new MethodParameters(method, parameters);
  }

  /** As {@link Model#windowDecay}. */
  double windowDecay() {
    return method == Method.AUTO ? Model.EQUIVALENT_DECAY : 0;
  }

  Map<String, String> parameterTexts() {
    return new TreeMap<>(parameters);
  }

  int threads() {
    return threads;
  }

  /** Fills in the defaults that depend on the method and the recordings, and checks the whole. */
  Selection selection(List<Recording> recordings) {
    if (recordings.isEmpty()) {
      throw new BadInputException("There is no recording to train on.");
    }
    List<MentalClass> used = classes.isEmpty() ? Cues.grazClasses(recordings) : classes;
    if (used.size() < 2) {
      throw new BadInputException(
          "Say which markers cue which class, as in --class left=T1 --class right=T2. "
              + Cues.markersFound(recordings));
    }
    double whole = interval.seconds();
    if (window != null && window > whole + 1e-9 && !method.cued()) {
      throw new BadInputException(
          "The window of "
              + Text.number(window)
              + " s does not fit in the interval "
              + interval
              + "; shorten it, or lengthen --interval.");
    }
    Band passed = band == null ? method.usualBand() : band;
    // Designing the filter refuses a band that the rate cannot hold, before any file is read.
    Butterworth.bandPass(passed, recordings.get(0).rate());
    double seconds =
        method.cued() ? whole : Math.min(whole, window == null ? usualWindow() : window);
    return new Selection(used, passed, interval, seconds, channels, rejection);
  }

  private double usualWindow() {
    return method == Method.AUTO ? AUTO_WINDOW_SECONDS : FLAT_WINDOW_SECONDS;
  }

  private TrainingOptions changed(Consumer<TrainingOptions> change) {
    TrainingOptions copy = new TrainingOptions();
    copy.classes = classes;
    copy.method = method;
    copy.band = band;
    copy.interval = interval;
    copy.window = window;
    copy.channels = channels;
    copy.positions = positions;
    copy.disturbances = disturbances;
    copy.rejection = rejection;
    copy.parameters = parameters;
    copy.threads = threads;
    change.accept(copy);
    return copy;
  }
}
