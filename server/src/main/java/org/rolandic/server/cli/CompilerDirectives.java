package org.rolandic.server.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Restricts HotSpot's optimising compiler to the code that touches every sample. Otherwise it
 * spends minutes on the console's JSON and sockets, and takes a core from scoring for milliseconds
 * at a time. All other code gets the quick compiler only.
 */
final class CompilerDirectives {
  /**
   * The code outside {@code core} that touches every sample, as HotSpot's {@code class.method}
   * patterns. A test fails if one of them no longer matches anything.
   */
  static final List<String> PER_SAMPLE_CODE =
      List.of(
          "org/rolandic/protocol/lsl/*.*",
          "org/rolandic/protocol/xdf/*.*",
          "org/rolandic/server/simulation/*.*",
          "org/rolandic/server/web/DisplayDecimator.*",
          "org/rolandic/server/live/acquisition/SignalSource.toMicrovolts");

  private static final Logger LOG = LoggerFactory.getLogger(CompilerDirectives.class);

  /** The decoder's listener is not inlined, so that one compilation serves warm-up and live use. */
  private static final String DIRECTIVES =
      """
      [{match: ["org/rolandic/core/*.*"], c2: {Exclude: false, inline: "-org/rolandic/server/*.*"}},
       {match: ["%s"], c2: {Exclude: false}},
       {match: "*.*", c2: {Exclude: true}}]
      """
          .formatted(String.join("\", \"", PER_SAMPLE_CODE));

  private CompilerDirectives() {}

  /** For a process that scores live and does not train. It lasts as long as the process does. */
  static void addInBackground() {
    Thread thread = new Thread(CompilerDirectives::add, "rolandic-jit");
    thread.setDaemon(true);
    thread.start();
  }

  /** Java's option for this would print a line at every start. */
  private static void add() {
    try {
      // The slow part comes first, so that a process that ends early leaves no file behind.
      MBeanServer java = ManagementFactory.getPlatformMBeanServer();
      Path file = Files.createTempFile("rolandic-jit", ".json");
      try {
        Files.writeString(file, DIRECTIVES);
        Object answer =
            java.invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                new Object[] {new String[] {"\"" + file + "\""}},
                new String[] {String[].class.getName()});
        LOG.debug("{}", String.valueOf(answer).strip());
      } finally {
        Files.delete(file);
      }
    } catch (IOException | JMException | JMRuntimeException e) {
      LOG.debug("The compiler takes no directives; scoring works without them.", e);
    }
  }
}
