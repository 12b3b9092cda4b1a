package org.rolandic.server.keys;

import java.util.Optional;

/** Presses keys, by the names that {@link KeyBindings} knows. */
interface Keyboard extends AutoCloseable {
  void press(String key);

  void release(String key);

  /** Why it no longer works, if it does not. Any thread may ask. */
  Optional<String> failure();

  @Override
  void close();
}
