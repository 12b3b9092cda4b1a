package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.rolandic.calibration.trial.Trial;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;

/**
 * A model, and all that a report on it needs.
 *
 * @param channels the model's channels in its order, with any positions that the source gave
 * @param trials every cue, used or not
 * @param channelsLeftOut for each label why, to follow it: "is flat"
 * @param notes what was chosen and what was left out, a sentence or two each
 * @param components the model's most discriminative filters
 */
@API(status = STABLE)
public record TrainingResult(
    Model model,
    Validation validation,
    List<Channel> channels,
    List<Trial> trials,
    Map<String, String> channelsLeftOut,
    List<String> notes,
    List<Component> components) {}
