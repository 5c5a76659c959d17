package io.flowsweep.cluster;

import io.flowsweep.model.Model;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** A model whose points sleep, which leaves the machine's cores to the servers. */
public final class Nap implements Model<Nap.Parameters, Nap.Result> {
  record Parameters(@Param("") long x, @Param(value = "", orElse = "0") long millis) {}

  record Result(@Output("") long twice) {}

  /** Writes the model as a jar for {@code --jars}, and returns its path. */
  static String jarIn(Path folder) throws IOException {
    Path jar = folder.resolve("nap.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> part : Nap.class.getNestMembers()) {
        String name = part.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(name));
        try (InputStream in = Nap.class.getResourceAsStream("/" + name)) {
          in.transferTo(out);
        }
      }
      out.putNextEntry(new JarEntry("META-INF/services/" + Model.class.getName()));
      out.write(Nap.class.getName().getBytes(StandardCharsets.UTF_8));
    }
    return jar.toString();
  }

  /** Returns a study of the points from 1 to {@code count}. */
  static String study(int count, int millis) {
    return "model: nap\nparams: {millis: %s}\nsweep: {x: {from: 1, to: %s, step: 1}}\n"
        .formatted(millis, count);
  }

  @Override
  public String name() {
    return "nap";
  }

  @Override
  public String summary() {
    return "Sleeps, and fails at a negative x.";
  }

  @Override
  public String example() {
    return "params: {x: 1}\n";
  }

  @Override
  public Outcome<Result> evaluate(Parameters p, Workspace workspace) {
    if (p.x < 0) {
      throw new IllegalStateException("a bad dream");
    }
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(p.millis));
    return Outcome.ok(new Result(2 * p.x));
  }
}
