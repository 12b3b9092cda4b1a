package org.rolandic.server.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.Set;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Interval;
import org.rolandic.server.cli.option.OptionConverters;
import org.rolandic.server.cli.terminal.Terminal;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code rolandic} command. */
@Command(
    name = "rolandic",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    showDefaultValues = true,
    usageHelpAutoWidth = true,
    versionProvider = Main.Version.class,
    description =
        "Turns imagined movement, from live EEG, into a control signal. Start with 'rolandic demo'.")
@API(status = INTERNAL)
public final class Main {
  private static final int EXIT_BAD_INPUT = 2;
  private static final Set<String> LIVE_COMMANDS = Set.of("serve", "demo");

  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length > 0 && LIVE_COMMANDS.contains(arguments[0])) {
      CompilerDirectives.addInBackground();
    }
    System.setErr(
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, Terminal.charset()));
    PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), true, Terminal.charset());
    System.exit(run(out, new PrintWriter(System.err, true, Terminal.charset()), arguments));
  }

  /**
   * Runs one command and returns its exit status: 0 done, 2 bad input or usage, 1 anything else.
   */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line = new CommandLine(new Main());
    Subcommands.addTo(line, arguments.length > 0 ? arguments[0] : "");
    line.registerConverter(Band.class, OptionConverters::band)
        .registerConverter(Interval.class, OptionConverters::interval)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler(Main::misuse)
        .setExecutionExceptionHandler(Main::failure);
    try {
      if (arguments.length == 0) {
        line.usage(err);
        return EXIT_BAD_INPUT;
      }
      return line.execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println(
          "rolandic: Out of memory; allow more with JAVA_OPTS=-Xmx8g, or use fewer channels or files.");
      return 1;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int misuse(ParameterException problem, String[] arguments) {
    CommandLine command = problem.getCommandLine();
    if (problem instanceof UnmatchedArgumentException unmatched
        && command.getParent() == null
        && !unmatched.isUnknownOption()) {
      return Terminal.fail(
          command,
          "There is no command '"
              + unmatched.getUnmatched().get(0)
              + "'; 'rolandic --help' lists them.",
          EXIT_BAD_INPUT);
    }
    String help = "; see '" + command.getCommandSpec().qualifiedName() + " --help'.";
    return Terminal.fail(
        command,
        String.valueOf(problem.getMessage()).replaceFirst("\\.$", "") + help,
        EXIT_BAD_INPUT);
  }

  private static int failure(Exception problem, CommandLine command, ParseResult parsed) {
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException) {
        return Terminal.fail(command, String.valueOf(cause.getMessage()), EXIT_BAD_INPUT);
      }
    }
    LoggerFactory.getLogger(Main.class).debug("The command failed", problem);
    return Terminal.fail(command, problem + " (set ROLANDIC_LOG=debug for the details)", 1);
  }

  /** The version that the build wrote into the jar. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Rolandic " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
