package org.rolandic.calibration.trial;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.signal.Band;

/**
 * Labelled epochs in the order of time: all that a trainer sees. Sums over a block's epochs are
 * worked out once and shared by every fold that has the block. Any thread may use it.
 */
@API(status = INTERNAL)
public final class Trials {
  private static final int MAX_BLOCKS = 5;

  private final Timing timing;
  private final int classes;
  private final List<Epoch> epochs;
  private final OnceCache memo;

  /** A split into blocks to train on and one to test on. */
  public record Fold(Trials training, Trials heldOut) {}

  private Trials(Timing timing, int classes, List<Epoch> epochs, OnceCache memo) {
    this.timing = timing;
    this.classes = classes;
    this.epochs = List.copyOf(epochs);
    this.memo = memo;
  }

  /**
   * Cuts the trials into blocks of time.
   *
   * @param signals for each trial in order, [lead + interval][channels]
   */
  public static Trials of(Timing timing, int classes, int[] labels, List<double[][]> signals) {
    int[] blocks = TimeBlocks.of(labels, classes, MAX_BLOCKS);
    List<Epoch> epochs =
        IntStream.range(0, labels.length)
            .mapToObj(i -> new Epoch(labels[i], blocks[i], signals.get(i)))
            .toList();
    return new Trials(timing, classes, epochs, new OnceCache());
  }

  /** Stretches of signal that have no class. */
  static Trials unlabelled(Timing timing, List<double[][]> signals) {
    return new Trials(
        timing,
        1,
        signals.stream().map(signal -> new Epoch(0, 0, signal)).toList(),
        new OnceCache());
  }

  public Timing timing() {
    return timing;
  }

  public int classes() {
    return classes;
  }

  public int channels() {
    return epochs.get(0).samples()[0].length;
  }

  public List<Epoch> epochs() {
    return epochs;
  }

  public int size() {
    return epochs.size();
  }

  public int[] labels() {
    return epochs.stream().mapToInt(Epoch::label).toArray();
  }

  /** Holds out each block in turn. */
  public List<Fold> folds() {
    return blocks().stream().map(block -> holdingOut(b -> b == block)).toList();
  }

  /** Holds out the earlier blocks, then the later: cheaper, and enough where trials are many. */
  public List<Fold> halves() {
    int middle = blocks().get(blocks().size() / 2);
    return List.of(holdingOut(b -> b < middle), holdingOut(b -> b >= middle));
  }

  /**
   * Up to {@code most} of the trials, evenly from each class and block; all, if that is no fewer.
   */
  public Trials thinned(int most) {
    if (size() <= most) {
      return this;
    }
    // Every fold thins a block alike, so the thinned blocks can share their sums too.
    int perCell = Math.max(2, most / classes / MAX_BLOCKS);
    Set<Epoch> chosen = new HashSet<>();
    for (List<Epoch> cell :
        epochs.stream()
            .collect(Collectors.groupingBy(e -> List.of(e.label(), e.block())))
            .values()) {
      int count = Math.min(perCell, cell.size());
      IntStream.range(0, count).forEach(i -> chosen.add(cell.get(i * cell.size() / count)));
    }
    return new Trials(
        timing,
        classes,
        epochs.stream().filter(chosen::contains).toList(),
        memo.get(List.of(OnceCache.class, perCell), OnceCache::new));
  }

  /** The same trials as seen through spatial filters, [filters][channels]. */
  public Trials through(double[][] filters) {
    if (Arrays.deepEquals(filters, Matrices.identity(channels()))) {
      return this;
    }
    List<Epoch> projected =
        epochs.stream()
            .map(e -> new Epoch(e.label(), e.block(), Algebra.project(e.samples(), filters)))
            .toList();
    return new Trials(timing, classes, projected, new OnceCache());
  }

  /** As {@link #through}, for filters that all folds share: each epoch passes them only once. */
  public Trials throughFixed(double[][] filters) {
    List<Epoch> projected =
        epochs.stream()
            .map(
                e ->
                    once(
                        filters,
                        e,
                        () ->
                            new Epoch(e.label(), e.block(), Algebra.project(e.samples(), filters))))
            .toList();
    return new Trials(timing, classes, projected, memo.get(filters, OnceCache::new));
  }

  /** The mean covariance of one class's trials in a band. */
  public double[][] covariance(Band band, int label) {
    return mean(band, label, epoch -> new double[][][] {epoch.covariance(band, timing)})[0];
  }

  /** The mean of the classes' covariances. */
  public double[][] covariance(Band band) {
    return Matrices.mean(IntStream.range(0, classes).mapToObj(k -> covariance(band, k)).toList());
  }

  /**
   * The mean, over one class's trials, of matrices that each epoch gives.
   *
   * @param key equal only for statistics that are the same
   */
  public double[][][] mean(Object key, int label, Function<Epoch, double[][][]> statistic) {
    List<Epoch> members = epochs.stream().filter(epoch -> epoch.label() == label).toList();
    Map<Integer, List<Epoch>> byBlock =
        members.stream()
            .collect(Collectors.groupingBy(Epoch::block, TreeMap::new, Collectors.toList()));
    Stream<double[][][]> sums =
        byBlock.entrySet().stream()
            .map(
                block ->
                    memo.get(
                        List.of(key, label, block.getKey()),
                        () -> sum(block.getValue().stream().map(statistic), 1)));
    return sum(sums, 1.0 / members.size());
  }

  /** Works a value out once for one of these epochs, whichever fold asks. */
  public <T> T once(Object key, Epoch epoch, Supplier<T> work) {
    return memo.get(List.of(key, epoch), work);
  }

  /** Works a value out once for exactly these trials, whichever fold asks. */
  public <T> T once(Object key, Supplier<T> work) {
    return memo.get(List.of(key, blocks()), work);
  }

  private static double[][][] sum(Stream<double[][][]> terms, double factor) {
    Iterator<double[][][]> each = terms.iterator();
    double[][][] sum =
        Arrays.stream(each.next()).map(m -> Matrices.scaled(m, factor)).toArray(double[][][]::new);
    while (each.hasNext()) {
      Interruption.check();
      double[][][] term = each.next();
      for (int i = 0; i < sum.length; i++) {
        Matrices.add(sum[i], factor, term[i]);
      }
    }
    return sum;
  }

  private List<Integer> blocks() {
    return epochs.stream().map(Epoch::block).distinct().sorted().toList();
  }

  private Fold holdingOut(IntPredicate block) {
    return new Fold(only(block.negate()), only(block));
  }

  private Trials only(IntPredicate block) {
    return new Trials(
        timing, classes, epochs.stream().filter(e -> block.test(e.block())).toList(), memo);
  }
}
