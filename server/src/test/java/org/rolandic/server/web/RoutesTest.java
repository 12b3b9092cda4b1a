package org.rolandic.server.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.server.live.TimedMarker;
import org.rolandic.server.live.Worker;
import org.rolandic.testing.Await;
import org.rolandic.testing.Prerequisites;
import org.rolandic.testing.Python;
import org.rolandic.testing.ToyModel;

class RoutesTest {
  @TempDir Path folder;
  private ConsoleFixture lab;

  @BeforeEach
  void open() {
    lab = new ConsoleFixture(folder);
  }

  @AfterEach
  void close() {
    lab.close();
  }

  @Test
  void shouldListConnectAndJudgeAStreamAndRenameItsChannels() {
    assertThat(lab.get("status").get("state").asText()).isEqualTo("IDLE");
    assertThat(lab.get("streams").findValuesAsText("name")).containsExactly("cap");
    lab.connect();
    Await.until(
        "all is good",
        () -> lab.get("signal").findValuesAsText("quality").equals(Collections.nCopies(4, "GOOD")));
    assertThat(lab.get("signal").at("/channels/0/place/0").asDouble())
        .as("C3, on the left")
        .isCloseTo(-0.4, within(0.01));

    lab.post("channels", "{'channels': ['1', '3'], 'labels': ['FC3', 'FC4']}");
    JsonNode signal = lab.get("signal");
    assertThat(signal.findValuesAsText("label")).containsExactly("FC3", "T7", "FC4", "Cz");
    assertThat(signal.findValues("leftOut"))
        .map(JsonNode::isNull)
        .containsExactly(true, false, true, false);

    assertThat(lab.post("disconnect", "").get("link").asText()).isEqualTo("IDLE");
    assertThat(lab.get("signal").get("channels")).isEmpty();
  }

  @Test
  void shouldLoadAModelAndShapeItsOutput() {
    ModelFile.write(ToyModel.model(250), folder.resolve("my model.json"), false);
    Model toy = ToyModel.model(250);
    ModelFile.write(
        toy.withElectrodes(
            toy.electrodes().stream()
                .map(
                    e ->
                        new Electrode(
                            "PO" + (3 + e.sourceIndex()),
                            "PO" + (3 + e.sourceIndex()),
                            e.sourceIndex(),
                            e.typical(),
                            e.limit()))
                .toList()),
        folder.resolve("other cap.json"),
        false);
    lab.connect();
    assertThat(lab.get("models").findValuesAsText("name"))
        .containsExactlyInAnyOrder("my model.json", "other cap.json");
    assertThat(lab.post("model", "{'name': 'my model.json'}").get("step").asText())
        .isEqualTo("FEEDBACK");
    assertRefused("model", "{'name': 'other cap.json'}", "PO3");

    lab.post("shaping", "{'gain': 0}");
    lab.post("shaping", "{'biasX': 0.25}");
    lab.post("adaptation/reset", "");
    assertThat(lab.post("adaptation", "{'on': false}").get("adapt").asBoolean()).isFalse();
    try (ScriptSocket script = new ScriptSocket(lab)) {
      script.await("frame", frame -> frame.at("/control/x").asDouble() == 0.25);
      JsonNode status = script.await("status", next -> next.at("/latency/count").asInt() > 0);
      assertThat(status.at("/model/file").asText()).isEqualTo("my model.json");
    }
  }

  @Test
  void shouldAnswerEveryBadRequestWithItsReason() {
    assertRefused("calibration", "{", "not JSON");
    assertRefused("calibration", "[]", "JSON object");
    assertRefused("calibration", "{'trails': 4}", "no field 'trails'");
    assertRefused("calibration", "{'trials': 'many'}", "'trials'");
    assertRefused("calibration", "{'classes': ['left', null]}", "'classes'");
    assertRefused("calibration", "{'classes': ['left', 'left']}", "two classes");
    assertRefused("calibration", "{'timing': {'cue': 0}}", "The cue must be from 1 to 60 s");
    assertRefused("calibration", "{'timing': 3}", "'timing'");
    assertRefused("calibration", "{'method': 'icsp'}", "eyes-open");
    assertRefused("calibration", "", "No signal");
    assertRefused("channels", "{'channels': ['1-2']}", "No stream");
    assertRefused("step", "{'step': 'finish'}", "'step'");
    assertRefused("shaping", "{'gain': 'NaN'}", "gain");
    assertRefused("marker", "{}", "needs a 'text'");
    assertRefused("marker", "{'text': 'a', 'time': 1e99}", "last minute");
    assertRefused("game", "{'kind': 'pong'}", "no model");
    assertRefused("model", "{'name': 'a.json', 'generic': true}", "or else 'generic'");
    assertRefused("learning/revert", "", "Nothing has been learnt");
    assertRefused("commands", "{'falsePerMinute': 0}", "False commands");
    assertRefused("commands/rest", "", "switch them on");
    assertRefused("keys", "{'paused': false}", "--keys");
    assertRefused("calibration", "{'classes': ['left=*a', 'right']}", "wildcard");
    assertThat(lab.ask("/api/stop", null).statusCode()).isEqualTo(405);
    assertThat(lab.ask("/api/nothing", null).statusCode()).isEqualTo(404);
  }

