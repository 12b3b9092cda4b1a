package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.model.Model;
import org.rolandic.server.live.output.ControlLayout;

/** The layout of the control signal: x, y, a probability for each class, valid. */
@API(status = INTERNAL)
public final class ControlStream {
  private ControlStream() {}

  public static List<String> labels(Model model) {
    return ControlLayout.labels(model);
  }
}
