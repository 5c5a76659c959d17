package io.flowsweep.cli;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.hadoop.Uris;
import io.flowsweep.model.BadInputException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import picocli.CommandLine.Option;

/** The {@code --jars} option, by which users bring their own models and connectors. */
final class ModelJars {
  @Option(
      names = "--jars",
      split = ",",
      paramLabel = "JAR",
      description = "Jars with further models or a storage connector, and what they need.")
  private List<Path> jars = new ArrayList<>();

  private boolean attached;

  /** Returns all the models, those of the jars included. */
  Catalogue load() {
    attach();
    return Catalogue.installed();
  }

  /** Makes the jars visible to this thread and those that it starts. */
  void attach() {
    if (!jars.isEmpty() && !attached) {
      attached = true;
      Thread thread = Thread.currentThread();
      thread.setContextClassLoader(
          new URLClassLoader(
              jars.stream().map(ModelJars::url).toArray(URL[]::new),
              thread.getContextClassLoader()));
    }
  }

  List<String> uris() {
    return jars.stream().map(jar -> jar.toUri().toString()).toList();
  }

  private static URL url(Path jar) {
    if (Uris.isUri(jar.toString())) {
      throw new BadInputException(
          "--jars takes paths on this machine; spark-submit's own --jars takes URIs");
    }
    try {
      new JarFile(jar.toFile()).close();
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new BadInputException(
          "--jars: cannot read "
              + jar
              + ": "
              + (Files.exists(jar) ? "it is not a jar" : "no such file"));
    }
  }
}
