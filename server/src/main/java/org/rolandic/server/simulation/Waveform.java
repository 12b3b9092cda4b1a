package org.rolandic.server.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** The time course of one source in the brain, in µV at the electrode that sees it best. */
@FunctionalInterface
interface Waveform {
  /** The next sample's value, while the person does that. */
  double next(Imagery imagery);

  /**
   * Noise whose power falls as 1/f from 0.3 to 40 Hz: the sum of five processes with log-spaced
   * time constants.
   */
  static Waveform pink(SplittableRandom random, double rate, double amplitude) {
    OrnsteinUhlenbeckNoise[] processes = new OrnsteinUhlenbeckNoise[5];
    Arrays.setAll(processes, k -> new OrnsteinUhlenbeckNoise(random, rate, 0.5 / Math.pow(3.3, k)));
    return imagery -> {
      double sum = 0;
      for (OrnsteinUhlenbeckNoise process : processes) {
        sum += process.next();
      }
      return amplitude * sum / Math.sqrt(processes.length);
    };
  }

  /**
   * A rhythm that wanders in frequency and amplitude.
   *
   * @param gain what each imagery multiplies the amplitude by, reached with a time constant of 0.15
   *     s
   */
  static Waveform rhythm(
      SplittableRandom random,
      double rate,
      double hertz,
      double amplitude,
      ToDoubleFunction<Imagery> gain) {
    OrnsteinUhlenbeckNoise frequencyNoise = new OrnsteinUhlenbeckNoise(random, rate, 0.1);
    OrnsteinUhlenbeckNoise amplitudeNoise = new OrnsteinUhlenbeckNoise(random, rate, 0.7);
    double smoothing = -Math.expm1(-1 / (0.15 * rate));
    return new Waveform() {
      private double phase = random.nextDouble();
      private double level = 1;

      @Override
      public double next(Imagery imagery) {
        phase = (phase + hertz * (1 + 0.08 * frequencyNoise.next()) / rate) % 1;
        level += smoothing * (gain.applyAsDouble(imagery) - level);
        return Math.sqrt(2)
            * amplitude
            * level
            * Math.exp(0.25 * amplitudeNoise.next())
            * Math.sin(2 * Math.PI * phase);
      }
    };
  }

  /** A bump of 0.35 s about every five seconds, while the eyes are open. */
  static Waveform blinks(SplittableRandom random, double rate, double peak) {
    return new Waveform() {
      private double progress = 1;

      @Override
      public double next(Imagery imagery) {
        progress += 1 / (0.35 * rate);
        if (random.nextDouble() < 1 / (5 * rate)
            && progress > 1
            && imagery != Imagery.EYES_CLOSED) {
          progress = 0;
        }
        return progress < 1 ? peak * Math.pow(Math.sin(Math.PI * progress), 2) : 0;
      }
    };
  }
}
