package org.rolandic.core.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.repair.SimulatedCap.Fault;
import org.rolandic.core.repair.SimulatedCap.Output;

/** A decoder's outputs on one signal. */
record DecodedRun(List<Output> outputs) {
  static DecodedRun run(Decoder decoder, double seconds, Fault fault) {
    return new DecodedRun(SimulatedCap.decode(decoder, SimulatedCap.signal(seconds, fault)));
  }

  List<Output> between(double from, double to) {
    List<Output> stretch =
        outputs.stream().filter(o -> o.seconds() >= from && o.seconds() < to).toList();
    assertThat(stretch).isNotEmpty();
    return stretch;
  }

  /** How far a valid decision of that time lies from the other run's, at most. */
  double largestChange(DecodedRun other, double from, double to) {
    return IntStream.range(0, outputs.size())
        .filter(i -> outputs.get(i).valid() && other.outputs.get(i).valid())
        .filter(i -> outputs.get(i).seconds() >= from && outputs.get(i).seconds() < to)
        .mapToDouble(i -> Math.abs(outputs.get(i).x() - other.outputs.get(i).x()))
        .max()
        .orElseThrow();
  }
}
