package org.rolandic.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rolandic.calibration.trial.Cues;
import org.rolandic.calibration.trial.Trial;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Recording;

/**
 * A two-class model's decisions on one recording.
 *
 * @param windowAccuracy over the windows inside the trials; an invalid one counts as half right
 */
record DecisionTrace(List<Point> points, double windowAccuracy, List<String> adjustments) {
  /** Its x is the difference of the probabilities, which a rest class would hide in the output. */
  record Point(double seconds, double x, boolean valid) {}

  static DecisionTrace of(Model model, Recording recording) {
    Decoder decoder =
        new Decoder(model, recording.rate(), recording.channels(), DecoderOptions.DEFAULT);
    List<Point> points = new ArrayList<>();
    Playback.play(
        recording,
        decoder,
        d ->
            points.add(
                new Point(
                    (d.sample() + 1) / recording.rate(),
                    d.probability(1) - d.probability(0),
                    d.valid())));
    DoubleStream.Builder right = DoubleStream.builder();
    for (Trial trial : Cues.find(List.of(recording), model.classes(), model.interval()).trials()) {
      double cue = trial.cue() / recording.rate();
      points.stream()
          .filter(
              p -> trial.used() && p.seconds() >= cue + model.interval().start() + model.window())
          .filter(p -> p.seconds() <= cue + model.interval().end())
          .forEach(p -> right.add(0.5 + Math.signum(p.x()) * (trial.label() - 0.5)));
    }
    return new DecisionTrace(
        points, right.build().average().orElseThrow(), decoder.adjustmentsSoFar());
  }

  /** Of all decisions, pauses and the filling of the first window included. */
  double validShare() {
    return points.stream().filter(Point::valid).count() / (double) points.size();
  }

  /** How far each valid decision lies from the other's nearest, where that is valid too. */
  double[] changesFrom(DecisionTrace other) {
    double step = other.points.get(0).seconds();
    DoubleStream.Builder changes = DoubleStream.builder();
    for (Point point : points) {
      long place = Math.round(point.seconds() / step) - 1;
      Point nearest = other.points.get((int) Math.max(0, Math.min(other.points.size() - 1, place)));
      if (point.valid() && nearest.valid()) {
        changes.add(Math.abs(point.x() - nearest.x()));
      }
    }
    return changes.build().toArray();
  }
}
