package org.rolandic.server.cli.terminal;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.apiguardian.api.API;
import org.rolandic.core.Text;
import picocli.CommandLine;

/** What commands share in talking to a person or a script. */
@SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal to call directly.
@API(status = INTERNAL)
public final class Terminal {
  private Terminal() {}

  /** UTF-8 for scripts and in the C locale; a Windows console keeps its own code page. */
  public static Charset charset() {
    var console = System.console();
    return console != null && File.separatorChar == '\\'
        ? console.charset()
        : StandardCharsets.UTF_8;
  }

  /** Whether a person is watching, so that a line may be redrawn. */
  public static boolean interactive() {
    var console = System.console();
    try {
      // From Java 22 on there can be a console without a terminal.
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** Whether standard output goes to another program: unlike a file, a pipe has no position. */
  public static boolean outputIsPipe() {
    try {
      new FileOutputStream(FileDescriptor.out).getChannel().position();
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  /** A progress bar on standard error; empty where nobody is watching. */
  static Optional<ProgressBar> progress(String task, long steps) {
    return interactive()
        ? Optional.of(
            new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .clearDisplayOnFinish()
                .build())
        : Optional.empty();
  }

  /** Prints a record, a map or a list as one JSON value. */
  public static void printJson(PrintWriter out, Object value) {
    out.println(new ObjectMapper().valueToTree(value).toPrettyString());
  }

  /** Prints rows in aligned columns, the first row being the heading. */
  public static void printTable(PrintWriter out, List<List<String>> rows) {
    List<List<String>> cells =
        rows.stream().map(row -> row.stream().map(Text::printable).toList()).toList();
    int[] widths =
        IntStream.range(0, cells.get(0).size())
            .map(c -> cells.stream().mapToInt(row -> row.get(c).length()).max().orElse(0))
            .toArray();
    for (List<String> row : cells) {
      out.println(
          IntStream.range(0, widths.length)
              .mapToObj(c -> row.get(c) + " ".repeat(widths[c] - row.get(c).length()))
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
  }

  /** Prints why the command failed, and returns the exit status that it was given. */
  public static int fail(CommandLine command, String message, int status) {
    command.getErr().println("rolandic: " + Text.printable(message));
    return status;
  }
}
