package io.flowsweep.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.hadoop.Storage;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Outline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  private static final Manifest STARTING =
      Manifest.starting(
          "1", "{}", Map.of(), Map.of(), List.of(), new Outline(List.of(), List.of()));

  @TempDir Path root;

  @AfterEach
  void mend() {
    FlakyStore.WRITES_LEFT.set(Integer.MAX_VALUE);
  }

  private ResultFolder open() throws IOException {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.flaky.impl", FlakyStore.class.getName());
    return ResultStore.open(new org.apache.hadoop.fs.Path("flaky://" + root), hadoop, notice -> {})
        .folder("study");
  }

  private Manifest stage(String content) throws IOException {
    List<String> names = List.of(ResultFolder.newFileName(), ResultFolder.newFileName());
    for (String name : names) {
      Files.writeString(
          Files.createDirectories(root.resolve("study/_staging")).resolve(name), content);
    }
    return STARTING.holding(names, Map.of(), true);
  }

  @Test
  void aDeathAtAnyStepOfACommitLeavesAllOfTheOldRowsOrAllOfTheNew() throws IOException {
    Set<String> outcomes = new HashSet<>();
    for (int steps = 0; steps < 20; steps++) {
      mend();
      ResultFolder folder = open();
      folder.commit(stage("old"));
      Manifest next = stage("new");
      FlakyStore.WRITES_LEFT.set(steps);
      try {
        folder.commit(next);
        outcomes.add("finished");
      } catch (IOException died) {
        mend();
        folder.recover();
      }
      List<String> listed = folder.manifest().orElseThrow().files();
      assertThat(root.resolve("study").toFile().list((parent, name) -> !name.startsWith("_")))
          .containsExactlyInAnyOrderElementsOf(listed)
          .hasSize(2);
      String content = listed.equals(next.files()) ? "new" : "old";
      listed.forEach(file -> assertThat(root.resolve("study").resolve(file)).hasContent(content));
      outcomes.add(content);
    }
    assertThat(outcomes).containsExactlyInAnyOrder("old", "new", "finished");
  }

  @Test
  void aLeaseKeepsOthersOutWhileItsOwnerLivesAndNoLonger() throws IOException {
    var file = Storage.local(root.resolve("lock"));

    List<String> notices = new CopyOnWriteArrayList<>();
    Storage files = Storage.of(file, new Configuration(), notices::add);
    Duration renewal = Duration.ofMillis(400);
    Files.writeString(root.resolve("lock"), "someone who died 7");
    try (Lease first = new Lease(files, file, renewal)) {
      assertThat(notices).singleElement().asString().startsWith("waiting up to 1 s to see");
      assertThatThrownBy(() -> new Lease(files, file, renewal)).hasMessageContaining("another run");
      first.verify();
    }
    assertThat(root.resolve("lock")).doesNotExist();
  }
}
