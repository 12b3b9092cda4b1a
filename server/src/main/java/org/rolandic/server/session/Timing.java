package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.server.session.paradigm.TrialTiming;

/**
 * How long the parts of a calibration last, in seconds.
 *
 * @param cross the fixation cross before each cue
 * @param cue the cue, during which the person imagines
 * @param shortestPause the blank screen after it lasts from this
 * @param longestPause to this, at random
 * @param rest the break between two runs
 * @param eyes each half of the eyes-open, eyes-closed block; 0 for no such block
 */
@API(status = INTERNAL)
public record Timing(
    double cross, double cue, double shortestPause, double longestPause, double rest, double eyes)
    implements TrialTiming {
  public static final Timing USUAL = new Timing(2, 3.5, 1.5, 3, 30, 0);

  public Timing {
    RangeCheck.require("The cross", cross, 0, 60, " s");
    RangeCheck.require("The cue", cue, 1, 60, " s");
    RangeCheck.require("The shortest pause", shortestPause, 0, 60, " s");
    RangeCheck.require("The longest pause", longestPause, shortestPause, 60, " s");
    RangeCheck.require("The break", rest, 0, 3600, " s");
    RangeCheck.require("Each half of the eyes block", eyes, 0, 600, " s");
  }
}
