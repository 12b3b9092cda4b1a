package org.rolandic.server.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apiguardian.api.API;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.core.Text;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Recording;

/** The report on a calibration, or on a model that has learnt while the person played. */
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
      <title>{} report: {}</title>
      <style>{}</style>
      </head>
      <body>
      <header>Rolandic {} report · {} · {} · {}</header>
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
    return page(
        "Calibration",
        names,
        result.model(),
        List.of(
            AccuracySection.verdict(result, recordings),
            AccuracySection.confusion(result),
            filters.maps(),
            filters.courses(),
            rhythms.spectra(),
            rhythms.erd(),
            filters.responses(),
            DataSection.leftOut(result, recordings),
            DataSection.settings(result.model(), recordings, result.notes())));
  }

  /** The same kind of page for a model that has learnt: its accuracy run by run. */
  public static String html(Model model, String title) {
    return page(
        "Learning",
        title,
        model,
        List.of(
            LearningSection.summary(model),
            LearningSection.runs(model),
            DataSection.settings(model, List.of(), List.of())));
  }

  private static String page(String kind, String title, Model model, List<Markup> sections) {
    return Markup.of(
            PAGE,
            kind,
            title,
            styleSheet(),
            kind.toLowerCase(Locale.ROOT),
            String.join(" / ", model.classNames()),
            model.method(),
            title,
            sections)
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
