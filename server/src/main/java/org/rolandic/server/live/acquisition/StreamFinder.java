package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;

/**
 * Finds the signal that the user named, and finds it again after a restart. Looking is slow. One
 * thread looks; any may ask what it found.
 */
@API(status = INTERNAL)
public final class StreamFinder {
  /** Known peers are asked half a second after the broadcast. */
  public static final double LOOK_SECONDS = 0.75;

  private final Transport transport;
  private final @Nullable String query;

  /**
   * The uids of streams that were in sight beside ours, and so are other people's, whatever their
   * names.
   */
  private final Set<String> otherAmplifiers = new HashSet<>();

  private volatile @Nullable Inlet current;
  private volatile @Nullable String problem;
  private volatile @Nullable String obstacle;

  /**
   * Starts with nothing found.
   *
   * @param query a name, {@code name@host}, source id or uid; null for the only signal in sight
   */
  public StreamFinder(Transport transport, @Nullable String query) {
    this.transport = transport;
    this.query = query;
    problem = waiting() + ".";
  }

  /**
   * Opens an inlet if there should be another than the present one.
   *
   * @param dead whether the present inlet should be replaced even if its stream is still in sight
   */
  public Optional<Inlet> choose(List<StreamInfo> inSight, boolean dead) {
    Inlet present = current;
    List<StreamInfo> matches =
        present == null ? firstMatches(inSight) : successors(inSight, present, dead);
    if (present != null
        && !present.broken()
        && !dead
        && matches.stream().anyMatch(s -> isSame(s, present))) {
      report(null, null);
      return Optional.empty();
    }
    if (matches.isEmpty()) {
      report(
          waiting() + StreamListing.inSight(inSight.stream().filter(StreamInfo::isSignal).toList()),
          passedOver(inSight, present));
      return Optional.empty();
    }
    if (matches.size() > 1) {
      return refuse(StreamListing.ambiguous(matches));
    }
    try {
      Optional<Inlet> inlet = transport.open(matches.get(0));
      if (inlet.isPresent() && present == null) {
        excludeAllBut(inlet.get(), inSight);
      }
      return inlet.or(() -> refuse(StreamListing.unanswering(matches.get(0))));
    } catch (BadInputException e) {
      return refuse(String.valueOf(e.getMessage()));
    }
  }

  /** Takes the streams that were in sight while ours flowed. None of them will replace it. */
  public void sawWhileFlowing(List<StreamInfo> inSight) {
    current().ifPresent(present -> excludeAllBut(present, inSight));
  }

  /**
   * Makes an inlet from {@link #choose} the present one. The caller closes the old one, returned.
   */
  public Optional<Inlet> adopt(Inlet inlet) {
    Optional<Inlet> old = current();
    current = inlet;
    report(null, null);
    return old;
  }

  public Optional<Inlet> current() {
    return Optional.ofNullable(current);
  }

  /** Why the last look found nothing to use, if it did not. */
  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  /** The same, unless it is merely that no such stream is in sight. */
  public Optional<String> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  /** A stream that declares no rate is taken only where no other matches. */
  private List<StreamInfo> firstMatches(List<StreamInfo> inSight) {
    List<StreamInfo> matches =
        inSight.stream().filter(s -> query == null ? s.isSignal() : answers(s)).toList();
    return preferred(matches, s -> s.rate() > 0);
  }

  /**
   * A restarted program has another uid, and often another source id, but the same name and host.
   */
  private List<StreamInfo> successors(List<StreamInfo> inSight, Inlet present, boolean dead) {
    StreamInfo lost = present.info();
    List<StreamInfo> matches =
        inSight.stream()
            .filter(s -> !otherAmplifiers.contains(s.uid()))
            .filter(
                s ->
                    answers(s)
                        || (couldBeSignal(s)
                            && s.name().equals(lost.name())
                            && s.host().equals(lost.host())))
            .filter(s -> s.isSignal() || s.name().equals(lost.name()))
            .toList();
    matches = preferred(matches, s -> s.sourceId().equals(lost.sourceId()));
    matches = preferred(matches, s -> s.host().equals(lost.host()));
    // An outlet that stays in sight and sends nothing may have been left behind by a restart.
    return preferred(matches, s -> isSame(s, present) != dead);
  }

  private boolean answers(StreamInfo stream) {
    return query != null && couldBeSignal(stream) && stream.answersTo(query);
  }

  /** Whatever its type, once the user has named it. */
  private static boolean couldBeSignal(StreamInfo stream) {
    return stream.isSignal() || (stream.channels().size() > 1 && stream.withRate(1).isSignal());
  }

  private static List<StreamInfo> preferred(List<StreamInfo> streams, Predicate<StreamInfo> test) {
    return streams.stream().anyMatch(test) ? streams.stream().filter(test).toList() : streams;
  }

  private static boolean isSame(StreamInfo stream, Inlet inlet) {
    return stream.uid().equals(inlet.info().uid());
  }

  private void excludeAllBut(Inlet ours, List<StreamInfo> inSight) {
    inSight.stream()
        .filter(s -> !isSame(s, ours))
        .map(StreamInfo::uid)
        .forEach(otherAmplifiers::add);
  }

  private static @Nullable String passedOver(List<StreamInfo> inSight, @Nullable Inlet present) {
    return present != null && inSight.stream().anyMatch(s -> s.name().equals(present.info().name()))
        ? "Another stream of that name is in sight, and may be another person's; connect to it yourself if it is yours."
        : null;
  }

  private Optional<Inlet> refuse(String reason) {
    report(reason, reason);
    return Optional.empty();
  }

  private void report(@Nullable String newProblem, @Nullable String newObstacle) {
    problem = newProblem;
    obstacle = newObstacle;
  }

  private String waiting() {
    return "Waiting for " + (query == null ? "an EEG stream" : "the stream '" + query + "'");
  }
}
