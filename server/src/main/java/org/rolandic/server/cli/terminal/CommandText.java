package org.rolandic.server.cli.terminal;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import org.apiguardian.api.API;
import org.rolandic.calibration.CommandEvaluation;
import org.rolandic.core.Text;

/** An evaluation of commands, in words. */
@API(status = INTERNAL)
public final class CommandText {
  private CommandText() {}

  public static void print(PrintWriter out, CommandEvaluation commands) {
    if (commands.trials() > 0) {
      Double median = commands.medianSeconds();
      out.println(
          "Commands in "
              + commands.trials()
              + " trials: "
              + commands.right()
              + " right, "
              + commands.wrong()
              + " wrong, "
              + commands.missed()
              + " missed."
              + (median == null
                  ? ""
                  : " A right one took " + Text.number(median, 2) + " s at the median."));
    }
    Double rate = commands.falsePerMinute();
    out.println(
        rate == null
            ? "False commands could not be counted: there was no valid signal outside the trials."
            : "False commands outside the trials: "
                + Text.number(rate, 2)
                + " a minute ("
                + commands.falseCommands()
                + " in "
                + Text.number(commands.restMinutes(), 2)
                + " min).");
  }
}
