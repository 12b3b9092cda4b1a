package org.rolandic.server.session.training;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.Evaluation;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.Validation;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.server.report.Report;
import org.rolandic.server.report.Verdict;
import org.rolandic.server.session.paradigm.TrialSpan;
import org.rolandic.server.session.storage.ModelStore;

/** Carries out one {@link TrainingJob}, and saves its model and report in the data folder. */
final class JobTrainer {
  /** The share of the progress at which the model is trained, and the report begins. */
  private static final double TRAINED_SHARE = 0.9;

  private final TrainingJob job;
  private final @Nullable Model previous;
  private final ModelStore store;

  /** Takes {@code previous} as {@link TrainingLauncher#start} does. */
  JobTrainer(TrainingJob job, @Nullable Model previous, ModelStore store) {
    this.job = job;
    this.previous = previous;
    this.store = store;
  }

  TrainingSummary train(Progress progress) {
    return train(progress, Report::html);
  }

  /** The model is saved, and the training has succeeded, whatever becomes of the report. */
  TrainingSummary train(
      Progress progress, BiFunction<TrainingResult, List<Recording>, String> reporter) {
    List<Recording> recordings = excerpts();
    TrainingResult result =
        Calibration.train(
            recordings,
            options(recordings.get(0)),
            (task, share) -> progress.report(task, TRAINED_SHARE * share));
    String model = store.save(result.model());
    progress.report("Writing the report", TRAINED_SHARE);
    Verdict verdict = Verdict.of(result, recordings);
    String report = null;
    try {
      report = store.saveReport(model, reporter.apply(result, recordings));
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      verdict = withAdvice(verdict, ModelStore.reportFailure(e));
    }
    Validation validation = result.validation();
    return new TrainingSummary(
        model,
        report,
        validation.trials(),
        validation.accuracy(),
        validation.aboveChance(),
        verdict,
        previousAccuracy(recordings));
  }

  /** One for each file with trials. A file that cannot be read costs only its own. */
  private List<Recording> excerpts() {
    Map<String, List<TrialSpan>> byFile =
        job.spans().stream()
            .collect(
                Collectors.groupingBy(
                    TrialSpan::recording, LinkedHashMap::new, Collectors.toList()));
    List<TrialExcerpt> excerpts = new ArrayList<>();
    List<String> losses = new ArrayList<>();
    byFile.forEach(
        (file, spans) -> {
          try {
            Recording whole = RecordingFiles.open(store.recording(file));
            excerpts.add(TrialExcerpt.of(whole, spans, job.classes()));
          } catch (BadInputException e) {
            losses.add(spans.size() + " cues that were counted are lost. " + e.getMessage());
          }
        });
    if (excerpts.isEmpty()) {
      throw new BadInputException(
          losses.isEmpty() ? "There are no trials to train on." : String.join(" ", losses));
    }
    losses.forEach(loss -> excerpts.set(0, excerpts.get(0).withWarning(loss)));
    return List.copyOf(excerpts);
  }

  private TrainingOptions options(Recording first) {
    TrainingOptions options =
        TrainingOptions.DEFAULT
            .withClasses(job.classes())
            .withMethod(job.method())
            .withInterval(job.interval())
            .withChannels(job.channels())
            .withThreads(Runtime.getRuntime().availableProcessors() - (job.background() ? 1 : 0));
    return previous == null ? options : RetrainingSettings.of(previous, job, first, options);
  }

  private @Nullable Double previousAccuracy(List<Recording> recordings) {
    if (previous == null) {
      return null;
    }
    try {
      return Evaluation.of(
              RetrainingSettings.withClasses(previous, job.classes()),
              recordings,
              job.channels(),
              DecoderOptions.DEFAULT)
          .confusion()
          .accuracy();
    } catch (BadInputException e) {
      // A model that cannot run on these recordings is no rival to the new one.
      return null;
    }
  }

  private static Verdict withAdvice(Verdict verdict, String advice) {
    return new Verdict(
        verdict.headline(),
        verdict.detail(),
        Stream.concat(verdict.advice().stream(), Stream.of(advice)).toList(),
        verdict.grade(),
        verdict.moreTrials());
  }
}
