package org.rolandic.calibration.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.covariance.SensorimotorSubspace;
import org.rolandic.calibration.head.SphereFit;
import org.rolandic.calibration.head.SphereHead;
import org.rolandic.calibration.prior.LimbPrior;
import org.rolandic.calibration.prior.MotorArea;
import org.rolandic.calibration.prior.SourceModel;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.geometry.ElectrodePositions;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Labels;
import org.rolandic.core.signal.Position;

/**
 * Where the channels' electrodes sit, and what the motor cortex gives at them in a four-shell
 * sphere. A channel whose position is unknown gets nothing from any source.
 */
@API(status = INTERNAL)
public final class Montage {
  private static final SphereHead HEAD = SphereHead.STANDARD;

  /** The radius of a region of interest, and the depth of its centre in the cortex. */
  private static final double REGION_METRES = 0.01;

  /** Its grid has this many steps to the radius: 2 mm. */
  private static final int REGION_STEPS = 5;

  /** How far around the hand and foot areas the rhythms are looked for. */
  private static final double SPREAD_RADIANS = 0.3;

  private static final int CORTEX_POINTS = 500;
  private static final double MIN_PLACED_SHARE = 0.75;

  /**
   * An electrode sees an area within this angle of its site: FC1 and FC5 see C3's, F3 and Cz do
   * not.
   */
  private static final double COVERAGE_RADIANS = Math.toRadians(30);

  private final int channels;
  private final Map<Integer, Position> known = new TreeMap<>();
  private final Map<Integer, List<Position>> bipolar = new TreeMap<>();
  private final Map<String, Position> measured;
  private final List<String> unmeasured;

  /**
   * Places each channel as measured, or else by its 10-05 label, or else as its source says.
   *
   * @param measured positions by label, in any unit and about any origin
   */
  public Montage(List<Channel> channels, Map<String, Position> measured) {
    this.channels = channels.size();
    this.measured = new HashMap<>();
    Position centre = SphereFit.centre(List.copyOf(measured.values()));
    measured.forEach(
        (label, at) ->
            this.measured.put(Labels.canonical(label), at.plus(centre.times(-1)).unit()));
    this.measured.values().removeIf(direction -> !Double.isFinite(direction.length()));
    List<String> labels = channels.stream().map(Channel::label).toList();
    unmeasured =
        measured.isEmpty()
            ? List.of()
            : labels.stream()
                .filter(label -> !this.measured.containsKey(Labels.canonical(label)))
                .toList();
    if (unmeasured.size() == labels.size()) {
      throw new BadInputException(
          "The positions are for "
              + Text.list(measured.keySet())
              + ", but the channels are "
              + Text.list(labels)
              + "; use the same labels in both.");
    }
    for (int c = 0; c < channels.size(); c++) {
      Position given = this.measured.get(Labels.canonical(channels.get(c).label()));
      Position place =
          given != null ? given : ElectrodePositions.position(channels.get(c)).orElse(null);
      if (place != null) {
        known.put(c, place);
      } else {
        List<Position> ends = bipolarEnds(labels.get(c));
        if (!ends.isEmpty()) {
          bipolar.put(c, ends);
        }
      }
    }
  }

  /** Names the channels that the measurements, if there are any, miss. */
  public List<String> notes() {
    return unmeasured.isEmpty()
        ? List.of()
        : List.of(
            "The positions do not include "
                + Text.list(unmeasured)
                + "; 10-05 names stand in where they can.");
  }

  /** Whether that channel has a place, or is named for two sites as {@code FC3-CP3} is. */
  public boolean locates(int channel) {
    return known.containsKey(channel) || bipolar.containsKey(channel);
  }

  /** Whether an electrode lies near enough to a 10-05 site to see the cortex under it. */
  public boolean covers(String site) {
    return Stream.concat(known.values().stream(), bipolar.values().stream().flatMap(List::stream))
        .anyMatch(place -> place.dot(direction(site)) >= Math.cos(COVERAGE_RADIANS));
  }

  /** The sensorimotor sources as these channels see them. It does not load ND4J. */
  public SourceModel sources() {
    return SourceModel.of(direction -> leadField(SphereHead.IN_VIVO, direction), reference());
  }

  /** Whether enough channels have a place, or a bipolar pair of places. */
  boolean isLocated() {
    return known.size() + bipolar.size() >= Math.max(2, MIN_PLACED_SHARE * channels);
  }

  /** Whether the cap has the places and the electrodes for that prior to apply. */
  boolean suits(LimbPrior prior) {
    return isLocated() && prior.areas().stream().map(MotorArea::site).allMatch(this::covers);
  }

  /** Whether enough channels have a place for the head model to say anything. */
  boolean isPlaced() {
    return known.size() >= Math.max(2, MIN_PLACED_SHARE * channels);
  }

