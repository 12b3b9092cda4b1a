package org.rolandic.server.simulation;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;
import org.rolandic.calibration.head.SphereHead;
import org.rolandic.calibration.head.TenFive;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Position;

/**
 * Makes EEG: mu and beta rhythms that fall over the motor area of the imagined limb, occipital
 * alpha, pink noise from all over the brain, and blinks, mixed through a spherical head. For one
 * thread.
 */
@API(status = INTERNAL)
public final class SimulatedPerson {
  /** Differs on purpose from the head that training assumes, as a real head does. */
  private static final SphereHead HEAD =
      new SphereHead(
          0.092, new double[] {0.88, 0.91, 0.96, 1}, new double[] {0.3, 1.6, 0.009, 0.38});

  private static final int BACKGROUND_SOURCES = 30;
  private static final double SENSOR_NOISE_MICROVOLTS = 1;

  private record Source(Waveform waveform, double[] field) {}

  private final List<Source> sources = new ArrayList<>();
  private final List<Position> electrodes;
  private final SplittableRandom anatomy;
  private final SplittableRandom noise;
  private final double rate;
  private final double erdDepth;
  private final double[] sample;
  private Imagery imagery = Imagery.REST;

  public SimulatedPerson(PersonProfile profile) {
    electrodes = profile.labels().stream().map(SimulatedPerson::positionOf).toList();
    anatomy = new SplittableRandom(profile.seed());
    noise = new SplittableRandom(anatomy.nextLong() + profile.day());
    rate = profile.rate();
    erdDepth = 0.8 * (1 - profile.difficulty());
    sample = new double[electrodes.size()];
    double mu = anatomy.nextDouble(10, 12);
    double beta = anatomy.nextDouble(19, 24);
    addMotorArea("C4", Imagery.LEFT, mu, beta);
    addMotorArea("C3", Imagery.RIGHT, mu, beta);
    addMotorArea("Cz", Imagery.FOOT, mu, beta);
    addMotorArea("FC5", Imagery.TONGUE, mu, beta);
    addMotorArea("FC6", Imagery.TONGUE, mu, beta);
    double alpha = anatomy.nextDouble(9, 10.5);
    for (String side : List.of("PO3", "PO4")) {
      add(
          Waveform.rhythm(noise, rate, alpha, 9, doing -> doing == Imagery.EYES_CLOSED ? 2.5 : 1),
          positionOf(side),
          0.3);
    }
    for (int i = 0; i < BACKGROUND_SOURCES; i++) {
      Position anywhere = randomVector();
      add(
          Waveform.pink(noise, rate, 7),
          new Position(anywhere.x(), anywhere.y(), Math.abs(anywhere.z())),
          1);
    }
    add(Waveform.blinks(noise, rate, 150), positionOf("NFpz"), 0);
  }

  /** From the next sample on, the person does this. */
  public void imagine(Imagery next) {
    imagery = next;
  }

  /**
   * Makes the next {@code count} samples.
   *
   * @param samples [count × channels], in µV
   */
  public void generate(double[] samples, int count) {
    for (int i = 0; i < count; i++) {
      for (int c = 0; c < sample.length; c++) {
        sample[c] = SENSOR_NOISE_MICROVOLTS * noise.nextGaussian();
      }
      for (Source source : sources) {
        double value = source.waveform().next(imagery);
        double[] field = source.field();
        for (int c = 0; c < sample.length; c++) {
          sample[c] += value * field[c];
        }
      }
      System.arraycopy(sample, 0, samples, i * sample.length, sample.length);
    }
  }

  private void addMotorArea(String electrode, Imagery limb, double mu, double beta) {
    ToDoubleFunction<Imagery> gain = doing -> doing == limb ? 1 - erdDepth : 1;
    Waveform slow = Waveform.rhythm(noise, rate, mu, 7, gain);
    Waveform fast = Waveform.rhythm(noise, rate, beta, 3.5, gain);
    add(
        doing -> slow.next(doing) + fast.next(doing),
        positionOf(electrode).plus(randomVector().times(0.05)),
        0.2);
  }

  /**
   * Adds a dipole in the cortex below {@code direction}, turned from radial by about {@code tilt}.
   */
  private void add(Waveform waveform, Position direction, double tilt) {
    Position outward = direction.unit();
    Position place = outward.times(HEAD.brainRadius() * anatomy.nextDouble(0.8, 0.9));
    Position moment = outward.plus(randomVector().times(tilt)).unit();
    double straightAbove = HEAD.leadField(place, outward, List.of(outward))[0];
    double[] field = HEAD.leadField(place, moment, electrodes);
    sources.add(
        new Source(waveform, Arrays.stream(field).map(volts -> volts / straightAbove).toArray()));
  }

  private Position randomVector() {
    return new Position(anatomy.nextGaussian(), anatomy.nextGaussian(), anatomy.nextGaussian());
  }

  private static Position positionOf(String label) {
    return TenFive.position(label)
        .orElseThrow(() -> new BadInputException("'" + label + "' is not a 10-05 label."));
  }
}
