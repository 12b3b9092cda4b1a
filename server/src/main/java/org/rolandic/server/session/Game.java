package org.rolandic.server.session;

import java.util.function.Consumer;

/** A game's rules. It has no clock: time passes only as it is stepped. */
interface Game {
  /**
   * Plays {@code seconds} under that control value, and returns the outcome of a trial that ended.
   *
   * @param events takes the markers of what happens on the way
   */
  Scene.Outcome step(double seconds, double x, double y, Consumer<String> events);

  Scene scene();

  /** One in so many trials is a hit by chance. */
  int choices();
}
