package org.rolandic.protocol.stream;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apiguardian.api.API;

/**
 * The receiving end of a stream. One thread pulls; another may ask for the clock offset. Close it
 * only once the pulling has ended.
 */
@API(status = INTERNAL)
public interface Inlet extends AutoCloseable {
  /** The full description, with its channels. */
  StreamInfo info();

  /**
   * Takes {@code wanted} samples of any numeric format, or fewer if {@code timeout} seconds pass
   * first, and returns how many. It allocates nothing once it has seen the size.
   *
   * @param samples at least [wanted × channels]
   * @param stamps at least [wanted], on the source's clock
   */
  int pull(double[] samples, double[] stamps, int wanted, double timeout);

  /** Takes one sample of any format as text, if one comes within {@code timeout} seconds. */
  Optional<TextSample> pullText(double timeout);

  /** What is added to the source's stamps to give local time; empty until it has been measured. */
  OptionalDouble clockOffset();

  /** Whether the connection is known to be broken. A dead source often just falls silent. */
  boolean broken();

  @Override
  void close();

  /** One sample as text, a value for each channel, stamped on the source's clock. */
  record TextSample(List<String> values, double stamp) {}
}
