package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * How a calibration's cues are given.
 *
 * @param classes as {@link ClassSyntax} reads them; none for the Graz cues that come
 * @param runLength how many trials, of all classes, come between two breaks
 * @param external whether another program gives the cues
 */
@API(status = INTERNAL)
public record ParadigmSettings(
    List<String> classes, int runLength, TrialTiming timing, boolean external) {}
