package org.rolandic.server.cli.terminal;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.apiguardian.api.API;
import org.rolandic.core.Text;
import org.rolandic.server.session.Cue;
import org.rolandic.server.session.Session;
import org.rolandic.server.session.Status;

/** Shows a calibration, and the training after it, as lines of text. */
@API(status = INTERNAL)
public final class TerminalCues {
  private static final Map<String, String> ARROWS =
      Map.of(
          "left",
          "<<<<<<  LEFT",
          "right",
          "                RIGHT  >>>>>>",
          "foot",
          "         v  FOOT  v",
          "tongue",
          "        ^  TONGUE  ^");

  private final PrintWriter out;
  private final boolean redraw;
  private String shown = "";

  /** With {@code redraw}, each line takes the place of the last, as on a screen. */
  public TerminalCues(PrintWriter out, boolean redraw) {
    this.out = out;
    this.redraw = redraw;
  }

  /** Shows how the session stands, if that is new, and tells it when a cue appeared. */
  public void update(Session session, DoubleSupplier clock) {
    Cue cue = session.frame().cue();
    Status status = session.status();
    Status.Training training = status.training();
    Status.Calibrating calibration = status.calibration();
    if (training != null) {
      show(
          training.ended()
              ? ""
              : redraw
                  ? training.task() + ": " + Text.percent(training.share())
                  : training.task() + "...");
    } else if (calibration != null) {
      show(line(cue, calibration));
      session.drawn(cue.id(), clock.getAsDouble());
    }
  }

  /** Leaves the terminal at the start of an empty line. */
  public void clear() {
    show("");
  }

  private void show(String line) {
    if (!line.equals(shown)) {
      out.print(
          redraw
              ? "\r" + " ".repeat(shown.length()) + "\r" + line
              : line.isEmpty() ? "" : line + "\n");
      out.flush();
      shown = line;
    }
  }

  private static String line(Cue cue, Status.Calibrating calibration) {
    String name = String.valueOf(cue.className());
    return switch (cue.kind()) {
      case NONE ->
          "Trials so far: "
              + counts(calibration)
              + otherMarkers(calibration)
              + ambiguousCues(calibration);
      case READY -> "Get ready.";
      case EYES_OPEN -> "Keep your eyes open, and relax.";
      case EYES_CLOSED -> "Close your eyes until you are told to open them.";
      case CROSS -> "              +";
      case CUE -> ARROWS.getOrDefault(name, "            " + name.toUpperCase(Locale.ROOT));
      case BLANK -> "";
      case BREAK -> "Take a break. Trials so far: " + counts(calibration);
      case PAUSED -> "Paused.";
      case NO_SIGNAL -> "Waiting for the signal to return.";
    };
  }

  private static String otherMarkers(Status.Calibrating calibration) {
    boolean noCue = calibration.trials().values().stream().allMatch(count -> count == 0);
    return noCue && !calibration.otherMarkers().isEmpty()
        ? "; not cues: " + Text.printable(Text.list(calibration.otherMarkers()))
        : "";
  }

  private static String ambiguousCues(Status.Calibrating calibration) {
    return calibration.ambiguousCues() > 0
        ? "; left out, as cued for two classes: " + calibration.ambiguousCues()
        : "";
  }

  private static String counts(Status.Calibrating calibration) {
    return Text.list(
        calibration.trials().entrySet().stream()
            .map(count -> count.getKey() + " " + count.getValue())
            .toList());
  }
}
