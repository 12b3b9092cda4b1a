package org.rolandic.server.session.training;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Interval;
import org.rolandic.server.session.paradigm.TrialSpan;

/**
 * What the training process is to learn from. It travels as JSON.
 *
 * @param spans the trials, and the parts of any eyes block; no other marker counts
 * @param background whether a model is scoring, which training must leave room for
 */
@API(status = INTERNAL)
public record TrainingJob(
    List<TrialSpan> spans,
    List<MentalClass> classes,
    Interval interval,
    ChannelRequest channels,
    String method,
    boolean background) {}
