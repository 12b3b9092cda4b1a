package org.rolandic.protocol.stream;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;

/** Streams that never leave the process, for where there is no liblsl. */
@API(status = INTERNAL)
public final class InProcessTransport implements Transport {
  private static final int SAMPLES_KEPT = 100_000;

  private final Map<String, Publication> publications = new ConcurrentHashMap<>();

  @Override
  public String name() {
    return "in-process";
  }

  @Override
  public double now() {
    return System.nanoTime() / 1e9;
  }

  @Override
  public List<StreamInfo> resolve(double seconds) {
    return publications.values().stream().map(Publication::info).toList();
  }

  @Override
  public Optional<Inlet> open(StreamInfo stream) {
    return Optional.ofNullable(publications.get(stream.uid())).map(Subscription::new);
  }

  @Override
  public Outlet publish(StreamInfo stream) {
    Publication publication = new Publication(stream);
    publications.put(stream.uid(), publication);
    return publication;
  }

  private record Sample(double[] values, @Nullable String text, double stamp) {}

  private final class Publication implements Outlet {
    private final StreamInfo info;
    private final List<BlockingQueue<Sample>> queues = new CopyOnWriteArrayList<>();

    Publication(StreamInfo info) {
      this.info = info;
    }

    @Override
    public StreamInfo info() {
      return info;
    }

    @Override
    public void push(double[] samples, double[] stamps, int count) {
      int width = info.channels().size();
      for (int i = 0; i < count; i++) {
        send(new Sample(Arrays.copyOfRange(samples, i * width, (i + 1) * width), null, stamps[i]));
      }
    }

    @Override
    public void push(String text, double stamp) {
      send(new Sample(new double[0], text, stamp));
    }

    private void send(Sample sample) {
      for (BlockingQueue<Sample> queue : queues) {
        while (!queue.offer(sample)) {
          queue.poll();
        }
      }
    }

    @Override
    public boolean hasConsumers() {
      return !queues.isEmpty();
    }

    @Override
    public void close() {
      publications.remove(info.uid());
    }
  }

  private final class Subscription implements Inlet {
    private final Publication source;
    private final BlockingQueue<Sample> queue = new LinkedBlockingQueue<>(SAMPLES_KEPT);

    Subscription(Publication source) {
      this.source = source;
      source.queues.add(queue);
    }

    @Override
    public StreamInfo info() {
      return source.info;
    }

    @Override
    public int pull(double[] samples, double[] stamps, int wanted, double timeout) {
      double deadline = now() + timeout;
      for (int i = 0; i < wanted; i++) {
        Sample sample = next(deadline - now());
        if (sample == null) {
          return i;
        }
        System.arraycopy(
            sample.values(), 0, samples, i * sample.values().length, sample.values().length);
        stamps[i] = sample.stamp();
      }
      return wanted;
    }

    @Override
    public Optional<TextSample> pullText(double timeout) {
      return Optional.ofNullable(next(timeout))
          .map(sample -> new TextSample(texts(sample), sample.stamp()));
    }

    private static List<String> texts(Sample sample) {
      String text = sample.text();
      return text != null
          ? List.of(text)
          : Arrays.stream(sample.values()).mapToObj(v -> Text.number(v, 15)).toList();
    }

    private @Nullable Sample next(double timeout) {
      try {
        return queue.poll((long) (timeout * 1e9), TimeUnit.NANOSECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return null;
      }
    }

    @Override
    public OptionalDouble clockOffset() {
      return OptionalDouble.of(0);
    }

    @Override
    public boolean broken() {
      return queue.isEmpty() && !publications.containsKey(source.info.uid());
    }

    @Override
    public void close() {
      source.queues.remove(queue);
    }
  }
}
