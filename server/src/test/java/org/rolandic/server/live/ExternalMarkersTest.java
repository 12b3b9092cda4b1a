package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.cue.CueMatcher;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Marker;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.server.live.acquisition.MarkerOutletSelector;
import org.rolandic.testing.Await;
import org.rolandic.testing.ToyModel;

/** Another program's cues are neither lost nor invented, live or in the recording. */
class ExternalMarkersTest {
  private static final String CUES = "cues";
  private static final double[] SECOND = ToyModel.noise(250, 1, 1);

  @TempDir Path folder;
  private final FaultyNetwork network = new FaultyNetwork();
  private Rig rig;

  @BeforeEach
  void start() {
    rig = new Rig(network, folder);
  }

  @AfterEach
  void stop() throws Exception {
    rig.close();
  }

  @Test
  void shouldNameAnAnnotationByItsChannel() {
    Outlet cues = listenTo("annotations", SampleFormat.DOUBLE64, null, "T0", "T1", "T2");
    send(cues, 0, 4.1, 0);
    send(cues, 0, 0, -1);

    assertLiveAndRecorded("T1", "T2");
    assertThat(rig.engine.status().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Markers,,1,2,true", "Task,b,2,1,false"})
  void shouldTakeOneCueFromASampleOfTwoChannels(
      String type, String channel, String first, String second, boolean guessed) {
    Outlet cues = listenTo(type, SampleFormat.INT32, channel, "a", "b");
    send(cues, 1, 2);
    send(cues, 2, 1);

    assertLiveAndRecorded(first, second);
    assertThat(rig.engine.status().warnings().toString().contains("--marker-channel"))
        .isEqualTo(guessed);
  }

  @Test
  void shouldRecordACueThatCameWhileTheSignalWasBeingConnected() {
    Outlet cues = rig.publish(StreamInfo.markers(CUES));
    var unused = rig.engine.connect(new SourceRequest(rig.name, CUES, ChannelRequest.AUTOMATIC));
    Await.until("it listens", rig.engine::hearsMarkers);
    cues.push("769", rig.now() + 1.0 / 250);
    awaitMarkers(1);
    rig.plugInToy("");
    rig.play(SECOND);

    Await.until("it is recorded", () -> !rig.recorded().markers().isEmpty());
    assertThat(rig.recorded().markers()).containsExactly(new Marker(0, "769"));
  }

  @Test
  void shouldSayThatTheChosenChannelIsMissing() {
    send(listenTo("Markers", SampleFormat.INT32, "cue", "first", "second"), 1, 2);

    assertThat(rig.awaitWarning("'cue'")).contains("first", "second");
    assertThat(rig.markers).isEmpty();
  }

  @Test
  void shouldLetTextWithCommasAndJsonNameClasses() {
    Outlet cues = listenTo("Markers", SampleFormat.STRING, null, "marker");
    String json = "{\"cue\": \"left\", \"trial\": 7}";
    send(cues, "mi,2,1,1.50");
    send(cues, json);

    assertLiveAndRecorded("mi,2,1,1.50", json);
    List<MentalClass> classes =
        ClassSyntax.parse(List.of("right=mi\\,2\\,1\\,*", "left=*\"cue\": \"left\"*"));
    assertThat(rig.markers)
        .extracting(m -> CueMatcher.label(classes, m.text()))
        .containsExactly(0, 1);
  }

  @ParameterizedTest
  @CsvSource({"1.7e12,1e3", "0,1e3", "-900,1"})
  void shouldPlaceCuesOnAnotherClockByTheirArrival(double base, double perSecond) {
    Outlet cues = listenTo("Markers", SampleFormat.STRING, null, "marker");
    for (int i = 1; i <= 5; i++) {
      cues.push("769", base + rig.now() * perSecond);
      awaitMarkers(i);
      rig.play(SECOND);
    }

    assertThat(rig.recorded().markers())
        .extracting(Marker::sample)
        .containsExactly(249L, 499L, 749L, 999L, 1249L);
    assertThat(rig.engine.status().warnings()).singleElement().asString().contains("arrival");
  }

  @ParameterizedTest
  @ValueSource(strings = {CUES, "another id"})
  void shouldFollowARestartedProgramWhileItsOldOutletLingers(String sourceId) {
    Outlet old = listenTo("Markers", SampleFormat.STRING, null, "marker");
    send(old, "769");
    send(rig.publishMarkers(StreamInfo.markers(CUES, sourceId)), "770");

    assertLiveAndRecorded("769", "770");
    assertThat(rig.engine.status().warnings()).isEmpty();

    send(old, "769");
    assertThat(rig.awaitWarning("Two programs")).contains(CUES);
  }

  @Test
  void shouldTakeNoCuesFromANamesakeOnAnotherMachine() {
    MarkerOutletSelector selector = new MarkerOutletSelector(CUES);
    StreamInfo ours = StreamInfo.markers(CUES);
    StreamInfo theirs = StreamInfo.markers(CUES).with("hostname", "next-door");
    selector.select(List.of(ours));

    assertThat(selector.select(List.of(ours, theirs))).containsExactly(ours);
    assertThat(selector.select(List.of(theirs))).isEmpty();
    assertThat(selector.problem()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void shouldResumeAfterANetworkOutageAndPassEachCueOnce(boolean senderGaveUp) {
    Outlet cues = listenTo("Markers", SampleFormat.STRING, null, "marker");
    send(cues, "before");
    network.drop();
    rig.awaitWarning("Waiting for the marker stream");
    double during = rig.now();
    cues.push("during", during);
    rig.pass(15);
    network.restore(senderGaveUp);

    assertThat(rig.awaitWarning("out of reach")).contains("15 s");
    // After so long a silence the signal gets a new inlet, and the old one is closed last.
    Await.until(
        "both have resumed",
        () -> network.closedConnectionsTo(rig.name) == 1 && rig.engine.hearsMarkers());
    awaitMarkers(senderGaveUp ? 1 : 2);
    rig.play(SECOND);
    cues.push("after", rig.now());
    rig.engine.disconnect();

    assertThat(rig.markers)
        .extracting(TimedMarker::text)
        .isEqualTo(
            senderGaveUp ? List.of("before", "after") : List.of("before", "during", "after"));
    assertThat(rig.markers)
        .filteredOn(m -> m.text().equals("during"))
        .allMatch(m -> m.time() == during);
  }

  private Outlet listenTo(String type, SampleFormat format, String channel, String... labels) {
    Outlet outlet =
        rig.publish(
            StreamInfo.describe(
                CUES,
                type,
                0,
                format,
                Stream.of(labels).map(label -> new Channel(label, "", "")).toList(),
                CUES));
    var unused =
        rig.engine.connect(new SourceRequest(rig.name, CUES, ChannelRequest.AUTOMATIC, channel));
    rig.plugInToy("");
    Await.until("it listens", rig.engine::hearsMarkers);
    rig.play(SECOND);
    return outlet;
  }

  private void send(Outlet outlet, double... values) {
    outlet.push(values, new double[] {rig.now()}, 1);
    rig.play(SECOND);
  }

  private void send(Outlet outlet, String text) {
    int before = rig.markers.size();
    outlet.push(text, rig.now());
    awaitMarkers(before + 1);
    rig.play(SECOND);
  }

  private void awaitMarkers(int count) {
    Await.until(count + " markers have come", () -> rig.markers.size() >= count);
  }

  private void assertLiveAndRecorded(String... texts) {
    awaitMarkers(texts.length);
    assertThat(rig.markers).extracting(TimedMarker::text).containsExactly(texts);
    assertThat(rig.recorded().markers()).extracting(Marker::text).containsExactly(texts);
  }
}
