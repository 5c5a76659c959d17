package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher's care of the class-data archive, with a script in place of Java. */
class LauncherTest {
  private static final String PREPARING = "preparing a faster start";
  private static final String USES_ARCHIVE = "-XX:SharedArchiveFile=";
  private static final String JAVA =
      """
      #!/usr/bin/env bash
      case "$*" in
        -Xinternalversion) echo 'JRE (17.0.1)' ;;
        *DumpLoadedClassList*) echo java/lang/Object >loaded ;;
        *Xshare:dump*) echo classes >archive; eval "$DURING_DUMP" ;;
        *) echo "$*" ;;
      esac
      """;

  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    Path top = Files.createDirectories(folder.resolve("top/launcher")).getParent();
    for (String script : List.of("flowsweep", "launcher/class-data.sh")) {
      Files.copy(Path.of("..", script), top.resolve(script));
    }
    Path jar = Files.createFile(top.resolve("flowsweep.jar"));
    assertThat(jar.toFile().setLastModified(1_000_000_000_000L)).isTrue();
    Path java = Files.createDirectories(folder.resolve("jre/bin")).resolve("java");
    assertThat(Files.writeString(java, JAVA).toFile().setExecutable(true)).isTrue();
  }

  private Invocation launch(String top, String javaOptions, String duringDump) throws Exception {
    return Processes.run(
            folder,
            folder.resolve("log"),
            Map.of("JAVA_HOME", "jre", "JAVA_OPTS", javaOptions, "DURING_DUMP", duringDump),
            List.of("bash", top + "/flowsweep", "run", "study.yaml"))
        .succeeded();
  }

  private Invocation launch() throws Exception {
    return launch("top", "", "");
  }

  private List<Path> cached(String pattern) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("top/cache"))) {
      return files.filter(file -> file.getFileName().toString().matches(pattern)).toList();
    }
  }

  private static void assertPreparedAndUsed(Invocation launch) {
    assertThat(launch.err()).contains(PREPARING).hasLineCount(1);
    assertThat(launch.out()).contains(USES_ARCHIVE);
  }

  @Test
  void theArchiveIsMadeOnceForEachPlace() throws Exception {
    assertPreparedAndUsed(launch());
    Invocation second = launch();
    assertThat(second.err()).isEmpty();
    assertThat(second.out()).contains(USES_ARCHIVE);
    Files.move(folder.resolve("top"), folder.resolve("moved"));
    assertPreparedAndUsed(launch("moved", "", ""));
  }

  @Test
  void anArchiveThatIsDeletedOrCutShortIsMadeAgain() throws Exception {
    launch();
    Path archive = cached(".*jsa").get(0);
    Files.delete(archive);
    assertPreparedAndUsed(launch());
    Files.writeString(archive, "cla");
    assertPreparedAndUsed(launch());
    assertThat(archive).hasContent("classes");
  }

  @Test
  void aFailedAttemptIsReportedOnceAndLeavesTheJvmItsOwnArchive() throws Exception {
    Invocation first = launch("top", "", "exit 1");
    Invocation second = launch();
    assertThat(first.err()).contains("going on without it");
    assertThat(second.err()).isEmpty();
    assertThat(first.out() + second.out()).doesNotContain(USES_ARCHIVE);
  }

  @Test
  void whatAKilledAttemptLeftIsRemoved() throws Exception {
    launch("top", "", "kill -9 $PPID");
    assertThat(cached("work.*")).hasSize(1);
    assertPreparedAndUsed(launch());
    assertThat(cached("work.*")).isEmpty();
  }

  @Test
  void aNamedCollectorGetsNoFlagThatItWouldRefuseOrWarnOf() throws Exception {
    assertThat(launch("top", "-XX:+UseZGC", "").out())
        .contains("UseZGC")
        .doesNotContain("UseParallelGC", "HugePages");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "eval"})
  void aSitesSettingsAndConnectorsFollowSparkOnTheClassPath(String command) throws Exception {
    Map<String, String> site =
        Map.of(
            "JAVA_HOME",
            "jre",
            "SPARK_CONF_DIR",
            "/s",
            "HADOOP_CONF_DIR",
            "/h",
            "HADOOP_CLASSPATH",
            "/c/*");

    Invocation launch =
        Processes.run(
            folder, folder.resolve("log"), site, List.of("bash", "top/flowsweep", command));

    assertThat(launch.succeeded().out()).contains("/top/jars/*:/s:/h:/c/* ");
  }

  @Test
  void aCacheOfTheUsersOwnIsLeftToThem() throws Exception {
    Invocation launch = launch("top", "-XX:AOTCache=own.aot", "");
    assertThat(launch.err()).isEmpty();
    assertThat(launch.out()).contains("own.aot").doesNotContain(USES_ARCHIVE);
  }
}
