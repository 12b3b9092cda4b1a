package org.rolandic.calibration.diagnostics;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * Each class's power spectrum within the trials' interval, and how well it tells the classes apart.
 *
 * @param frequencies in Hz
 * @param decibels [signals][classes][frequencies], the trials' mean, against 1 unit²/Hz
 * @param rSquared [signals][frequencies], the share of the variance between trials' decibels that
 *     their class explains
 * @param chance the r² that one signal at one frequency exceeds one time in a hundred by chance
 */
@API(status = INTERNAL)
public record ClassSpectra(
    double[] frequencies, double[][][] decibels, double[][] rSquared, double chance) {}
