package org.rolandic.protocol.recording.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.ReadOptions;
import org.rolandic.protocol.recording.ReaderFixture;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.recording.SampleFiles;

class CsvTest extends ReaderFixture {
  private static final String CSV = SampleFiles.csv();
  private static final String GERMAN = CSV.replace(',', ';').replace('.', ',');

  static Stream<String> spellings() {
    return Stream.of(
        CSV,
        "\ufeff" + CSV,
        CSV.replace("\n", "\r\n"),
        CSV.replace("\n", "\r"),
        CSV.replace("\n", "\n\n,,,\n"),
        CSV.replace("\n", ",,\n"),
        CSV.replace(",", ", "),
        CSV.replace(',', '\t'),
        CSV.replace('-', '\u2212'),
        CSV.replace(",\n", ",\u22121\n"),
        CSV.strip(),
        CSV + "End of export\n",
        CSV.replace("\n0.0,", "\n#DIV/0!,"),
        CSV.replace("Marker", "Marker\ns,-,-,"),
        CSV.replace('(', '（').replace(')', '）'),
        "# " + CSV,
        "Motor imagery, session 2\nSubject,7,,\n\n" + CSV,
        CSV.replace("Time (s),C3 (µV),C4 (µV),Marker", "Time,C3,C4,Marker\ns,µV,µV,"),
        GERMAN,
        "sep=;\n" + GERMAN,
        GERMAN.replace(';', '\t'),
        GERMAN
            .lines()
            .map(line -> '"' + line.replace(";", "\",\"") + "\"\n")
            .collect(Collectors.joining()));
  }

  @ParameterizedTest(name = "spelling {index}")
  @MethodSource("spellings")
  void shouldReadTheSameHoweverItIsSaved(String text) throws IOException {
    Recording recording = open(text);
    assertSample(recording);
    assertThat(recording.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "ISO-8859-1"})
  void shouldReadAnyEncoding(String charset) throws IOException {
    assertSample(open(CSV.getBytes(Charset.forName(charset))));
  }

  @Test
  void shouldReadOpenVibesEventsAtTheirOwnTimes() throws IOException {
    Recording recording =
        open(
            """
            Time:8Hz,Epoch,C3,C4,Event Id,Event Date,Event Duration
            0.0000000000,0,1.5,2,768:769,0.0000000000:0.2500000000,0:0
            0.1250000000,0,2.5,3,,,
            0.2500000000,0,3.5,4,,,
            0.3750000000,1,4.5,5,769,0.3750000000,0
            """);
    assertThat(recording.rate()).isEqualTo(8);
    assertThat(SampleFiles.values(recording)).containsExactly(1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5);
    assertThat(recording.markers())
        .containsExactly(new Marker(0, "768"), new Marker(2, "769"), new Marker(3, "769"));
  }

  @Test
  void shouldReadOpenVibesFirstFormat() throws IOException {
    Recording recording =
        open("Time (s);C3;C4;Sampling Rate\n0;1.5;2;512\n0.002;2.5;3;\n0.004;1;1;\n");
    assertThat(recording.rate()).isEqualTo(512);
    assertThat(SampleFiles.labels(recording)).containsExactly("C3", "C4");
  }

  @Test
  void shouldReadTheOpenBciGui() throws IOException {
    Recording recording =
        open(
            """
            %OpenBCI Raw EXG Data
            %Number of channels = 2
            %Sample Rate = 250 Hz
            %Board = OpenBCI_GUI$BoardCytonSerial
            Sample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Other, Other, Timestamp, Marker Channel, Timestamp (Formatted)
            0.0, 61379.36, -49492.89, 0.04, 192.0, 0.0, 1.700000000001E9, 0.0, 2023-11-14 22:13:20.001
            1.0, 60973.46, -48972.46, 0.0, 192.0, 0.0, 1.700000000001E9, 2.0, 2023-11-14 22:13:20.001
            2.0, 61433.14, -49519.04, 0.0, 192.0, 0.0, 1.700000000009E9, 0.0, 2023-11-14 22:13:20.009
            """);
    assertThat(recording.rate()).isEqualTo(250);
    assertThat(recording.channels())
        .containsExactly(
            Channel.eeg("EXG Channel 0"),
            Channel.eeg("EXG Channel 1"),
            new Channel("Accel Channel 0", "Aux", ""));
    assertThat(SampleFiles.values(recording)).startsWith(61379.36, -49492.89, 0.04);
    assertThat(recording.markers()).containsExactly(new Marker(1, "2"));
    assertThat(recording.warnings()).isEmpty();
  }

