package org.rolandic.server.session;

import java.util.List;
import java.util.Random;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.GrazCode;

/** A run whose cues Rolandic gives: cross, cue and a jittered pause, with breaks between runs. */
final class OwnCues implements Run {
  private static final double READY_SECONDS = 3;

  /** The last trial's samples get so many seconds to arrive. */
  private static final double TAIL = 0.4;

  private final Plan plan;
  private final Timing timing;
  private final List<MentalClass> classes;
  private final int[] counts;
  private final Screen screen;
  private final MarkerSink sink;
  private final Random random;
  private final Deck deck;
  private Cue.Kind phase = Cue.Kind.NONE;
  private boolean eyesDue;
  private int card;
  private int sinceBreak;

  /** Adds each whole trial to {@code counts}, which has a place for each class. */
  OwnCues(Plan plan, boolean eyes, int[] counts, Screen screen, MarkerSink sink, Random random) {
    this.plan = plan;
    this.counts = counts;
    this.screen = screen;
    this.sink = sink;
    this.random = random;
    timing = plan.timing();
    classes = plan.mentalClasses();
    deck = new Deck(classes.size(), classes.size() * plan.trials(), random);
    eyesDue = eyes && timing.eyes() > 0;
  }

  @Override
  public boolean advance(double now) {
    if (!screen.over(now)) {
      return false;
    }
    switch (phase) {
      case EYES_OPEN -> show(Cue.Kind.EYES_CLOSED, timing.eyes(), now, Events.EYES_CLOSED);
      case EYES_CLOSED -> {
        eyesDue = false;
        show(Cue.Kind.READY, READY_SECONDS, now, Events.EYES_END);
      }
      case CROSS -> showCue(now);
      case CUE -> finishTrial(now);
      default -> {
        if (deck.left() == 0) {
          return true;
        }
        beginNext(now);
      }
    }
    return false;
  }

  @Override
  public void interrupt(double now) {
    screen.release();
    switch (phase) {
      case EYES_OPEN, EYES_CLOSED -> sink.mark(Events.EYES_END, now);
      case CROSS -> sink.mark(GrazCode.TRIAL_END.text(), now);
      case CUE -> {
        sink.mark(GrazCode.REJECTED.text(), Math.min(now, screen.since() + timing.cue()));
        sink.mark(GrazCode.TRIAL_END.text(), now);
        deck.putBack(card);
      }
      default -> {}
    }
    phase = Cue.Kind.NONE;
  }

  @Override
  public void proceed(double now) {
    if (phase == Cue.Kind.NONE || phase == Cue.Kind.BREAK) {
      // Whoever has set a brisk pace does not want a slow start.
      show(Cue.Kind.READY, Math.min(READY_SECONDS, 2 * timing.longestPause()), now);
    }
  }

  @Override
  public double remaining() {
    int breaks = Math.max(0, sinceBreak + deck.left() - 1) / plan.runLength();
    return (deck.left() + (phase == Cue.Kind.CUE ? 1 : 0)) * timing.trial()
        + breaks * timing.rest()
        + (eyesDue ? 2 * timing.eyes() : 0);
  }

  private void beginNext(double now) {
    if (eyesDue) {
      show(Cue.Kind.EYES_OPEN, timing.eyes(), now, Events.EYES_OPEN);
    } else if (sinceBreak >= plan.runLength() && timing.rest() > 0) {
      sinceBreak = 0;
      show(Cue.Kind.BREAK, timing.rest(), now);
    } else {
      show(Cue.Kind.CROSS, timing.cross(), now, GrazCode.TRIAL_START.text(), GrazCode.CROSS.text());
    }
  }

  private void showCue(double now) {
    card = deck.draw();
    MentalClass cued = classes.get(card);
    phase = Cue.Kind.CUE;
    screen.show(phase, cued.name(), timing.cue(), List.of(cued.markers().get(0)), now);
  }

  private void finishTrial(double now) {
    counts[card]++;
    sinceBreak++;
    double pause =
        timing.shortestPause()
            + random.nextDouble() * (timing.longestPause() - timing.shortestPause());
    show(Cue.Kind.BLANK, deck.left() == 0 ? TAIL : pause, now, GrazCode.TRIAL_END.text());
  }

  private void show(Cue.Kind kind, double seconds, double now, String... markers) {
    phase = kind;
    screen.show(kind, null, seconds, List.of(markers), now);
  }
}
