package org.rolandic.server.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Recording;

/** The report on a calibration. */
@API(status = INTERNAL)
public final class Report {
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang='en'>
      <head>
      <meta charset='utf-8'>
      <meta name='viewport' content='width=device-width, initial-scale=1'>
      <meta http-equiv='Content-Security-Policy' content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <title>Calibration report: {}</title>
      <style>{}</style>
      </head>
      <body>
      <header>Rolandic calibration report · {} · {} · {}</header>
      <main>{}</main>
      </body>
      </html>
      """;

  private Report() {}

  /**
   * One page, to be stored as UTF-8, that runs no script and loads nothing. It takes one more pass
   * over the recordings.
   *
   * @param recordings those that were trained on, in the same order
   */
  public static String html(TrainingResult result, List<Recording> recordings) {
    FilterSection filters = new FilterSection(result);
    RhythmSection rhythms = new RhythmSection(result, recordings);
    String names = Text.list(recordings.stream().map(Recording::name).toList());
    return Markup.of(
            PAGE,
            names,
            styleSheet(),
            String.join(" / ", result.model().classNames()),
            result.model().method(),
            names,
            List.of(
                AccuracySection.verdict(result, recordings),
                AccuracySection.confusion(result),
                filters.maps(),
                filters.courses(),
                rhythms.spectra(),
                rhythms.erd(),
                filters.responses(),
                DataSection.leftOut(result, recordings),
                DataSection.settings(result, recordings)))
        .source();
  }

  private static Markup styleSheet() {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      return new Markup(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
