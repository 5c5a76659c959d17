package io.flowsweep.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** SeaweedFS on loopback, with the bucket {@code sweeps} and one user. */
final class S3Server {
  static final String SECRET = "hush-7Qz1-hush";

  final int port = Site.freePort();

  /** The jars of Hadoop's connector. */
  final List<Path> connector;

  S3Server(Site site) throws IOException, InterruptedException {
    String weed = Site.fetched("seaweedfs/bin/weed").toString();
    try (Stream<Path> jars = Files.list(Site.fetched("s3a"))) {
      connector = jars.toList();
    }
    Files.writeString(
        site.folder.resolve("users.json"),
        """
        {"identities": [{"name": "user", "actions": ["Admin", "Read", "Write", "List"],
          "credentials": [{"accessKey": "tester", "secretKey": "%s"}]}]}
        """
            .formatted(SECRET));
    int filer = Site.freePort();
    List<String> command =
        new ArrayList<>(
            List.of(
                weed,
                "server",
                "-s3",
                "-s3.config=users.json",
                "-dir=" + Files.createDirectory(site.folder.resolve("weed")),
                "-ip=" + Site.LOOPBACK,
                "-ip.bind=" + Site.LOOPBACK,
                "-s3.ip.bind=" + Site.LOOPBACK,
                "-master.telemetry=false",
                "-s3.port.iceberg=0",
                "-master.volumeSizeLimitMB=64",
                "-volume.max=30",
                "-volume.minFreeSpace=10MiB",
                "-filer.localSocket=filer.sock",
                "-s3.localSocket=s3.sock",
                "-s3.port=" + port,
                "-filer.port=" + filer));
    for (String other :
        List.of(
            "master.port",
            "master.port.grpc",
            "volume.port",
            "volume.port.grpc",
            "filer.port.grpc",
            "s3.port.grpc")) {
      command.add("-" + other + "=" + Site.freePort());
    }
    site.start(command).awaitSaying("Start Seaweed S3 API Server");

    HttpResponse<String> made =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(
                        URI.create("http://%s:%s/buckets/sweeps/".formatted(Site.LOOPBACK, filer)))
                    .POST(HttpRequest.BodyPublishers.noBody())
                    .build(),
                HttpResponse.BodyHandlers.ofString());
    assertThat(made.statusCode()).as(made.body()).isEqualTo(201);
  }

  /** Returns the settings with which the connector asks this endpoint, and no other host. */
  static Map<String, String> settings(String endpoint) {
    return Map.of(
        "fs.s3a.endpoint", endpoint,
        "fs.s3a.endpoint.region", "us-east-1",
        "fs.s3a.path.style.access", "true",
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "fs.s3a.access.key", "tester",
        "fs.s3a.secret.key", SECRET);
  }

  /** Returns a client for the test's own JVM. */
  Configuration client(String endpoint) throws IOException {
    assertThat(System.getenv("AWS_EC2_METADATA_DISABLED")).isEqualTo("true");
    List<URL> jars = new ArrayList<>();
    for (Path jar : connector) {
      jars.add(jar.toUri().toURL());
    }
    Configuration hadoop = new Configuration();
    hadoop.setClassLoader(
        new URLClassLoader(jars.toArray(URL[]::new), S3Server.class.getClassLoader()));
    settings(endpoint).forEach(hadoop::set);
    return hadoop;
  }
}
