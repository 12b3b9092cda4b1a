package org.rolandic.calibration.head;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.geometry.ElectrodePositions;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Position;

/** The released name of {@link ElectrodePositions}. */
@API(status = INTERNAL)
public final class TenFive {
  private TenFive() {}

  public static Optional<Position> position(String label) {
    return ElectrodePositions.position(label);
  }

  public static Optional<Position> position(Channel channel) {
    return ElectrodePositions.position(channel);
  }
}
