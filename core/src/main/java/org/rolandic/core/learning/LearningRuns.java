package org.rolandic.core.learning;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RunScore;

/**
 * A model that learns, run after run. One thread at a time may change it, and any may ask for the
 * model.
 */
@API(status = INTERNAL)
public final class LearningRuns {
  private volatile Model model;
  private Model atStartOfRun;
  private boolean runHasEntry;

  public LearningRuns(Model model) {
    this.model = model;
    atStartOfRun = model;
  }

  public Model model() {
    return model;
  }

  /** The coming trials get a new entry in {@link Model#runs}. */
  public void beginRun() {
    atStartOfRun = model;
    runHasEntry = false;
  }

  /** Forgets the run's trials, and its entry. */
  public void revertRun() {
    model = model.withMembers(atStartOfRun.members()).withRuns(atStartOfRun.runs());
    runHasEntry = false;
  }

  /** Keeps what the signal has shown of the electrodes. */
  public void useElectrodes(List<Electrode> electrodes) {
    model = model.withElectrodes(electrodes);
  }

  /**
   * Counts a trial, and learns from it.
   *
   * @param correct whether it was decided rightly
   * @param windows [members][windows][features]
   * @param backgrounds [members][features], their means over the recent signal
   */
  public void learn(int label, boolean correct, double[][][] windows, double[][] backgrounds) {
    List<Member> members =
        IntStream.range(0, windows.length)
            .mapToObj(m -> Learner.learn(model.members().get(m), label, windows[m], backgrounds[m]))
            .toList();
    model = counting(new RunScore(1, correct ? 1 : 0, 0)).withMembers(members);
  }

  /** Counts a trial that cannot be learnt from. */
  public void skip() {
    model = counting(new RunScore(0, 0, 1));
  }

  private Model counting(RunScore trial) {
    List<RunScore> runs = new ArrayList<>(model.runs());
    runs.add(runHasEntry ? runs.remove(runs.size() - 1).plus(trial) : trial);
    runHasEntry = true;
    return model.withRuns(runs);
  }
}
