package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.Worker;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.Imagery;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedAmplifier;
import org.rolandic.testing.Await;

class CalibrateCommandTest {
  private final String name = Rolandic.uniqueName();

  @TempDir Path folder;

  @Test
  void shouldTrainOnAnotherProgramsCues() {
    Transport lsl = Rolandic.lsl();
    try (SimulatedAmplifier person = amplifier();
        Outlet cues = lsl.publish(StreamInfo.markers(name + "-cues"));
        Rolandic calibrate =
            start(
                "--markers",
                name + "-cues",
                "--class",
                "a=T1",
                "--class",
                "b=T2",
                "--trials",
                6,
                "--report",
                folder.resolve("r.html"))) {
      calibrate.await("Counting cues");
      Await.until("the cues are listened to", cues::hasConsumers);
      AtomicInteger given = new AtomicInteger();
      Runnable cue =
          () -> {
            boolean left = given.getAndIncrement() % 2 == 0;
            person.imagine(left ? Imagery.LEFT : Imagery.RIGHT);
            cues.push(left ? "T1" : "T2", lsl.now());
          };
      try (Worker program = Worker.start("cues", Duration.ofMillis(1600), cue)) {
        String out = calibrate.finish().succeeded().out();

        Matcher accuracy = Pattern.compile("([\\d.]+) % of").matcher(out);
        assertThat(accuracy.find()).as(out).isTrue();
        assertThat(Double.parseDouble(accuracy.group(1))).as(out).isGreaterThan(70);
      }
      assertThat(ModelFile.read(folder.resolve("m.json")).classNames()).containsExactly("a", "b");
      assertThat(folder.resolve("r.html")).content(StandardCharsets.UTF_8).contains("<svg");
    }
  }

  @Test
  void shouldDrawCuesAsTextAndTrainOnTheTrialsSoFarAtCtrlC() {
    try (SimulatedAmplifier person = amplifier();
        Rolandic calibrate = start("--cross", 0.1, "--pause", "0-0.1")) {
      calibrate.await("(?s)((LEFT|RIGHT).*?){10}");

      assertThat(calibrate.stop().succeeded().out()).contains("The model is");
      assertThat(ModelFile.read(folder.resolve("m.json")).classNames())
          .containsExactly("left", "right");
    }
  }

  @Test
  void shouldKeepTheTrialsIfCtrlCComesTooEarlyAndResumeFromThem() {
    try (SimulatedAmplifier person = amplifier();
        Rolandic calibrate = start("--cross", 0.1, "--pause", "0-0.1")) {
      calibrate.await("(?s)((LEFT|RIGHT).*?){2}");

      calibrate.stop().assertRefused("at least 4 trials", "The recording is", ".xdf");
      assertThat(folder)
          .isDirectoryContaining("glob:**.xdf")
          .isDirectoryNotContaining("glob:**.json");

      try (Rolandic resumed = start("--resume")) {
        resumed.await("broken off after [12] trials");
        resumed.await("LEFT|RIGHT");
      }
    }
  }

  @Test
  void shouldRefuseBeforeThePersonSitsThroughIt() throws IOException {
    Path taken = Files.writeString(folder.resolve("taken.json"), "mine");
    Path free = folder.resolve("m.json");

    Rolandic.run("calibrate", "--stream", name, "--out", taken).assertRefused("exists");
    Rolandic.run("calibrate", "--stream", name, "--out", free, "--method", "magic")
        .assertRefused("no method 'magic'");
    Rolandic.run("calibrate", "--stream", name, "--out", free, "--trials", 3)
        .assertRefused("--trials");
    Rolandic.run("calibrate", "--stream", name, "--out", free, "--classes", "left")
        .assertRefused("classes");
  }

  private SimulatedAmplifier amplifier() {
    return new SimulatedAmplifier(Rolandic.lsl(), name, new PersonProfile(1, 0, 0, 250, Cap.of(4)));
  }

  private Rolandic start(Object... more) {
    Stream<Object> usual =
        Stream.of(
            "calibrate",
            "--stream",
            name,
            "--name",
            name + "-out",
            "--out",
            folder.resolve("m.json"),
            "--dir",
            folder,
            "--method",
            "csp",
            "--cue",
            1.5);
    return Rolandic.start(Stream.concat(usual, Arrays.stream(more)).toArray());
  }
}
