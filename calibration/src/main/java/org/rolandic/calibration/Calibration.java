package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.classifier.HeldOut;
import org.rolandic.calibration.method.Fit;
import org.rolandic.calibration.method.Method;
import org.rolandic.calibration.method.MethodParameters;
import org.rolandic.calibration.method.Montage;
import org.rolandic.calibration.method.Setting;
import org.rolandic.calibration.method.Trainer;
import org.rolandic.calibration.trial.Selection;
import org.rolandic.calibration.trial.Study;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Fingerprint;
import org.rolandic.core.signal.Recording;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Trains a model from cued recordings. Only {@link #train} and {@link #checkAlgebra} load ND4J. */
@API(status = STABLE)
public final class Calibration {
  private static final double PROGRESS_AFTER_READING = 0.25;

  private static final double PROGRESS_AFTER_VALIDATION = 0.95;

  private static final Logger LOG = LoggerFactory.getLogger(Calibration.class);

  private Calibration() {}

  /** Each method's name and one line on it, the default first. */
  public static Map<String, String> methods() {
    Map<String, String> methods = new LinkedHashMap<>();
    Arrays.stream(Method.values())
        .forEach(method -> methods.put(method.id(), method.description()));
    return Collections.unmodifiableMap(methods);
  }

  /**
   * Loads the native algebra and checks it against known answers.
   *
   * @return the largest error, which is near 1e-14 on a sound machine
   * @throws IllegalStateException if an answer is wrong
   * @throws LinkageError if the native code cannot be loaded
   */
  public static double checkAlgebra() {
    return Algebra.check();
  }

  /**
   * Trains and validates. The same input always gives the same model.
   *
   * @param recordings of one person and one montage, in the order of time
   * @throws BadInputException if the recordings and the options cannot give a model
   * @throws java.util.concurrent.CancellationException if the thread is interrupted, as it then
   *     stays
   */
  public static TrainingResult train(
      List<Recording> recordings, TrainingOptions options, Progress progress) {
    Selection selection = options.selection(recordings);
    MethodParameters parameters = options.parameters();
    try (TrainingExecutor executor = new TrainingExecutor(options.threads())) {
      Supplier<Double> checked = executor.start(Algebra::check);
      Study study =
          Study.read(
              recordings,
              options.disturbances(),
              selection,
              share -> progress.report("Reading the trials", PROGRESS_AFTER_READING * share));
      LOG.debug("The algebra's known answers are right to {}", checked.get());
      Montage montage = new Montage(study.channels(), options.positions());
      Trainer trainer =
          options
              .method()
              .trainer(
                  new Setting(
                      selection.band(),
                      selection.classes(),
                      montage,
                      study.disturbance(),
                      parameters));

      List<Trials.Fold> folds = study.trials().folds();
      Runnable stepDone = counter(progress, folds.size() + 1);
      Supplier<Fit> onAllTrials = executor.start(() -> then(trainer.fit(study.trials()), stepDone));
      HeldOut heldOut =
          HeldOut.joined(
              executor.each(folds.size(), f -> then(trainer.test(folds.get(f)), stepDone)));
      Fit fit = onAllTrials.get();

      progress.report("Describing the filters", PROGRESS_AFTER_VALIDATION);
      List<Member> members =
          options.method().cued()
              ? fit.members()
              : executor.each(
                  fit.members().size(),
                  m ->
                      AdaptationBounds.set(
                          fit.members().get(m), heldOut.scores().get(m), study.background()));
      Model trained =
          model(options.method(), recordings, selection, study, members)
              .withParameters(options.parameterTexts())
              .withWindowDecay(options.windowDecay());
      Supplier<Model> withRest =
          executor.start(
              () -> RestCalibration.withRestProfile(trained, recordings, selection.channels()));
      ComponentDescriber describer = new ComponentDescriber(trained, study.trials());
      List<Component> components =
          executor.each(members.size(), m -> describer.of(members.get(m))).stream()
              .flatMap(List::stream)
              .toList();
      TrainingResult result =
          new TrainingResult(
              withRest.get(),
              Validation.of(heldOut, members),
              study.channels(),
              study.cues(),
              study.channelsLeftOut(),
              Stream.of(study.notes(), montage.notes(), fit.notes()).flatMap(List::stream).toList(),
              components);
      progress.report("Done", 1);
      return result;
    }
  }

  private static Model model(
      Method method,
      List<Recording> recordings,
      Selection selection,
      Study study,
      List<Member> members) {
    Recording first = recordings.get(0);
    return new Model(
        method.id(),
        first.rate(),
        study.trials().timing().decimation(),
        first.channels().size(),
        study.electrodes(),
        selection.classes(),
        selection.band(),
        selection.interval(),
        selection.window(),
        members,
        recordings.stream().map(Fingerprint::of).toList());
  }

  /** Reports the start of the folds now, and one more of {@code steps} each time that it is run. */
  private static Runnable counter(Progress progress, int steps) {
    AtomicInteger done = new AtomicInteger();
    Runnable report =
        () -> {
          synchronized (done) {
            progress.report(
                "Training and validating",
                PROGRESS_AFTER_READING
                    + (PROGRESS_AFTER_VALIDATION - PROGRESS_AFTER_READING)
                        * done.getAndIncrement()
                        / steps);
          }
        };
    report.run();
    return report;
  }

  private static <T> T then(T result, Runnable after) {
    after.run();
    return result;
  }
}
