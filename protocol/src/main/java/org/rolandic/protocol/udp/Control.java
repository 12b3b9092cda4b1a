package org.rolandic.protocol.udp;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One value of the control signal, as it leaves the server.
 *
 * @param seq counts the values, from 1
 * @param time of the newest sample used, in seconds on this machine's LSL clock
 * @param probabilities one for each of the {@code classes}
 * @param command null while commands are off
 */
@API(status = INTERNAL)
public record Control(
    long seq,
    double time,
    double x,
    double y,
    List<String> classes,
    double[] probabilities,
    boolean valid,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable CommandState command) {
  /** With commands off. */
  public Control(
      long seq,
      double time,
      double x,
      double y,
      List<String> classes,
      double[] probabilities,
      boolean valid) {
    this(seq, time, x, y, classes, probabilities, valid, null);
  }
}
