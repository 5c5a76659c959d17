package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.hadoop.Uris;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrisAndSettingsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "s3a://bucket/a/study.yaml, data/x.csv, s3a://bucket/a/data/x.csv",
    "s3a://bucket/a/study.yaml, data\\x.csv, s3a://bucket/a/data/x.csv",
    "hdfs://host:8020/a/study.yaml, /b/x.csv, hdfs://host:8020/b/x.csv",
    "hdfs:///a/study.yaml, /b/x.csv, hdfs:///b/x.csv",
    "hdfs:/a/study.yaml, /b/x.csv, hdfs:/b/x.csv",
    "hdfs:///a/study.yaml, file:/b/x.csv, file:/b/x.csv"
  })
  void aDataFileIsFoundFromItsStudy(String study, String name, String meant) {
    assertThat(Uris.resolve(study, name)).isEqualTo(meant);
  }

  @Test
  void aStudyAtAUriReadsItsDataAndNamesWhatIsMissing() throws IOException {
    String study = "file:" + Path.of("../configs/measured-cdf.yaml").toRealPath();

    assertThat(Invocation.of("plan", study).succeeded().out()).contains("points: 10");
    assertThat(Invocation.of("plan", study, "--set", "size.file=data/none.csv").refusal())
        .contains("/configs/data/none.csv: no such file");
    assertThat(Invocation.of("plan", "file:" + folder).refusal()).contains("it is a folder");
    assertThat(Invocation.of("plan", "hdsf:///a.yaml").refusal())
        .contains("hdsf:/a.yaml", "check the scheme");
  }

  @Test
  void aSettingReachesSparkAndAnAnswerGoesToAUri() {
    Path file = folder.resolve("zone.csv");

    Invocation.of(
            "sql",
            "SELECT current_timezone() AS zone",
            "--results",
            folder,
            "--out",
            file.toUri(),
            "--conf",
            "spark.sql.session.timeZone=Asia/Tokyo")
        .succeeded();

    assertThat(file).hasContent("zone\nAsia/Tokyo");
  }

  @Test
  void noMistakeRepeatsASecret() {
    String secret = "spark.hadoop.fs.s3a.secret.key=open-sesame";

    assertThat(Invocation.of("report", "--conf", "fs.s3a.secret.key=open-sesame").refusal())
        .contains("spark.hadoop.fs.s3a.secret.key")
        .doesNotContain("sesame");
    assertThat(Invocation.of("report", "--conf", "open-sesame").refusal()).doesNotContain("sesame");
    assertThat(Invocation.of("report", "--cnof", secret).refusal()).doesNotContain("sesame");
    assertThat(
            Invocation.of(
                    "sql",
                    "SELECT raise_error('open-sesame')",
                    "--results",
                    folder,
                    "--conf",
                    secret)
                .refusal())
        .contains("(redacted)")
        .doesNotContain("sesame");
  }
}
