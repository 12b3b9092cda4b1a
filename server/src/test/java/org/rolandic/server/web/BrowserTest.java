package org.rolandic.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.server.cli.Rolandic;
import org.rolandic.server.live.Worker;
import org.rolandic.testing.Await;
import org.rolandic.testing.ToyModel;

class BrowserTest {
  private static final String SCORED = "#hits:text-matches('^[1-9]')";

  @TempDir Path folder;

  @Test
  @Timeout(600)
  void shouldTakeTheDemosPersonFromTheCapToBothGames() {
    try (Rolandic demo = Rolandic.start("demo", "--no-browser", "--port", 0, "--dir", folder);
        Chromium browser = new Chromium(URI.create(demo.await("http://\\S+")))) {
      connect(browser, demo.await("Simulated-\\w+"));
      calibrate(browser);
      review(browser);
      play(browser);
      retrain(browser);
      browser.assertNoErrorAndNoOtherOrigin();
      demo.stop().succeeded();
    }
  }

  @Test
  @Timeout(600)
  void shouldGoFromConnectToHitsWithoutACalibrationAndKeepWhatWasLearnt() {
    try (ConsoleFixture lab = new ConsoleFixture(folder);
        Chromium browser = new Chromium(lab.url)) {
      browser.click("Connect to cap");
      browser.click("Play now");
      browser.see("#hits:text-matches('^[2-9]')");
      assertThat(browser.page.isChecked("#learn")).isTrue();
      browser.click("Stop");

      browser.see("#runs .run");
      browser.see("#model a:text-is('Report')");
      Path saved = folder.resolve(lab.session.status().model().file());
      assertThat(ModelFile.read(saved).runs().get(0).correct()).isGreaterThanOrEqualTo(2);
      browser.click("Undo this run");
      browser.see("#model:has-text('Generic model')");

      browser.page.click("#sound");
      browser.page.click("#commands");
      browser.see("#evidence label:has-text('Left hand')");
      browser.page.fill("#false-commands", "2");
      browser.page.keyboard().press("Enter");
      browser.click("Measure rest");
      browser.see("#game-picture:has-text('Relax')");
      assertThat(lab.get("status").at("/commands/falsePerMinute").asDouble()).isEqualTo(2);
      browser.click("Self-paced task");
      browser.see("#false:text-is('0')");
      browser.assertNoErrorAndNoOtherOrigin();
    }
  }

  @Test
  void shouldLetTheUserPickClassesFromTheMarkersThatHaveArrived() {
    try (ConsoleFixture lab = new ConsoleFixture(folder);
        Outlet cues = lab.transport.publish(StreamInfo.markers("cues"));
        Chromium browser = new Chromium(lab.url)) {
      lab.post("connect", "{'stream': 'cap', 'markers': 'cues'}");
      Await.until("the cues are listened to", lab.engine::hearsMarkers);
      for (int trial = 0; trial < 6; trial++) {
        cues.push("<b>go;" + (trial % 2 == 0 ? "L" : "R") + ",trial " + trial, lab.transport.now());
      }
      browser.click("Continue to calibration");
      browser.page.getByLabel("Class for <b>go;R,trial *").selectOption("right");
      browser.page.getByLabel("Class for <b>go;L,trial *").selectOption("left");
      browser.photograph("markers");
      browser.click("Start calibration");
      browser.see("#tally:has-text('Left hand 0 of 30 · Right hand 0 of 30')");

      cues.push("<b>go;R,trial 7", lab.transport.now());
      browser.see("#tally:has-text('Left hand 0 of 30 · Right hand 1 of 30')");
      browser.assertNoErrorAndNoOtherOrigin();
    }
  }

