package org.rolandic.protocol.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;

class RecordingFilesTest extends ReaderFixture {
  private List<byte[]> everyFormat() throws IOException {
    return List.of(
        SampleFiles.edf(folder),
        SampleFiles.xdf(),
        SampleFiles.gdf(),
        SampleFiles.fif(),
        SampleFiles.bci2000(),
        SampleFiles.eeglab(false, 1),
        SampleFiles.eeglab(true, 1),
        SampleFiles.csv().replace("Time", "TIME").getBytes(StandardCharsets.UTF_8),
        SampleFiles.brainVision(folder).getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void shouldRecogniseEveryFormatByContentInAnyLocale(String language) throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      for (byte[] bytes : everyFormat()) {
        assertSampleSignal(open(bytes));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void shouldSayInOneLineWhatIsWrongWithAFile() {
    assertRefused(
        () -> RecordingFiles.open(folder.resolve("absent.edf")), "absent.edf does not exist");
    assertRefused(() -> RecordingFiles.open(folder), "is a folder");
    assertRefused(() -> open(""), "is empty");
    assertRefused(() -> open("{\n\"version\": 1,\n\"weights\": [\n1,\n2,\n3]}"), "model file");
    assertRefused(() -> open("PK\3\4...."), "save the sheet as CSV");
    assertRefused(
        () -> open("Dear colleague,\nhere is the recording.\n"), "is not a recording", "XDF");
    assertRefused(() -> open(new byte[5000]), "is not a recording");
  }

  @Test
  void shouldGiveTheSameSamplesForReadsOfAnySize() throws IOException {
    for (byte[] bytes : everyFormat()) {
      Recording recording = open(bytes);
      DoubleStream.Builder pieces = DoubleStream.builder();
      double[] chunk = new double[14];
      try (SampleReader reader = recording.open()) {
        for (int count; (count = reader.read(chunk, 7)) > 0; ) {
          Arrays.stream(chunk, 0, 2 * count).forEach(pieces);
        }
      }
      assertThat(pieces.build().toArray()).isEqualTo(SampleFiles.values(recording));
    }
  }

  @Test
  void shouldReadTheMarkersOfFifEeglabAndBci2000() throws IOException {
    assertSample(open(SampleFiles.fif()));
    assertSample(open(SampleFiles.eeglab(true, 1)));
    assertSample(open(SampleFiles.bci2000()));
    assertRefused(() -> open(SampleFiles.eeglab(true, 2)), "epochs");
    assertThat(open(Arrays.copyOf(SampleFiles.fif(), 2500)).warnings().get(0))
        .contains("cut short", "200 samples");
  }

  @Test
  void shouldTakeBci2000sTargetsWhenAskedOrWhenItHasNoStimuli() throws IOException {
    Recording chosen =
        RecordingFiles.open(file(SampleFiles.bci2000()), new ReadOptions(null, "TargetCode", null));
    assertThat(chosen.markers()).containsExactly(new Marker(200, "2"));
    Recording cursorTask =
        open(SampleFiles.replaced(SampleFiles.bci2000(), "StimulusCode", "StimulusType"));
    assertThat(cursorTask.markers()).isEqualTo(chosen.markers());
    assertThat(cursorTask.warnings()).singleElement().asString().contains("TargetCode");
  }

  @ParameterizedTest
  @CsvSource({
    "run.ov,'\0@\1',OpenViBE,openvibe-convert",
    "run.dat,<nedf><NEDFversion>,NEDF,.easy",
    "run.nedf,<?xml version='1.0'?> <nedf>,NEDF,EDF+",
    "run.set,MATLAB 7.3 MAT-file,7.3,export",
    "run.cnt,'Version 3.0\0\0',Neuroscan,MNE",
    "run.fdt,'\1\2',EEGLAB,.set"
  })
  void shouldNameAFormatThatItDoesNotReadAndTheWayOut(
      String name, String start, String format, String way) throws IOException {
    Path file = Files.write(folder.resolve(name), SampleFiles.ascii(start + "\1\2\3"));
    assertRefused(() -> RecordingFiles.open(file), format, way);
  }
}
