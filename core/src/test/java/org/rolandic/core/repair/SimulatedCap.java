package org.rolandic.core.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.geometry.ElectrodePositions;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Position;
import org.rolandic.testing.ToyModel;

/**
 * 21 electrodes under which broad sources mix, with offsets and a little noise of their own, and a
 * model that compares Laplacians at C3 and C4.
 */
final class SimulatedCap {
  static final double RATE = 125;
  static final List<String> LABELS =
      List.of(
          "C3 FC3 C5 C1 CP3 C4 FC4 C6 C2 CP4 Cz FCz CPz Fz Pz F3 F4 P3 P4 T7 T8".split(" ", -1));

  /** What the model's electrodes hold. */
  enum Knowledge {
    COVARIANCE,
    AMPLITUDES,
    NOTHING
  }

  /** Changes one sample, [electrodes], in place. */
  interface Fault {
    void apply(double seconds, double[] sample);
  }

  /** One decision, and what the decoder said with it. */
  record Output(
      double seconds, double x, boolean valid, List<String> problems, List<String> leftOut) {}

  private static final int SIZE = LABELS.size();
  private static final List<String> SOURCES =
      List.of("C3", "C4", "Cz", "Fz", "Pz", "T7", "T8", "F3", "P4");
  private static final double[][] COVARIANCE = covariance(record(1, 60));

  private SimulatedCap() {}

  static int at(String label) {
    return LABELS.indexOf(label);
  }

  static List<Channel> channels(List<String> labels) {
    return labels.stream().map(Channel::eeg).toList();
  }

  static Model model(Knowledge knowledge) {
    double[][] filters = new double[2][SIZE];
    for (int i = 0; i < 5; i++) {
      filters[0][i] = i == 0 ? 1 : -0.2;
      filters[1][5 + i] = filters[0][i];
    }
    Model toy = ToyModel.model(RATE);
    var classifier = new LinearClassifier(new double[][] {{0.7, -0.7}, {-0.7, 0.7}}, new double[2]);
    return new Model(
        "csp",
        RATE,
        1,
        SIZE,
        IntStream.range(0, SIZE).mapToObj(c -> electrode(c, knowledge)).toList(),
        toy.classes(),
        toy.band(),
        toy.interval(),
        1,
        List.of(new Member("toy", 1, List.of(new BandPower(toy.band(), filters)), classifier, 0.5)),
        List.of());
  }

  static Decoder decoder(Knowledge knowledge) {
    return new Decoder(model(knowledge), RATE, channels(LABELS), new DecoderOptions(25, false));
  }

  /** [samples][electrodes]; the same every time, but for the fault. */
  static double[][] signal(double seconds, Fault fault) {
    double[][] samples = record(2, seconds);
    for (int t = 0; t < samples.length; t++) {
      fault.apply(t / RATE, samples[t]);
    }
    return samples;
  }

  static List<Output> decode(Decoder decoder, double[][] samples) {
    List<Output> outputs = new ArrayList<>();
    long origin = decoder.samples();
    for (double[] sample : samples) {
      decoder.accept(
          sample,
          1,
          d ->
              outputs.add(
                  new Output(
                      (d.sample() - origin) / RATE,
                      d.x(),
                      d.valid(),
                      decoder.problems(),
                      decoder.electrodesLeftOut())));
    }
    return outputs;
  }

  /** What the source under that site gives at each electrode. */
  static double[] pattern(String site) {
    Position source = ElectrodePositions.position(site).orElseThrow();
    return LABELS.stream()
        .map(label -> ElectrodePositions.position(label).orElseThrow())
        .mapToDouble(electrode -> 12 * Math.exp(3 * (electrode.dot(source) - 1)))
        .toArray();
  }

  private static Electrode electrode(int c, Knowledge knowledge) {
    String label = LABELS.get(c);
    double typical = Math.sqrt(COVARIANCE[c][c]);
    return switch (knowledge) {
      case COVARIANCE ->
          new Electrode(
              label,
              label,
              c,
              typical,
              8 * typical,
              Arrays.stream(COVARIANCE[c]).boxed().toList(),
              1.7);
      case AMPLITUDES -> new Electrode(label, label, c, typical, 8 * typical);
      case NOTHING -> Electrode.uncalibrated(label, label, c);
    };
  }

  private static double[][] record(long seed, double seconds) {
    double[][] mixing = SOURCES.stream().map(SimulatedCap::pattern).toArray(double[][]::new);
    Random random = new Random(seed);
    SosFilter rhythms = new SosFilter(Butterworth.bandPass(new Band(2, 28), RATE), SOURCES.size());
    double[] sources = new double[SOURCES.size()];
    double[][] samples = new double[(int) (seconds * RATE)][SIZE];
    for (double[] sample : samples) {
      Arrays.setAll(sources, s -> random.nextGaussian());
      rhythms.apply(sources);
      for (int c = 0; c < SIZE; c++) {
        sample[c] = 1000 * c + random.nextGaussian();
        for (int s = 0; s < sources.length; s++) {
          sample[c] += 2 * mixing[s][c] * sources[s];
        }
      }
    }
    return samples;
  }

  private static double[][] covariance(double[][] samples) {
    SosFilter bandPass = MonitoredBand.bandPass(RATE, SIZE);
    double[][] covariance = new double[SIZE][SIZE];
    for (double[] sample : samples) {
      bandPass.apply(sample);
      for (int i = 0; i < SIZE * SIZE; i++) {
        covariance[i / SIZE][i % SIZE] += sample[i / SIZE] * sample[i % SIZE] / samples.length;
      }
    }
    return covariance;
  }
}
