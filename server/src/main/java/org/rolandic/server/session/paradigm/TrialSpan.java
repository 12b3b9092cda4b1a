package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * Where a trial, or a part of the eyes block, lies in a recording.
 *
 * @param recording the file's name in the data folder; empty if nothing was being recorded
 * @param marker the text that began it
 * @param sample the index of its first sample, as estimated live
 * @param seconds for how long the person followed that marker; 0 if the next marker says so
 */
@API(status = INTERNAL)
public record TrialSpan(String recording, String marker, long sample, double seconds) {
  public TrialSpan lasting(double length) {
    return new TrialSpan(recording, marker, sample, length);
  }
}
