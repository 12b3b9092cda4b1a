package org.rolandic.core.timing;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.rolandic.core.timing.SampleClock.Section;

/**
 * Puts one stream's markers on the signal's samples.
 *
 * <p>Stamps are believed where they can be. A recorder also writes things down in about the order
 * in which they happen, and that order shows when two clocks differ, or when only one of them
 * jumped.
 */
@API(status = INTERNAL)
public final class MarkerAlignment {
  /** A marker recorded this far from the signal of its stamp is on another clock. */
  private static final double OTHER_CLOCK_SECONDS = 30;

  private static final double SUSPECT_LAG_SECONDS = 3;
  private static final int MIN_LAG_READINGS = 3;
  private static final int SECTIONS_TRIED = 32;
  private static final double PENALTY = 100;

  private final SampleClock clock;
  private final List<Section> sections;
  private final long[] sectionStarts;
  private final Map<Integer, List<Double>> recorderLags;
  private final Set<String> warnings = new LinkedHashSet<>();

  /**
   * Prepares for any number of marker streams.
   *
   * @param recorderClock readings of the recorder's own clock, such as its clock offset
   *     measurements
   */
  public MarkerAlignment(SampleClock clock, List<Sighting> recorderClock) {
    this.clock = clock;
    sections = clock.sections();
    sectionStarts = sections.stream().mapToLong(clock::firstSample).toArray();
    recorderLags = lags(recorderClock);
  }

  /** The sample of each of a stream's markers, which are given in the order of recording. */
  public long[] place(String stream, List<Sighting> markers) {
    long[] samples = new long[markers.size()];
    boolean ordered = markers.stream().anyMatch(m -> inside(m.samplesBefore()));
    for (int from = 0, to = 1; to <= samples.length; to++) {
      if (to == samples.length
          || markers.get(to).time() < markers.get(to - 1).time() - OTHER_CLOCK_SECONDS) {
        NavigableMap<Integer, Double> shifts = shifts(stream, markers.subList(from, to));
        for (; from < to; from++) {
          Sighting marker = markers.get(from);
          long near = ordered ? marker.samplesBefore() : from == 0 ? 0 : samples[from - 1];
          samples[from] = sampleOf(marker.time(), shifts, near, ordered);
        }
      }
    }
    return samples;
  }

  /** What {@link #place} had to assume so far, a sentence each. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private boolean inside(long samplesBefore) {
    return samplesBefore > 0 && samplesBefore < clock.samples();
  }

  private int sectionOf(long sample) {
    int found = Arrays.binarySearch(sectionStarts, sample);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /**
   * For each section, how far the signal's clock was ahead of each sighting when it was written.
   */
  private Map<Integer, List<Double>> lags(List<Sighting> sightings) {
    Map<Integer, List<Double>> lags = new TreeMap<>();
    for (int i = 0; i < sightings.size(); i++) {
      long before = sightings.get(i).samplesBefore();
      int section = sectionOf(before);
      // Only the last of a batch was fresh, and what was written during a hole dates nothing.
      boolean fresh = i + 1 == sightings.size() || sightings.get(i + 1).samplesBefore() != before;
      if (fresh && inside(before) && before != sectionStarts[section]) {
        double lag = clock.timeOf(before) - sightings.get(i).time();
        lags.computeIfAbsent(section, unused -> new ArrayList<>()).add(lag);
      }
    }
    return lags;
  }

  /** What to add to the markers' times to reach the signal's clock, from each section on. */
  private NavigableMap<Integer, Double> shifts(String stream, List<Sighting> markers) {
    NavigableMap<Integer, Double> shifts = new TreeMap<>(Map.of(0, 0.0));
    double usualLag = 0;
    int checked = 0;
    boolean first = true;
    for (Map.Entry<Integer, List<Double>> readings : lags(markers).entrySet()) {
      int section = readings.getKey();
      double lag = quantile(readings.getValue(), 0.5);
      double shift = shifts.lastEntry().getValue();
      boolean enough = readings.getValue().size() >= MIN_LAG_READINGS;
      if (!enough && Math.abs(lag - shift) < OTHER_CLOCK_SECONDS) {
        continue;
      }
      for (int s = section; s > Math.max(checked, section - SECTIONS_TRIED); s--) {
        double jumped = shift + sections.get(s).jump();
        double miss = Math.abs(lag - usualLag - jumped);
        if (miss < SUSPECT_LAG_SECONDS && miss < Math.abs(lag - usualLag - shift)) {
          // Only the signal's clock jumped; where a second jump undid the first, the stamps are
          // exact.
          shift = Math.abs(jumped) < Math.abs(sections.get(s).jump()) / 10 ? 0 : jumped;
          shifts.put(s, shift);
          break;
        }
      }
      if (Math.abs(lag - shift) >= OTHER_CLOCK_SECONDS) {
        shift = Math.abs(lag) < OTHER_CLOCK_SECONDS ? 0 : otherClockShift(stream, section, lag);
        shifts.put(first && (section == 0 || onOtherClock(0, markers)) ? 0 : section, shift);
      } else if (Math.abs(lag - shift) >= SUSPECT_LAG_SECONDS) {
        warnOnce(
            stream
                + " were recorded some seconds from the signal of their time. Check the two clocks.");
      }
      usualLag = lag - shift;
      checked = section;
      first = false;
    }
    return shifts;
  }

  private boolean onOtherClock(int section, List<Sighting> markers) {
    double time = markers.get(0).time();
    Section stretch = sections.get(section);
    return time < clock.start(stretch) - OTHER_CLOCK_SECONDS
        || time > clock.end(stretch) + OTHER_CLOCK_SECONDS;
  }

  private double otherClockShift(String stream, int section, double lag) {
    warnOnce(
        stream
            + " are on another clock than the signal, and were placed by the order of recording."
            + " They may be off by a few tenths of a second.");
    // The recorder notes its own clock at once, and the signal in batches: so the signal is never
    // ahead of such a note, and is level with those that came just after a batch.
    List<Double> notes = recorderLags.getOrDefault(section, List.of());
    double level = quantile(notes, 0.9);
    return notes.size() >= MIN_LAG_READINGS && Math.abs(level - lag) < OTHER_CLOCK_SECONDS
        ? level
        : lag;
  }

  private void warnOnce(String predicate) {
    warnings.add("The markers of " + predicate);
  }

  private static double quantile(List<Double> values, double share) {
    return Quantiles.of(values.stream().mapToDouble(Double::doubleValue), share);
  }

  /** After a jump back, a time occurs twice; the one nearer to the sample {@code near} is meant. */
  private long sampleOf(
      double time, NavigableMap<Integer, Double> shifts, long near, boolean ordered) {
    int middle = sectionOf(near);
    long best = 0;
    double lowestCost = Double.POSITIVE_INFINITY;
    int end = Math.min(sections.size(), middle + SECTIONS_TRIED);
    for (int s = Math.max(0, middle - SECTIONS_TRIED); s < end; s++) {
      Section section = sections.get(s);
      double shifted = time + shifts.floorEntry(s).getValue();
      long sample = clock.sampleAt(section, shifted);
      double outside = Math.max(clock.start(section) - shifted, shifted - clock.end(section));
      double ahead = ((double) sample - (double) near) / clock.rate();
      double cost =
          PENALTY * Math.max(0, outside)
              + Math.abs(ahead) * (!ordered && ahead < 0 ? PENALTY / 2 : 1);
      if (cost < lowestCost) {
        lowestCost = cost;
        best = sample;
      }
    }
    return best;
  }
}