  /** The pattern of a change at the reference electrode: 1 on every placed channel. */
  double[] reference() {
    return spread(known.keySet().stream().mapToDouble(c -> 1).toArray());
  }

  /** The pattern, [channels], of one radial dipole in the cortex under a 10-05 site. */
  double[] pattern(String site) {
    return radial(under(direction(site)));
  }

  /** L·Lᵀ for radial dipoles that fill a small sphere in the cortex under a 10-05 site. */
  double[][] region(String site) {
    Position centre = under(direction(site));
    List<double[]> patterns = new ArrayList<>();
    for (int x = -REGION_STEPS; x <= REGION_STEPS; x++) {
      for (int y = -REGION_STEPS; y <= REGION_STEPS; y++) {
        for (int z = -REGION_STEPS; z <= REGION_STEPS; z++) {
          if (x * x + y * y + z * z <= REGION_STEPS * REGION_STEPS) {
            patterns.add(
                radial(centre.plus(new Position(x, y, z).times(REGION_METRES / REGION_STEPS))));
          }
        }
      }
    }
    return covariance(patterns);
  }

  /** The covariance that sources all over the sensorimotor cortex give, the nearer the stronger. */
  double[][] sensorimotor() {
    List<double[]> patterns = new ArrayList<>();
    for (int i = 0; i < CORTEX_POINTS; i++) {
      // A sunflower spiral covers the top of the head evenly.
      double z = 1 - (i + 0.5) / CORTEX_POINTS;
      double angle = i * Math.PI * (3 - Math.sqrt(5));
      double across = Math.sqrt(1 - z * z);
      Position point = new Position(across * Math.cos(angle), across * Math.sin(angle), z);
      double power = nearness(point, "C3") + nearness(point, "C4") + nearness(point, "Cz") / 2;
      patterns.add(Matrices.scaled(radial(under(point)), Math.sqrt(power)));
    }
    return covariance(patterns);
  }

  private double nearness(Position point, String site) {
    double angle =
        Math.acos(Math.max(-1, Math.min(1, point.dot(direction(site))))) / SPREAD_RADIANS;
    return Math.exp(-angle * angle / 2);
  }

  private Position direction(String site) {
    Position given = measured.get(Labels.canonical(site));
    return given != null ? given : ElectrodePositions.position(site).orElseThrow();
  }

  /** The two sites of a label such as {@code FC3-CP3}; none for other labels. */
  private List<Position> bipolarEnds(String label) {
    String[] names = Labels.canonical(label).split("-", -1);
    List<Position> ends =
        Arrays.stream(names)
            .map(Labels::canonical)
            .flatMap(
                name ->
                    Optional.ofNullable(measured.get(name))
                        .or(() -> ElectrodePositions.position(name))
                        .stream())
            .distinct()
            .toList();
    return names.length == 2 && ends.size() == 2 ? ends : List.of();
  }

  /** What a radial dipole under a 10-05 site gives, [channels], against infinity. */
  double[] leadField(String site) {
    return leadField(HEAD, direction(site));
  }

  /** What a radial dipole in the cortex in that direction gives, [channels], against infinity. */
  private double[] leadField(SphereHead head, Position direction) {
    double[] field =
        spread(head.leadField(under(direction), direction, List.copyOf(known.values())));
    bipolar.forEach(
        (channel, ends) -> {
          double[] potentials = head.leadField(under(direction), direction, ends);
          field[channel] = potentials[0] - potentials[1];
        });
    return field;
  }

  private static Position under(Position direction) {
    return direction.times(HEAD.brainRadius() - REGION_METRES);
  }

  /** Against the common average, as the recording's own reference is unknown. */
  private double[] radial(Position source) {
    double[] potentials = HEAD.leadField(source, source.unit(), List.copyOf(known.values()));
    double mean = known.size() > 2 ? Arrays.stream(potentials).average().orElseThrow() : 0;
    return spread(Arrays.stream(potentials).map(potential -> potential - mean).toArray());
  }

  private double[] spread(double[] onKnown) {
    double[] onAll = new double[channels];
    int next = 0;
    for (int c : known.keySet()) {
      onAll[c] = onKnown[next++];
    }
    return onAll;
  }

  /** Scaled to a mean variance of 1. */
  private static double[][] covariance(List<double[]> patterns) {
    double[][] rows = patterns.toArray(double[][]::new);
    double[][] sum = Algebra.crossProduct(rows, rows);
    return Matrices.scaled(sum, 1 / Math.max(Matrices.meanDiagonal(sum), Double.MIN_NORMAL));
  }

  /** The reduction to a few sensorimotor signals that suits these channels. */
  SensorimotorSubspace subspace() {
    return new SensorimotorSubspace(isPlaced() ? sensorimotor() : null);
  }
}
