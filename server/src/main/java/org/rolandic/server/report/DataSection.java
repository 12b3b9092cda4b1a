package org.rolandic.server.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.trial.Trial;
import org.rolandic.core.Text;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Recording;

/** What went into the model, and what was kept out of it. */
final class DataSection {

  private DataSection() {}

  static Markup leftOut(TrainingResult result, List<Recording> recordings) {
    List<List<String>> channels =
        result.channelsLeftOut().entrySet().stream()
            .map(channel -> List.of(channel.getKey(), "It " + channel.getValue() + "."))
            .toList();
    List<List<String>> trials =
        result.trials().stream()
            .filter(trial -> !trial.used())
            .map(trial -> row(trial, recordings.get(trial.recording()), result.model()))
            .toList();
    return Markup.of(
        "<h2>Rejected trials and channels</h2>{}{}",
        listing(
            "Trials: " + trials.size() + " of " + result.trials().size() + " left out",
            List.of("Recording", "Cue at", "Class", "Why"),
            trials),
        listing(
            "Channels: " + channels.size() + " left out, " + result.channels().size() + " used",
            List.of("Channel", "Why"),
            channels));
  }

  static Markup settings(Model model, List<Recording> recordings, List<String> notes) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Method", model.method()));
    rows.add(List.of("Band", model.band().toString()));
    rows.add(List.of("Interval", model.interval() + " after the cue"));
    rows.add(List.of("Window", Text.number(model.window()) + " s"));
    rows.add(List.of("Rate", Text.number(model.rate()) + " Hz"));
    for (MentalClass mental : model.classes()) {
      rows.add(List.of("Class", mental.name() + ", cued by " + Text.list(mental.markers())));
    }
    for (Recording recording : recordings) {
      long seconds = Math.round(recording.samples() / recording.rate());
      rows.add(List.of("Recording", recording.name() + ", " + seconds + " s"));
    }
    return Markup.of(
        "<h2>Settings and notes</h2>{}{}",
        Markup.table(List.of("Setting", "Value"), rows),
        Markup.bullets(notes));
  }

  private static List<String> row(Trial trial, Recording recording, Model model) {
    return List.of(
        recording.name(),
        String.format(Locale.ROOT, "%.1f s", trial.cue() / recording.rate()),
        model.classNames().get(trial.label()),
        "It " + trial.leftOut() + ".");
  }

  private static Markup listing(String title, List<String> heading, List<List<String>> rows) {
    Markup table = rows.isEmpty() ? Markup.NONE : Markup.table(heading, rows);
    return Markup.of("<h3>{}</h3>{}", title, table);
  }
}
