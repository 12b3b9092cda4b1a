package org.rolandic.server.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rolandic.calibration.Component;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.head.TenFive;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Recording;

/** What to try next, as far as a calibration's own numbers point to it. */
final class Advice {
  private static final int AMPLE_TRIALS_A_CLASS = 40;
  private static final double LARGE_SHARE_LEFT_OUT = 0.1;

  /** The height of Fp1, F7, T7 and O1 on the unit sphere is 0.31. */
  private static final double RIM_HEIGHT = 0.35;

  /** The cosine of the angle from C3 or C4 within which an electrode sees the hand area. */
  private static final double NEAR_COSINE = 0.9;

  private final TrainingResult result;
  private final List<String> classes;
  private final List<String> sentences = new ArrayList<>();

  private Advice(TrainingResult result) {
    this.result = result;
    classes = result.model().classNames();
  }

  static List<String> on(
      TrainingResult result, List<Recording> recordings, Verdict.Grade grade, int moreTrials) {
    Advice advice = new Advice(result);
    advice.repeatWarnings(recordings);
    if (moreTrials > 0) {
      advice.sentences.add(
          "These trials cannot tell control from guessing. About "
              + moreTrials
              + " more of each class would tell.");
    }
    if (grade != Verdict.Grade.CHANCE) {
      advice.warnOfArtifactSource();
    }
    advice.reportLostSignal();
    if (grade != Verdict.Grade.GOOD && moreTrials == 0) {
      advice.suggestMoreTrials();
    }
    if (grade == Verdict.Grade.WEAK) {
      advice.nameWeakestClass();
    }
    if (grade == Verdict.Grade.WEAK || grade == Verdict.Grade.CHANCE) {
      advice.checkCoverage();
      advice.suggestAnotherApproach();
    }
    return advice.sentences;
  }

  /** The channel on which a filter's source shows most. */
  static Channel focus(TrainingResult result, Component component) {
    double[] strengths = Arrays.stream(component.pattern()).map(Math::abs).toArray();
    return result.channels().get(Matrices.largest(strengths));
  }

  /** Whether every leading pattern peaks where eyes and muscles do. */
  static boolean peaksAtTheRim(TrainingResult result) {
    List<Channel> foci = leadingFoci(result);
    return !foci.isEmpty()
        && foci.stream()
            .allMatch(c -> TenFive.position(c).filter(p -> p.z() < RIM_HEIGHT).isPresent());
  }

  private static List<Channel> leadingFoci(TrainingResult result) {
    return FilterSection.leading(result).stream().map(c -> focus(result, c)).toList();
  }

  private void repeatWarnings(List<Recording> recordings) {
    for (Recording recording : recordings) {
      recording.warnings().forEach(warning -> sentences.add(recording.name() + ": " + warning));
    }
  }

  private void warnOfArtifactSource() {
    if (peaksAtTheRim(result)) {
      sentences.add(
          "Look at the patterns before you trust this. The leading ones peak at the edge of the cap ("
              + Text.list(leadingFoci(result).stream().map(ChannelNames::of).distinct().toList())
              + "), where eyes, jaw and neck show more than the motor cortex does.");
    } else if (result.model().cued().isPresent()) {
      sentences.add(
          "A glance toward the cue gives slow potentials too, even at the top of the head. Make sure"
              + " that the eyes kept still before you trust this.");
    }
  }

  private void reportLostSignal() {
    long lost = result.trials().stream().filter(trial -> !trial.used()).count();
    if (lost > LARGE_SHARE_LEFT_OUT * result.trials().size()) {
      sentences.add(
          lost
              + " of "
              + result.trials().size()
              + " cues gave no usable trial. Look at the reasons; against artifacts, ask the person"
              + " to relax the jaw and to blink between trials.");
    }
    if (!result.channelsLeftOut().isEmpty()) {
      sentences.add(
          "If they are meant to carry EEG, check the channels that were left out: "
              + Text.list(result.channelsLeftOut().keySet())
              + ".");
    }
  }

  private void suggestMoreTrials() {
    int fewest =
        Arrays.stream(result.validation().confusion())
            .mapToInt(row -> Arrays.stream(row).sum())
            .min()
            .orElseThrow();
    if (fewest < AMPLE_TRIALS_A_CLASS) {
      sentences.add(
          "Record more trials: the smallest class has "
              + fewest
              + ". With "
              + AMPLE_TRIALS_A_CLASS
              + " or more of each, the filters are steadier and this estimate is tighter.");
    }
  }

  private void nameWeakestClass() {
    double[] recalls = Verdict.recalls(result.validation());
    int weakest = Matrices.largest(Matrices.scaled(recalls, -1));
    if (classes.size() > 2 || recalls[weakest] <= 0.5) {
      sentences.add(
          "Only "
              + Text.percent(recalls[weakest])
              + " of the trials of "
              + classes.get(weakest)
              + " were recognised. "
              + (classes.size() > 2
                  ? "Train without that class."
                  : "Try another movement in its place."));
    }
  }

  private void checkCoverage() {
    List<Optional<Position>> places = result.channels().stream().map(TenFive::position).toList();
    if (places.stream().anyMatch(Optional::isEmpty)) {
      return;
    }
    for (String site : List.of("C3", "C4")) {
      Position hand = TenFive.position(site).orElseThrow();
      if (places.stream()
          .flatMap(Optional::stream)
          .noneMatch(place -> place.dot(hand) > NEAR_COSINE)) {
        sentences.add("No channel in use lies near " + site + ", over a hand area. Add one there.");
      }
    }
  }

  private void suggestAnotherApproach() {
    if (result.model().cued().isEmpty()) {
      sentences.add(
          "Ask the person to feel the movement, not to picture it, and to keep it up for the whole"
              + " trial. A run with real movements shows whether the cap and the cues are sound.");
    }
    sentences.add(
        "Check that the markers belong to these classes, and that the task fills "
            + result.model().interval()
            + " after the cue (--interval).");
    if (!result.model().method().equals("auto")) {
      sentences.add("Try --method auto, or see all methods side by side with 'rolandic compare'.");
    }
  }
}
