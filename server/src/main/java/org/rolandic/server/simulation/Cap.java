package org.rolandic.server.simulation;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.rolandic.calibration.head.TenFive;
import org.rolandic.core.signal.Labels;

/** Electrode layouts of any size. */
@API(status = INTERNAL)
public final class Cap {
  private static final List<String> PREFERRED_LABELS =
      List.of(
          "C3 C4 Cz FC3 FC4 CP3 CP4 Pz C1 C2 C5 C6 FCz CPz P3 P4 Fz O1 O2 Fp1 Fp2 F3 F4 T7 T8 FC1 FC2 CP1 CP2 P7 P8 Oz"
              .split(" ", -1));
  private static final List<String> ROWS =
      List.of(
          "FC C CP F P FT T TP AF PO FCC CCP FFC CPP AFF PPO FTT TTP FFT TPP AFp POO"
              .split(" ", -1));
  private static final List<String> ALL_LABELS = all();

  private Cap() {}

  /** The labels of so many electrodes, those over the motor area first. */
  public static List<String> of(int electrodes) {
    return ALL_LABELS.subList(0, electrodes);
  }

  /** How many electrodes the largest cap has. */
  public static int largest() {
    return ALL_LABELS.size();
  }

  private static List<String> all() {
    Map<String, String> labels = new LinkedHashMap<>();
    PREFERRED_LABELS.forEach(label -> labels.put(Labels.canonical(label), label));
    for (String half : List.of("", "h")) {
      for (String row : ROWS) {
        for (int column = 0; column <= 10; column++) {
          String label = row + (column == 0 ? "z" : column + half);
          // T3 to T6 are old names of other electrodes.
          if (TenFive.position(label).isPresent()
              && Labels.canonical(label).equalsIgnoreCase(label)) {
            labels.putIfAbsent(Labels.canonical(label), label);
          }
        }
      }
    }
    return List.copyOf(labels.values());
  }
}
