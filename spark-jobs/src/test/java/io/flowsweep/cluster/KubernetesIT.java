package io.flowsweep.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.cli.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The command line of a driver pod. There is no API server, so the driver runs the tasks itself.
 */
@Tag("slow")
class KubernetesIT {
  @TempDir Path pod;

  @Test
  void theDriverPodFindsTheStudyAndItsDataAmongTheUploadedFiles() throws Exception {
    String classPath = Site.fetched("kubernetes") + "/*:" + Processes.SPARK_JARS;
    Files.writeString(
        pod.resolve("spark.properties"),
        """
        spark.master=k8s://https://%s
        spark.submit.deployMode=cluster
        spark.kubernetes.submitInDriver=true
        spark.kubernetes.resource.type=java
        spark.files=%2$smeasured-cdf.yaml,%2$sdata/example-cdf.csv
        """
            .formatted(Site.freeAddress(), Path.of("../configs").toRealPath().toUri()));
    try (Site site = new Site(pod)) {
      Site.Running driver =
          site.submit(
              classPath,
              "--conf spark.driver.bindAddress=127.0.0.1 --deploy-mode client --properties-file"
                  + " spark.properties --class io.flowsweep.cli.Main",
              "run",
              "measured-cdf.yaml",
              "--master",
              "local[2]",
              "--no-report");

      assertThat(driver.finish().succeeded().out()).startsWith("measured_cdf: 10 rows: 10 ok");
    }
  }
}
