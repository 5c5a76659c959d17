package io.flowsweep.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.cli.Processes;
import io.flowsweep.hadoop.Storage;
import io.flowsweep.parquet.DuckDb;
import io.flowsweep.results.Manifest;
import io.flowsweep.store.ResultFolder;
import io.flowsweep.store.ResultStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A folder on a real store, as the test itself sees it, and what must hold on every store. */
record Place(Site site, String uri, Configuration hadoop) {
  private static final int POINTS = 400;

  /** Something that befalls the store and passes. */
  interface Trouble {
    void befall() throws IOException, InterruptedException;
  }

  Storage storage() throws IOException {
    return Storage.inTask(new Path(uri), hadoop);
  }

  Path path(String name) {
    return new Path(uri, name);
  }

  String put(String name, String text) throws IOException {
    storage().put(path(name), Storage.Content.of(text.getBytes(StandardCharsets.UTF_8)));
    return path(name).toString();
  }

  String read(String name) throws IOException {
    return new String(storage().read(path(name)).orElseThrow(), StandardCharsets.UTF_8);
  }

  ResultFolder folder(String study) throws IOException {
    return ResultStore.open(new Path(uri), hadoop, notice -> {}).folder(study);
  }

  private long committedRows() {
    try {
      return folder("naps").manifest().map(Manifest::rowCount).orElse(0L);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A study that lies on the store is killed, then stopped, and then runs through the trouble. */
  String survive(Trouble trouble) throws Exception {
    String[] command = {
      "run",
      put("naps.yaml", Nap.study(POINTS, 100)),
      "--results",
      uri,
      "--jars",
      Nap.jarIn(site.folder),
      "--master",
      "local[2]"
    };
    Site.Running killed = site.launch(command);
    Processes.await(() -> committedRows() > 0 || !killed.process().isAlive());
    assertThat(killed.process().isAlive()).as(killed.err()).isTrue();
    killed.process().destroyForcibly().waitFor();
    long saved = committedRows();

    Site.Running stopped = site.launch(command);
    stopped.awaitSaying("to see whether the run that locked");

    Processes.await(stagesRows());
    Thread.sleep(1_000);
    stopped.process().destroy();
    assertThat(stopped.finish().err()).contains("interrupted");
    assertThat(storage().status(path("naps/_lock"))).isEmpty();
    long kept = committedRows();
    assertThat(kept).isGreaterThan(saved);

    Site.Running last = site.launch(command);
    CompletableFuture<Integer> looks =
        CompletableFuture.supplyAsync(() -> readWhile(last.process()::isAlive));
    Processes.await(stagesRows());
    trouble.befall();
    assertThat(last.finish().succeeded().out())
        .startsWith("naps: %s rows, %s of them new".formatted(POINTS, POINTS - kept));
    assertThat(last.err()).doesNotContain("the run that locked");
    assertThat(looks.get()).isGreaterThan(20);
    assertEachPointOnce("naps", POINTS);
    return last.err();
  }

  /** Returns a test of whether a run has staged rows since now. */
  private BooleanSupplier stagesRows() {
    Set<String> before = staged();
    return () ->
        staged().stream().anyMatch(name -> name.startsWith("rows-") && !before.contains(name));
  }

  private Set<String> staged() {
    try {
      return storage().list(path("naps/_staging")).keySet();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns how often the table was opened. It must be there with all its files every time. */
  private int readWhile(BooleanSupplier going) {
    int looks = 0;
    try {
      for (; going.getAsBoolean(); looks++) {
        ResultFolder folder = folder("naps");
        ResultFolder.Table table = folder.table(folder.manifest().orElseThrow());
        assertThat(table.files()).hasSameSizeAs(table.manifest().files());
        Thread.sleep(20);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
    return looks;
  }

  /** Reads the folder as another tool would, with no regard to its manifest. */
  void assertEachPointOnce(String study, long points) throws Exception {
    java.nio.file.Path copy = Files.createTempDirectory(site.folder, study);
    for (String name : storage().list(path(study)).keySet()) {
      if (name.endsWith(".parquet")) {
        Files.write(copy.resolve(name), storage().read(path(study + "/" + name)).orElseThrow());
      }
    }
    String sums = "SELECT count(*), count(DISTINCT x), sum(twice)::BIGINT FROM '%s/*.parquet'";
    assertThat(DuckDb.rows(sums.formatted(copy)))
        .containsExactly(List.of(points, points, points * (points + 1)));
  }
}
