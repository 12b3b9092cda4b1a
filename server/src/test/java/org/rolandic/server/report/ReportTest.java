package org.rolandic.server.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.core.Text;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RunScore;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Recording;
import org.rolandic.server.simulation.Cap;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ReportTest {
  private static final ArrayRecording TWO_HANDS = Calibrations.of(Cap.of(16), 2);

  static Set<String> methods() {
    return Calibration.methods().keySet();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void shouldShowEveryMethodsOwnFilters(String method) throws Exception {
    TrainingResult result = Calibrations.train(TWO_HANDS, method);

    String html = sound(result, TWO_HANDS);

    assertThat(html)
        .containsSubsequence(
            Verdict.of(result).headline(),
            Text.percent(result.validation().accuracy()),
            "Confusion matrix",
            "Patterns and filters",
            "Class spectra",
            "ERD time course",
            "Frequency response",
            "Rejected trials");
    assertThat(html.split("aria-label='Pattern'", -1)).hasSize(result.components().size() + 1);
    assertThat(html.contains("<h2>Slow potentials")).isEqualTo(result.model().cued().isPresent());
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2, Each bar is a channel",
    "2, 4, Each bar is a channel",
    "32, 3, nose up",
    "32, 4, nose up"
  })
  void shouldDrawAnyNumberOfChannelsAndClasses(int channels, int classes, String guide)
      throws Exception {
    Recording recording = Calibrations.of(Cap.of(channels), classes);
    TrainingResult result = Calibrations.train(recording, "csp");

    assertThat(sound(result, recording)).contains(guide).contains(result.model().classNames());
  }

  @Test
  void shouldDrawALearntModelsAccuracyRunByRun() {
    Model learnt =
        Calibrations.train(Calibrations.of(List.of("C3", "C4"), 2), "csp")
            .model()
            .withRuns(
                List.of(new RunScore(20, 11, 1), new RunScore(0, 0, 3), new RunScore(20, 17, 0)));

    String page = Report.html(learnt, "<b>.json");

    assertThat(page)
        .contains("17 of 20 trials right in the newest run", "70.0 % of 40 trials", "55.0 %")
        .doesNotContain("<b>.json", "NaN");
    assertThat(page.split("<circle", -1)).hasSize(3);
  }

  @Test
  void shouldKeepNamesAsTextAndSayWhatWasLeftOut() throws Exception {
    String name = "<b>'{}\"&amp;</b>";
    ArrayRecording recording =
        Calibrations.renamed(ArrayRecording.copyOf(TWO_HANDS), name, c -> Channel.eeg(name + c));
    long cue = Calibrations.train(recording, "csp").trials().get(3).cue();
    for (int t = 0; t < recording.samples(); t++) {
      recording.values()[16 * t + 5] *= t > cue + 128 && t < cue + 256 ? 100 : 1;
      recording.values()[16 * t + 9] *= t > cue + 128 && t < cue + 256 ? 100 : 1;
      recording.values()[16 * t + 2] *= 50;
    }
    TrainingResult result = Calibrations.train(recording, "csp");

    String html = sound(result, recording);

    assertThat(html).doesNotContain("<b>'").contains("Each bar is a channel");
    assertThat(parse(html).getDocumentElement().getTextContent())
        .contains(name + "2It " + result.channelsLeftOut().get(name + 2))
        .contains("Trials: 1 of 16 left out", "It " + result.trials().get(3).leftOut());
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void shouldBeTheSameInEveryLocale(String language) {
    TrainingResult result = Calibrations.train(TWO_HANDS, "csp");
    String expected = Report.html(result, List.of(TWO_HANDS));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      assertThat(Report.html(result, List.of(TWO_HANDS))).isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource({"C3, 32, 21", "C4, 32, 42", "Fz, 21, 32", "Pz, 42, 32"})
  void shouldPaintAWeightWhereItsElectrodeIs(String site, int row, int column) throws IOException {
    List<String> cap = List.of("C3", "C4", "Fz", "Pz", "Cz", "T7", "T8", "Fpz", "Oz", "cz");
    double[] weights = cap.stream().mapToDouble(label -> label.equals(site) ? 1 : -1).toArray();
    WeightDrawing drawing = WeightDrawing.of(cap.stream().map(Channel::eeg).toList());

    Matcher png = Pattern.compile("base64,([^']+)").matcher(drawing.draw("", weights).source());

    assertThat(png.find()).isTrue();
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png.group(1))));
    assertThat(redOverBlue(image.getRGB(column, row))).isGreaterThan(100);
    assertThat(redOverBlue(image.getRGB(63 - column, 63 - row))).isLessThan(-100);
  }

  @Property(seed = "4", tries = 200)
  void shouldFitAnAxisAroundAnyValues(
      @ForAll @DoubleRange(min = -1e6, max = 1e6) double first,
      @ForAll @DoubleRange(min = -1e6, max = 1e6) double second) {
    Axis axis = Axis.around("", 6, DoubleStream.of(first, Double.NaN, second));

    assertThat(axis.low()).isLessThanOrEqualTo(Math.min(first, second) + 1e-9);
    assertThat(axis.high()).isGreaterThanOrEqualTo(Math.max(first, second) - 1e-9);
    assertThat(axis.ticks()).hasSizeBetween(2, 9);
  }

  private static int redOverBlue(int rgb) {
    return ((rgb >> 16) & 0xff) - (rgb & 0xff);
  }

  /** The report, which must be well formed, complete in itself, and free of broken numbers. */
  private static String sound(TrainingResult result, Recording recording) throws Exception {
    String html = Report.html(result, List.of(recording));
    assertThat(parse(html).getElementsByTagName("script").getLength()).isZero();
    assertThat(html.replaceAll("href='data:image/png;base64,[^']*'", ""))
        .doesNotContain(
            "href", "src=", "url(", "http:", "https:", "NaN", "Infinity", "null", "d=''");
    return html;
  }

  private static Document parse(String html) throws Exception {
    String body = html.substring(html.indexOf("<body>"), html.indexOf("</html>"));
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(body)));
  }
}
