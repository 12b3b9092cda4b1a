package org.rolandic.server.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.head.TenFive;
import org.rolandic.core.electrode.ChannelLevels;
import org.rolandic.core.electrode.ElectrodeQuality;
import org.rolandic.core.electrode.NeighbourFit;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Units;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.SignalTap;

/**
 * The connected stream as the Connect step shows it. It reads only when it is asked, so it costs
 * nothing while nobody looks. Any thread may call it.
 */
final class SignalMonitor {
  private static final double JUDGED_SECONDS = 2;
  private static final double BACKLOG_SECONDS = 4;

  /** After this long without a read, the backlog is skipped. */
  private static final double STALE_SECONDS = 2;

  private static final double REPORT_PERIOD_SECONDS = 0.9;
  private static final int VALUES_PER_READ = 65_536;

  /**
   * All channels.
   *
   * @param typical the amplitude of a typical channel, in µV
   * @param note what to know about the unit, if anything
   */
  record Report(List<Entry> channels, double typical, @Nullable String note) {
    static final Report EMPTY = new Report(List.of(), 0, null);
  }

  /**
   * One channel.
   *
   * @param leftOut why it is not used, to follow its label; null if it is
   * @param place x and y on a map of the head, nose up, with the ears at radius 1; null if not
   *     known
   */
  record Entry(
      String label,
      @Nullable String leftOut,
      ElectrodeQuality quality,
      double amplitude,
      double mains,
      double @Nullable [] place) {}

  /**
   * New signal of some channels, offsets and all.
   *
   * @param source changes when the signal does not follow on from the last
   * @param end the number of the value after these
   * @param values [channel][value], in µV, from channel {@code first}
   */
  record Traces(int source, double rate, long end, int first, float[][] values) {}

  private final Engine engine;
  private @Nullable SignalTap tap;
  private DisplayDecimator decimator = new DisplayDecimator(1, 1);
  private double[] samples = new double[0];
  private double[] times = new double[0];
  private Report report = Report.EMPTY;
  private double scale = 1;
  private double lastRead;
  private double lastReport;
  private int source;

  SignalMonitor(Engine engine) {
    this.engine = engine;
  }

  /** The channels and their quality, at most a second old. */
  synchronized Report report() {
    SignalTap present = read();
    if (present == null) {
      return Report.EMPTY;
    }
    if (engine.now() - lastReport > REPORT_PERIOD_SECONDS) {
      lastReport = engine.now();
      report =
          engine
              .channelChoice()
              .filter(choice -> choice.channels().size() == present.channels().size())
              .map(this::judge)
              .orElse(Report.EMPTY);
    }
    return report;
  }

  /** Makes the next report anew, as the user's choice of channels has changed. */
  synchronized void invalidateReport() {
    lastReport = Double.NEGATIVE_INFINITY;
  }

  /** What has come since {@code last}, or all that is held; empty while there is no stream. */
  synchronized Optional<Traces> traces(int first, int count, @Nullable Traces last) {
    SignalTap present = tap;
    if (present == null) {
      return Optional.empty();
    }
    long from = last != null && last.source() == source && last.first() == first ? last.end() : 0;
    float[][] values =
        IntStream.range(first, Math.min(first + count, present.channels().size()))
            .mapToObj(c -> scaled(decimator.since(c, from)))
            .toArray(float[][]::new);
    return Optional.of(new Traces(source, decimator.rate(), decimator.written(), first, values));
  }

  private float[] scaled(double[] values) {
    float[] scaled = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      float value = (float) (scale * values[i]);
      scaled[i] = Float.isFinite(value) ? value : 0;
    }
    return scaled;
  }

  private @Nullable SignalTap read() {
    SignalTap fresh = engine.tap(BACKLOG_SECONDS).orElse(null);
    SignalTap present = tap;
    if (fresh == null
        || present == null
        || !fresh.sharesSourceWith(present)
        || engine.now() - lastRead > STALE_SECONDS) {
      tap = fresh;
      present = fresh;
      if (present == null) {
        return null;
      }
      int width = present.channels().size();
      decimator = new DisplayDecimator(width, present.rate());
      times = new double[Math.max(1, VALUES_PER_READ / width)];
      samples = new double[times.length * width];
      source++;
      invalidateReport();
    }
    for (int count = times.length; count == times.length; ) {
      count = present.read(samples, times);
      decimator.accept(samples, count);
    }
    lastRead = engine.now();
    return present;
  }

  private Report judge(ChannelChoice choice) {
    int length = (int) Math.min(decimator.written(), Math.round(JUDGED_SECONDS * decimator.rate()));
    boolean enough = length >= Math.max(16, decimator.rate());
    ChannelLevels.Meter meter = new ChannelLevels.Meter(length, decimator.rate());
    List<ChannelLevels> levels =
        IntStream.range(0, choice.channels().size())
            .mapToObj(
                c ->
                    enough
                        ? meter.of(decimator.since(c, decimator.written() - length))
                        : new ChannelLevels(0, 0, 1, 0))
            .toList();
    double typical =
        ChannelLevels.lowerMedian(
            choice.picked().stream()
                .map(levels::get)
                .filter(l -> l.clippedShare() < 0.5 && Double.isFinite(l.amplitude()))
                .mapToDouble(ChannelLevels::amplitude)
                .toArray());
    if (Double.compare(scale, ElectrodeQuality.toMicrovolts(typical)) != 0) {
      scale = ElectrodeQuality.toMicrovolts(typical);
      source++;
    }
    Set<Integer> misfits =
        enough
            ? NeighbourFit.misfits(
                choice.picked(),
                c -> decimator.since(c, decimator.written() - length),
                decimator.rate())
            : Set.of();
    List<Entry> entries = new ArrayList<>();
    for (int c = 0; c < levels.size(); c++) {
      Channel channel = choice.channels().get(c);
      ChannelLevels own = levels.get(c);
      ElectrodeQuality quality =
          enough
              ? ElectrodeQuality.of(own, typical, channel.unit().equals(Units.MICROVOLTS))
              : ElectrodeQuality.UNKNOWN;
      entries.add(
          new Entry(
              channel.label(),
              choice.leftOut().get(c),
              quality == ElectrodeQuality.GOOD && misfits.contains(c)
                  ? ElectrodeQuality.NOISY
                  : quality,
              shown(own.amplitude()),
              shown(own.mains()),
              TenFive.position(channel).map(SignalMonitor::place).orElse(null)));
    }
    String note =
        scale > 1
            ? "The values are so small that they seem to be "
                + (scale > 1e3 ? "volts" : "millivolts")
                + ". They are shown in µV here, and recorded as they come."
            : null;
    return new Report(entries, shown(typical), note);
  }

  private double shown(double level) {
    return Double.isFinite(level) ? Math.rint(10 * scale * level) / 10 : 0;
  }

  /** The distance from the middle is the angle from the top of the head. */
  private static double[] place(Position direction) {
    double across = Math.hypot(direction.x(), direction.y());
    double stretch = across > 0 ? Math.atan2(across, direction.z()) / (Math.PI / 2) / across : 0;
    return new double[] {stretch * direction.x(), stretch * direction.y()};
  }
}
