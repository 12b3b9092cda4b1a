package org.rolandic.calibration.classifier;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TangentSpace;

/** Takes stages that were fitted to a few mixtures of the channels back to the channels. */
@API(status = INTERNAL)
public final class StageBasis {
  private StageBasis() {}

  /** For a tangent space or a band power on the signals of {@code basis}, [signals][channels]. */
  public static Stage onChannels(Stage stage, double[][] basis) {
    if (stage instanceof TangentSpace space) {
      return new TangentSpace(space.band(), Algebra.product(space.filters(), basis), space.floor());
    }
    BandPower power = (BandPower) stage;
    return new BandPower(power.band(), Algebra.product(power.filters(), basis), power.taps());
  }
}
