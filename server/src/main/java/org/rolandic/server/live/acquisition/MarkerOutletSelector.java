package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.protocol.stream.StreamInfo;

/**
 * Tells which outlets belong to the marker stream that the user named. A program that restarts may
 * leave its old outlet in sight, and markers are too rare to show which is alive; so all of that
 * name on the program's machine are taken. One thread selects; any may ask for the problem.
 */
@API(status = INTERNAL)
public final class MarkerOutletSelector {
  private final String query;
  private final Set<String> selected = new HashSet<>();

  /** The uids of outlets that were in sight beside ours and not taken. They never will be. */
  private final Set<String> otherPrograms = new HashSet<>();

  private @Nullable StreamInfo followed;
  private volatile @Nullable String problem;

  /** For a name, {@code name@host}, source id or uid. */
  public MarkerOutletSelector(String query) {
    this.query = query;
    problem = waiting() + ".";
  }

  /** The outlets to listen to now. */
  public List<StreamInfo> select(List<StreamInfo> inSight) {
    List<StreamInfo> candidates =
        inSight.stream()
            .filter(s -> !s.isSignal() || s.channels().size() == 1)
            .filter(s -> !otherPrograms.contains(s.uid()))
            .toList();
    boolean stillInSight = candidates.stream().anyMatch(s -> selected.contains(s.uid()));
    List<StreamInfo> chosen =
        candidates.stream().filter(s -> isRestartOfFollowed(s, stillInSight)).toList();
    if (chosen.isEmpty()) {
      chosen = candidates.stream().filter(s -> s.answersTo(query)).toList();
      if (chosen.stream().map(s -> List.of(s.name(), s.host(), s.sourceId())).distinct().count()
          > 1) {
        problem = StreamListing.ambiguous(chosen);
        return List.of();
      }
    }
    if (chosen.isEmpty()) {
      problem =
          waiting()
              + StreamListing.inSight(
                  inSight.stream()
                      .filter(s -> !s.isSignal() && !s.type().equals(StreamInfo.CONTROL_TYPE))
                      .toList());
      return chosen;
    }
    followed = chosen.get(0);
    chosen.forEach(s -> selected.add(s.uid()));
    candidates.stream()
        .map(StreamInfo::uid)
        .filter(uid -> !selected.contains(uid))
        .forEach(otherPrograms::add);
    problem = null;
    return chosen;
  }

  /** Why the last selection was empty, if it was. */
  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  /** What to tell the user of a selected outlet that could not be opened. */
  public static String unanswering(StreamInfo stream) {
    return StreamListing.unanswering(stream);
  }

  private boolean isRestartOfFollowed(StreamInfo stream, boolean stillInSight) {
    if (followed == null
        || !stream.name().equals(followed.name())
        || !stream.host().equals(followed.host())) {
      return false;
    }
    // A user who picked by source id or uid has told this program from its namesakes.
    return !stillInSight
        || selected.contains(stream.uid())
        || stream.answersTo(query)
        || stream.sourceId().equals(followed.sourceId());
  }

  private String waiting() {
    return "Waiting for the marker stream '" + query + "'";
  }
}
