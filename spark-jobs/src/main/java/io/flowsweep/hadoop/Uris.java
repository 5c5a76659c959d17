package io.flowsweep.hadoop;

import java.util.regex.Pattern;

/** Tells a URI from a plain path, and loads no class of Hadoop for that. */
public final class Uris {
  /** A single letter is a Windows drive. */
  private static final Pattern URI = Pattern.compile("(?s)[A-Za-z][\\w+.-]+:/.*");

  private Uris() {}

  /** Returns whether a name begins with a scheme, as {@code hdfs:///} and {@code s3a://} do. */
  public static boolean isUri(String name) {
    return URI.matcher(name).matches();
  }

  /** Returns what a name means in the document at a URI. As in Hadoop, nothing is escaped. */
  public static String resolve(String document, String name) {
    if (isUri(name)) {
      return name;
    }
    String path = name.replace('\\', '/');
    return path.startsWith("/")
        ? document.replaceFirst("(?s)(:(//[^/]*)?).*", "$1") + path
        : document.substring(0, document.lastIndexOf('/') + 1) + path;
  }
}
