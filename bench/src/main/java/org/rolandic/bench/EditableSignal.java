package org.rolandic.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Labels;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/**
 * A recording in memory, to which faults are added. Each edit returns a new one.
 *
 * @param values [samples × channels]
 */
record EditableSignal(double rate, List<Channel> channels, double[] values, List<Marker> markers) {
  /** Half the length of the resampling kernel, in samples of the lower rate. */
  private static final int KERNEL_REACH = 12;

  /** A value's replacement. */
  interface Edit {
    double at(double seconds, double value);
  }

  static EditableSignal of(Recording recording) {
    double[] values = ArrayRecording.copyOf(recording).values();
    return new EditableSignal(recording.rate(), recording.channels(), values, recording.markers());
  }

  Recording recording() {
    return new ArrayRecording("edited", rate, channels, values, markers, List.of());
  }

  int samples() {
    return values.length / channels.size();
  }

  List<String> labels() {
    return channels.stream().map(channel -> Labels.canonical(channel.label())).toList();
  }

  EditableSignal edit(String label, Edit edit) {
    EditableSignal copy = copy();
    copy.editInPlace(labels().indexOf(Labels.canonical(label)), edit);
    return copy;
  }

  EditableSignal editAll(Edit edit) {
    EditableSignal copy = copy();
    IntStream.range(0, channels.size()).forEach(c -> copy.editInPlace(c, edit));
    return copy;
  }

  EditableSignal copy() {
    return new EditableSignal(rate, channels, values.clone(), markers);
  }

  void editInPlace(int channel, Edit edit) {
    for (int t = 0, i = channel; i < values.length; t++, i += channels.size()) {
      values[i] = edit.at(t / rate, values[i]);
    }
  }

  /** Against the mean of those channels. */
  EditableSignal referencedTo(List<String> labels) {
    int[] reference = labels.stream().map(Labels::canonical).mapToInt(labels()::indexOf).toArray();
    double[] changed = new double[values.length];
    int width = channels.size();
    for (int row = 0; row < values.length; row += width) {
      int start = row;
      double mean =
          Arrays.stream(reference).mapToDouble(c -> values[start + c]).average().orElse(0);
      for (int i = row; i < row + width; i++) {
        changed[i] = values[i] - mean;
      }
    }
    return new EditableSignal(rate, channels, changed, markers);
  }

  EditableSignal without(List<String> labels) {
    List<String> own = labels();
    List<String> unwanted = labels.stream().map(Labels::canonical).toList();
    int[] kept =
        IntStream.range(0, own.size()).filter(c -> !unwanted.contains(own.get(c))).toArray();
    double[] fewer = new double[samples() * kept.length];
    Arrays.setAll(fewer, i -> values[i / kept.length * own.size() + kept[i % kept.length]]);
    return new EditableSignal(
        rate, Arrays.stream(kept).mapToObj(channels::get).toList(), fewer, markers);
  }

  /** By Lanczos interpolation, with no delay, and by none of the decoder's code. */
  EditableSignal resampled(double newRate) {
    int width = channels.size();
    double cutOff = Math.min(1, newRate / rate);
    int length = (int) (samples() * newRate / rate);
    double[] result = new double[length * width];
    for (int row = 0; row < result.length; row += width) {
      double centre = (double) row / width * rate / newRate;
      double reach = KERNEL_REACH / cutOff;
      for (int t = (int) Math.ceil(centre - reach); t <= centre + reach; t++) {
        double tap = cutOff * sinc((t - centre) * cutOff) * sinc((t - centre) / reach);
        int from = Math.max(0, Math.min(samples() - 1, t)) * width;
        for (int c = 0; c < width; c++) {
          result[row + c] += tap * values[from + c];
        }
      }
    }
    return new EditableSignal(
        newRate,
        channels,
        result,
        markers.stream()
            .map(m -> new Marker(Math.round(m.sample() * newRate / rate), m.text()))
            .toList());
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }
}
