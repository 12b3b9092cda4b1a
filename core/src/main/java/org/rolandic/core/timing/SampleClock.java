package org.rolandic.core.timing;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Gap;

/** When each sample of a recorded signal was taken, and where samples were lost. */
@API(status = INTERNAL)
public final class SampleClock {
  /** A longer hole may be a clock that leapt ahead, so markers are checked anew after it. */
  private static final double LONG_GAP_SECONDS = 2;

  private static final double RATE_TOLERANCE = 0.05;

  /**
   * Blocks {@code from} up to {@code to}, in which time runs forward with no long hole.
   *
   * @param jump seconds by which the clock leapt just before
   */
  record Section(int from, int to, double jump) {}

  private final double rate;
  private final double period;
  private final long samples;

  /** For each block its first sample, and then the number of samples. */
  private final long[] firsts;

  private final double[] starts;

  /** For each section, the latest time reached by its end. */
  private final double[] latestEnds;

  private final BitSet breaks = new BitSet();
  private final List<Gap> gaps = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  SampleClock(StampEnvelope envelope, double rate, long samples) {
    this.rate = rate;
    this.period = envelope.period();
    this.samples = samples;
    int count = envelope.size();
    firsts = new long[count + 1];
    starts = new double[count];
    int from = 0;
    for (int b = 0; b < count; b++) {
      double jump = envelope.jump(b);
      firsts[b] = envelope.first(b);
      starts[b] =
          b == 0 || jump < 0 ? envelope.start(b) : Math.max(starts[b - 1], envelope.start(b));
      if (jump != 0) {
        breaks.set(b);
        gaps.add(new Gap(firsts[b], Math.max(0, jump)));
      }
      if (jump < 0 || jump > LONG_GAP_SECONDS) {
        sections.add(new Section(from, b, envelope.jump(from)));
        from = b;
      }
    }
    sections.add(new Section(from, count, envelope.jump(from)));
    firsts[count] = samples;
    breaks.set(count);
    latestEnds = sections.stream().mapToDouble(this::end).toArray();
    for (int s = 1; s < latestEnds.length; s++) {
      latestEnds[s] = Math.max(latestEnds[s], latestEnds[s - 1]);
    }
  }

  /** Where signal was lost, and, with a length of 0, where the clock jumped back. */
  public List<Gap> gaps() {
    return List.copyOf(gaps);
  }

  /** What was lost, and whether the rate is far from the declared one; a sentence each. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    double seconds = sections.stream().mapToDouble(s -> end(s) - start(s)).sum();
    double measured = (double) samples / seconds;
    if (Math.abs(measured / rate - 1) > RATE_TOLERANCE) {
      warnings.add(
          "The signal declares "
              + Text.number(rate)
              + " Hz, but its samples came at "
              + Text.number(measured, 3)
              + " Hz.");
    }
    List<Gap> losses = gaps.stream().filter(gap -> gap.seconds() > 0).toList();
    if (!losses.isEmpty()) {
      warnings.add(
          Text.number(losses.stream().mapToDouble(Gap::seconds).sum(), 3)
              + " s of signal were lost in "
              + (losses.size() == 1 ? "one gap, " : losses.size() + " gaps, the first ")
              + secondsIn(losses.get(0)));
    }
    List<Gap> jumps = gaps.stream().filter(gap -> gap.seconds() == 0).toList();
    if (!jumps.isEmpty()) {
      warnings.add(
          "The signal's clock jumped back "
              + (jumps.size() == 1 ? "" : jumps.size() + " times, first ")
              + secondsIn(jumps.get(0)));
    }
    return warnings;
  }

  /** When the first sample was taken. */
  public double start() {
    return starts[0];
  }

  /** The sample nearest a time; after a jump back, in the first stretch that reaches that time. */
  public long sampleAt(double time) {
    int found = Arrays.binarySearch(latestEnds, time);
    int index = Math.min(sections.size() - 1, found >= 0 ? found : -found - 1);
    Section section = sections.get(index);
    return index > 0 && time < start(section) - period / 2
        ? firstSample(section) - 1
        : sampleAt(section, time);
  }

  private String secondsIn(Gap gap) {
    return Math.round((double) gap.sample() / rate) + " s into the signal.";
  }

  long samples() {
    return samples;
  }

  double rate() {
    return rate;
  }

  List<Section> sections() {
    return sections;
  }

  long firstSample(Section section) {
    return firsts[section.from()];
  }

  double start(Section section) {
    return starts[section.from()];
  }

  /** When the sample after the section's last would have been taken. */
  double end(Section section) {
    return timeOf(firsts[section.to()] - 1) + period;
  }

  double timeOf(long sample) {
    int found = Arrays.binarySearch(firsts, 0, starts.length, sample);
    int block = found >= 0 ? found : Math.max(0, -found - 2);
    return starts[block] + (double) (sample - firsts[block]) * period(block);
  }

  /**
   * The sample nearest a time. A time in a gap gives the last sample before the gap, so that a
   * trial cued there is seen to span it; a time outside the recording gives an index outside it.
   */
  long sampleAt(Section section, double time) {
    int found = Arrays.binarySearch(starts, section.from(), section.to(), time + period / 2);
    int block = Math.max(section.from(), found >= 0 ? found : -found - 2);
    long sample = Math.round((double) firsts[block] + (time - starts[block]) / period(block));
    if (block + 1 < starts.length) {
      sample = Math.min(sample, firsts[block + 1] - (breaks.get(block + 1) ? 1 : 0));
    }
    return block > 0 ? Math.max(sample, firsts[block] - 1) : sample;
  }

  private double period(int block) {
    return breaks.get(block + 1)
        ? period
        : Math.max(
            period / 2,
            (starts[block + 1] - starts[block]) / (double) (firsts[block + 1] - firsts[block]));
  }
}
