package org.rolandic.server.live;

import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.command.CommandDetector;
import org.rolandic.core.command.CommandMarker;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.OutletFactory;
import org.rolandic.server.live.scoring.CommandStep;

/**
 * Keeps the user's settings for commands, and takes each command from the scoring thread to the LSL
 * outlets and the recording on a thread of its own. One thread at a time changes it; any may ask.
 */
final class CommandDispatcher implements AutoCloseable {
  private final OutletFactory outlets;
  private final DecoderOptions decoding;
  private final ObjDoubleConsumer<String> markers;
  private final SerialExecutor executor = new SerialExecutor("commands");
  private volatile @Nullable CommandOptions options;
  private volatile @Nullable CommandStep step;
  private volatile @Nullable String refusal;
  private @Nullable String outletId;

  /** Once open, it is used and closed only on the executor. */
  private @Nullable Outlet outlet;

  /** Each command also goes to {@code markers}, as a game's events do. */
  CommandDispatcher(
      OutletFactory outlets, DecoderOptions decoding, ObjDoubleConsumer<String> markers) {
    this.outlets = outlets;
    this.decoding = decoding;
    this.markers = markers;
  }

  /**
   * Switches commands on, or off with null.
   *
   * @throws BadInputException if the model cannot give them
   */
  void configure(@Nullable CommandOptions next, @Nullable Model model) {
    if (next == null || model == null) {
      step = null;
    } else if (step == null) {
      step = stepFor(model, next);
    }
    options = next;
    refusal = null;
  }

  /** Starts afresh for another model, or for none. */
  void useModel(@Nullable Model model) {
    step = null;
    try {
      configure(options, model);
    } catch (BadInputException e) {
      refusal = e.getMessage();
    }
  }

  /** Once commands have been on, keeps their outlet open under the control stream's id. */
  void follow(@Nullable ControlPublisher control) {
    if (control != null
        && (options != null || outletId != null)
        && !control.id().equals(outletId)) {
      Outlet opened = outlets.commands(control.id());
      outletId = control.id();
      executor.execute(() -> replaceOutlet(opened));
    }
  }

  Optional<CommandOptions> options() {
    return Optional.ofNullable(options);
  }

  /** For the scoring loop; empty while no commands are given. */
  Optional<CommandStep> step() {
    return Optional.ofNullable(step);
  }

  /** Why the present model gives no commands, though they are on. */
  Optional<String> refusal() {
    return Optional.ofNullable(refusal);
  }

  /** Waits until the commands so far have been sent and recorded. */
  void await() {
    executor.await();
  }

  @Override
  public void close() {
    executor.execute(() -> replaceOutlet(null));
    executor.close();
  }

  private CommandStep stepFor(Model model, CommandOptions chosen) {
    return new CommandStep(
        new CommandDetector(model, decoding, chosen),
        model.classNames(),
        (name, time) -> executor.execute(() -> send(name, time)));
  }

  private void send(String className, double time) {
    if (outlet != null) {
      outlet.push(className, time);
    }
    markers.accept(CommandMarker.of(className), time);
  }

  private void replaceOutlet(@Nullable Outlet next) {
    if (outlet != null) {
      outlet.close();
    }
    outlet = next;
  }
}
