package org.rolandic.server.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.calibration.Confusion;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.Validation;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Recording;
import org.rolandic.server.report.Verdict.Grade;
import org.rolandic.server.simulation.Cap;

class VerdictTest {
  private static final ArrayRecording TWO_HANDS = Calibrations.of(Cap.of(16), 2);
  private static final TrainingResult TRAINED = Calibrations.train(TWO_HANDS, "csp");

  @ParameterizedTest
  @CsvSource({
    "45, 5, 5, 45, GOOD",
    "8, 2, 2, 8, FAIR",
    "65, 35, 35, 65, WEAK",
    "50, 0, 28, 22, WEAK",
    "64, 16, 4, 16, FAIR",
    "26, 24, 23, 27, CHANCE",
    // A high figure means nothing from few trials, or from always naming the larger class.
    "3, 1, 1, 3, CHANCE",
    "90, 0, 10, 0, CHANCE"
  })
  void shouldGradeByTheIntervalAndTheChanceBound(int a, int b, int c, int d, Grade grade) {
    assertThat(verdictOn(new int[][] {{a, b}, {c, d}}).grade()).isEqualTo(grade);
  }

  @Test
  void shouldStateTheAccuracyItsIntervalAndChance() {
    Verdict verdict = verdictOn(new int[][] {{45, 5}, {5, 45}});

    assertThat(verdict.detail())
        .contains("90.0 % of 100 trials", "82.6 % to 94.5 %", "61.0 %", "70 %");
    assertThat(verdict.advice()).isEmpty();
  }

  @Test
  void shouldJudgeUnequalClassesByTheMeanOfTheirRecalls() {
    assertThat(verdictOn(new int[][] {{76, 4}, {7, 13}}).detail())
        .contains("89.0 % of 100 trials", "80.0 % with the classes weighted equally", "about 70 %");
  }

  @ParameterizedTest
  @CsvSource({"10, 7", "15, 10", "4, 1", "30, 19"})
  void shouldSayHowManyMoreTrialsWouldTell(int ofEachClass, int right) {
    Verdict few = verdictOn(equalClasses(ofEachClass, right));
    int enough = ofEachClass + few.moreTrials();

    assertThat(few.grade()).isEqualTo(Grade.CHANCE);
    assertThat(few.headline()).isEqualTo("Too few trials to tell");
    assertThat(few.advice().get(0)).contains(few.moreTrials() + " more of each class");
    assertThat(verdictOn(equalClasses(enough, enough / 2)).headline())
        .isEqualTo("No better than chance");
    assertThat(verdictOn(equalClasses(enough, enough * 7 / 10)).grade()).isNotEqualTo(Grade.CHANCE);
  }

  @Test
  void shouldRepeatAReadersWarningInTheVerdictAndTheReport() {
    List<Recording> warned = List.of(Calibrations.warning(TWO_HANDS, "The clocks <differ>."));

    assertThat(Verdict.of(TRAINED, warned).advice().get(0)).endsWith(": The clocks <differ>.");
    assertThat(Report.html(TRAINED, warned)).contains("The clocks &lt;differ&gt;.");
  }

  @Test
  void shouldSayWhatToTryWhenItIsNotEnough() {
    assertThat(String.join(" ", verdictOn(new int[][] {{30, 0}, {17, 13}}).advice()))
        .contains("the smallest class has 30", "43.3 % of the trials of right", "--method auto");
  }

  @Test
  void shouldDoubtAGoodScoreThatComesFromTheRimOfTheCap() {
    List<String> rim =
        List.of("Fp1 Fp2 Fpz AF7 AF8 F7 F8 F9 F10 FT7 FT8 T7 T8 T9 T10 Oz".split(" ", -1));
    Recording eyes = Calibrations.renamed(TWO_HANDS, "eyes", c -> Channel.eeg(rim.get(c)));

    Verdict verdict = Verdict.of(Calibrations.train(eyes, "csp"));

    assertThat(verdict.grade()).isEqualTo(Grade.FAIR);
    assertThat(verdict.headline()).contains("eyes or muscles");
    assertThat(verdict.advice().get(0)).contains("edge of the cap");
  }

  private static int[][] equalClasses(int size, int right) {
    return new int[][] {{right, size - right}, {size - right, right}};
  }

  private static Verdict verdictOn(int[][] counts) {
    Confusion scores = new Confusion(counts);
    Validation validation =
        new Validation(
            scores.trials(),
            scores.accuracy(),
            scores.low(),
            scores.high(),
            scores.chanceBound(),
            counts,
            scores.accuracy(),
            TRAINED.validation().members());
    return Verdict.of(
        new TrainingResult(
            TRAINED.model(),
            validation,
            TRAINED.channels(),
            List.of(),
            Map.of(),
            List.of(),
            TRAINED.components()));
  }
}
