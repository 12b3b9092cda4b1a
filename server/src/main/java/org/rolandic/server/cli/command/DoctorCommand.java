package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.rolandic.calibration.Calibration;
import org.rolandic.core.Text;
import org.rolandic.protocol.lsl.LslSettings;
import org.rolandic.server.cli.command.DoctorChecks.Finding;
import org.rolandic.server.cli.option.LslOptions;
import org.rolandic.server.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "doctor",
    header = "Checks that this machine can run Rolandic.",
    description =
        "Tries Java, liblsl, an LSL round trip, the native algebra and the data folder, and says how to mend each that fails. The exit status is 1 if any does.")
@API(status = INTERNAL)
public final class DoctorCommand implements Callable<Integer> {
  private static final double ROUND_TRIP_TIMEOUT_SECONDS = 8;

  @Spec private CommandSpec spec;

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      defaultValue = "rolandic-data",
      description = "The data folder to check.")
  private Path folder;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  @Mixin private LslOptions lsl;

  private record Diagnosis(boolean ok, List<Finding> checks) {}

  @Override
  public Integer call() {
    LslSettings settings = lsl.settings(false);
    List<Finding> findings = new ArrayList<>();
    // Each is printed as it comes, so that a check that crashes in native code shows itself.
    Consumer<Finding> report = json ? findings::add : finding -> findings.add(print(finding));
    report.accept(DoctorChecks.java(Runtime.getRuntime().maxMemory()));
    DoctorChecks.lsl(settings, ROUND_TRIP_TIMEOUT_SECONDS).forEach(report);
    report.accept(DoctorChecks.algebra(Calibration::checkAlgebra));
    report.accept(DoctorChecks.folder(folder, DoctorChecks.LEAST_FREE_BYTES));
    boolean ok = findings.stream().allMatch(Finding::ok);
    if (json) {
      Terminal.printJson(spec.commandLine().getOut(), new Diagnosis(ok, findings));
    }
    return ok ? 0 : 1;
  }

  private Finding print(Finding finding) {
    PrintWriter out = spec.commandLine().getOut();
    String line = "%-6s  %-14s  %s%n";
    out.printf(
        line, finding.ok() ? "ok" : "FAILED", finding.name(), Text.printable(finding.detail()));
    if (!finding.ok()) {
      out.printf(line, "", "", Text.printable(finding.remedy()));
    }
    return finding;
  }
}
