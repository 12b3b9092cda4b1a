package org.rolandic.server.session;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.server.session.paradigm.CalibrationRun;
import org.rolandic.server.session.paradigm.RunState;
import org.rolandic.server.session.paradigm.TrialSpan;
import org.rolandic.server.session.storage.JournalFile;
import org.rolandic.server.session.storage.ModelStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The last calibration, and its journal in the data folder. Until a model has come of it, a
 * restarted server on the same stream finds it there and offers to go on.
 */
final class CalibrationCoordinator {
  private static final Logger LOG = LoggerFactory.getLogger(CalibrationCoordinator.class);

  /** The journal's content. */
  record Journal(
      EngineAccess.StreamIdentity stream,
      Plan plan,
      int goal,
      ChannelRequest channels,
      List<TrialSpan> spans) {}

  /** An unfinished calibration from before a restart, which the user has not yet taken up. */
  private record Offer(JournalFile file, Journal journal, CalibrationRun run, Instant saved) {}

  private final EngineAccess engine;
  private final ModelStore store;
  private final CalibrationRun.Context context;
  private Plan plan;
  private @Nullable CalibrationRun run;
  private @Nullable JournalFile journal;
  private List<TrialSpan> journalled = List.of();
  private @Nullable Offer offer;
  private boolean searched;

  CalibrationCoordinator(
      EngineAccess engine, ModelStore store, CalibrationRun.Context context, Plan offered) {
    this.engine = engine;
    this.store = store;
    this.context = context;
    plan = offered;
  }

  /** The last calibration's, or the one that is offered. */
  Plan plan() {
    return offer().map(found -> found.journal().plan()).orElse(plan);
  }

  /** The last calibration, whether or not it has ended. */
  Optional<CalibrationRun> last() {
    return Optional.ofNullable(run);
  }

  Optional<CalibrationRun> active() {
    return last().filter(present -> present.state() != RunState.ENDED);
  }

  /**
   * Starts a new calibration in place of the last. Its first trial replaces any offered journal.
   */
  void start(Plan next) {
    JournalFile declined = offer().map(Offer::file).orElse(null);
    forget();
    journal = declined;
    plan = next;
    run = new CalibrationRun(next.paradigm(), context, List.of(), 0);
    run.gather(next.trials(), engine.now());
  }

  /** Refuses unless that many trials a class can be added. */
  void requireExtensible(int trials) {
    if (run == null && offer().isEmpty()) {
      throw new BadInputException("There is no calibration to add to; start one.");
    }
    plan().requireTrials(trials);
  }

  void extend(int trials) {
    acceptOffer();
    last().orElseThrow().gather(trials, engine.now());
  }

  /** Makes the calibration from before a restart, if there is one, the last calibration. */
  void acceptOffer() {
    Offer found = offer().orElse(null);
    if (found == null) {
      return;
    }
    if (engine.picks().equals(ChannelRequest.AUTOMATIC)) {
      engine.useChannels(found.journal().channels());
    }
    offer = null;
    plan = found.journal().plan();
    run = found.run();
    journal = found.file();
    journalled = found.journal().spans();
  }

  /** Leaves the last calibration behind, and any that is offered. */
  void forget() {
    closeJournal();
    run = null;
    offer = null;
    journalled = List.of();
    searched = true;
  }

  /** As {@link #forget}, and looks for an unfinished calibration of the next stream. */
  void changeStream() {
    forget();
    searched = false;
  }

  /** Brings the journal up to date, if a trial has ended or been taken back. */
  void updateJournal() {
    CalibrationRun present = run;
    List<TrialSpan> spans = present == null ? List.of() : present.finishedSpans(engine.now());
    if (present == null || spans.equals(journalled)) {
      return;
    }
    journalled = spans;
    JournalFile file = journal == null ? JournalFile.create(store) : journal;
    journal = file;
    engine.stream()
        .ifPresent(
            stream -> file.write(new Journal(stream, plan, present.goal(), engine.picks(), spans)));
  }

  /**
   * The trials so far need no rescue any more. Later ones start a new journal, with these in it.
   */
  void closeJournal() {
    if (journal != null && !journalled.isEmpty()) {
      journal.delete();
    }
    journal = null;
  }

  Status.@Nullable Calibrating status() {
    return offer()
        .map(found -> status(found.run(), found.journal().plan(), found.saved().toString()))
        .or(() -> last().map(present -> status(present, plan, null)))
        .orElse(null);
  }

  /** Looks in the data folder once, as soon as the stream is known. */
  void searchJournals() {
    if (searched || !engine.flowing()) {
      return;
    }
    EngineAccess.StreamIdentity stream = engine.stream().orElse(null);
    searched = stream != null;
    for (JournalFile file : searched ? JournalFile.existing(store) : List.<JournalFile>of()) {
      Journal found = file.read(Journal.class).orElse(null);
      if (found != null && found.stream().equals(stream)) {
        CalibrationRun recovered =
            new CalibrationRun(found.plan().paradigm(), context, found.spans(), found.goal());
        offer = new Offer(file, found, recovered, file.modified());
        LOG.info(
            "A calibration on this stream was broken off after {} trials. To go on with it, use the console, or 'calibrate --resume'.",
            recovered.trials().total());
        return;
      }
    }
  }

  private Optional<Offer> offer() {
    searchJournals();
    return Optional.ofNullable(offer);
  }

  private static Status.Calibrating status(
      CalibrationRun of, Plan plan, @Nullable String interrupted) {
    return new Status.Calibrating(
        StatusViews.activity(of.state()),
        plan.external(),
        of.trials().countsByName(),
        of.goal(),
        of.remainingSeconds(),
        of.unconfirmedCues(),
        of.otherMarkers(),
        of.ambiguousCues(),
        interrupted);
  }
}
