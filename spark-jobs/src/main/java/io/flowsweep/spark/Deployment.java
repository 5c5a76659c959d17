package io.flowsweep.spark;

/** How this driver was started, which spark-submit tells through system properties. */
public final class Deployment {
  private static final String MODE = "spark.submit.deployMode";

  private Deployment() {}

  /** Returns whether it was started without spark-submit, and so brings its own Spark. */
  public static boolean isEmbedded() {
    return System.getProperty(MODE) == null;
  }

  /**
   * Returns whether it runs inside a cluster, away from the submitter's files and terminal. In a
   * Kubernetes pod, spark-submit runs a second time, in client mode.
   */
  public static boolean isInCluster() {
    return "cluster".equals(System.getProperty(MODE))
        || Boolean.getBoolean("spark.kubernetes.submitInDriver");
  }

  public static boolean isInYarnContainer() {
    return isInCluster() && "yarn".equals(System.getProperty("spark.master"));
  }
}
