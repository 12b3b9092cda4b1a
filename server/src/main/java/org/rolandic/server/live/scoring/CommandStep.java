package org.rolandic.server.live.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.apiguardian.api.API;
import org.rolandic.core.command.CommandDetector;
import org.rolandic.core.decoder.Decision;
import org.rolandic.protocol.udp.CommandState;

/**
 * Runs a {@link CommandDetector} on the scoring thread, and says without allocating what it found.
 */
@API(status = INTERNAL)
public final class CommandStep {
  private final CommandDetector detector;
  private final ObjDoubleConsumer<String> listener;

  /** [given + 1][held + 1], as {@link CommandDetector#NONE} is −1. */
  private final CommandState[][] states;

  /** The listener takes each commanded class's name with its time, and must not wait. */
  public CommandStep(
      CommandDetector detector, List<String> classes, ObjDoubleConsumer<String> listener) {
    this.detector = detector;
    this.listener = listener;
    states = new CommandState[classes.size() + 1][classes.size() + 1];
    for (int given = 0; given < states.length; given++) {
      for (int held = 0; held < states.length; held++) {
        states[given][held] =
            new CommandState(
                given == 0 ? null : classes.get(given - 1),
                held == 0 ? null : classes.get(held - 1));
      }
    }
  }

  public CommandDetector detector() {
    return detector;
  }

  CommandState accept(Decision decision) {
    int given = detector.accept(decision);
    return states[given + 1][detector.held() + 1];
  }

  /** The decision with this state has left. */
  void sent(CommandState state, double time) {
    String given = state.given();
    if (given != null) {
      listener.accept(given, time);
    }
  }
}