  @Test
  void shouldKeepNamesAsTextNameChannelsAndShowALostSignal() {
    String markup = "<img src=x onerror=alert(1)>";
    List<Channel> channels = Stream.of(markup, "Ch2", "Ch3").map(Channel::eeg).toList();
    ModelFile.write(ToyModel.model(250), folder.resolve("toy.json"), false);
    try (ConsoleFixture lab = new ConsoleFixture(folder, "127.0.0.1", "secret");
        Outlet outlet =
            lab.transport.publish(
                StreamInfo.describe(markup, markup, 250, SampleFormat.FLOAT32, channels, "odd"));
        Chromium browser = new Chromium(lab.url)) {
      double[] noise = ToyModel.noise(250, 0.1, 1);
      Runnable send =
          () ->
              outlet.push(
                  noise,
                  DoubleStream.iterate(lab.transport.now() - 0.1, t -> t + 0.004)
                      .limit(25)
                      .toArray(),
                  25);
      try (Worker amplifier = Worker.start("odd", Duration.ofMillis(100), send)) {
        browser.click("Connect to " + markup);
        browser.see("#channels b:text-is('" + markup + "')");
        browser.see("text=The map lacks 3 channels");
        assertThat(browser.page.locator("main img, .pills img").count()).isZero();
        assertThat(browser.page.isVisible("#simulated")).isFalse();
        assertThat(browser.page.url()).doesNotContain("secret");

        browser.click("Name channels");
        browser.page.fill("#names", "C3, T7, C4");
        browser.page.keyboard().press("Enter");
        browser.see("#electrodes text:text-is('T7')");
        browser.click("Feedback");
        browser.see("#no-model");
        browser.click("Load an earlier model");
        browser.click("Load toy.json");
        browser.click("Play brain-pong");
        Await.until(
            "the game runs",
            () -> lab.session.status().game() != null && lab.session.status().game().seconds() > 0);
      }
      browser.see("#game-picture.alarm:has-text('is lost')");
      browser.see("#link-pill:text-is('Signal lost')");
      browser.photograph("lost");
      browser.assertNoErrorAndNoOtherOrigin();
    }
  }

  @Test
  void shouldWarnLoudlyUntilTheRecordingCanBeWritten() throws IOException {
    Path blocked = Files.createFile(folder.resolve("data"));
    try (ConsoleFixture lab = new ConsoleFixture(blocked);
        Chromium browser = new Chromium(lab.url)) {
      lab.connect();
      browser.see("#recording-pill:text-is('Not recording')");
      browser.see("#alerts .loud:has-text('NOT RECORDING')");

      Files.delete(blocked);
      browser.see("#recording-pill.GOOD");
      assertThat(browser.page.locator("#alerts .loud").count()).isZero();
      assertThat(blocked).isDirectoryContaining("glob:**.xdf");
    }
  }

  private static void connect(Chromium browser, String stream) {
    browser.see("text=This signal is simulated");
    browser.click("Disconnect");
    browser.click("Connect to " + stream);
    browser.see("#electrodes .GOOD");
    browser.page.getByLabel("Fp1", new Page.GetByLabelOptions().setExact(true)).click();
    browser.see("text=20 channels in use");
    browser.photograph("connect");
    browser.click("Continue to calibration");
  }

  private static void calibrate(Chromium browser) {
    browser.page.click("summary");
    Map.of(
            "#trials",
            "6",
            "#cross",
            "0.1",
            "#cue",
            "1.5",
            "#shortestPause",
            "0.1",
            "#longestPause",
            "0.2")
        .forEach(browser.page::fill);
    browser.page.selectOption("#method", "csp");
    browser.click("Start calibration");
    browser.see("[data-cue=left]");
    browser.click("Pause");
    browser.page.reload();
    browser.see("[data-cue=PAUSED]");
    Page screen = browser.page.waitForPopup(() -> browser.click("Open the person's screen"));
    screen.locator("[data-cue=PAUSED]").waitFor();
    browser.click("Resume");
    screen.locator("[data-cue=right]").waitFor();
    screen.close();
    browser.photograph("calibrate");
  }

  private static void review(Chromium browser) {
    browser.see("#report");
    browser.page.reload();
    assertThat(browser.page.frameLocator("#report").locator("body:has(h1)").innerText())
        .contains("cross-validation", "Fp1");
    browser.photograph("review");
    browser.click("Continue to feedback");
  }

  private static void play(Chromium browser) {
    browser.see("#play-cursor");
    browser.page.keyboard().down("ArrowRight");
    browser.see("#imagery:text-is('right hand')");
    browser.see(
        "#probabilities label:has-text('Right hand') span:text-matches('^([6-9][0-9]|100) ')");
    browser.page.keyboard().up("ArrowRight");
    browser.page.fill("#gain", "1.5");

    browser.click("Start the cursor task");
    browser.see(SCORED);
    browser.page.reload();
    browser.see(SCORED);
    assertThat(browser.page.inputValue("#gain")).isEqualTo("1.5");
    assertThat(browser.page.textContent("#latency")).endsWith(" ms");
    browser.photograph("cursor");
    browser.click("Stop");

    browser.click("Play brain-pong");
    browser.see("h1:has-text('Brain-pong')");
    browser.see(SCORED);
    browser.photograph("pong");
    browser.click("Stop");
  }

  private static void retrain(Chromium browser) {
    String first = browser.page.getAttribute("#report", "src");
    browser.click("Retrain with");
    browser.see("#report:not([src='" + first + "'])");
    browser.click("Continue to feedback");
    browser.see("#model:not(:has-text('" + first.replaceAll(".*/|\\.html", "") + "'))");
  }
}
