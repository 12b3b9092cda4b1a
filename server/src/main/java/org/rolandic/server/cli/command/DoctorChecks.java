package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.DoubleSupplier;
import org.apiguardian.api.API;
import org.rolandic.calibration.Calibration;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.disk.AtomicFile;
import org.rolandic.protocol.lsl.LslSettings;
import org.rolandic.protocol.lsl.LslTransport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;

/** The checks of {@code doctor}. Each gives a finding, whatever goes wrong in it. */
@API(status = INTERNAL)
public final class DoctorChecks {
  /** Five minutes of 64 channels at 1 kHz, and room to spare. */
  static final long LEAST_FREE_BYTES = 200_000_000;

  private static final long MINIMUM_HEAP_BYTES = 200_000_000;
  private static final double[] PROBE = {1.5, -2.25};

  private DoctorChecks() {}

  /**
   * How one check went.
   *
   * @param remedy what to do about a failure; empty if all is well
   */
  public record Finding(String name, boolean ok, String detail, String remedy) {
    static Finding passed(String name, String detail) {
      return new Finding(name, true, detail, "");
    }

    /** The failure and its remedy in one line; empty if all is well. */
    Optional<String> complaint() {
      return ok ? Optional.empty() : Optional.of(name + ": " + detail + ". " + remedy);
    }

    static Finding failed(String name, String detail, String remedy) {
      return new Finding(name, false, detail, remedy);
    }
  }

  static Finding java(long heapBytes) {
    String detail =
        String.format(
            Locale.ROOT,
            "%s (%s) in %s, on %s %s, with up to %s of heap",
            Runtime.version(),
            System.getProperty("java.vendor"),
            System.getProperty("java.home"),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            size(heapBytes));
    return heapBytes >= MINIMUM_HEAP_BYTES
        ? Finding.passed("Java", detail)
        : Finding.failed("Java", detail, "Allow more memory, as with JAVA_OPTS=-Xmx2g.");
  }

  /** The library, and then a round trip through it. */
  static List<Finding> lsl(LslSettings settings, double timeoutSeconds) {
    LslTransport transport;
    try {
      transport = LslTransport.load(settings);
    } catch (BadInputException e) {
      return List.of(
          Finding.failed("liblsl", "not loaded", String.valueOf(e.getMessage())),
          Finding.failed("LSL round trip", "not tried", "Mend liblsl first."));
    }
    return List.of(
        Finding.passed("liblsl", transport.library()), roundTrip(transport, timeoutSeconds));
  }

  /** Publishes a stream, finds it as any other program would, and takes a sample from it. */
  public static Finding roundTrip(Transport transport, double timeoutSeconds) {
    String name = "rolandic-doctor-" + UUID.randomUUID();
    List<Channel> channels = List.of(Channel.eeg("a"), Channel.eeg("b"));
    // With no rate it does not pass for EEG, so a server that waits for a stream leaves it alone.
    StreamInfo probe = StreamInfo.describe(name, "Probe", 0, SampleFormat.FLOAT32, channels, name);
    String failure = "a stream published on this machine was not found";
    try (Outlet outlet = transport.publish(probe)) {
      double deadline = transport.now() + timeoutSeconds;
      do {
        List<StreamInfo> streams = transport.resolve(Math.min(1, timeoutSeconds));
        Optional<StreamInfo> found = streams.stream().filter(s -> s.answersTo(name)).findFirst();
        if (found.isPresent()) {
          if (carriesSample(transport, outlet, found.get(), timeoutSeconds)) {
            return Finding.passed(
                "LSL round trip",
                "a sample came back; other streams in sight: " + (streams.size() - 1));
          }
          failure = "a stream published on this machine was found, but no sample came back";
        }
      } while (transport.now() < deadline);
    } catch (RuntimeException e) {
      failure = reason(e);
    }
    return Finding.failed(
        "LSL round trip",
        failure,
        "Let Java use UDP port 16571, and UDP and TCP ports 16572-16604, in the firewall; turn off"
            + " any VPN; check lsl_api.cfg and LSLAPICFG; or try --peer localhost.");
  }

  /** Runs a known-answer check, such as {@link Calibration#checkAlgebra}. */
  public static Finding algebra(DoubleSupplier largestError) {
    try {
      return Finding.passed(
          "Algebra",
          String.format(
              Locale.ROOT,
              "ND4J's native code gives the known answers, to %.0e",
              largestError.getAsDouble()));
    } catch (IllegalStateException e) {
      return Finding.failed(
          "Algebra",
          "ND4J's native code gives wrong answers",
          "Do not trust a model trained here. Unset any OPENBLAS_* variables; on x86-64, try"
              + " OPENBLAS_CORETYPE=Haswell.");
    } catch (LinkageError | RuntimeException e) {
      return Finding.failed(
          "Algebra",
          "ND4J's native code cannot be loaded: " + reason(e),
          "Use the package for this system and processor. It unpacks about 400 MB into .javacpp in the"
              + " home folder; name another place with"
              + " JAVA_OPTS=-Dorg.bytedeco.javacpp.cachedir=DIR. Linux needs glibc 2.34"
              + " or later, and on ARM libgomp; macOS must be 15 or later.");
    }
  }

  /**
   * Leaves nothing behind: a folder that does not exist yet is judged by where it would be made.
   */
  public static Finding folder(Path folder, long minimumFreeBytes) {
    String name = "Data folder";
    Path wanted = folder.toAbsolutePath().normalize();
    Path existing = wanted;
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    try {
      Path probe = Files.createTempFile(existing, ".rolandic-", ".part");
      try {
        Files.write(probe, new byte[4096]);
      } finally {
        Files.delete(probe);
      }
    } catch (IOException e) {
      return Finding.failed(
          name,
          "cannot write in " + existing + ": " + AtomicFile.reason(e),
          "Give --dir a folder that you may write to.");
    }
    long free = existing.toFile().getUsableSpace();
    String detail = wanted + " can be written to, with " + size(free) + " free";
    return free >= minimumFreeBytes
        ? Finding.passed(name, detail)
        : Finding.failed(
            name,
            detail,
            "Free some space, or give --dir a folder on another disk; an hour of 64 channels at"
                + " 1 kHz takes about 1 GB.");
  }

  private static boolean carriesSample(
      Transport transport, Outlet outlet, StreamInfo stream, double timeoutSeconds) {
    Optional<Inlet> opened = transport.open(stream);
    if (opened.isEmpty()) {
      return false;
    }
    try (Inlet inlet = opened.get()) {
      double[] received = new double[PROBE.length];
      double deadline = transport.now() + timeoutSeconds;
      do {
        outlet.push(PROBE, new double[] {transport.now()}, 1);
      } while (inlet.pull(received, new double[1], 1, 0.1) == 0 && transport.now() < deadline);
      return Arrays.equals(received, PROBE);
    }
  }

  private static String reason(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause != null
        ? reason(cause)
        : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }

  private static String size(long bytes) {
    return bytes < 1e9 ? Math.round(bytes / 1e6) + " MB" : Text.number(bytes / 1e9, 3) + " GB";
  }
}
