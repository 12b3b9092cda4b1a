package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.protocol.model.ModelFile;

class TrainReportTest {
  @TempDir Path folder;
  private Path recording;
  private Path model;
  private Path report;

  @BeforeEach
  void record() {
    recording = folder.resolve("a run.edf");
    model = folder.resolve("model.json");
    report = folder.resolve("the report.html");
    Rolandic.run("simulate", "--out", recording, "--trials", 10).succeeded();
  }

  @Test
  void shouldPrintTheVerdictThatOpensTheReport() throws IOException {
    String out = train("--report", report).succeeded().out();

    String headline = out.replaceFirst("(?s).*Verdict: ([^.]+)\\..*", "$1");
    assertThat(Files.readString(report)).contains("<h1>" + headline + "</h1>", "a run.edf");
  }

  @Test
  void shouldReplaceAReportOnlyWhenForced() throws IOException {
    Files.writeString(report, "yesterday's");

    train("--report", report).assertRefused("exists", "--force");
    assertThat(report).hasContent("yesterday's");
    assertThat(model).doesNotExist();

    JsonNode summary = train("--report", report, "--force", "--json").json();
    assertThat(Files.readString(report)).contains(summary.at("/verdict/detail").asText("absent"));
  }

  @Test
  void shouldRefuseABadPlaceBeforeTraining() {
    train("--report", folder.resolve("absent/r.html")).assertRefused("does not exist");
    train("--report", model, "--force").assertRefused("the same file");
    train("--report", recording, "--force").assertRefused("one of the recordings");
    assertThat(model).doesNotExist();
  }

  @Test
  void shouldKeepTheModelWhenTheReportFails() {
    // A name that no file system takes passes the early check, and fails only in the writing.
    Rolandic.Result result = train("--report", folder.resolve("r".repeat(300)));

    result.assertRefused("Cannot write");
    assertThat(result.out()).contains("Verdict: ");
    assertThat(ModelFile.read(model).method()).isEqualTo("csp");
  }

  private Rolandic.Result train(Object... options) {
    return Rolandic.run(
        Stream.concat(
                Stream.of("train", recording, "--method", "csp", "--out", model),
                Stream.of(options))
            .toArray());
  }
}
