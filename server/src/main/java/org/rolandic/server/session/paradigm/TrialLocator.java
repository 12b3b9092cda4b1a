package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** Relates times on the stream clock to samples of the recording in progress. */
@API(status = INTERNAL)
public interface TrialLocator {
  /** A span of no length at that time. The estimate is best for a time near the present. */
  TrialSpan locate(String marker, double time);

  /** How many seconds of signal have been recorded since the span began. */
  double secondsRecordedSince(TrialSpan span);
}
