package org.rolandic.protocol.recording;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Each headset program's export, with the markers 1 and 2 on samples 20 and 150. In a row, {@code
 * E} stands for an EEG value in µV, {@code N} for one in nV, {@code A} for another sensor's, {@code
 * S} for a sparse one's, {@code C} for a counter, {@code M} for a marker or 0, {@code B} for a
 * marker or blank, and {@code s}, {@code ms} and {@code day} for times.
 */
public enum HeadsetExport {
  BRAINFLOW_CYTON("BrainFlow (Cyton)", 250, 8, "\t", "", "C E*8 A*3 192 0*9 s M"),
  BRAINFLOW_DAISY("BrainFlow (Cyton and Daisy)", 125, 16, ",", "", "C E*16 A*13 s M"),
  BRAINFLOW_GANGLION("BrainFlow (Ganglion)", 200, 4, "\t", "", "C E*4 A*8 s M"),
  BRAINFLOW_MUSE("BrainFlow (4 channels)", 256, 4, "\t", "", "C E*4 A s M"),
  BRAINFLOW_UNICORN("BrainFlow (Unicorn)", 250, 8, "\t", "", "E*8 A*7 C 1 s M"),
  BRAINFLOW_BY_PANDAS("BrainFlow (4 channels)", 256, 4, ",", ",0,1,2,3,4,5,6,7\n", "C C E*4 A s M"),
  OPENBCI(
      "OpenBCI GUI",
      250,
      2,
      ", ",
      """
      %OpenBCI Raw EXG Data
      %Sample Rate = 250 Hz
      Sample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Other, Timestamp, Marker Channel, Timestamp (Formatted)
      0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0
      """,
      "C E*2 A A s M day"),
  EMOTIV_PRO(
      "EmotivPRO",
      128,
      2,
      ",",
      """
      title:demo, headset type:INSIGHT, sampling rate:mot_64;eeg_128;pow_8, samples:300
      Timestamp,EEG.Counter,EEG.AF3,EEG.Pz,EEG.RawCq,MarkerIndex,MarkerType,MarkerValueInt,EEG.MarkerHardware,EQ.AF3,MOT.AccX,POW.AF3.Alpha
      """,
      "s C E*2 A B B B 0 S S S"),
  EMOTIV_TESTBENCH(
      "Emotiv",
      128,
      2,
      ", ",
      "title:demo, recorded:01.01.24 10.00.00, sampling:128, labels:COUNTER INTERPOLATED AF3 T7 GYROX MARKER SYNC, chan:7, units:emotiv\n",
      "C 0 E*2 A M A"),
  UNICORN(
      "Unicorn",
      250,
      8,
      ",",
      "EEG 1,EEG 2,EEG 3,EEG 4,EEG 5,EEG 6,EEG 7,EEG 8,ACC X,GYR X,CNT,BAT,VALID,DT,STATUS\n",
      "E*8 A A C A 1 A M"),
  UNICORN_WITHOUT_HEADER("Unicorn", 250, 8, ",", "", "E*8 A*7 C 1 M"),
  MIND_MONITOR(
      "Mind Monitor",
      256,
      2,
      ",",
      "TimeStamp,Alpha_TP9,RAW_TP9,RAW_TP10,AUX_RIGHT,HSI_TP9,Elements\n2024-01-01 10:00:00.000,,,,,,/muse/event/connected MuseS\n",
      "day A E*2 A 1"),
  MUSE_LSL("muse-lsl", 256, 4, ",", "timestamps,TP9,AF7,AF8,TP10,Right AUX\n", "s E*4 A M"),
  NEUROSITY("Neurosity", 256, 8, ", ", "", "C E*8 B ms"),
  NEUROSITY_NOTION("Neurosity", 250, 8, ", ", "", "C E*8 B ms"),
  ENOBIO("Enobio", 500, 8, "\t", "", "N*8 A*3 M ms"),
  ENOBIO_20("Enobio", 500, 20, "\t", "", "N*20 M ms");

  public final String layout;
  public final int rate;
  public final int electrodes;
  private final String separator;
  private final String start;
  private final String row;

  HeadsetExport(
      String layout, int rate, int electrodes, String separator, String start, String row) {
    this.layout = layout;
    this.rate = rate;
    this.electrodes = electrodes;
    this.separator = separator;
    this.start = start;
    this.row = row;
  }

  /**
   * The export of so many samples; each EEG channel holds {@link SampleFiles#value} of channel 0.
   */
  public String text(int samples) {
    StringBuilder text = new StringBuilder(start);
    for (int i = 0; i < samples; i++) {
      if (this == MIND_MONITOR && !cell("B", i).isEmpty()) {
        text.append(cell("day", i) + ",,,,,," + cell("B", i) + "\n");
      }
      List<String> cells = new ArrayList<>();
      for (String run : row.split(" ", -1)) {
        String[] parts = (run + "*1").split("\\*", -1);
        cells.addAll(Collections.nCopies(Integer.parseInt(parts[1]), cell(parts[0], i)));
      }
      text.append(String.join(separator, cells)).append('\n');
    }
    return text.toString();
  }

  private String cell(String kind, int sample) {
    long millis = 1000L * sample / rate;
    String marker = sample == 20 ? "1" : sample == 150 ? "2" : "";
    return switch (kind) {
      case "E" -> "" + SampleFiles.value(sample, 0);
      case "N" -> "" + Math.round(1000 * SampleFiles.value(sample, 0));
      case "A" -> "" + SampleFiles.value(7L * sample, 1);
      case "S" -> sample % 16 == 0 ? "" + sample % 5 : "";
      case "C" -> "" + sample % 128;
      case "M" -> marker.isEmpty() ? "0" : marker;
      case "B" -> marker;
      case "s" -> BigDecimal.valueOf(1704103200000L + millis, 3).toPlainString();
      case "ms" -> "" + (1704103200000L + millis);
      case "day" -> "2024-01-01 10:00:0" + BigDecimal.valueOf(millis, 3);
      default -> kind;
    };
  }
}
