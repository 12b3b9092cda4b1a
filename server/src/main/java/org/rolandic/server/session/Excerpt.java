package org.rolandic.server.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;

/** A recording with only some of its markers: those that one training is to learn from. */
record Excerpt(Recording whole, List<Marker> markers) implements Recording {
  /** A cursor trial may end this many seconds early, as its markers fall on the game's ticks. */
  private static final double SLACK = 0.05;

  private static final Set<String> ENDS_IMAGERY =
      Set.of(Events.HIT, Events.MISS, Events.GAME_PAUSE, Events.GAME_END);

  /**
   * Keeps the markers of the last calibration, without its pauses; and, if asked, the later cursor
   * targets that stayed up for the whole interval. Recordings with no cue left are dropped.
   */
  static List<Recording> of(List<Recording> recordings, TrainingJob job) {
    List<Excerpt> excerpts = new ArrayList<>();
    boolean calibrating = false;
    for (Recording recording : recordings) {
      List<Marker> kept = new ArrayList<>();
      List<Marker> all = recording.markers();
      for (int i = 0; i < all.size(); i++) {
        String text = all.get(i).text();
        if (text.equals(Events.CALIBRATION_START)) {
          excerpts.clear();
          kept.clear();
        }
        if (text.startsWith(Events.CALIBRATION)) {
          calibrating =
              text.equals(Events.CALIBRATION_START) || text.equals(Events.CALIBRATION_RESUME);
        } else if (calibrating
            || (job.feedback() && isWholeTarget(all, i, job.interval(), recording.rate()))) {
          kept.add(all.get(i));
        }
      }
      excerpts.add(new Excerpt(recording, kept));
    }
    List<MentalClass> classes = job.cuedClasses();
    List<Recording> cued =
        excerpts.stream()
            .filter(excerpt -> excerpt.cues(classes))
            .map(Recording.class::cast)
            .toList();
    // With no cue at all, training's own refusal lists the markers that there are.
    return cued.isEmpty() ? List.copyOf(excerpts) : cued;
  }

  @Override
  public String name() {
    return whole.name();
  }

  @Override
  public double rate() {
    return whole.rate();
  }

  @Override
  public List<Channel> channels() {
    return whole.channels();
  }

  @Override
  public long samples() {
    return whole.samples();
  }

  @Override
  public List<Gap> gaps() {
    return whole.gaps();
  }

  @Override
  public List<String> warnings() {
    return whole.warnings();
  }

  @Override
  public SampleReader open() {
    return whole.open();
  }

  private boolean cues(List<MentalClass> classes) {
    return markers.stream()
        .map(Marker::text)
        .distinct()
        .anyMatch(text -> classes.stream().anyMatch(mental -> mental.isCuedBy(text)));
  }

  private static boolean isWholeTarget(
      List<Marker> markers, int index, Interval interval, double rate) {
    Marker target = markers.get(index);
    return target.text().startsWith(Events.TARGET)
        && markers.subList(index + 1, markers.size()).stream()
            .filter(later -> ENDS_IMAGERY.contains(later.text()))
            .findFirst()
            .filter(end -> (end.sample() - target.sample()) / rate >= interval.end() - SLACK)
            .isPresent();
  }
}
