package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.cli.Rolandic;
import org.rolandic.server.live.recording.RecordingFile;
import org.rolandic.testing.Await;
import org.rolandic.testing.ToyModel;

/**
 * An engine whose clock the test moves, with an amplifier that sends in step with it. Hours pass in
 * seconds, and nothing depends on how busy the machine is.
 */
final class Rig implements Transport, AutoCloseable {
  final String name = Rolandic.uniqueName();
  final Engine engine;
  final List<TimedMarker> markers = new CopyOnWriteArrayList<>();

  /** What is added to each reading of the clock, on the thread that sets it. */
  final ThreadLocal<DoubleSupplier> jitter = ThreadLocal.withInitial(() -> () -> 0);

  private final Transport wire;
  private final List<AutoCloseable> opened = new ArrayList<>();
  private final List<Control> controls = new ArrayList<>();
  private volatile double time = 1000;
  private Outlet amplifier;
  private Inlet control;

  Rig(Transport wire, Path folder, String... udp) {
    this(wire, folder, () -> RecordingFile.create(folder), udp);
  }

  Rig(Transport wire, Path folder, RecordingFile.Maker files, String... udp) {
    this.wire = wire;
    engine =
        new Engine(
            this,
            new EngineOptions(
                name + "-out", folder, new DecoderOptions(25, false), List.of(udp), name),
            files);
    engine.onMarker(markers::add);
  }

  /** Loads a model, and subscribes to its decisions. */
  void use(Model model) {
    engine.useModel(model);
    List<StreamInfo> found = new ArrayList<>();
    Await.until(
        "the control stream is in sight",
        () ->
            found.addAll(
                resolve(0.75).stream().filter(s -> s.name().equals(name + "-out")).toList()));
    control = open(found.get(0)).orElseThrow();
    opened.add(control);
  }

  /**
   * Starts an amplifier for {@link ToyModel} signals at 250 Hz, and waits for the engine to find
   * it.
   */
  void plugInToy(String sourceId) {
    plugIn(
        StreamInfo.describe(name, "EEG", 250, SampleFormat.FLOAT32, ToyModel.CHANNELS, sourceId));
  }

  /** Loads {@link ToyModel}, and connects an amplifier for it. */
  void startToy() {
    use(ToyModel.model(250));
    var connected = engine.connect(new SourceRequest(name, null, ChannelRequest.AUTOMATIC));
    plugInToy("same");
    connected.join();
  }

  /** Waits for a warning in the status that holds this text, and returns it. */
  String awaitWarning(String text) {
    List<String> found = new ArrayList<>();
    Await.until(
        "it warns of " + text,
        () ->
            found.addAll(
                engine.status().warnings().stream().filter(w -> w.contains(text)).toList()));
    return found.get(0);
  }

  Control lastControl() {
    List<Control> all = controls();
    return all.get(all.size() - 1);
  }

  /** The present recording, as training would read it. */
  Recording recorded() {
    return RecordingFiles.open(engine.recordings().get(0));
  }

  void plugIn(StreamInfo stream) {
    amplifier = publish(stream);
    opened.add(amplifier);
    String uid = amplifier.info().uid();
    Await.until(
        "the engine connects",
        () ->
            amplifier.hasConsumers()
                && engine.status().stream() != null
                && engine.status().stream().info().uid().equals(uid));
  }

  void unplug() {
    amplifier.close();
  }

  Outlet publishMarkers(StreamInfo stream) {
    Outlet outlet = publish(stream);
    opened.add(outlet);
    Await.until("the engine listens to the markers", outlet::hasConsumers);
    return outlet;
  }

  /** Sends a signal at its own pace, in chunks of 0.2 s, stamped on the engine's clock. */
  void play(double[] signal) {
    int chunk = ((int) amplifier.info().rate() / 5) * amplifier.info().channels().size();
    for (int at = 0; at < signal.length; at += chunk) {
      send(Arrays.copyOfRange(signal, at, Math.min(signal.length, at + chunk)), true, t -> t);
    }
  }

  /**
   * Sends one chunk that ends now, and waits until the engine has it.
   *
   * @param takesTime whether the clock first moves on by the chunk's length
   */
  void send(double[] chunk, boolean takesTime, DoubleUnaryOperator stampAt) {
    double rate = amplifier.info().rate();
    int count = chunk.length / amplifier.info().channels().size();
    long expected = received() + count;
    moveClock(takesTime ? count / rate : 0);
    double[] stamps = new double[count];
    Arrays.setAll(stamps, i -> stampAt.applyAsDouble(time - (count - 1 - i) / rate));
    amplifier.push(chunk, stamps, count);
    Await.until("the engine has the chunk", () -> received() == expected);
  }

  /** Lets time go by with no samples. A chunk that is still being decoded must not see the jump. */
  void pass(double seconds) {
    awaitTurn();
    moveClock(seconds);
  }

  /** A command waits for the scoring thread to finish its turn. */
  private void awaitTurn() {
    engine.adapt(false);
  }

  /** At once, for the time that a chunk covers. */
  void moveClock(double seconds) {
    double later = time + seconds;
    time = later;
  }

  /** Every value that has left on the control stream so far. */
  List<Control> controls() {
    // The second cannot run in the same turn as the first, so a whole turn lies between them.
    awaitTurn();
    awaitTurn();
    double[] row = new double[control.info().channels().size()];
    double[] stamp = new double[1];
    while (controls.size() < engine.control().map(Control::seq).orElse(0L)) {
      assertThat(control.pull(row, stamp, 1, 30)).isOne();
      controls.add(
          new Control(
              controls.size() + 1,
              stamp[0],
              row[0],
              row[1],
              List.of(),
              Arrays.copyOfRange(row, 2, row.length - 1),
              row[row.length - 1] > 0));
    }
    return List.copyOf(controls);
  }

  private long received() {
    return engine.status().stream().samples();
  }

  @Override
  public String name() {
    return wire.name();
  }

  @Override
  public double now() {
    return time + jitter.get().getAsDouble();
  }

  @Override
  public List<StreamInfo> resolve(double seconds) {
    return wire.resolve(seconds);
  }

  @Override
  public Optional<Inlet> open(StreamInfo stream) {
    return wire.open(stream);
  }

  @Override
  public Optional<Inlet> openForMarkers(StreamInfo stream) {
    return wire.openForMarkers(stream);
  }

  @Override
  public Outlet publish(StreamInfo stream) {
    return wire.publish(stream);
  }

  @Override
  public void close() throws Exception {
    engine.close();
    for (AutoCloseable each : opened) {
      each.close();
    }
  }
}
