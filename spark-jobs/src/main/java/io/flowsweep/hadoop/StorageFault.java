package io.flowsweep.hadoop;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.ipc.RemoteException;

/** A failed request, in one line that names the file, the cause and, if it is known, the mend. */
public final class StorageFault extends IOException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_REASON = 300;

  /** What can be done about a fault. */
  public enum Kind {
    /** Asking again may help. */
    PASSING,

    /** The user must change a setting. */
    SETTING,

    LASTING
  }

  /** Connectors are not on the class path, so their exceptions are known by name. */
  private record Sign(Pattern words, Kind kind, String mend) {
    Sign(String words, Kind kind, String mend) {
      this(Pattern.compile(words), kind, mend);
    }
  }

  /** The first that fits holds. What fits none is taken to be passing. */
  private static final List<Sign> SIGNS =
      List.of(
          new Sign(
              "ClassNotFoundException|NoClassDefFoundError|UnsupportedFileSystemException",
              Kind.SETTING,
              "check the scheme, and give its connector's jars with --jars or HADOOP_CLASSPATH"
                  + " (s3a needs hadoop-aws and what that depends on)"),
          new Sign(
              "AccessDeniedException|AccessControlException|NoAuthWithAWSException",
              Kind.SETTING,
              "check the permissions there, and the credentials in --conf or HADOOP_CONF_DIR"),
          new Sign(
              "UnknownStoreException|UnknownHostException|AWSRedirectException|URISyntaxException"
                  + "|Incomplete HDFS URI",
              Kind.SETTING,
              "check the address, and the settings in --conf or HADOOP_CONF_DIR"),
          new Sign(
              "FileAlreadyExistsException|ParentNotDirectoryException|QuotaExceededException"
                  + "|PathIsNotEmptyDirectoryException|InvalidPathException|ChecksumException"
                  + "|AWSBadRequestException|AWSUnsupportedFeatureException|FSError"
                  + "|No space left|Read-only file system|Filesystem closed",
              Kind.LASTING,
              ""));

  private final Kind kind;

  public StorageFault(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  /** Returns the fault that caused a failure, here or in a task. */
  public static Optional<StorageFault> behind(Throwable failure) {
    return Optional.ofNullable(ExceptionUtils.throwableOfType(failure, StorageFault.class));
  }

  /** Explains why a request such as "write" failed. */
  static StorageFault of(String verb, Path file, Throwable cause) {
    if (cause instanceof StorageFault explained) {
      return explained;
    }
    List<String> words =
        ExceptionUtils.getThrowableList(cause).stream().flatMap(StorageFault::words).toList();
    boolean fromStorage = ExceptionUtils.indexOfType(cause, IOException.class) >= 0;
    Sign sign =
        SIGNS.stream()
            .filter(known -> words.stream().anyMatch(known.words.asPredicate()))
            .findFirst()
            .orElse(new Sign("", fromStorage ? Kind.PASSING : Kind.LASTING, ""));
    StorageFault fault =
        new StorageFault(
            sign.kind,
            "cannot %s %s: %s%s"
                .formatted(
                    verb,
                    Storage.shown(file),
                    reason(cause),
                    sign.mend.isEmpty() ? "" : "; " + sign.mend));
    fault.initCause(cause);
    return fault;
  }

  /** Returns an exception's classes and its first line, which may name the class on a server. */
  private static Stream<String> words(Throwable cause) {
    return Stream.concat(
        Stream.<Class<?>>iterate(cause.getClass(), Objects::nonNull, Class::getSuperclass)
            .map(Class::getName),
        Stream.of(
            firstLine(cause),
            cause instanceof RemoteException remote ? remote.getClassName() : ""));
  }

  private static String reason(Throwable failure) {
    Throwable root = ExceptionUtils.getRootCause(failure);
    String line =
        (root instanceof ClassNotFoundException ? "Java lacks a class: " : "") + firstLine(root);
    return line.length() > LONGEST_REASON ? line.substring(0, LONGEST_REASON) + "..." : line;
  }

  private static String firstLine(Throwable cause) {
    return Objects.requireNonNullElse(cause.getMessage(), "")
        .lines()
        .findFirst()
        .orElse(cause.getClass().getSimpleName());
  }

  public Kind kind() {
    return kind;
  }
}
