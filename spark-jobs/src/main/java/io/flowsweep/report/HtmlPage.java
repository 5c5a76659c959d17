package io.flowsweep.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Joins excerpts, scripts and styles into one HTML file that may load nothing else. */
final class HtmlPage {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import [^;]*? from \"\\./([\\w-]+\\.js)\";$");

  private final String script;

  HtmlPage() {
    StringBuilder modules = new StringBuilder();
    link("main.js", new HashSet<>(), modules);
    script = modules.toString();
  }

  /** Returns the page's own code, which changes whenever the shape of an excerpt does. */
  String script() {
    return script;
  }

  /** Takes each study's excerpt as JSON, and a sentence for each study that was left out. */
  byte[] html(List<String> excerpts, List<String> omissions) {
    String data =
        "{\"omissions\":%s,\"studies\":[%s]}"
            .formatted(Excerpt.json(omissions), String.join(",\n", excerpts));
    String library =
        "/*\n%s\n%s\n%s*/\n%s"
            .formatted(
                resource(ECHARTS + "NOTICE"), resource(ECHARTS + "LICENSE").replace("*/", "* /"),
                resource(ECHARTS + "licenses/LICENSE-d3"),
                    resource(ECHARTS + "dist/echarts.min.js"));
    return resource("page.html")
        .formatted(resource("page.css"), data, library, script)
        .getBytes(StandardCharsets.UTF_8);
  }

  /**
   * Appends a module after those that it imports. They come to share one scope, so names must
   * differ.
   */
  private static void link(String module, Set<String> linked, StringBuilder script) {
    if (linked.add(module)) {
      String source = resource(module);
      IMPORT.matcher(source).results().forEach(found -> link(found.group(1), linked, script));
      script.append(IMPORT.matcher(source).replaceAll("").replaceAll("(?m)^export ", ""));
    }
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
