package org.rolandic.core.repair;

import java.util.List;
import org.rolandic.core.Text;

/** Why an electrode is left out. */
enum ElectrodeFault {
  MISSING("Missing from the signal: ", "missing from the signal"),
  NOT_A_NUMBER("Values that are not numbers on ", "values that are not numbers"),
  FLAT("Flat or saturated: ", "flat or saturated"),
  ARTIFACT("Artifact on ", "far too large a signal"),
  MISFIT("Noise or a pop that the neighbours do not share on ", "noise that the neighbours lack");

  private final String problemLead;
  private final String cause;

  ElectrodeFault(String problemLead, String cause) {
    this.problemLead = problemLead;
    this.cause = cause;
  }

  /** Why the output is invalid. */
  String problem(List<String> labels) {
    return problemLead + Text.list(labels) + ".";
  }

  /** What is done about it while the output goes on. */
  String adjustment(List<String> labels) {
    return "Left out and estimated from the other electrodes: "
        + Text.list(labels)
        + " ("
        + cause
        + ").";
  }
}
