package org.rolandic.server.session.game;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.Consumer;
import org.apiguardian.api.API;

/** A game's rules. It has no clock: time passes only as it is stepped. */
@API(status = INTERNAL)
public interface Game {
  /**
   * Plays {@code seconds} under that control value, and returns the outcome of a trial that ended.
   *
   * @param events takes the markers of what happens on the way
   */
  Outcome step(double seconds, double x, double y, Consumer<String> events);

  /** By chance, one in this many trials is a hit. */
  int choices();
}
