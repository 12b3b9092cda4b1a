package org.rolandic.calibration.trial;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Values that are worked out at most once, by whichever thread first asks. */
final class OnceCache {
  private final Map<Object, Slot> slots = new ConcurrentHashMap<>();

  /** Each key must always be asked for with the same type. */
  @SuppressWarnings("unchecked")
  <T> T get(Object key, Supplier<T> work) {
    // The work may ask for other keys, which computeIfAbsent alone would not allow.
    return (T) slots.computeIfAbsent(key, k -> new Slot()).fill(work);
  }

  private static final class Slot {
    private @Nullable Object value;

    synchronized Object fill(Supplier<?> work) {
      if (value == null) {
        value = work.get();
      }
      return value;
    }
  }
}
