package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;

/** Finds the stream that the user named, and finds it again after a restart. Looking is slow. */
@API(status = INTERNAL)
public final class StreamFinder {
  /** Known peers are asked half a second after the broadcast. */
  public static final double LOOK_SECONDS = 0.75;

  private final Transport transport;
  private final boolean signal;

  /** Streams that were in sight beside ours, and so are other amplifiers, whatever their names. */
  private final Set<String> otherAmplifiers = new HashSet<>();

  private final @Nullable String query;
  private volatile @Nullable Inlet current;
  private volatile @Nullable String problem;
  private volatile boolean absent = true;

  /**
   * Starts with nothing found.
   *
   * @param query a name, {@code name@host}, source id or uid; null for the only signal in sight
   * @param signal whether only streams that could be EEG will do
   */
  public StreamFinder(Transport transport, @Nullable String query, boolean signal) {
    this.transport = transport;
    this.query = query;
    this.signal = signal;
    problem = waiting() + ".";
  }

  /**
   * Looks once, and opens an inlet if there should be another than the present one.
   *
   * @param dead whether the present inlet should be replaced even if its stream is still in sight
   */
  public Optional<Inlet> look(BooleanSupplier dead) {
    List<StreamInfo> inSight = transport.resolve(LOOK_SECONDS);
    Inlet present = current;
    List<StreamInfo> matches = inSight.stream().filter(stream -> matches(stream, present)).toList();
    if (present != null) {
      List<StreamInfo> same =
          matches.stream().filter(s -> s.uid().equals(present.info().uid())).toList();
      if (!same.isEmpty() && !present.broken() && !dead.getAsBoolean()) {
        problem = null;
        return Optional.empty();
      }
      matches = same.isEmpty() ? likeliest(matches, present.info()) : same;
    }
    absent = matches.isEmpty();
    if (matches.size() != 1) {
      problem = matches.isEmpty() ? notFound(inSight) : ambiguous(matches);
      return Optional.empty();
    }
    try {
      Optional<Inlet> inlet = transport.open(matches.get(0));
      if (inlet.isEmpty()) {
        problem =
            "The stream '"
                + matches.get(0).name()
                + "' is in sight but does not answer; check its machine's firewall.";
      }
      if (present == null) {
        String chosen = matches.get(0).uid();
        inSight.stream()
            .map(StreamInfo::uid)
            .filter(uid -> inlet.isPresent() && !uid.equals(chosen))
            .forEach(otherAmplifiers::add);
      }
      return inlet;
    } catch (BadInputException e) {
      problem = e.getMessage();
      return Optional.empty();
    }
  }

  /** Makes an inlet from {@link #look} the present one. The caller closes the old one, returned. */
  public Optional<Inlet> adopt(Inlet inlet) {
    Optional<Inlet> old = current();
    current = inlet;
    problem = null;
    return old;
  }

  /** Any thread may ask. */
  public Optional<Inlet> current() {
    return Optional.ofNullable(current);
  }

  /** Why the last look found nothing to use, if it did not. Any thread may ask. */
  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  /** The problem, unless it is merely that no such stream is in sight. */
  public Optional<String> obstacle() {
    return absent ? Optional.empty() : problem();
  }

  private boolean matches(StreamInfo stream, @Nullable Inlet present) {
    if (signal ? !stream.isSignal() : stream.isSignal() && stream.channels().size() > 1) {
      return false;
    }
    if (present == null) {
      return query == null || stream.answersTo(query);
    }
    // A restarted program has another uid, and often another source id, but the same name and host.
    return (query != null && stream.answersTo(query))
        || (stream.name().equals(present.info().name())
            && stream.host().equals(present.info().host())
            && !otherAmplifiers.contains(stream.uid()));
  }

  private static List<StreamInfo> likeliest(List<StreamInfo> matches, StreamInfo lost) {
    List<StreamInfo> sameDevice =
        matches.stream().filter(s -> s.sourceId().equals(lost.sourceId())).toList();
    return sameDevice.isEmpty() ? matches : sameDevice;
  }

  private String waiting() {
    return "Waiting for "
        + (query == null
            ? "an EEG stream"
            : "the " + (signal ? "" : "marker ") + "stream '" + query + "'");
  }

  private String notFound(List<StreamInfo> inSight) {
    List<String> names =
        inSight.stream()
            .filter(s -> s.isSignal() == signal && !s.type().equals(StreamInfo.CONTROL_TYPE))
            .map(StreamInfo::name)
            .toList();
    return waiting()
        + (names.isEmpty() ? "; none is in sight." : "; in sight: " + Text.list(names) + ".");
  }

  private static String ambiguous(List<StreamInfo> matches) {
    List<String> each =
        matches.stream()
            .map(
                s ->
                    s.name()
                        + "@"
                        + s.host()
                        + " ("
                        + s.channels().size()
                        + " channels, source id '"
                        + s.sourceId()
                        + "', uid "
                        + s.uid()
                        + ")")
            .toList();
    return matches.size()
        + " streams match: "
        + Text.list(each)
        + ". Pick one by its name, NAME@HOST, source id or uid.";
  }
}
