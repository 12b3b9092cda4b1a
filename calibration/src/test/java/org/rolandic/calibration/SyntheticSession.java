package org.rolandic.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.head.SphereHead;
import org.rolandic.calibration.head.TenFive;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Recording;

/**
 * A cued recording made to order. Every 5 s a Graz cue starts 4 s of its class. Sources are radial
 * dipoles in a head whose skull conducts twice as well as the methods assume, on top of 40 dipoles
 * of background and 1 µV of noise at each electrode.
 */
public final class SyntheticSession {
  public static final List<String> EIGHT =
      List.of("C3", "C4", "Cz", "FC3", "FC4", "CP3", "CP4", "Pz");
  public static final List<String> SIXTEEN =
      Stream.concat(EIGHT.stream(), Stream.of("Fz", "P3", "P4", "T7", "T8", "F3", "F4", "Oz"))
          .toList();

  /** The state between trials. */
  public static final int PAUSE = -1;

  private static final SphereHead HEAD =
      new SphereHead(
          0.088, new double[] {0.87, 0.9, 0.95, 1}, new double[] {0.28, 1.6, 0.008, 0.4});
  private static final int BACKGROUND_SOURCES = 40;

  /**
   * A source's root mean square, in µV at its strongest electrode; asked anew each trial and pause.
   */
  public interface Strength {
    double in(int state, Random random);
  }

  private record Source(double[] pattern, double hertz, Strength strength) {}

  private final List<String> labels;
  private final double rate;
  private final List<Source> sources = new ArrayList<>();

  public SyntheticSession(List<String> labels, double rate) {
    this.labels = labels;
    this.rate = rate;
    Random random = new Random(99);
    for (int i = 0; i < BACKGROUND_SOURCES; i++) {
      Position place =
          new Position(
              random.nextGaussian(), random.nextGaussian(), Math.abs(random.nextGaussian()));
      sources.add(new Source(pattern(place), 0, (state, r) -> 2));
    }
  }

  /** Mu rhythms about 1 cm off C4, C3 and Cz, which fall to that share for left, right and foot. */
  public static SyntheticSession imagery(List<String> labels, double rate, double fallsTo) {
    SyntheticSession session = new SyntheticSession(labels, rate);
    List<String> sites = List.of("C4", "C3", "Cz");
    for (int k = 0; k < sites.size(); k++) {
      int label = k;
      session.add(
          sites.get(k),
          11,
          (state, random) -> 5 * (state == label ? fallsTo : 1) * jitter(random, 0.1));
    }
    return session;
  }

  /** A factor whose logarithm has that standard deviation. */
  public static double jitter(Random random, double deviation) {
    return Math.exp(deviation * random.nextGaussian());
  }

  /** Adds a rhythm about 1 Hz wide, or broadband noise for 0 Hz, about 1 cm off a 10-05 site. */
  public void add(String site, double hertz, Strength strength) {
    Position place = TenFive.position(site).orElseThrow().plus(new Position(0.06, -0.1, 0.03));
    sources.add(new Source(pattern(place), hertz, strength));
  }

  /** So many trials of each class, in balanced random order. With none, 60 s of pause. */
  public ArrayRecording record(long seed, int classes, int trials) {
    Random random = new Random(seed);
    List<Integer> states = new ArrayList<>(List.of(PAUSE, PAUSE));
    List<Marker> markers = new ArrayList<>();
    List<Integer> round = new ArrayList<>(IntStream.range(0, classes).boxed().toList());
    for (int trial = 0; trial < trials; trial++) {
      Collections.shuffle(round, random);
      for (int label : round) {
        markers.add(new Marker((long) (states.size() * rate), GrazCode.CUES.get(label).text()));
        states.addAll(List.of(label, label, label, label, PAUSE));
      }
    }
    states.addAll(Collections.nCopies(trials == 0 ? 58 : 0, PAUSE));
    SplittableRandom noise = new SplittableRandom(seed);
    double[] values =
        DoubleStream.generate(noise::nextGaussian)
            .limit(states.size() * (long) rate * labels.size())
            .toArray();
    sources.forEach(source -> mix(source, states, values, random, noise));
    return new ArrayRecording(
        "session " + seed,
        rate,
        labels.stream().map(Channel::eeg).toList(),
        values,
        markers,
        List.of());
  }

  /** Trains with those options. */
  public static TrainingResult train(Recording recording, TrainingOptions options) {
    return Calibration.train(List.of(recording), options, Progress.NONE);
  }

  /** The share of trials that the model, without adaptation, gets wrong. */
  public static double error(TrainingResult trained, Recording test) {
    return 1 - evaluate(trained, test, false).confusion().accuracy();
  }

  public static Evaluation evaluate(TrainingResult trained, Recording test, boolean adapt) {
    return Evaluation.of(
        trained.model(), List.of(test), ChannelRequest.AUTOMATIC, new DecoderOptions(10, adapt));
  }

  /** Every valid decision's x, without adaptation. */
  public static double[] control(TrainingResult trained, Recording test) {
    DoubleStream.Builder xs = DoubleStream.builder();
    Decoder decoder =
        new Decoder(trained.model(), test.rate(), test.channels(), new DecoderOptions(5, false));
    Playback.play(test, decoder, decision -> xs.add(decision.x()));
    return xs.build().toArray();
  }

  public static ArrayRecording withMarkers(ArrayRecording r, List<Marker> markers) {
    List<Marker> sorted =
        markers.stream().sorted(Comparator.comparingLong(Marker::sample)).toList();
    return new ArrayRecording(r.name(), r.rate(), r.channels(), r.values(), sorted, r.gaps());
  }

  private void mix(
      Source source, List<Integer> states, double[] values, Random random, SplittableRandom noise) {
    // A resonator for a rhythm, and a low-pass for noise; both driven so as to have variance 1.
    double radius = Math.exp(-Math.PI / rate);
    double a1 =
        source.hertz > 0
            ? 2 * radius * Math.cos(2 * Math.PI * source.hertz / rate)
            : Math.exp(-40 / rate);
    double a2 = source.hertz > 0 ? -radius * radius : 0;
    double drive = Math.sqrt((1 + a2) * ((1 - a2) * (1 - a2) - a1 * a1) / (1 - a2));
    double last = 0;
    double before = 0;
    double strength = 0;
    int at = 0;
    for (int second = 0; second < states.size(); second++) {
      if (second == 0 || !states.get(second).equals(states.get(second - 1))) {
        strength = source.strength.in(states.get(second), random);
      }
      for (int i = 0; i < rate; i++) {
        double value = a1 * last + a2 * before + drive * noise.nextGaussian();
        before = last;
        last = value;
        for (double weight : source.pattern) {
          values[at++] += strength * value * weight;
        }
      }
    }
  }

  private double[] pattern(Position direction) {
    double[] field =
        HEAD.leadField(
            direction.unit().times(0.8 * HEAD.brainRadius()),
            direction.unit(),
            labels.stream().map(label -> TenFive.position(label).orElseThrow()).toList());
    return Matrices.scaled(field, 1 / Arrays.stream(field).map(Math::abs).max().orElseThrow());
  }
}