  @Test
  void shouldReadTheOlderOpenBciGui() throws IOException {
    Recording recording =
        open(
            """
            %OpenBCI Raw EEG Data
            %Sample Rate = 200.0 Hz
            %Other Columns = EEG, then accelerometer
            0, 1.5, 2.5, 0.000, 0.000, 0.000, 12:00:53.329, 1557936053329
            1, 3.5, 4.5, 0.000, 0.000, 0.000, 12:00:53.334, 1557936053334
            """);
    assertThat(recording.rate()).isEqualTo(200);
    assertThat(recording.channels())
        .extracting(Channel::type)
        .containsExactly("EEG", "EEG", "Aux", "Aux", "Aux");
    assertThat(SampleFiles.values(recording)).containsExactly(1.5, 2.5, 0, 0, 0, 3.5, 4.5, 0, 0, 0);
  }

  @ParameterizedTest
  @CsvSource({"time,1,3", "time_ms,1000,0", "Time [ms],1000,2"})
  void shouldTakeTheRateFromRoundedTimesAndSeeAGap(String name, int factor, int decimals)
      throws IOException {
    String rows =
        IntStream.range(0, 3000)
            .filter(i -> i < 1000 || i >= 1256)
            .mapToObj(
                i -> String.format(Locale.ROOT, "%." + decimals + "f,1.5\n", factor * i / 256.0))
            .collect(Collectors.joining());
    Recording recording = open(name + ",Cz\n" + rows);
    assertThat(recording.rate()).isEqualTo(256);
    assertThat(recording.gaps()).extracting(Gap::sample).containsExactly(1000L);
  }

  @Test
  void shouldAskForTheRateWhereTheFileDoesNotSay() throws IOException {
    assertRefused(() -> open("time,Cz\n0,1\n4,2\n8,3\n"), "rise by 4", "--sample-rate");
    Path bare = file(SampleFiles.ascii("1.5 2\n2.5 3\n"));
    assertRefused(() -> RecordingFiles.open(bare), "--sample-rate");
    Recording recording = RecordingFiles.open(bare, new ReadOptions(null, null, 250.0));
    assertThat(SampleFiles.labels(recording)).containsExactly("Ch1", "Ch2");
    assertThat(SampleFiles.values(recording)).containsExactly(1.5, 2, 2.5, 3);
  }

  @Test
  void shouldMarkEachChangeOfALabelColumn() throws IOException {
    Recording recording =
        open("time,Cz,task\n0,1,left\n0.01,2,left\n0.02,3,\"rest,\n\"\"now\"\"\"\n0.03,4,left\n");
    assertThat(recording.markers())
        .containsExactly(
            new Marker(0, "left"), new Marker(2, "rest, \"now\""), new Marker(3, "left"));
  }

  @Test
  void shouldReadMissingCellsAsNanAndLeaveOutACutRow() throws IOException {
    Recording recording =
        open("time,C3,C4\n0,1,\n0.01,NaN,2\n0.02,3,4\n0.03,3,4\n0.04,3,4\n0.05,5");
    assertThat(Arrays.toString(SampleFiles.values(recording))).startsWith("[1.0, NaN, NaN, 2.0,");
    assertThat(recording.samples()).isEqualTo(5);
    assertThat(recording.warnings()).hasSize(2);
  }

  @Test
  void shouldKeepFirstSamplesThatAreMostlyEmpty() throws IOException {
    Recording recording = open(CSV.replace("\n0.0,0.0,67.32,", "\n0.0,,,"));
    assertThat(SampleFiles.values(recording)[0]).isNaN();
    assertThat(recording.markers()).isEqualTo(SampleFiles.MARKERS);
  }

  @Test
  void shouldNameTheCauseWhereATableIsAmbiguous() {
    assertRefused(() -> open(CSV.replace('.', ',')), "line 2", "decimal mark", "semicolons");
    assertRefused(() -> open(GERMAN + "3;1.234;0;\n"), "line 302", "1.234", "thousands");
    assertRefused(() -> open(CSV + "3,oops,0,\n"), "line 302", "oops", "column 2");
  }

  @Property(seed = "1")
  void shouldParseNumbersAsTheJdkDoes(
      @ForAll long digits, @ForAll @IntRange(max = 20) int decimals) {
    String text = BigDecimal.valueOf(digits, decimals).toPlainString();
    assertThat(CsvNumbers.of(List.of(), ',').parse(text)).isEqualTo(Double.parseDouble(text));
  }

