package org.rolandic.server.keys;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.protocol.udp.CommandState;

/** Decides which key is down. At most one is. For one thread, but for {@link #down}. */
final class KeyPresser {
  /** Long enough for a game that polls the keyboard 15 times a second, and too short to repeat. */
  static final long TAP_NANOS = 80_000_000;

  private final Keyboard keyboard;
  private final Map<String, String> keys;
  private final KeyMode mode;
  private volatile @Nullable String down;
  private long pressedAt;

  KeyPresser(Keyboard keyboard, KeyBindings bindings, KeyMode mode) {
    this.keyboard = keyboard;
    keys = bindings.keys();
    this.mode = mode;
  }

  /** Acts on what the detector said at one decision. */
  void accept(CommandState state, long nowNanos) {
    if (mode == KeyMode.HOLD && !Objects.equals(down, keyOf(state.held()))) {
      release();
    }
    // Only a command presses, so a key that a pause has released stays up until the next one.
    String key = keyOf(state.given());
    if (key != null && !(mode == KeyMode.HOLD && key.equals(down))) {
      release();
      keyboard.press(key);
      down = key;
      pressedAt = nowNanos;
    }
  }

  /** Ends a tap that is due; returns the nanoseconds until one will be. */
  long finishTap(long nowNanos) {
    if (mode == KeyMode.TAP && down != null) {
      if (nowNanos - pressedAt < TAP_NANOS) {
        return TAP_NANOS - (nowNanos - pressedAt);
      }
      release();
    }
    return Long.MAX_VALUE;
  }

  void release() {
    String key = down;
    if (key != null) {
      keyboard.release(key);
      down = null;
    }
  }

  List<String> down() {
    return Stream.ofNullable(down).toList();
  }

  private @Nullable String keyOf(@Nullable String className) {
    return className == null ? null : keys.get(className);
  }
}
