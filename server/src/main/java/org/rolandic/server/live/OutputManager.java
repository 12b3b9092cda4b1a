package org.rolandic.server.live;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.Model;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.ControlSinks;
import org.rolandic.server.live.output.OutletFactory;

/**
 * Decides when the control outlet opens, and whether a new model or amplifier can keep it. For one
 * thread at a time.
 */
final class OutputManager {
  /** Time for one look, which finds the only amplifier in sight before the outlet needs its id. */
  private static final long AMPLIFIER_WAIT_NANOS = 2_000_000_000L;

  private final OutletFactory outlets;
  private final ControlSinks sinks;
  private @Nullable String id;

  /** An id that was taken before the amplifier was known, and has not proved to be its id. */
  private @Nullable String unconfirmedId;

  private OptionalLong firstAsked = OptionalLong.empty();

  /** For a server that was started for this {@code amplifier}, if it is not null. */
  OutputManager(OutletFactory outlets, ControlSinks sinks, @Nullable String amplifier) {
    this.outlets = outlets;
    this.sinks = sinks;
    id = amplifier == null ? null : outlets.idOf(amplifier, true);
  }

  /**
   * The server now works for this amplifier.
   *
   * @param named whether that is what the user called it, or only its stream's name
   */
  void serve(String amplifier, boolean named) {
    id = outlets.idOf(amplifier, named && unconfirmedId == null);
    if (id.equals(unconfirmedId)) {
      unconfirmedId = null;
    }
  }

  /**
   * The publisher for decisions at this rate: the present one if it will do, and else a new one.
   * Null while the amplifier is unknown and may yet be found.
   */
  @Nullable ControlPublisher publisherFor(
      Model model, double rate, @Nullable ControlPublisher present) {
    if (id == null) {
      firstAsked = OptionalLong.of(firstAsked.orElse(System.nanoTime()));
      if (System.nanoTime() - firstAsked.getAsLong() < AMPLIFIER_WAIT_NANOS) {
        return null;
      }
      id = outlets.provisionalId();
      unconfirmedId = id;
    }
    // A user who picks another amplifier under a running game means that game to go on.
    boolean keep =
        present != null
            && present.suits(model, rate)
            && (present.id().equals(id)
                || (!present.id().equals(unconfirmedId) && present.hasReceivers()));
    return keep ? present : new ControlPublisher(outlets, id, model, rate, sinks);
  }
}
