package org.rolandic.server.session.training;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.server.report.Verdict;

/**
 * What a training gave. Accuracies run from 0 to 1.
 *
 * @param model the file's name in the data folder
 * @param report the same for its report; null if that could not be written
 * @param accuracy cross-validated
 * @param previousAccuracy of the model that was retrained, on the same trials; null if not known
 */
@API(status = INTERNAL)
public record TrainingSummary(
    String model,
    @Nullable String report,
    int trials,
    double accuracy,
    boolean aboveChance,
    Verdict verdict,
    @Nullable Double previousAccuracy) {}
