package io.flowsweep.cluster;

import io.flowsweep.cli.Processes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A standalone master and two workers, each a JVM of its own on loopback. */
final class Standalone {
  private final Site site;
  private final String master;
  private final List<Site.Running> workers = new ArrayList<>();

  Standalone(Site site, int coresEach) throws IOException {
    int port = Site.freePort();
    this.site = site;
    this.master = "spark://" + Site.LOOPBACK + ":" + port;
    daemon("master.Master --port " + port).awaitSaying("elected leader");
    for (String name : List.of("worker1", "worker2")) {
      workers.add(
          daemon(
              "worker.Worker --cores %s --memory 2g --work-dir %s".formatted(coresEach, name),
              master));
    }
    workers.forEach(worker -> worker.awaitSaying("Successfully registered"));
  }

  private Site.Running daemon(String command, String... last) throws IOException {
    String all =
        "-Dspark.master.rest.enabled=false org.apache.spark.deploy.%s --host %s --webui-port 0 %s"
            .formatted(command, Site.LOOPBACK, String.join(" ", last));
    return site.java(Processes.SPARK_JARS, all.strip().split(" "));
  }

  /** The options are separated by spaces. */
  Site.Running submit(String options, String... arguments) throws IOException {
    String always =
        "--master %s --conf spark.executorEnv.SPARK_LOCAL_IP=%s --conf spark.executor.extraJavaOptions=%s "
            .formatted(master, Site.LOOPBACK, Site.LIGHT);
    return site.submit(Processes.SPARK_JARS, always + options, arguments);
  }

  ProcessHandle anExecutor() {
    return workers.get(0).process().children().findFirst().orElseThrow();
  }
}
