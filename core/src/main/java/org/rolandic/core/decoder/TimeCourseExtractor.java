package org.rolandic.core.decoder;

import org.rolandic.core.filter.FirFilter;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.TimeCourse;

/**
 * Runs {@link TimeCourse}: cuts the course when a cue's interval has passed, and holds it a while.
 */
final class TimeCourseExtractor implements FeatureExtractor {
  /** How long a decision stays on the outputs. */
  private static final double HOLD_SECONDS = 1;

  private static final double MAX_CUE_DELAY_SECONDS = 3;

  /** A file's cues are announced a whole chunk ahead. */
  private static final int MAX_PENDING_CUES = 4096;

  private final TimeCourse stage;
  private final FirFilter temporal;
  private final double[] current = new double[1];
  private final double[] history;
  private final boolean[] clean;
  private final double[] course;
  private final long[] cues = new long[MAX_PENDING_CUES];
  private final int hold;
  private long announced;
  private long answered;
  private long now;
  private long readyUntil;
  private boolean settled;
  private double offset;

  TimeCourseExtractor(TimeCourse stage, double rate) {
    this.stage = stage;
    temporal = new FirFilter(new double[][] {stage.taps()});
    history =
        new double[stage.length() + Math.abs(stage.start()) + (int) (MAX_CUE_DELAY_SECONDS * rate)];
    clean = new boolean[history.length];
    course = new double[stage.length()];
    hold = (int) Math.ceil(HOLD_SECONDS * rate);
  }

  @Override
  public void accept(double[] sample, boolean trusted) {
    double value = Vectors.dot(stage.filter(), sample);
    if (!settled) {
      // The taps start at rest, and would ring on an amplifier's offset.
      offset = value;
      settled = true;
    }
    current[0] = value - offset;
    temporal.apply(current);
    history[slot(now)] = current[0];
    clean[slot(now++)] = trusted;
    while (answered < announced && stage.due(cues[(int) (answered % MAX_PENDING_CUES)]) <= now) {
      cut(cues[(int) (answered++ % MAX_PENDING_CUES)] + stage.start());
    }
  }

  @Override
  public void cue(long sample) {
    if (announced - answered < MAX_PENDING_CUES) {
      cues[(int) (announced++ % MAX_PENDING_CUES)] = sample;
    }
  }

  @Override
  public boolean ready() {
    return now < readyUntil;
  }

  @Override
  public int features(double[] features, int from) {
    System.arraycopy(course, 0, features, from, course.length);
    return from + course.length;
  }

  @Override
  public void restart() {
    temporal.restart();
    settled = false;
    readyUntil = 0;
  }

  private void cut(long first) {
    boolean whole = first >= Math.max(0, now - history.length);
    readyUntil = whole && clean[slot(first + course.length - 1)] ? now + hold : 0;
    double mean = 0;
    for (int t = 0; t < course.length; t++) {
      course[t] = history[slot(first + t)];
      mean += course[t] / course.length;
    }
    for (int t = 0; t < course.length; t++) {
      course[t] -= mean;
    }
  }

  private int slot(long sample) {
    return Math.floorMod(sample, history.length);
  }
}
