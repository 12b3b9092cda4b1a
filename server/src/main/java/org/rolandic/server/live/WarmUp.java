package org.rolandic.server.live;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;

/**
 * Runs a model on noise, so that the JIT has compiled the decoder before a person depends on it.
 */
final class WarmUp {
  private static final int CHUNK = 10;
  private static final int CHUNKS_OF_NOISE = 64;
  private static final int ROUNDS = 50_000;
  private static final Duration LONGEST = Duration.ofMillis(600);

  private WarmUp() {}

  static void inBackground(Model model) {
    Thread thread = new Thread(() -> run(model), "rolandic-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void run(Model model) {
    List<Electrode> electrodes = model.electrodes();
    SplittableRandom random = new SplittableRandom(1);
    // Noise of the calibration's amplitude passes the signal guard, and so reaches all the code.
    double broadband = Math.sqrt(model.rate() / 46);
    double[][] noise = new double[CHUNKS_OF_NOISE][CHUNK * electrodes.size()];
    for (double[] chunk : noise) {
      Arrays.setAll(
          chunk,
          i -> random.nextGaussian() * broadband * electrodes.get(i % electrodes.size()).typical());
    }
    List<Channel> channels = electrodes.stream().map(e -> Channel.eeg(e.label())).toList();
    Decoder decoder =
        new Decoder(model, model.rate(), channels, new DecoderOptions(model.rate() / CHUNK, true));
    long deadline = System.nanoTime() + LONGEST.toNanos();
    for (int round = 0; round < ROUNDS && System.nanoTime() - deadline < 0; round++) {
      decoder.accept(noise[random.nextInt(noise.length)], CHUNK, decision -> {});
    }
  }
}
