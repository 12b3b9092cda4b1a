package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.rolandic.core.Text;

/**
 * Linux's count of processor time, and of the part that a virtual machine's host gave to others.
 * Where that part is large, the tail of a latency is the host's.
 */
record StolenCpuTime(long stolen, long all) {
  static StolenCpuTime soFar() throws IOException {
    long[] ticks =
        Arrays.stream(Files.readAllLines(Path.of("/proc/stat")).get(0).split(" +", -1))
            .skip(1)
            .limit(8)
            .mapToLong(Long::parseLong)
            .toArray();
    return new StolenCpuTime(ticks[7], Arrays.stream(ticks).sum());
  }

  /** Prints the share that has been stolen since this count. */
  void report() throws IOException {
    StolenCpuTime now = soFar();
    System.out.println(
        "\nThe host withheld "
            + Text.percent((double) (now.stolen - stolen) / (now.all - all))
            + " of the processors' time.");
  }
}
