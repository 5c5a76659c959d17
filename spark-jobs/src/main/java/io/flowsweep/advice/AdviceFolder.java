package io.flowsweep.advice;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowsweep.model.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;

/** The folder of an advice. It replaces only what an earlier one wrote, and nobody has edited. */
public record AdviceFolder(Path path) {
  public static final String STUDY = "study.yaml";
  static final String ADVICE = "advice.json";
  public static final String SCRIPT = "apply.sh";
  static final String TRAFFIC = "traffic";
  public static final String REPORT = "report.html";

  private static final String ROWS = "advice";

  /** Has the hash of each of the {@link #TEXTS} as it was written. */
  private static final String MARK = ".flowsweep-advice";

  private static final List<String> TEXTS = List.of(STUDY, ADVICE, SCRIPT);

  /** Throws {@link BadInputException} if writing there would lose anything, and creates nothing. */
  public static AdviceFolder check(Path path, List<String> logs) throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw refusal(path, "it is not a folder");
    }
    boolean earlier = Files.exists(path.resolve(MARK));
    List<String> hashes = earlier ? Files.readAllLines(path.resolve(MARK)) : List.of();
    for (String name : List.of(STUDY, ADVICE, SCRIPT, TRAFFIC, REPORT, ROWS)) {
      Path entry = path.resolve(name);
      // An import that was interrupted leaves an empty folder, and no mark.
      if (!Files.exists(entry, LinkOption.NOFOLLOW_LINKS)
          || (name.equals(TRAFFIC) && isEmptyFolder(entry))) {
        continue;
      }
      if (!earlier) {
        throw refusal(path, "it has its own " + name);
      }
      if (TEXTS.contains(name)
          && !hashes.contains(DigestUtils.sha256Hex(Files.readAllBytes(entry)))) {
        throw refusal(path, "its " + name + " has been edited");
      }
    }
    Path traffic = path.resolve(TRAFFIC);
    for (String log : logs) {
      File file = new File(log);
      if (!file.exists() || !Files.exists(traffic)) {
        continue;
      }
      Path real = file.toPath().toRealPath();
      if (real.startsWith(traffic.toRealPath())) {
        throw refusal(path, "that would replace " + log + ", which is to be read");
      }
      if (earlier && traffic.toRealPath().startsWith(real)) {
        throw new BadInputException(
            "the earlier advice in %s lies within %s, and would be read as part of the log; move it away, or name the log's files"
                .formatted(path, log));
      }
    }
    return new AdviceFolder(path);
  }

  private static boolean isEmptyFolder(Path path) {
    String[] entries = path.toFile().list();
    return entries != null && entries.length == 0;
  }

  private static BadInputException refusal(Path path, String reason) {
    return new BadInputException(
        "cannot write the advice to "
            + path
            + ": "
            + reason
            + "; choose another folder with --out");
  }

  /** Returns where an import's table goes. */
  public Path imported() {
    return path.resolve(TRAFFIC).resolve("log");
  }

  /** Marks the folder as an advice's. */
  public void claim() throws IOException {
    Files.createDirectories(path.resolve(TRAFFIC));
    note("");
  }

  /** Takes away an earlier advice, which would not belong to the study that follows. */
  void clear() throws IOException {
    claim();
    for (String name : List.of(SCRIPT, ADVICE, REPORT, STUDY)) {
      Files.deleteIfExists(path.resolve(name));
    }
    Files.writeString(path.resolve(MARK), "");
  }

  void write(String name, String text) throws IOException {
    note(DigestUtils.sha256Hex(text.getBytes(UTF_8)) + "\n");
    Files.writeString(path.resolve(name), text);
  }

  private void note(String line) throws IOException {
    Files.writeString(
        path.resolve(MARK), line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}
