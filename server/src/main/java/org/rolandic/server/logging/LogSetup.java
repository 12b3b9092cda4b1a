package org.rolandic.server.logging;

import static org.apiguardian.api.API.Status.INTERNAL;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.apiguardian.api.API;
import org.rolandic.core.Text;

/** Configures Logback in code, which starts sooner than XML. ROLANDIC_LOG=debug shows more. */
@API(status = INTERNAL)
public final class LogSetup extends ContextAwareBase implements Configurator {
  /** For the service loader. */
  public LogSetup() {}

  @Override
  public ExecutionStatus configure(LoggerContext logs) {
    Level level = Level.toLevel(System.getenv("ROLANDIC_LOG"), Level.INFO);
    boolean detailed = !level.isGreaterOrEqual(Level.INFO);
    Lines lines = new Lines(detailed);
    lines.setContext(logs);
    lines.start();
    Logger root = logs.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(lines);
    // Whatever goes wrong in a library reaches the user in our own words.
    root.setLevel(detailed ? Level.INFO : Level.OFF);
    logs.getLogger("org.rolandic").setLevel(level);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  private static final class Lines extends AppenderBase<ILoggingEvent> {
    private final boolean detailed;

    Lines(boolean detailed) {
      this.detailed = detailed;
    }

    @Override
    protected void append(ILoggingEvent event) {
      String lead =
          switch (event.getLevel().toInt()) {
            case Level.ERROR_INT -> "ERROR: ";
            case Level.WARN_INT -> "Warning: ";
            default -> "";
          };
      System.err.println(lead + Text.printable(event.getFormattedMessage()));
      IThrowableProxy cause = event.getThrowableProxy();
      if (detailed && cause != null) {
        System.err.println(ThrowableProxyUtil.asString(cause));
      }
    }
  }
}
