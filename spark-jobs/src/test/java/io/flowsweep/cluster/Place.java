package io.flowsweep.cluster;

import static io.flowsweep.logs.capture.Captures.ACK;
import static io.flowsweep.logs.capture.Captures.SYN;
import static io.flowsweep.logs.capture.Captures.at;
import static io.flowsweep.logs.capture.Captures.down;
import static io.flowsweep.logs.capture.Captures.ethernet;
import static io.flowsweep.logs.capture.Captures.ipv4;
import static io.flowsweep.logs.capture.Captures.pcap;
import static io.flowsweep.logs.capture.Captures.udp;
import static io.flowsweep.logs.capture.Captures.up;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.cli.Processes;
import io.flowsweep.hadoop.Storage;
import io.flowsweep.logs.rows.Samples;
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
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.RemoteIterators;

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

  /** Logs and a capture on the store become flow tables there, and a study replays both. */
  void importAndReplay() throws Exception {
    put("logs/2024-01-01/conn.00.log", Samples.ZEEK);
    storage()
        .put(
            path("logs/2024-01-01/conn.01.log.gz"),
            out -> {
              GZIPOutputStream packed = new GZIPOutputStream(out);
              packed.write(
                  Samples.ZEEK.replace("170406720", "170406721").getBytes(StandardCharsets.UTF_8));
              packed.finish();
            });
    byte[] capture =
        pcap(
            at(0, up(0, SYN, 0)),
            at(0.5, up(1, ACK, 100)),
            at(1, down(1, ACK, 900)),
            at(4, ethernet(ipv4(1, 3, 17, 0, udp(5353, 53, 500)))));
    storage().put(path("web.pcap"), Storage.Content.of(capture));
    // An earlier import's table, which is to be replaced.
    put("zeek/_flowsweep_import", "");
    put("zeek/part-000007.parquet", "stale");

    site.run("import", uri + "/logs/*/conn.*", "--out", uri + "/zeek").succeeded();
    site.run("import", uri + "/web.pcap", "--out", uri + "/web.csv").succeeded();
    String study =
        put(
            "replay.yaml",
            """
            model: mg1
            params: {capacity: 80kbps, method: simulate, policy: ps}
            sweep: {flows: [{file: zeek}, {file: web.csv}]}
            """);
    site.run("run", study, "--results", uri + "/results").succeeded();

    // By files, since SeaweedFS may go on listing a folder that has been emptied.
    Path root = new Path(uri);
    assertThat(RemoteIterators.toList(root.getFileSystem(hadoop).listFiles(root, true)))
        .extracting(file -> file.getPath().toString())
        .anyMatch(name -> name.endsWith("/zeek/_flowsweep_import"))
        .noneMatch(name -> name.contains("/.flowsweep") || name.contains("part-000007"));
    assertThat(DuckDb.rows("SELECT count(*), sum(size)::BIGINT, max(start) FROM " + copy("zeek")))
        .containsExactly(List.of(6L, 10_320L, 12.5));
    // At 10 kB/s, two flows that start together share the link until the smaller one ends.
    String means = "SELECT round(mean_sojourn, 6) AS mean FROM %s ORDER BY mean";
    assertThat(DuckDb.rows(means.formatted(copy("results/replay"))))
        .containsExactly(List.of(0.056667), List.of(0.178667));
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

  void assertEachPointOnce(String study, long points) throws Exception {
    String sums = "SELECT count(*), count(DISTINCT x), sum(twice)::BIGINT FROM ";
    assertThat(DuckDb.rows(sums + copy(study)))
        .containsExactly(List.of(points, points, points * (points + 1)));
  }

  /** Copies a folder's Parquet, with no regard to a manifest, and names it for DuckDB. */
  private String copy(String folder) throws IOException {
    java.nio.file.Path copy = Files.createTempDirectory(site.folder, "copy");
    for (String name : storage().list(path(folder)).keySet()) {
      if (name.endsWith(".parquet")) {
        Files.write(copy.resolve(name), storage().read(path(folder + "/" + name)).orElseThrow());
      }
    }
    return "'%s/*.parquet'".formatted(copy);
  }
}
