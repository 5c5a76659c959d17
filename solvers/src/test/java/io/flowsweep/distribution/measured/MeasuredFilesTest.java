package io.flowsweep.distribution.measured;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Interpolation;
import io.flowsweep.distribution.RecordedRemarks;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuredFilesTest {
  private final RecordedRemarks recorder = new RecordedRemarks();
  private final List<String> remarks = recorder.all;

  private Distribution cdf(String text, boolean linear, @Nullable Double unit) {
    return MeasuredFiles.cdf(
        new DataFile("f.txt", text.getBytes(StandardCharsets.UTF_8)),
        new MeasuredFiles.CdfRequest(
            null, null, null, linear ? Interpolation.LINEAR : Interpolation.STEP),
        unit,
        recorder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 0\n10 0.5\n30 1",
        "0 0\n10 50\n30 100",
        "CDF,size,note\n0,0,a\n0.5,10,b\n1,30,c",
        "0 1 0\n10 1 0.5\n30 1 1\n\n",
        ";0;;0\n;10;;0,5\n;30;;1",
        ",size,pdf,CDF,ccdf\n0,0,0,0,1\n1,10,0.5,0.5,0.5\n2,30,0.5,1,0",
        "size,cdf,cdf of bytes,note\n0,0,0,\n10,0.5,0.2,\n30,1,1,",
        "12.5\n0 0\n10 0.5\n30 1"
      })
  void fractionsPercentagesAndAnUnusedColumnGiveOneLaw(String text) {
    assertClose(cdf(text, true, 2.0).mean(), 25, 1e-15);
    assertThat(remarks)
        .containsExactly("f.txt: 3 points, read with linear interpolation and unit 2; mean 25");
  }

  @Test
  void aStatedMeanThatDisagreesGivesAWarning() {
    assertClose(cdf("12.5\n0 0\n10 0.5\n30 1", false, 1.0).mean(), 20, 1e-15);
    assertThat(remarks.get(1))
        .contains("warning", "states a mean of 12.5", "step interpolation gives 20");
  }

  @ParameterizedTest
  @CsvSource({
    "1 0.5~2 0.4~3 1, f.txt:2: the CDF falls",
    "1 0.5~~2 0.9, f.txt:3: the CDF stops at 0.9",
    "1 50~2 99, f.txt:2: the CDF stops at 99",
    "1;~2;0.5~3;1, f.txt:1: a value is missing",
    "1 500 0.5~2 000 1, f.txt:1: '1' and '500' may be one number",
    "size cdf~1 10 0.5~3 30 1, f.txt:2: it has 3 cells under 2 headings",
    "size;flow cdf;byte cdf~1;0;0~2;1;1, f.txt:2: nothing says which of its columns",
    "2 0.5~1 1, f.txt:2: the size falls",
    "1 0.5~2 0 1, f.txt:2: it has 3 cells"
  })
  void aBrokenCdfNamesItsLine(String text, String message) {
    assertThatThrownBy(() -> cdf(text.replace('~', '\n'), true, 1.0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aUnitLeavesAtomsWhereTheyWouldBeWritten() {
    assertThat(cdf("1 0.5\n3 1", false, 0.1).atom(0.3)).isEqualTo(0.5);
  }

  @Test
  void aTraceWeighsEachRowEqually() {
    DataFile trace =
        new DataFile("t.csv", "flow,bytes\na,1\nb,1\nc,4\n".getBytes(StandardCharsets.UTF_8));
    assertClose(
        MeasuredFiles.trace(trace, new TraceFiles.Request("bytes", null, 2000), 10.0, recorder)
            .mean(),
        20,
        1e-15);
  }

  /** The files may not be redistributed; FLOWSWEEP_WORKLOADS names a folder that has them. */
  @ParameterizedTest
  @CsvSource({
    "hpcc_websearch, true, 1711250",
    "hpcc_fb_hadoop, true, 120420.75",
    "hpcc_ali_storage, true, 40869.8",
    "conweave_solar, true, 39423.505",
    "etg_vl2, true, 12658198.6",
    "pfabric_websearch, true, 1140.98",
    "pfabric_datamining, true, 5116.6",
    "homa_w1_fb_keyvalue, false, 187.511",
    "homa_w3_google_rpc, false, 2927.354",
    "homa_w5_dctcp, false, 1744.704"
  })
  void publishedWorkloadsHaveTheirKnownMeans(String name, boolean linear, double mean)
      throws IOException {
    String folder = System.getenv("FLOWSWEEP_WORKLOADS");
    Assumptions.assumeTrue(folder != null, "FLOWSWEEP_WORKLOADS is not set");
    assertThat(cdf(Files.readString(Path.of(folder, name + ".txt")), linear, null).mean())
        .isCloseTo(mean, within(5e-4));
    assertThat(remarks).hasSize(1);
  }
}
