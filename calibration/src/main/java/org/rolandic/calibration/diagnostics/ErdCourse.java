package org.rolandic.calibration.diagnostics;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.signal.Interval;

/**
 * Event-related desynchronisation: how the power in the model's band changes around the cue.
 *
 * @param times in seconds after the cue, each the middle of half a second
 * @param percent [signals][classes][times], the trials' geometric mean against that of all trials
 *     in the baseline; NaN where no trial has signal
 */
@API(status = INTERNAL)
public record ErdCourse(double[] times, double[][][] percent, Interval baseline) {}
