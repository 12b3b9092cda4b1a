package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** How long the parts of a calibration last, in seconds. */
@API(status = INTERNAL)
public interface TrialTiming {
  double cross();

  double cue();

  double shortestPause();

  double longestPause();

  /** The break between two runs. */
  double rest();

  /** Each half of the eyes block; 0 for none. */
  double eyes();
}
