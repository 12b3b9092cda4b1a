package org.rolandic.server.keys;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The state of a {@link KeyOutput}.
 *
 * @param bindings the key of each class
 * @param mode {@code tap} or {@code hold}
 * @param down the keys that are down now
 * @param problem why no key, or not every key, can be pressed
 * @param caution what this system may do to the presses without saying so
 */
@API(status = INTERNAL)
public record KeyStatus(
    Map<String, String> bindings,
    String mode,
    boolean paused,
    List<String> down,
    @Nullable String problem,
    @Nullable String caution) {}