  @Test
  void shouldThinTheTracesOfALargeFastAmplifier() {
    List<Channel> unnamed =
        IntStream.range(0, 512).mapToObj(c -> new Channel(Channel.unnamed(c), "", "")).toList();
    try (Outlet big =
            lab.transport.publish(
                StreamInfo.describe("big", "EEG", 16_000, SampleFormat.FLOAT32, unnamed, "big"));
        ScriptSocket page = new ScriptSocket(lab)) {
      double[] samples = IntStream.range(0, 640 * 512).mapToDouble(i -> i % 512).toArray();
      lab.post("connect", "{'stream': 'big'}");
      Await.until("it is subscribed", big::hasConsumers);
      page.send("{'type': 'watch', 'first': 500, 'count': 24}");
      try (Worker sending =
          Worker.start(
              "big",
              Duration.ofMillis(200),
              () ->
                  big.push(
                      samples,
                      DoubleStream.iterate(lab.transport.now(), t -> t + 1 / 16e3)
                          .limit(640)
                          .toArray(),
                      640))) {
        JsonNode traces = page.await("traces", next -> !next.at("/values/0").isEmpty());

        assertThat(traces.get("rate").asDouble()).isEqualTo(250);
        assertThat(traces.get("values")).hasSize(12);
        assertThat(traces.at("/values/11/0").asDouble()).isEqualTo(511);
        page.await("signal", signal -> signal.get("channels").size() == 512);
      }
    }
  }

  @Test
  void shouldSendEachMessageAsOneFlatObject() {
    try (ScriptSocket page = new ScriptSocket(lab)) {
      page.send("{'type': 'ping', 'sent': 7}");
      Set<String> status = new HashSet<>(Set.of("type"));
      lab.get("status").fieldNames().forEachRemaining(status::add);

      assertThat(status).contains("state", "link", "latency", "step", "plan", "time", "simulated");
      assertThat(page.await("status", any -> true).fieldNames())
          .toIterable()
          .containsExactlyInAnyOrderElementsOf(status);
      assertThat(page.await("frame", any -> true).fieldNames())
          .toIterable()
          .containsExactlyInAnyOrder("type", "time", "game", "control", "cueView", "cue");
      assertThat(page.await("pong", pong -> pong.get("sent").asInt() == 7).fieldNames())
          .toIterable()
          .containsExactlyInAnyOrder("type", "sent", "time");
    }
  }

  @Test
  void shouldTimeCuesByThePersonsWindowWhileItIsOpen() {
    List<TimedMarker> cues = new CopyOnWriteArrayList<>();
    lab.engine.onMarker(
        marker -> {
          if (marker.text().matches("769|770")) {
            cues.add(marker);
          }
        });
    lab.connect();
    try (ScriptSocket page = new ScriptSocket(lab)) {
      page.send("{'type': 'watch', 'cues': 'page'}");
      page.send("{'type': 'dance'}");
      page.await("error", error -> error.get("error").asText().contains("ping, watch or drawn"));
      try (ScriptSocket window = new ScriptSocket(lab)) {
        window.send("{'type': 'watch', 'cues': 'window'}");
        page.await("frame", frame -> frame.get("cueView").asText().equals("WINDOW"));
        lab.post("calibration", "{'timing': {'cross': 0, 'shortestPause': 0, 'longestPause': 0}}");
        JsonNode cue =
            page.await("frame", frame -> frame.at("/cue/kind").asText().equals("CUE")).get("cue");

        String drawn = "{'type': 'drawn', 'id': " + cue.get("id") + ", 'time': ";
        page.send(drawn + lab.engine.now() + "}");
        page.send("{'type': 'ping', 'sent': 1}");
        page.await("pong", any -> true);
        double drawnInWindow = lab.engine.now();
        window.send(drawn + drawnInWindow + "}");

        Await.until("the cue is marked", () -> !cues.isEmpty());
        assertThat(cues.get(0).time()).isEqualTo(drawnInWindow);
      }
      page.await("frame", frame -> frame.get("cueView").asText().equals("PAGE"));
    }
  }

  @Test
  void shouldLetTheExampleScriptGiveItsOwnCuesAndTrain() throws IOException {
    Path example = Prerequisites.checkout().resolve("examples/drive_calibration.py");
    String printed = Python.run(example.toString(), "", lab.url, "cap", 5, 1);

    JsonNode trained = lab.get("status").at("/training/result");
    assertThat(printed).contains("Imagine: left", trained.get("model").asText());
    assertThat(trained.get("trials").asInt()).isBetween(8, 10);
    assertThat(lab.engine.model()).isPresent();
    assertThat(lab.ask("/reports/" + trained.get("report").asText(), null).body())
        .contains(trained.get("headline").asText());
  }

  @Test
  void shouldDocumentEveryRoute() throws IOException {
    String source =
        Files.readString(
            Prerequisites.checkout()
                .resolve("server/src/main/java/org/rolandic/server/web/ApiRoutes.java"));
    List<String> routes =
        Pattern.compile("routes\\.(get|post)\\(\\s*\"([^\"]+)\"")
            .matcher(source)
            .results()
            .map(r -> "`" + r.group(1).toUpperCase(Locale.ROOT) + " " + r.group(2) + "`")
            .toList();

    assertThat(routes).hasSizeGreaterThan(20);
    assertThat(Files.readString(Prerequisites.checkout().resolve("docs/http.md"))).contains(routes);
  }

  private void assertRefused(String route, String body, String reason) {
    HttpResponse<String> answer = lab.ask("/api/" + route, body);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(400);
    assertThat(ConsoleFixture.parse(answer.body()).get("error").asText())
        .contains(reason)
        .doesNotContain("\n", "Exception");
  }
}
