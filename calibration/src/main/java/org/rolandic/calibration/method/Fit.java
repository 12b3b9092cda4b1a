package org.rolandic.calibration.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Stage;

/**
 * What a trainer learnt. The members do not adapt yet: that is set from their validation.
 *
 * @param notes the choices that it made, a sentence each
 */
@API(status = INTERNAL)
public record Fit(List<Member> members, List<String> notes) {
  /** One member: those stages, and shrinkage LDA fitted to the windows that they give online. */
  static Fit withLda(String name, List<Stage> stages, Trials trials) {
    return UnweightedMember.withLda(name, stages, trials).alone();
  }

  Fit noting(String note) {
    return new Fit(members, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }
}
