package org.rolandic.server.report;

import java.util.List;
import org.rolandic.core.signal.Channel;

/** Draws one weight for each channel. */
interface WeightDrawing {
  Axis SCALE = new Axis("Weight, as a share of the largest", -1, 1);

  /** A scalp map if the channels' places allow one, and else bars. */
  static WeightDrawing of(List<Channel> channels) {
    return ScalpMap.suits(channels) ? new ScalpMap(channels) : new WeightBars(channels);
  }

  /** Draws [channels] from −1 to 1. */
  Markup draw(String title, double[] weights);

  /** A sentence on what is drawn where. */
  String guide();
}