  private static String table(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  private static List<String> texts(Recording recording) {
    return recording.markers().stream().map(Marker::text).toList();
  }

  @Test
  void shouldFindTheRateOfPacketsThatAreStampedAsTheyArrive() throws IOException {
    Recording recording =
        open(
            table(
                "timestamp,C3",
                2400,
                i -> BigDecimal.valueOf(17041032000480L + 480L * (i / 12) + i % 12, 4) + ",1.5"));
    assertThat(recording.rate()).isEqualTo(250);
    assertThat(recording.gaps()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "label,-1 0 -1 1 -1 1 -1 0,0 1 1 0",
    "marker,_ 0 _ 1 _ 0 _ _,0 1 0",
    "class,0 1 2 0 2 1 0 1,0 1 2 0 2 1 0 1",
    "label,0 1 0 2 0 2 0 1,1 2 2 1",
    "marker,_ 0 1 0 -1 0 2 0,1 2"
  })
  void shouldTakeZeroForAClassUnlessTheColumnRestsThere(String name, String periods, String markers)
      throws IOException {
    String[] cells = periods.replace("_", "").split(" ", -1);
    assertThat(texts(open(table("time,Cz," + name, 400, i -> i / 100.0 + ",1.5," + cells[i / 50]))))
        .containsExactly(markers.split(" "));
  }

  @Test
  void shouldTakeMarkersFromTheChosenColumnAndNoneFromAMeasurement() throws IOException {
    Path file =
        file(
            SampleFiles.ascii(
                table(
                    "time,Cz,marker,side,alpha",
                    300,
                    i ->
                        i / 100.0
                            + ",1.5,"
                            + (i % 100 == 7 ? "9" : "")
                            + ","
                            + i / 150
                            + ","
                            + (i % 10 == 0 ? i + 0.5 : ""))));
    Recording all = RecordingFiles.open(file);
    assertThat(texts(all)).containsExactly("9", "9", "9");
    assertThat(all.warnings()).singleElement().asString().contains("alpha was left out");
    Recording chosen = RecordingFiles.open(file, new ReadOptions(null, "Side", null));
    assertThat(chosen.markers()).containsExactly(new Marker(0, "0"), new Marker(150, "1"));
    assertThat(chosen.channels().get(1).type()).isEqualTo("Aux");
    assertRefused(
        () -> RecordingFiles.open(file, new ReadOptions(null, "hand", null)), "hand", "side");
  }

  @ParameterizedTest
  @CsvSource({"1,256,200,0.8", "2,256,30,0.12", "1,1000000,500,2", "1,256,3,0"})
  void shouldSeeLossInASampleCounter(int step, int range, int lost, double seconds)
      throws IOException {
    Recording recording =
        open(
            table(
                "%Sample Rate = 250 Hz\ncounter,Cz",
                700, i -> (i == 600 ? 7 : (i < 175 ? i : i + lost) * step % range) + ",1.5"));
    assertThat(recording.gaps())
        .isEqualTo(seconds == 0 ? List.of() : List.of(new Gap(175, seconds)));
    assertThat(recording.warnings()).singleElement().asString().contains(lost + " lost samples");
  }

  @Test
  void shouldLeaveOutAnUnnamedCounterAccelerometerAndClock() throws IOException {
    Random random = new Random(1);
    Recording recording =
        open(
            table(
                "",
                640,
                i ->
                    i % 256
                        + "\t"
                        + 10 * random.nextGaussian()
                        + "\t"
                        + 10 * random.nextGaussian()
                        + "\t"
                        + (1 + random.nextGaussian() / 50)
                        + "\t"
                        + (1704103200000L + 4L * i)));
    assertThat(recording.rate()).isEqualTo(250);
    assertThat(ChannelChoice.of(recording, ChannelRequest.AUTOMATIC).picked())
        .containsExactly(1, 2);
    assertThat(recording.warnings()).singleElement().asString().contains("Column 5", "time");
  }

  @Test
  void shouldAskForATableWithARowForEachChannelToBeTransposed() {
    assertRefused(() -> open(table("", 8, i -> "1.5,".repeat(1000))), "transpose");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,лево", "windows-1252,Füße"})
  void shouldNameTheEncodingThatItAssumed(String charset, String text) throws IOException {
    Recording recording =
        open(CSV.replace("µ", "u").replace(",770", "," + text).getBytes(Charset.forName(charset)));
    assertThat(texts(recording)).contains(text);
    assertThat(recording.warnings()).singleElement().asString().contains(charset);
  }

  @Test
  void shouldRefuseMoreMarkersOrGapsThanTheLimit() {
    int over = Limits.MARKERS + 1;
    assertRefused(() -> open(table("%fs=250\nCz,marker", over, i -> "1," + (1 + i % 2))), "limit");
    assertRefused(
        () -> open(table("%fs=100\ntime_ms,Cz", 2 * over + 4, i -> 10 * i + 100 * (i / 2) + ",1")),
        "limit");
  }
}
