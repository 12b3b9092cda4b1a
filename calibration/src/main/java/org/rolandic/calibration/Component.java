package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * One of a model's filters, in the same terms for every method.
 *
 * @param member the name of the member that it belongs to
 * @param label a caption, such as "left 1"
 * @param filter [channels], the weights that extract it
 * @param pattern [channels], how its source shows on the scalp
 * @param favours the index of the class in which it is strongest
 * @param frequencies in Hz
 * @param gains the amplitude that it passes at each of them, band-pass included; at most 1
 * @param times in seconds after the cue; none unless the method classifies time courses
 * @param courses [classes][times], each class's mean course; no rows for other methods
 */
@API(status = STABLE)
public record Component(
    String member,
    String label,
    double[] filter,
    double[] pattern,
    int favours,
    double[] frequencies,
    double[] gains,
    double[] times,
    double[][] courses) {}
