package org.rolandic.server.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rolandic.calibration.Component;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.diagnostics.ClassSpectra;
import org.rolandic.calibration.diagnostics.Diagnostics;
import org.rolandic.calibration.diagnostics.ErdCourse;
import org.rolandic.core.Text;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.Units;

/** How the classes differ in the signal itself: in their spectra, and in the course of a trial. */
final class RhythmSection {
  private static final int CHANNELS_SHOWN = 3;

  private final TrainingResult result;
  private final Model model;
  private final Diagnostics diagnostics;
  private final ClassSpectra spectra;
  private final List<Signal> channels;
  private final List<Signal> filters;

  /** One of the signals in the diagnostics, and the title of its power's axis. */
  private record Signal(int index, String title, String remark, String power) {}

  RhythmSection(TrainingResult result, List<Recording> recordings) {
    this.result = result;
    model = result.model();
    List<Component> leading = FilterSection.leading(result);
    double[][] weights = leading.stream().map(Component::filter).toArray(double[][]::new);
    diagnostics = Diagnostics.of(model, result.trials(), recordings, weights);
    spectra = diagnostics.spectra();
    int count = result.channels().size();
    channels = tellingChannels().stream().map(this::channel).toList();
    filters =
        IntStream.range(0, weights.length)
            .mapToObj(
                f ->
                    new Signal(
                        count + f,
                        leading.get(f).label(),
                        "a filter of " + leading.get(f).member(),
                        "Power (dB)"))
            .toList();
  }

  Markup spectra() {
    if (spectra.frequencies().length < 2) {
      return Markup.of("<h2>Class spectra</h2><p>The interval is too short for a spectrum.</p>");
    }
    Markup map =
        Markup.figure(
            RSquaredMap.draw(result.channels(), spectra),
            "r² is the share of the variation in power between trials that the class explains."
                + " Imagined movement shows as dark patches at 8–13 Hz or 16–26 Hz over the motor"
                + " areas. By chance alone, one cell in a hundred exceeds "
                + Text.number(spectra.chance(), 2)
                + "."
                + (diagnostics.averageReference()
                    ? " Here and below, channels are measured against their average."
                    : ""));
    return Markup.of(
        "<h2>Class spectra and r²</h2>{}{}{}",
        map,
        figure(
            channels,
            signal -> spectrum(signal, channels),
            "For each class, the channel where its power falls most surely in the band (shaded), during "
                + model.interval()
                + " after the cue. Look for a peak that is lower in one class; the dashed line is"
                + " the chance level of r²."),
        figure(
            filters,
            signal -> spectrum(signal, filters),
            "The same behind the leading spatial filters. They were fitted to these very trials, so"
                + " they show a gap even where there is none: judge by the verdict, and read here"
                + " only at which frequencies the gap lies."));
  }

  Markup erd() {
    return Markup.of(
        "<h2>ERD time course</h2>{}{}",
        figure(
            channels,
            signal -> course(signal, channels),
            "Power at "
                + model.band()
                + ", against the "
                + Text.number(diagnostics.erd().baseline().seconds())
                + " s before the trial."
                + (model.cued().isPresent()
                    ? " In so slow a band, a rise is the response to the cue, or an eye movement."
                    : "")
                + " A fall after the cue is event-related desynchronisation"
                + " (ERD). The classes should part within the shaded interval, from which the model"
                + " learns; if they part earlier or later, move it with --interval."
                + " A gap before the cue is chance, or left over from the trial before."),
        figure(
            filters,
            signal -> course(signal, filters),
            "The same behind the leading spatial filters, whose fit widens the gap within the"
                + " interval."));
  }

  private Signal channel(int index) {
    Channel channel = result.channels().get(index);
    boolean volts = channel.unit().equals(Units.MICROVOLTS);
    return new Signal(
        index, ChannelNames.of(channel), "", volts ? "Power (dB re 1 µV²/Hz)" : "Power (dB)");
  }

  /** One for each class first, or neighbours over the stronger hemisphere would take all places. */
  private List<Integer> tellingChannels() {
    Set<Integer> shown = new LinkedHashSet<>();
    for (int k = 0; k < model.classes().size(); k++) {
      int label = k;
      shown.add(ranked(weakest -> weakest == label).get(0));
    }
    for (int channel : ranked(weakest -> true)) {
      if (shown.size() < CHANNELS_SHOWN) {
        shown.add(channel);
      }
    }
    return List.copyOf(shown);
  }

  /** The channels by their highest r² in the band, where the class with the least power passes. */
  private List<Integer> ranked(IntPredicate weakestClass) {
    double[] hertz = spectra.frequencies();
    double[] best = new double[result.channels().size()];
    for (int c = 0; c < best.length; c++) {
      double[][] byFrequency = Matrices.transposed(spectra.decibels()[c]);
      for (int bin = 0; bin < hertz.length; bin++) {
        if (hertz[bin] >= model.band().low()
            && hertz[bin] <= model.band().high()
            && weakestClass.test(Matrices.largest(Matrices.scaled(byFrequency[bin], -1)))) {
          best[c] = Math.max(best[c], spectra.rSquared()[c][bin]);
        }
      }
    }
    return IntStream.range(0, best.length)
        .boxed()
        .sorted(Comparator.comparingDouble(c -> -best[c]))
        .toList();
  }

  private Markup figure(List<Signal> row, Function<Signal, Markup> chart, String caption) {
    List<Markup> panels =
        row.stream().map(s -> Markup.panel(s.title, s.remark, chart.apply(s))).toList();
    return Markup.figure(
        Markup.of("{}{}", LineStyle.legend(model.classNames()), Markup.panels(panels)), caption);
  }

  private Markup spectrum(Signal signal, List<Signal> row) {
    double[] hertz = spectra.frequencies();
    Axis frequency = new Axis("Frequency (Hz)", 0, hertz[hertz.length - 1]);
    double[][] decibels = spectra.decibels()[signal.index];
    Axis share =
        Axis.around(
            "r²",
            4,
            DoubleStream.concat(
                DoubleStream.of(0, spectra.chance()),
                row.stream().flatMapToDouble(s -> Arrays.stream(spectra.rSquared()[s.index]))));
    return Markup.of(
        "{}{}",
        new Chart(row.size(), 190, frequency, Axis.around(signal.power, 6, all(decibels)))
            .shade(model.band().low(), model.band().high())
            .curves(hertz, decibels)
            .svg(),
        new Chart(row.size(), 125, frequency, share)
            .shade(model.band().low(), model.band().high())
            .level(spectra.chance())
            .curve(LineStyle.PLAIN, hertz, spectra.rSquared()[signal.index])
            .svg());
  }

  private Markup course(Signal signal, List<Signal> row) {
    ErdCourse erd = diagnostics.erd();
    double[] times = erd.times();
    Axis time = new Axis("Time after the cue (s)", times[0], times[times.length - 1]);
    Axis change =
        Axis.around(
            "Change in power (%)",
            7,
            DoubleStream.concat(
                DoubleStream.of(-20, 20),
                row.stream().flatMapToDouble(s -> all(erd.percent()[s.index]))));
    return new Chart(row.size(), 200, time, change)
        .shade(model.interval().start(), model.interval().end())
        .level(0)
        .moment(0)
        .curves(times, erd.percent()[signal.index])
        .svg();
  }

  private static DoubleStream all(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream);
  }
}
