package org.rolandic.protocol.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rolandic.protocol.recording.input.Siblings;

/** Formats that Rolandic knows and does not read, each with the way out of it. */
final class OtherFormats {
  static final String READ =
      "Rolandic reads XDF, EDF, BDF, GDF, BrainVision, EEGLAB, FIF, BCI2000 and CSV.";

  private static final String BY_MNE = " Open it in MNE and save it as FIF, or export it as EDF.";

  /**
   * One format.
   *
   * @param start matches the start of the file's first bytes; null if they show nothing
   * @param extensions separated by spaces
   */
  private record Format(@Nullable Pattern start, String extensions, String advice) {
    Format(@Nullable String start, String extensions, String advice) {
      this(start == null ? null : Pattern.compile(start, Pattern.DOTALL), extensions, advice);
    }
  }

  /** Formats that are written in XML or JSON come before those two. */
  private static final List<Format> FORMATS =
      List.of(
          new Format(
              "(?i)(?:<\\?xml[^>]*>\\s*)?<nedf",
              ".nedf",
              "is in Neuroelectrics' NEDF format. Name the .easy file, or export EDF+ from NIC."),
          new Format(
              "MATLAB 7\\.3",
              "",
              "is a MATLAB 7.3 file. In EEGLAB's preferences turn off saving as v7.3 and save it again, or export it as EDF."),
          new Format(
              "\u0089HDF",
              ".hdf5 .h5 .nwb",
              "is an HDF5 file, as g.Recorder and NWB write. Export it as EDF, or import it into EEGLAB and save it."),
          new Format("Version 3\\.0\\x00", "", "is a Neuroscan CNT file." + BY_MNE),
          new Format(
              "(?:RIFF.{4}|RF64.{8})CNT ",
              ".cnt",
              "is a CNT file of ANT or Neuroscan. Export it as BrainVision or EDF, or open it in MNE and save it as FIF."),
          new Format("EEG-1[12]00|QI-403A|EEG-2100", "", "is a Nihon Kohden file." + BY_MNE),
          new Format("\\* MICROMED", ".trc", "is a Micromed TRC file. Export it as EDF."),
          new Format(
              "POLY SAMPLE FILE",
              ".poly5",
              "is a TMSi Poly5 file. Convert it to EDF with TMSi's tools."),
          new Format(
              "\u0093NUMPY",
              ".npy",
              "is a NumPy array. Save it with numpy.savetxt, a row for each sample."),
          new Format(
              "PK\\x03\\x04|\u00d0\u00cf\\x11\u00e0",
              "",
              "is a zip archive or a workbook. Unpack it, or save the sheet as CSV."),
          new Format("\\x1f\u008b", "", "is compressed with gzip. Unpack it first."),
          new Format(
              "version https://git-lfs",
              "",
              "is a Git LFS pointer. Fetch the recording with git lfs pull."),
          new Format("MATLAB ", "", "is a MATLAB file of an unknown version. Export it as EDF."),
          new Format("\\{", "", "is JSON, such as a model file, and not a recording. " + READ),
          new Format("<", "", "is a web page or XML, and not a recording. " + READ),
          new Format(
              (String) null,
              ".ov",
              "is in OpenViBE's own format. Convert it with openvibe-convert, or export it with the CSV or GDF File Writer box."),
          new Format((String) null, ".cdt .dap .dpa .dpo", "is a Curry file." + BY_MNE),
          new Format((String) null, ".mff .raw", "seems to be an EGI Net Station file." + BY_MNE),
          new Format(
              (String) null,
              ".muse",
              "is in the Muse's own format. Convert it to CSV with MusePlayer, or record CSV in Mind Monitor."),
          new Format(
              (String) null,
              ".fdt",
              "holds EEGLAB's samples, with no .set of its name beside it. Name the .set file."));

  private OtherFormats() {}

  /** What to say of a file that starts with these bytes, if they are another format's. */
  static Optional<String> byContent(String head) {
    return advice(
        format ->
            format.start() != null && format.start().matcher(head.stripLeading()).lookingAt());
  }

  /**
   * What to say of a file or folder that could not be read, if its extension is another format's.
   */
  static Optional<String> byName(Path file) {
    String extension = Siblings.extension(file);
    return advice(
        format ->
            !extension.isEmpty()
                && List.of(format.extensions().split(" ", -1)).contains(extension));
  }

  private static Optional<String> advice(Predicate<Format> fits) {
    return FORMATS.stream().filter(fits).map(Format::advice).findFirst();
  }
}
