package io.flowsweep.spark;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.helpers.NOP_FallbackServiceProvider;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Passes warnings and errors on to Log4j, which starts with the first of them. Its start would
 * weigh on a small import, in which nothing is logged.
 */
public final class LateLogging implements SLF4JServiceProvider {
  @Override
  public ILoggerFactory getLoggerFactory() {
    return Warnings::new;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return new BasicMarkerFactory();
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return new NOPMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0";
  }

  @Override
  public void initialize() {}

  /** The provider that SLF4J would have found itself. */
  private static final class Log4j {
    static final ILoggerFactory LOGGERS = start();

    private static ILoggerFactory start() {
      SLF4JServiceProvider provider =
          ServiceLoader.load(SLF4JServiceProvider.class, LateLogging.class.getClassLoader())
              .findFirst()
              .orElseGet(NOP_FallbackServiceProvider::new);
      provider.initialize();
      return provider.getLoggerFactory();
    }
  }

  private static final class Warnings extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    Warnings(String name) {
      this.name = name;
    }

    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return false;
    }

    @Override
    public boolean isInfoEnabled() {
      return false;
    }

    @Override
    public boolean isWarnEnabled() {
      return true;
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
      return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level,
        @Nullable Marker marker,
        String pattern,
        Object @Nullable [] arguments,
        @Nullable Throwable cause) {
      Log4j.LOGGERS
          .getLogger(name)
          .atLevel(level)
          .setCause(cause)
          .log(MessageFormatter.basicArrayFormat(pattern, arguments));
    }
  }
}
