package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileOptionsTest {
  private Path export;
  private Path events;

  @BeforeEach
  void writeAnExportAndItsEvents(@TempDir Path folder) throws IOException {
    String header = "title:toy, sampling rate:eeg_128\nEEG.T7,MarkerIndex,MarkerValueInt\n";
    String rows =
        IntStream.range(0, 256)
            .mapToObj(i -> 4200 + i % 7 + (i == 64 ? ",1,21\n" : ",,\n"))
            .collect(Collectors.joining());
    export = Files.writeString(folder.resolve("export.csv"), header + rows);
    events = Files.writeString(folder.resolve("events.csv"), "onset,trial_type\n1.5,left\n");
  }

  @Test
  void shouldNameTheLayoutAndAddTheEvents() {
    JsonNode json = Rolandic.run("inspect", export, "--events", events, "--json").json();

    assertThat(json.path("layout").asText()).isEqualTo("EmotivPRO");
    assertThat(json.path("markers").fieldNames()).toIterable().containsExactly("21", "left");
    assertThat(Rolandic.run("inspect", export).out()).contains("Format: CSV; layout: EmotivPRO");
  }

  @Test
  void shouldTakeMarkersFromTheChosenColumn() {
    for (String flag : new String[] {"--markers", "--marker-channel"}) {
      JsonNode json = Rolandic.run("inspect", export, flag, "MarkerIndex", "--json").json();
      assertThat(json.path("markers").fieldNames()).toIterable().containsExactly("1");
    }
  }

  @Test
  void shouldAskForATableOfEventsForEachRecording() {
    Rolandic.run("inspect", export, "--events", events, "--events", events)
        .assertRefused("once for each recording");
  }
}
