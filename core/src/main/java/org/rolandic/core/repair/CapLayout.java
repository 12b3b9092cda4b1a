package org.rolandic.core.repair;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.rolandic.core.geometry.ElectrodePositions;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.Stage;
import org.rolandic.core.signal.Position;

/** Where a model's electrodes sit, how much it relies on each, and which it cannot do without. */
@API(status = INTERNAL)
public final class CapLayout {
  /** Around C3 or C4, this takes in FC1, FC5, CP1 and CP5, and no other 10-20 electrode. */
  private static final double HAND_AREA_RADIANS = Math.toRadians(29);

  private static final List<String> HAND_SITES = List.of("C3", "C4");
  private static final List<String> HAND_SIDES = List.of("left", "right");

  /** On a head of radius 1. It gives 0.97 for 10-10 neighbours, and 0.9 for 10-20 ones. */
  private static final double CORRELATION_LENGTH = 1.2;

  /** The share of an electrode's variance that is its own noise. */
  private static final double OWN_NOISE = 0.02;

  private final List<String> labels;
  private final @Nullable Position[] positions;
  private final int[][] handAreas;
  private final double[] reliance;

  public CapLayout(Model model) {
    labels = model.electrodes().stream().map(Electrode::label).toList();
    positions =
        labels.stream()
            .map(label -> ElectrodePositions.position(label).orElse(null))
            .toArray(Position[]::new);
    handAreas = HAND_SITES.stream().map(this::near).toArray(int[][]::new);
    reliance = squaredWeights(model);
    // A model may happen to give a hand area's electrode little weight, and it still matters.
    for (int[] area : handAreas) {
      Arrays.stream(area).forEach(c -> reliance[c] = Math.max(reliance[c], 1.5 / reliance.length));
    }
  }

  /** Why the model cannot work without those electrodes, if it cannot; a clause. */
  public Optional<String> whyTooMuchIsLost(boolean[] lost) {
    for (int side = 0; side < handAreas.length; side++) {
      if (isLost(handAreas[side], lost)) {
        return Optional.of(
            "no electrode is left over the hand area on the "
                + HAND_SIDES.get(side)
                + " of the head without "
                + Text.list(Arrays.stream(handAreas[side]).mapToObj(this::label).toList()));
      }
    }
    return isTooMuchLost(lost)
        ? Optional.of(
            "a third of the cap or more is out (" + count(lost) + " of " + size() + " electrodes)")
        : Optional.empty();
  }

  boolean isTooMuchLost(boolean[] lost) {
    return 3 * count(lost) >= size() || isLost(handAreas[0], lost) || isLost(handAreas[1], lost);
  }

  int size() {
    return labels.size();
  }

  String label(int electrode) {
    return labels.get(electrode);
  }

  /** From −1 at the left ear to 1 at the right; 0 if its position is unknown. */
  double laterality(int electrode) {
    Position at = positions[electrode];
    return at == null ? 0 : at.x();
  }

  boolean isPlaced(int electrode) {
    return positions[electrode] != null;
  }

  /** The electrode's squared weight in the mean spatial filter of length 1. */
  double reliance(int electrode) {
    return reliance[electrode];
  }

  /** The correlation that distance alone suggests: a Matérn kernel of order 3/2. */
  double correlation(int first, int second) {
    Position a = positions[first];
    Position b = positions[second];
    if (first == second) {
      return 1;
    }
    if (a == null || b == null) {
      return 0;
    }
    double distance = Math.sqrt(Math.max(0, 2 - 2 * a.dot(b))) / CORRELATION_LENGTH;
    return (1 - OWN_NOISE) * (1 + distance) * Math.exp(-distance);
  }

  private int count(boolean[] lost) {
    int count = 0;
    for (int c = 0; c < size(); c++) {
      count += lost[c] ? 1 : 0;
    }
    return count;
  }

  private static boolean isLost(int[] area, boolean[] lost) {
    for (int electrode : area) {
      if (!lost[electrode]) {
        return false;
      }
    }
    return area.length > 0;
  }

  private int[] near(String site) {
    Position centre = ElectrodePositions.position(site).orElseThrow();
    return IntStream.range(0, size())
        .filter(
            c -> {
              Position at = positions[c];
              return at != null && at.dot(centre) > Math.cos(HAND_AREA_RADIANS);
            })
        .toArray();
  }

  private static double[] squaredWeights(Model model) {
    double[] sum = new double[model.electrodes().size()];
    for (Member member : model.members()) {
      double[][] filters =
          member.stages().stream()
              .map(Stage::spatialFilters)
              .flatMap(Arrays::stream)
              .toArray(double[][]::new);
      for (double[] filter : filters) {
        double length = Arrays.stream(filter).map(w -> w * w).sum() + Double.MIN_NORMAL;
        for (int c = 0; c < sum.length; c++) {
          sum[c] += member.weight() * (filter[c] * filter[c] / length) / filters.length;
        }
      }
    }
    double total = Arrays.stream(sum).sum();
    return Arrays.stream(sum).map(part -> total > 0 ? part / total : 1.0 / sum.length).toArray();
  }
}
