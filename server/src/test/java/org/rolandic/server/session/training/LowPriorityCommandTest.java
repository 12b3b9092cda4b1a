package org.rolandic.server.session.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LowPriorityCommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"0;''", "0-1;1", "2-4,8;3,4,8", "1,3,5-6;3,5,6"})
  void shouldLeaveTheFirstCoreFree(String allowed, String rest) {
    assertThat(LowPriorityCommand.allButFirst(allowed)).isEqualTo(rest);
  }

  @Test
  void shouldRunACommandAtLowPriorityAndOffOneCore() throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/taskset")), "Only Linux has taskset");
    List<String> prefix = LowPriorityCommand.prefix();

    assertThat(ask(prefix, "nice")).isEqualTo(Math.min(19, ask(List.of(), "nice") + 10));
    assertThat(ask(prefix, "nproc")).isEqualTo(Math.max(1, ask(List.of(), "nproc") - 1));
  }

  private static int ask(List<String> prefix, String program) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(prefix.stream(), Stream.of(program)).toList());
    // OMP_NUM_THREADS would overrule nproc.
    builder.environment().clear();
    try (BufferedReader out = builder.start().inputReader(StandardCharsets.UTF_8)) {
      return Integer.parseInt(out.readLine());
    }
  }
}
