package org.rolandic.server.keys;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.udp.CommandState;
import org.rolandic.protocol.udp.Control;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Presses keys for commands, on a thread of its own. Every key is released on an invalid value, on
 * a pause and on closing. One thread sends; any thread may call the rest.
 */
@API(status = INTERNAL)
public final class KeyOutput implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(KeyOutput.class);

  private final KeyBindings bindings;
  private final KeyMode mode;
  private final Keyboard keyboard;
  private final KeyPresser presser;
  private final @Nullable String caution;
  private final BlockingQueue<Runnable> actions = new LinkedBlockingQueue<>();
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();
  private volatile @Nullable List<String> classes;
  private volatile boolean paused;
  private volatile boolean closed;
  private @Nullable CommandState previous;

  KeyOutput(KeyBindings bindings, KeyMode mode, Keyboard keyboard, @Nullable String caution) {
    this.bindings = bindings;
    this.mode = mode;
    this.keyboard = keyboard;
    this.caution = caution;
    presser = new KeyPresser(keyboard, bindings, mode);
    Thread thread = new Thread(this::run, "rolandic-keys");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Connects to the system's keyboard.
   *
   * @throws BadInputException with the reason, if the system does not allow that
   */
  public static KeyOutput open(KeyBindings bindings, KeyMode mode) {
    Desktop desktop = Desktop.current();
    Keyboard keyboard = KeyboardProcess.start(desktop);
    LOG.info("Commands press keys in whichever program has the focus: {}.", bindings.keys());
    desktop.caution().ifPresent(LOG::warn);
    return new KeyOutput(bindings, mode, keyboard, desktop.caution().orElse(null));
  }

  /** Takes every value of the control signal. It never waits. */
  public void send(Control control) {
    classes = control.classes();
    CommandState state = control.valid() ? control.command() : null;
    // Most values change nothing, and waking a thread for them would delay the other outputs.
    if (!Objects.equals(state, previous) || (state != null && state.given() != null)) {
      previous = state;
      actions.add(() -> apply(state));
    }
  }

  /** Stops or resumes pressing. Commands go on reaching the other outputs. */
  public void pause(boolean on) {
    paused = on;
    if (on) {
      actions.add(presser::release);
    }
  }

  /** Throws {@link BadInputException} unless every bound class is one of these. */
  public void requireClasses(List<String> classNames) {
    Optional<String> mismatch = bindings.mismatch(classNames);
    if (mismatch.isPresent()) {
      throw new BadInputException(mismatch.get());
    }
  }

  /** Why no key, or not every key, can be pressed. */
  public Optional<String> problem() {
    return keyboard.failure().or(() -> Optional.ofNullable(classes).flatMap(bindings::mismatch));
  }

  public KeyStatus status() {
    return new KeyStatus(
        bindings.keys(),
        mode.name().toLowerCase(Locale.ROOT),
        paused,
        presser.down(),
        problem().orElse(null),
        caution);
  }

  @Override
  public void close() {
    actions.add(() -> closed = true);
    stopped.join();
  }

  private void apply(@Nullable CommandState state) {
    if (state == null || paused) {
      presser.release();
    } else {
      presser.accept(state, System.nanoTime());
    }
  }

  private void run() {
    try (keyboard) {
      while (!closed) {
        Runnable action = actions.poll(presser.finishTap(System.nanoTime()), TimeUnit.NANOSECONDS);
        if (action != null) {
          action.run();
        }
      }
      presser.release();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      stopped.complete(null);
    }
  }
}
