package org.rolandic.server.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the optimising compiler to the code that touches every sample. On the console's JSON and
 * sockets it would work for minutes, in spells long enough to keep scoring from a core; the quick
 * compiler's code serves those well enough.
 */
final class Jit {
  private static final Logger LOG = LoggerFactory.getLogger(Jit.class);

  /** The decoder's listener is kept out of its code, which then serves a warm-up and live alike. */
  private static final String DIRECTIVES =
      """
      [{match: ["org/rolandic/core/*.*"], c2: {Exclude: false, inline: "-org/rolandic/server/*.*"}},
       {match: ["org/rolandic/protocol/lsl/*.*", "org/rolandic/protocol/xdf/*.*",
                "org/rolandic/server/simulation/*.*", "org/rolandic/server/web/Thinned.*",
                "org/rolandic/server/live/Source.toMicrovolts"],
        c2: {Exclude: false}},
       {match: "*.*", c2: {Exclude: true}}]
      """;

  private Jit() {}

  /** For a process that scores live and does not train. It lasts as long as the process does. */
  static void confineInBackground() {
    Thread thread = new Thread(Jit::confine, "rolandic-jit");
    thread.setDaemon(true);
    thread.start();
  }

  /** Java's option for this would print a line at every start. */
  private static void confine() {
    try {
      // This is the slow part. It comes first, lest a process that ends early leave the file
      // behind.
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
