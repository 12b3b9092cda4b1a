package org.rolandic.server.session.player;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** How the simulated person plays pong: toward the landing place, allowing for their own lag. */
@API(status = INTERNAL)
public final class PaddleStrategy {
  /** From a change of imagery to the paddle's answer. */
  private static final double RESPONSE_LAG_SECONDS = 0.7;

  private double lastPosition;
  private double lastTime;
  private double velocity;

  /** The index of the class to imagine: 0 to move toward −x, and 1 toward +x. */
  public int side(double position, double goal, double time) {
    if (time > lastTime) {
      velocity = (position - lastPosition) / (time - lastTime);
      lastPosition = position;
      lastTime = time;
    }
    return goal < position + RESPONSE_LAG_SECONDS * velocity ? 0 : 1;
  }
}
