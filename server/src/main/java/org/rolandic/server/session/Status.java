package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.RunScore;

/**
 * How the experiment stands, fit to be sent as JSON. A part that has not begun is null.
 *
 * @param plan the last calibration's, or the one that is offered
 * @param feedbackTrials how many cursor trials retraining could add
 */
@API(status = INTERNAL)
public record Status(
    Step step,
    Plan plan,
    @Nullable Calibrating calibration,
    @Nullable Training training,
    @Nullable Loaded model,
    @Nullable Playing game,
    int feedbackTrials) {

  /** Whether a calibration or a game is going on. */
  public enum Activity {
    RUNNING,
    PAUSED,
    /** Held until the signal is good again. */
    NO_SIGNAL,
    ENDED
  }

  /**
   * A calibration.
   *
   * @param trials whole ones, for each class
   * @param goal trials a class; 0 if it goes on until it is stopped
   * @param remaining in seconds; 0 if not known
   * @param unconfirmedCues how many carry the server's time because the cue view did not answer
   * @param otherMarkers the first few that another program has sent and that cue no class
   * @param ambiguousCues how many gave no trial because they named two classes at once
   * @param interrupted if it is from before a restart and only offered so far, when its last trial
   *     ended, in ISO 8601
   */
  public record Calibrating(
      Activity activity,
      boolean external,
      Map<String, Integer> trials,
      int goal,
      double remaining,
      int unconfirmedCues,
      List<String> otherMarkers,
      int ambiguousCues,
      @Nullable String interrupted) {
    public Calibrating(
        Activity activity,
        boolean external,
        Map<String, Integer> trials,
        int goal,
        double remaining,
        int unconfirmedCues,
        List<String> otherMarkers) {
      this(activity, external, trials, goal, remaining, unconfirmedCues, otherMarkers, 0, null);
    }
  }

  /**
   * A training, which has ended once it has a {@code result} or an {@code error}.
   *
   * @param share from 0 to 1
   */
  public record Training(
      String task, double share, @Nullable Trained result, @Nullable String error) {

    public boolean ended() {
      return result != null || error != null;
    }
  }

  /**
   * What a training gave.
   *
   * @param model the file's name in the data folder
   * @param report the same for its report; null if that could not be written
   * @param accuracy cross-validated, from 0 to 1
   * @param moreTrials if the trials were too few to tell, how many more a class would; else 0
   * @param withheld why the model has not taken over; null if it has
   */
  public record Trained(
      String model,
      @Nullable String report,
      int trials,
      double accuracy,
      boolean aboveChance,
      String headline,
      String detail,
      List<String> advice,
      int moreTrials,
      @Nullable String withheld) {
    public Trained(
        String model,
        @Nullable String report,
        int trials,
        double accuracy,
        boolean aboveChance,
        String headline,
        String detail,
        List<String> advice) {
      this(model, report, trials, accuracy, aboveChance, headline, detail, advice, 0, null);
    }
  }

  /**
   * The model that is scoring.
   *
   * @param file in which it was last saved; empty for a generic model that never was
   * @param report the name of that file's report, if it is in the data folder
   */
  public record Loaded(
      String file,
      String method,
      List<String> classes,
      int channels,
      @Nullable String report,
      Learning learning) {
    public Loaded(String file, String method, List<String> classes, int channels) {
      this(file, method, classes, channels, null, new Learning(List.of(), false, null, null));
    }
  }

  /**
   * What the model has learnt while it was scoring.
   *
   * @param runs oldest first, with those of earlier days
   * @param revertible whether the present or last run has changed it
   * @param impossible why this model cannot learn
   * @param problem why what it learnt, or the report on that, could not be saved
   */
  public record Learning(
      List<RunScore> runs,
      boolean revertible,
      @Nullable String impossible,
      @Nullable String problem) {}

  /**
   * A game.
   *
   * @param trials after how many it ends; 0 for never
   * @param seconds played, without the time that it was held
   */
  public record Playing(
      GameRequest.Kind kind,
      Activity activity,
      int hits,
      int misses,
      int trials,
      double seconds,
      double bitsPerMinute,
      Scene scene) {}
}
