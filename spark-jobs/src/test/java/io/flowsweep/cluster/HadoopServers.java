package io.flowsweep.cluster;

import io.flowsweep.cli.Processes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.conf.Configuration;

/** HDFS and YARN, each daemon a JVM of its own on loopback. */
final class HadoopServers {
  private static final String HDFS = "org.apache.hadoop.hdfs.server.";
  private static final String YARN = "org.apache.hadoop.yarn.server.";

  private static final String SETTINGS =
      """
      dfs.replication=1
      dfs.namenode.safemode.extension=0
      yarn.resourcemanager.hostname=127.0.0.1
      yarn.nodemanager.hostname=127.0.0.1
      yarn.scheduler.minimum-allocation-mb=256
      yarn.scheduler.capacity.root.queues=default
      yarn.scheduler.capacity.root.default.capacity=100
      yarn.scheduler.capacity.maximum-am-resource-percent=1
      yarn.resourcemanager.nodemanagers.heartbeat-interval-ms=200
      yarn.nodemanager.resource.memory-mb=8192
      yarn.nodemanager.pmem-check-enabled=false
      yarn.nodemanager.vmem-check-enabled=false
      yarn.nodemanager.disk-health-checker.enable=false
      """;

  private static final List<String> ADDRESSES =
      List.of(
          "dfs.namenode.http-address",
          "dfs.datanode.address",
          "dfs.datanode.ipc.address",
          "dfs.datanode.http.address",
          "yarn.resourcemanager.address",
          "yarn.resourcemanager.scheduler.address",
          "yarn.resourcemanager.resource-tracker.address",
          "yarn.resourcemanager.admin.address",
          "yarn.resourcemanager.webapp.address",
          "yarn.nodemanager.address",
          "yarn.nodemanager.localizer.address",
          "yarn.nodemanager.webapp.address");

  final Configuration settings = new Configuration(false);

  /** The settings, then all of Hadoop and of Spark on YARN, as {@link Processes#java} takes it. */
  final String classPath;

  private final Site site;

  /** Starts both, and sets the site's {@code HADOOP_CONF_DIR}. */
  HadoopServers(Site site) throws IOException, InterruptedException {
    this.site = site;
    Path conf = Files.createDirectories(site.folder.resolve("hadoop-conf"));
    this.classPath =
        "%s:%s/*:%s/*:%s"
            .formatted(conf, Site.fetched("hadoop"), Site.fetched("yarn"), Processes.SPARK_JARS);
    SETTINGS
        .lines()
        .map(line -> line.split("=", 2))
        .forEach(pair -> settings.set(pair[0], pair[1]));
    for (String key : ADDRESSES) {
      settings.set(key, Site.freeAddress());
    }
    settings.set("fs.defaultFS", "hdfs://" + Site.freeAddress());
    settings.set("hadoop.tmp.dir", site.folder.resolve("hadoop").toString());
    settings.set("yarn.nodemanager.log-dirs", site.folder.resolve("containers").toString());
    try (OutputStream out = Files.newOutputStream(conf.resolve("core-site.xml"))) {
      settings.writeXml(out);
    }
    for (String copy : List.of("hdfs-site.xml", "yarn-site.xml", "capacity-scheduler.xml")) {
      Files.copy(conf.resolve("core-site.xml"), conf.resolve(copy));
    }
    Files.writeString(
        conf.resolve("daemons.properties"),
        """
        rootLogger = info, err
        appender.err.type = Console
        appender.err.name = err
        appender.err.target = SYSTEM_ERR
        """);
    site.environment.put("HADOOP_CONF_DIR", conf.toString());

    daemon(YARN + "resourcemanager.ResourceManager");
    daemon(HDFS + "namenode.NameNode", "-format", "-nonInteractive").finish().succeeded();
    daemon(HDFS + "namenode.NameNode");
    Site.Running data = daemon(HDFS + "datanode.DataNode");
    daemon(YARN + "nodemanager.NodeManager").awaitSaying("Registered with ResourceManager");
    data.awaitSaying("Successfully sent block report");
  }

  private Site.Running daemon(String... command) throws IOException {
    String logging = "-Dlog4j2.configurationFile=hadoop-conf/daemons.properties";
    return site.java(classPath, ArrayUtils.addFirst(command, logging));
  }
}
