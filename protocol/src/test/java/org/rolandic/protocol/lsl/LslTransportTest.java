package org.rolandic.protocol.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.testing.Await;
import org.rolandic.testing.Prerequisites;
import org.rolandic.testing.Python;

class LslTransportTest {
  private final String name = "test-" + UUID.randomUUID();
  private final LslTransport lsl = load();

  @Test
  void shouldReadEveryFormatFromPylslWithItsMetadataAndClock() throws IOException {
    Process peer = Python.command("pylsl_formats.py", name).start();
    try {
      Map<String, StreamInfo> streams = new HashMap<>();
      Await.until(
          "all are in sight",
          () -> {
            lsl.resolve(1).stream()
                .filter(s -> s.name().startsWith(name))
                .forEach(s -> streams.put(s.format().text(), s));
            return streams.size() == 7;
          });
      for (String format : List.of("float32", "double64", "int8", "int16", "int32", "int64")) {
        try (Inlet inlet = lsl.open(streams.get(format)).orElseThrow()) {
          double[] samples = new double[4];
          double[] stamps = new double[2];
          assertThat(inlet.pull(samples, stamps, 2, 30)).isEqualTo(2);
          assertThat(samples).containsExactly(1, -2, 100, -100);
          assertThat(stamps).containsExactly(1000.5, 1001.5);
          assertThat(inlet.pull(samples, stamps, 2, 0.01)).isZero();
        }
      }
      try (Inlet inlet = lsl.open(streams.get("string")).orElseThrow()) {
        assertThat(inlet.info().channels())
            .containsExactly(new Channel("C3", "", "microvolts"), new Channel("<b>µ&", "", "V"));
        assertThat(inlet.pullText(30)).contains(new Inlet.TextSample(List.of("é1", "é-2"), 1000.5));
        Await.until("the offset is measured", () -> inlet.clockOffset().isPresent());
        assertThat(inlet.clockOffset().orElseThrow()).isCloseTo(0, within(0.1));
      }
    } finally {
      peer.destroyForcibly();
    }
  }

  @Test
  void shouldReadNumericMarkersAsText() {
    StreamInfo stream =
        StreamInfo.describe(
            name, "Markers", 0, SampleFormat.INT32, List.of(new Channel("code", "", "")), "");
    try (Outlet outlet = lsl.publish(stream);
        Inlet inlet = lsl.open(resolved()).orElseThrow()) {
      assertThat(inlet.pullText(0.01)).isEmpty();
      Await.until("it is subscribed", outlet::hasConsumers);
      outlet.push(new double[] {769}, new double[] {12.5}, 1);

      assertThat(inlet.pullText(30)).contains(new Inlet.TextSample(List.of("769"), 12.5));
    }
  }

  @Test
  void shouldKeepTheMarkersThatArrivedBeforeTheirOutletClosed() {
    Outlet outlet = lsl.publish(StreamInfo.markers(name));
    StreamInfo seen = resolved();
    try (Inlet markers = lsl.openForMarkers(seen).orElseThrow()) {
      IntStream.range(0, 50).forEach(i -> outlet.push("m" + i, i + 1));
      outlet.close();

      assertThat(Stream.generate(() -> markers.pullText(5)).limit(50))
          .allMatch(Optional::isPresent);
    }
  }

  @Test
  void shouldKnowTheHostNameThatItsOutletsGive() {
    try (Outlet outlet = lsl.publish(StreamInfo.markers(name))) {
      assertThat(lsl.host()).isEqualToIgnoringCase(outlet.info().host());
    }
  }

  @Test
  void shouldOpenNoInletOnAStreamThatHasGone() {
    StreamInfo seen;
    try (Outlet outlet = lsl.publish(StreamInfo.markers(name))) {
      seen = resolved();
    }

    assertThat(lsl.open(seen)).isEmpty();
  }

  /** Closing while liblsl still sends loses samples, and now and then crashes the process. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shouldLetItsLastSamplesLeaveBeforeAnOutletCloses(boolean interrupted) {
    Outlet outlet =
        lsl.publish(
            StreamInfo.describe(
                name, "EEG", 250, SampleFormat.DOUBLE64, List.of(Channel.eeg("C3")), ""));
    double[] sent = IntStream.rangeClosed(1, 30).asDoubleStream().toArray();
    double[] received = new double[sent.length];
    try (Inlet inlet = lsl.open(resolved()).orElseThrow()) {
      Await.until("it is subscribed", outlet::hasConsumers);
      var pulled =
          CompletableFuture.supplyAsync(
              () -> inlet.pull(received, new double[sent.length], sent.length, 30),
              task -> new Thread(task).start());
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      for (double value : sent) {
        outlet.push(new double[] {value}, new double[] {value}, 1);
      }
      outlet.close();
      boolean stillInterrupted = Thread.interrupted();

      assertThat(pulled.join()).isEqualTo(sent.length);
      assertThat(received).isEqualTo(sent);
      assertThat(stillInterrupted).isEqualTo(interrupted);
    }
  }

  private StreamInfo resolved() {
    List<StreamInfo> found = new ArrayList<>();
    Await.until(
        "it is in sight",
        () -> found.addAll(lsl.resolve(0.8).stream().filter(s -> s.answersTo(name)).toList()));
    return found.get(0);
  }

  private static LslTransport load() {
    return Prerequisites.loaded(() -> LslTransport.load(new LslSettings(null, List.of(), true)));
  }
}
