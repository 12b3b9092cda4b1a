package org.rolandic.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.server.live.Engine;
import org.rolandic.server.session.Plan;
import org.rolandic.server.session.Timing;

/**
 * Prints how far the cues' markers lie from the moments at which Chromium presented them. The two
 * meet on the wall clock, so the page's own clock synchronisation is part of what is measured. It
 * runs only when named: {@code -Dtest=CueTimingMeasurement}.
 */
class CueTimingMeasurement {
  private static final int TRIALS_A_CLASS = 40;

  /** Has the Element Timing API report on each caption, which appears with its cue. */
  private static final String OBSERVE =
      """
      window.presented = [];
      new MutationObserver(() => document.querySelector(".caption")?.setAttribute("elementtiming", "cue"))
        .observe(document.body, { childList: true, subtree: true });
      new PerformanceObserver((list) => list.getEntries().forEach((e) => presented.push(performance.timeOrigin + e.renderTime)))
        .observe({ type: "element" });
      """;

  @Test
  void measure(@TempDir Path folder) {
    List<Double> marked = new CopyOnWriteArrayList<>();
    try (ConsoleFixture lab = new ConsoleFixture(folder);
        Chromium browser = new Chromium(lab.url.resolve("/screen"))) {
      lab.engine.onMarker(
          marker -> {
            if (marker.text().matches("769|770")) {
              marked.add(wallTime(lab.engine, marker.time()));
            }
          });
      browser.page.evaluate(OBSERVE);
      lab.connect();
      lab.session.calibrate(
          new Plan(
              Plan.USUAL.classes(),
              TRIALS_A_CLASS,
              1000,
              new Timing(0.2, 1, 0.1, 0.3, 0, 0),
              false,
              "csp"));
      while (lab.session.calibratingNow()) {
        browser.page.waitForTimeout(500);
      }

      List<?> presented = (List<?>) browser.page.evaluate("presented");
      assertThat(presented).hasSameSizeAs(marked);
      double[] late =
          IntStream.range(0, marked.size())
              .mapToDouble(i -> ((Number) presented.get(i)).doubleValue() - marked.get(i))
              .sorted()
              .toArray();
      System.out.printf(
          Locale.ROOT,
          "Presented after the marker, over %d cues: least %.1f, 5 %% %.1f, median %.1f, 95 %% %.1f, most %.1f ms%n",
          late.length,
          late[0],
          late[late.length / 20],
          late[late.length / 2],
          late[late.length * 19 / 20],
          late[late.length - 1]);
    }
  }

  /** In milliseconds since 1970. */
  private static double wallTime(Engine engine, double streamTime) {
    Instant wall = Instant.now();
    double age = engine.now() - streamTime;
    return 1e3 * (wall.getEpochSecond() - age) + wall.getNano() / 1e6;
  }
}
