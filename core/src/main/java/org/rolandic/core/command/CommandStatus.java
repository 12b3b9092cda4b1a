package org.rolandic.core.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The state of a {@link CommandDetector}.
 *
 * @param evidence for each class that can be commanded, from 0 to 1 of its threshold
 * @param held the class whose intent still lasts after its command
 * @param count how many commands there have been
 * @param last the newest of them
 * @param threshold where rest was measured: {@code calibration}, {@code rest} for a rest block, or
 *     {@code running} for the signal as it comes
 * @param restSecondsLeft how much more valid signal is needed before there can be commands
 */
@API(status = INTERNAL)
public record CommandStatus(
    double falsePerMinute,
    Map<String, Double> evidence,
    @Nullable String held,
    long count,
    @Nullable String last,
    String threshold,
    double restSecondsLeft) {}
