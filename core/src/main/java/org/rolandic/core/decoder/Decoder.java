package org.rolandic.core.decoder;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Marker;

/**
 * Turns samples into decisions. Decisions fall on sample counts, so the size of the chunks never
 * changes a result. It allocates nothing and takes no lock for a chunk.
 *
 * <p>One thread feeds it. Others may call {@link #problems} and {@link #adaptationShift}, whose
 * answers can be a moment old.
 */
@API(status = STABLE)
public final class Decoder {
  private final Model model;
  private final boolean cued;
  private final int width;
  private final int step;
  private final double stepSeconds;
  private final FrontEnd front;
  private final SignalGuard guard;
  private final FilteredPowerGuard surge;
  private final MemberDecoder[] voices;
  private final double[] blend;
  private final Decision decision;
  private boolean adapt;
  private long samples;
  private int untilDecision;

  /**
   * Prepares to decode a source of that rate and those channels, whose declared voltages are in µV.
   *
   * @throws BadInputException if the model does not fit the source
   */
  public Decoder(Model model, double rate, List<Channel> channels, DecoderOptions options) {
    front = new FrontEnd(ChannelMatch.of(model, rate, channels), model.decimation());
    this.model = model;
    cued = model.cued().isPresent();
    width = channels.size();
    step = options.step(model.rate());
    stepSeconds = step / model.rate();
    untilDecision = step;
    adapt = options.adapt();
    guard = new SignalGuard(model);
    voices =
        model.members().stream()
            .map(m -> new MemberDecoder(m, model))
            .toArray(MemberDecoder[]::new);
    surge =
        new FilteredPowerGuard(
            Arrays.stream(voices).flatMap(v -> v.features().levels()).toArray(double[][]::new));
    blend = new double[model.classes().size()];
    decision = new Decision(model.classes());
  }

  /**
   * Takes {@code count} samples, and gives each decision that falls due to the listener.
   *
   * @param chunk [count × channels], sample after sample
   */
  public void accept(double[] chunk, int count, Consumer<Decision> listener) {
    for (int i = 0; i < count; i++) {
      if (front.accept(chunk, i * width)) {
        guard.accept(front);
        for (MemberDecoder voice : voices) {
          voice.features().accept(front.sample(), guard.trusted() && !surge.surging());
        }
      }
      samples++;
      if (--untilDecision == 0) {
        untilDecision = step;
        decide();
        listener.accept(decision);
      }
    }
  }

  /**
   * Tells of an event, for the methods that decide once per marker. Its sample counts as {@link
   * #samples} does.
   */
  public void mark(Marker marker) {
    if (cued && model.classes().stream().anyMatch(mental -> mental.isCuedBy(marker.text()))) {
      for (MemberDecoder voice : voices) {
        voice.features().cue(Math.floorDiv(marker.sample(), model.decimation()));
      }
    }
  }

  /** Samples were lost: the filters start afresh and the window fills again. Adaptation is kept. */
  public void interrupt() {
    front.restart();
    guard.restart();
    surge.restart();
    for (MemberDecoder voice : voices) {
      voice.features().restart();
    }
  }

  /** How many samples it has taken. */
  public long samples() {
    return samples;
  }

  /** Why decisions are invalid now, a sentence each; none while the window merely fills. */
  public List<String> problems() {
    if (guard.trusted() && surge.surging()) {
      return List.of("Artifact in the filtered signals: tense muscles, or a loose electrode.");
    }
    return guard.problems();
  }

  /** How far adaptation has discounted each class, from −1 to 1 of its limit. */
  public double[] adaptationShift() {
    return IntStream.range(0, blend.length)
        .mapToDouble(k -> Arrays.stream(voices).mapToDouble(v -> v.adaptationShift(k)).sum())
        .toArray();
  }

  /** Turns adaptation on or off. While it is off, the model runs as it was trained. */
  public void adapt(boolean on) {
    adapt = on;
  }

  /** Forgets what adaptation has learnt. */
  public void resetAdaptation() {
    for (MemberDecoder voice : voices) {
      voice.resetAdaptation();
    }
  }

  Optional<String> otherUnit() {
    return guard.otherUnit();
  }

  private void decide() {
    boolean ready = guard.trusted();
    for (MemberDecoder voice : voices) {
      ready &= voice.features().ready();
    }
    if (ready) {
      for (MemberDecoder voice : voices) {
        voice.listen();
      }
      surge.review(stepSeconds);
    }
    if (!ready || surge.surging()) {
      decision.setNeutral(samples - 1);
      return;
    }
    Arrays.fill(blend, 0);
    for (MemberDecoder voice : voices) {
      voice.vote(blend, adapt, stepSeconds);
    }
    // Only a damaged model overflows, but what is no number must never reach a cursor.
    if (Double.isNaN(blend[0])) {
      decision.setNeutral(samples - 1);
    } else {
      decision.set(samples - 1, blend);
    }
  }
}
