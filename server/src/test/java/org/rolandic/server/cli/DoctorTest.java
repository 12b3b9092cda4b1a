package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.cli.command.DoctorChecks;
import org.rolandic.server.cli.command.DoctorChecks.Finding;

class DoctorTest {
  @TempDir Path folder;

  @Test
  void shouldPassEveryCheckAndLeaveNothingBehind() {
    Rolandic.lsl();

    JsonNode diagnosis =
        Rolandic.exec(
                "doctor", "--json", "--dir", folder.resolve("new data"), "--peer", "127.0.0.1")
            .json();

    assertThat(diagnosis.get("ok").asBoolean()).isTrue();
    assertThat(diagnosis.findValuesAsText("name"))
        .containsExactly("Java", "liblsl", "LSL round trip", "Algebra", "Data folder");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void shouldGiveEachFailureItsRemedyAndGoOn() throws IOException {
    Path file = Files.writeString(folder.resolve("notes.txt"), "neither a library nor a folder");

    Rolandic.Result result =
        Rolandic.exec(
            "-Xmx100m",
            "-Dorg.bytedeco.javacpp.platform=another",
            "doctor",
            "--liblsl",
            folder.resolve("absent"),
            "--dir",
            file);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out().lines().filter(line -> line.startsWith("FAILED"))).hasSize(5);
    assertThat(result.out())
        .containsSubsequence(
            "JAVA_OPTS=-Xmx", "--liblsl PATH", "package for this system", "Give --dir");
    assertThat(result.out() + result.err()).doesNotContain("\tat ");
  }

  @Test
  void shouldFailOnAFullDisk() {
    Finding finding = DoctorChecks.folder(folder, Long.MAX_VALUE);

    assertThat(finding.ok()).isFalse();
    assertThat(finding.remedy()).contains("Free some space");
  }

  @Test
  void shouldFailOnWrongAlgebra() {
    Finding finding =
        DoctorChecks.algebra(
            () -> {
              throw new IllegalStateException("off by 0.1");
            });

    assertThat(finding.ok()).isFalse();
    assertThat(finding.remedy()).contains("OPENBLAS_CORETYPE");
  }

  @ParameterizedTest
  @CsvSource({"true, was not found", "false, no sample came back"})
  void shouldTellBlockedDiscoveryFromABlockedConnection(boolean hidden, String detail) {
    Finding finding =
        DoctorChecks.roundTrip(new Firewalled(new InProcessTransport(), hidden), 0.05);

    assertThat(finding.ok()).isFalse();
    assertThat(finding.detail()).contains(detail);
    assertThat(finding.remedy()).contains("firewall");
  }

  /** Refuses every connection, and may hide the streams too. */
  private record Firewalled(Transport behind, boolean hidden) implements Transport {
    @Override
    public String name() {
      return behind.name();
    }

    @Override
    public double now() {
      return behind.now();
    }

    @Override
    public List<StreamInfo> resolve(double seconds) {
      return hidden ? List.of() : behind.resolve(seconds);
    }

    @Override
    public Optional<Inlet> open(StreamInfo stream) {
      return Optional.empty();
    }

    @Override
    public Outlet publish(StreamInfo stream) {
      return behind.publish(stream);
    }
  }
}
