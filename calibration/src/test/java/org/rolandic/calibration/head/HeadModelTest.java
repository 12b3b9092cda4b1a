package org.rolandic.calibration.head;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rolandic.core.signal.Position;
import org.rolandic.testing.Python;

class HeadModelTest {
  @Test
  void shouldPlaceEveryElectrodeWhereMneDoes() {
    List<String> lines = Python.run("mne_head.py", "", "positions").lines().toList();

    assertThat(lines).hasSizeGreaterThan(300);
    for (String line : lines) {
      String[] f = line.split(" ", -1);
      Position theirs =
          new Position(
              Double.parseDouble(f[1]), Double.parseDouble(f[2]), Double.parseDouble(f[3]));
      assertThat(TenFive.position(f[0]).orElseThrow().plus(theirs.times(-1)).length())
          .as(f[0])
          .isLessThan(2e-3);
    }
  }

  @Test
  void shouldKnowNoPositionForOtherLabels() {
    assertThat(Stream.of("Ch1", "EOG", "T1", "C9", "Fp7", "", "A1"))
        .allMatch(label -> TenFive.position(label).isEmpty());
  }

  @Test
  void shouldGiveTheLeadFieldOfMnesSphereModel() {
    List<String> labels =
        List.of("Fp1", "F4", "FC3", "C3", "C1", "Cz", "C4", "T7", "CP3", "P4", "Oz");
    List<Position> electrodes =
        labels.stream().map(l -> TenFive.position(l).orElseThrow()).toList();
    double[][] dipoles = {
      {-0.041, 0, 0.057, -0.588, 0, 0.809},
      {0.02, 0.03, 0.05, 0, 1, 0},
      {0.01, -0.02, 0.01, 1, 0, 0}
    };

    double[][] theirs = Python.rows("mne_head.py", dipoles, String.join(",", labels));

    for (int d = 0; d < dipoles.length; d++) {
      double[] p = dipoles[d];
      double[] ours =
          SphereHead.STANDARD.leadField(
              new Position(p[0], p[1], p[2]), new Position(p[3], p[4], p[5]), electrodes);
      // MNE approximates the series with three dipoles, to about one per cent.
      double peak = Arrays.stream(theirs[d]).map(Math::abs).max().orElseThrow();
      assertThat(ours).containsExactly(theirs[d], within(0.02 * peak));
    }
  }
}
