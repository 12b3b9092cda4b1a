package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.ObjDoubleConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RunScore;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.udp.Control;
import org.rolandic.testing.Await;
import org.rolandic.testing.ToyModel;

class LiveLearningTest {
  private static final int RATE = 250;
  private static final int CHUNK = 50;
  private static final int TRIAL = 6 * RATE;
  private static final int TRIALS = 12;
  private static final Model START = ToyModel.model(RATE);

  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void start() {
    rig = new Rig(new InProcessTransport(), folder);
    rig.engine.learn(true);
  }

  @AfterEach
  void stop() throws Exception {
    rig.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shouldLearnAsAReplayOfItsRecordingDoesWithNoInvalidDecision(boolean anotherProgramsCues) {
    rig.use(START);
    Outlet cues = rig.publish(StreamInfo.markers("cues"));
    var unused = rig.engine.connect(new SourceRequest(rig.name, "cues", ChannelRequest.AUTOMATIC));
    rig.plugInToy("");
    Await.until("it listens", rig.engine::hearsMarkers);
    playTrials(anotherProgramsCues ? cues::push : rig.engine::mark);
    Model learnt = rig.engine.finishRun().orElseThrow();

    Decoder offline = new Decoder(START, RATE, ToyModel.CHANNELS, new DecoderOptions(25, false));
    offline.startLearning(Runnable::run);
    List<Double> expected = new ArrayList<>();
    Playback.play(rig.recorded(), offline, decision -> expected.add(decision.x()));

    List<Control> live = rig.controls();
    assertThat(learnt.runs())
        .isEqualTo(offline.model().runs())
        .extracting(RunScore::trials)
        .containsExactly(TRIALS);
    assertThat(weights(learnt))
        .isDeepEqualTo(weights(offline.model()))
        .isNotEqualTo(weights(START));
    assertThat(live.subList(50, live.size())).allMatch(Control::valid);
    assertThat(live)
        .zipSatisfy(expected, (control, x) -> assertThat(control.x()).isCloseTo(x, within(1e-6)));
    assertThat(rig.engine.status().learn()).isTrue();
  }

  @Test
  void shouldKeepWhatItLearntThroughAReconnectionAndReturnToTheStartOfARun() {
    rig.startToy();
    playTrials(rig.engine::mark);
    Model first = rig.engine.finishRun().orElseThrow();
    rig.engine.connect(new SourceRequest(rig.name, null, ChannelRequest.AUTOMATIC)).join();
    assertThat(weights(rig.engine.model().orElseThrow())).isDeepEqualTo(weights(first));

    rig.engine.beginRun();
    playTrials(rig.engine::mark);
    assertThat(weights(rig.engine.finishRun().orElseThrow())).isNotEqualTo(weights(first));
    int before = rig.controls().size();
    rig.engine.revertRun();
    rig.play(ToyModel.noise(RATE, 1, 1));

    assertThat(weights(rig.engine.model().orElseThrow())).isDeepEqualTo(weights(first));
    assertThat(rig.controls().stream().skip(before)).hasSize(25).allMatch(Control::valid);
  }

  @Test
  void shouldNotLearnFromSamplesThatCameLongAfterACueInAGap() {
    rig.startToy();
    rig.play(ToyModel.noise(RATE, 2, 1));
    // The whole trial falls in the gap, which stays under the 10 s after which the inlet is
    // replaced.
    rig.pass(2);
    rig.engine.mark("769", rig.now());
    rig.pass(5);
    rig.play(ToyModel.noise(RATE, 12, 1));

    Model model = rig.engine.finishRun().orElseThrow();
    assertThat(model.runs()).allMatch(run -> run.trials() == 0);
    assertThat(weights(model)).isDeepEqualTo(weights(START));
  }

  @Test
  void shouldFinishARunWithTheTrialWhoseEndTheSignalHasYetToReach() {
    rig.startToy();
    rig.play(ToyModel.noise(RATE, 2, 1));
    rig.engine.mark("769", rig.now());
    rig.play(ToyModel.noise(RATE, 2.6, 1));
    rig.engine.mark("game_end", rig.now() + 0.1);
    rig.pass(0.2);
    CompletableFuture<Model> finished = new CompletableFuture<>();
    Thread finishing = new Thread(() -> finished.complete(rig.engine.finishRun().orElseThrow()));

    finishing.start();
    Await.until(
        "it waits", () -> finished.isDone() || finishing.getState() == Thread.State.WAITING);
    rig.send(ToyModel.noise(RATE, 0.2, 1), false, t -> t);

    assertThat(finished.join().runs()).extracting(RunScore::trials).containsExactly(1);
  }

  @Test
  void shouldLeaveTheModelAloneUnlessAsked() {
    rig.engine.learn(false);
    rig.startToy();
    rig.play(ToyModel.noise(RATE, 2, 1));
    rig.engine.mark("769", rig.now());
    rig.play(ToyModel.noise(RATE, 5, 2));

    assertThat(rig.engine.finishRun().orElseThrow().runs()).isEmpty();
  }

  /** Each cue is stamped with the sample that follows it. */
  private void playTrials(ObjDoubleConsumer<String> cues) {
    rig.play(ToyModel.noise(RATE, 2, 1));
    int learntBefore = trialsLearnt();
    for (int trial = 0; trial < TRIALS; trial++) {
      int heard = rig.markers.size();
      cues.accept(trial % 2 == 0 ? "769" : "770", rig.now() + 1.0 / RATE);
      Await.until("the cue is heard", () -> rig.markers.size() > heard);
      double[] signal = ToyModel.noise(RATE, 6, (trial % 2 == 0 ? 1.2 : 0.6) + trial / 50.0);
      int handedOver = 3 * (19 * CHUNK);
      rig.play(Arrays.copyOf(signal, handedOver));
      // Time runs fast here, so the worker is given the quarter second that it has in life.
      int due = learntBefore + trial + 1;
      Await.until("the trial is learnt", () -> trialsLearnt() == due);
      rig.pass(0);
      rig.play(Arrays.copyOfRange(signal, handedOver, 3 * TRIAL));
    }
  }

  private int trialsLearnt() {
    return rig.engine.model().orElseThrow().runs().stream().mapToInt(RunScore::trials).sum();
  }

  private static double[][] weights(Model model) {
    return model.members().get(0).classifier().weights();
  }
}
