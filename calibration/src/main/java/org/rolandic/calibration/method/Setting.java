package org.rolandic.calibration.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.Band;

/**
 * What a trainer knows besides the trials.
 *
 * @param disturbance windows of what the filters should ignore; there may be none
 */
@API(status = INTERNAL)
public record Setting(
    Band band,
    List<MentalClass> classes,
    Montage montage,
    Trials disturbance,
    MethodParameters parameters) {}
