package org.rolandic.server.session;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Interval;

/**
 * All that the training process needs to know. It travels as JSON.
 *
 * @param recordings paths, oldest first
 * @param markerStream the only one whose markers count; null for all of them
 * @param feedback whether the cursor task's trials are added
 * @param background whether a model is scoring, which training must leave room for
 */
record TrainingJob(
    List<String> recordings,
    @Nullable String markerStream,
    List<MentalClass> classes,
    Interval interval,
    ChannelRequest channels,
    String method,
    boolean feedback,
    boolean background) {

  /** The classes, each with its target as a further marker if feedback trials are added. */
  List<MentalClass> cuedClasses() {
    return classes.stream().map(mental -> feedback ? withTarget(mental) : mental).toList();
  }

  private static MentalClass withTarget(MentalClass mental) {
    List<String> markers =
        Stream.concat(mental.markers().stream(), Stream.of(Events.target(mental)))
            .distinct()
            .toList();
    return new MentalClass(mental.name(), markers, mental.rest());
  }
}
