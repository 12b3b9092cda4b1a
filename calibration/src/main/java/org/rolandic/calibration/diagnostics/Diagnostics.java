package org.rolandic.calibration.diagnostics;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.calibration.trial.Trial;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Recording;

/**
 * Spectra and band power around the cue, for each class, over the trials that training used.
 *
 * <p>The signals measured are the model's channels, in its order, and then the outputs of the
 * spatial filters given.
 *
 * @param averageReference whether the channels' mean was taken from each channel first
 */
@API(status = INTERNAL)
public record Diagnostics(ClassSpectra spectra, ErdCourse erd, boolean averageReference) {
  /** With fewer channels, their mean holds too much of each one's own rhythm. */
  private static final int FEWEST_CHANNELS_FOR_AVERAGE_REFERENCE = 8;

  /**
   * Reads each recording once, and holds no more of it than one trial.
   *
   * @param filters [filters][channels]
   */
  public static Diagnostics of(
      Model model, List<Trial> trials, List<Recording> recordings, double[][] filters) {
    int signals = model.electrodes().size() + filters.length;
    boolean average = model.electrodes().size() >= FEWEST_CHANNELS_FOR_AVERAGE_REFERENCE;
    SpectrumMeter spectra = new SpectrumMeter(model, signals);
    ErdMeter erd = new ErdMeter(model, signals);
    for (int r = 0; r < recordings.size(); r++) {
      SegmentScanner scanner = new SegmentScanner(model, recordings.get(r), filters, average);
      for (Trial trial : trials) {
        if (trial.used() && trial.recording() == r) {
          long cue = trial.cue() / model.decimation();
          spectra.request(scanner, cue, trial.label());
          erd.request(scanner, cue, trial.label());
        }
      }
      scanner.run();
    }
    return new Diagnostics(spectra.result(), erd.result(), average);
  }
}
