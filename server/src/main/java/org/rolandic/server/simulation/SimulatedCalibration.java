package org.rolandic.server.simulation;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;

/**
 * A simulated person's calibration, made as it is read: a cross, a cue that lasts four seconds, and
 * a pause of one to two, for each trial in balanced random order. The markers are Graz codes.
 */
@API(status = INTERNAL)
public final class SimulatedCalibration implements Recording {
  private final PersonProfile person;
  private final List<Marker> markers = new ArrayList<>();
  private final long samples;

  /** With {@code trials} of each of the first {@code classes} of left, right, foot and tongue. */
  public SimulatedCalibration(PersonProfile person, int classes, int trials) {
    this.person = person;
    Random random = new Random(person.seed() * 1_000_003 + person.day());
    List<GrazCode> round = new ArrayList<>(GrazCode.CUES.subList(0, classes));
    double time = 2;
    for (int trial = 0; trial < trials; trial++) {
      Collections.shuffle(round, random);
      for (GrazCode cue : round) {
        mark(time, GrazCode.CROSS);
        mark(time + 1, cue);
        mark(time + 5, GrazCode.TRIAL_END);
        time += 6 + random.nextDouble();
      }
    }
    samples = Math.round(Math.ceil(time) * person.rate());
  }

  private void mark(double time, GrazCode code) {
    markers.add(new Marker(Math.round(time * person.rate()), code.text()));
  }

  @Override
  public String name() {
    return "a simulated calibration";
  }

  @Override
  public double rate() {
    return person.rate();
  }

  @Override
  public List<Channel> channels() {
    return person.channels();
  }

  @Override
  public long samples() {
    return samples;
  }

  @Override
  public List<Marker> markers() {
    return Collections.unmodifiableList(markers);
  }

  @Override
  public List<Gap> gaps() {
    return List.of();
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public SampleReader open() {
    SimulatedPerson simulated = new SimulatedPerson(person);
    return new SampleReader() {
      private long position;
      private int next;

      @Override
      public int read(double[] chunk, int most) {
        for (; next < markers.size() && markers.get(next).sample() <= position; next++) {
          Imagery.cuedBy(markers.get(next).text()).ifPresent(simulated::imagine);
        }
        long end = next < markers.size() ? markers.get(next).sample() : samples;
        int count = (int) Math.min(most, end - position);
        simulated.generate(chunk, count);
        position += count;
        return count;
      }
    };
  }
}
