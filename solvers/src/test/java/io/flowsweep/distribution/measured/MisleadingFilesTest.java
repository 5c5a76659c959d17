package io.flowsweep.distribution.measured;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.distribution.Interpolation;
import io.flowsweep.distribution.RecordedRemarks;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that invite a wrong reading. A tilde ends a line. */
class MisleadingFilesTest {
  /** Half at 1000, 0.3 spread up to 2000 and 0.2 up to 10000: 500 + 450 + 1200. */
  private static final double MEAN = 2150;

  private final RecordedRemarks remarks = new RecordedRemarks();

  private static DataFile file(String text) {
    return new DataFile("f", text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
  }

  private double cdfMean(String text, @Nullable String size, @Nullable String cdf) {
    return MeasuredFiles.cdf(
            file(text),
            new MeasuredFiles.CdfRequest(size, cdf, null, Interpolation.LINEAR),
            null,
            remarks)
        .mean();
  }

  private double traceMean(String text, @Nullable String column, @Nullable Double unit) {
    return MeasuredFiles.trace(
            file(text), new TraceFiles.Request(column, null, null), unit, remarks)
        .mean();
  }

  private void assertCaveat(@Nullable String expected) {
    if (expected == null) {
      assertThat(remarks.caveats).isEmpty();
    } else {
      assertThat(remarks.caveats).singleElement().asString().contains(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'#,size,cdf~1,1000,0.5~2,2000,0.8~3,10000,1' |",
        "'#,x,p~1,1000,0.5~2,2000,0.8~3,10000,1' |",
        "Web search~#;size;cdf~1;1000;0,5~2;2000;0,8~3;10000;1 |",
        "'# index size cdf~1 1000 0.5~2 2000 0.8~3 10000 1' |",
        "'# index size cdf~# by hand~1,1000,0.5~2,2000,0.8~3,10000,1' |",
        "'# cdf size~0.5 1000~0.8 2000~1 10000' |",
        "'# CDF websearch~1000 0.5~2000 0.8~10000 1' |",
        "'# flow size distribution~1000 1 0.5~2000 1 0.8~10000 1 1' |",
        "'# flow size cdf~1000 1 0.5~2000 1 0.8~10000 1 1' |",
        "Size CDF table~1000 1 0.5~2000 1 0.8~10000 1 1 |",
        "% of flows (cdf),size~50,1000~80,2000~100,10000 |",
        "\"\",\"x\",\"p\"~\"1\",1000,0.5~\"2\",2000,0.8~\"3\",10000,1 |",
        "size cdf~1 1000 0.5~2 2000 0.8~3 10000 1 |",
        "\"bytes\" \"prob\"~\"1\" 1000 0.5~\"2\" 2000 0.8~\"3\" 10000 1 | row numbers",
        "bytes\tprob~1\t1000\t0.5~2\t2000\t0.8~3\t10000\t1 | row numbers",
        "size,cdf,note~1000,0.5,~2000,0.8,knee~10000,1, |",
        "x,p,note~1000,0.5~2000,0.8,knee~10000,1 |",
        "size,cdf,,~1000,0.5,mean,2150~2000,0.8,,~10000,1,, |",
        "1000,0.5,~2000,0.8,knee~10000,1, |",
        "size,cdf~1000,0.5~#1500,0.6~2000,0.8~10000,1 |",
        "size,Cumulative bytes~1000,0.5~2000,0.8~10000,1 | not of bytes",
        "Size (kB),CDF~1000,0.5~2000,0.8~10000,1 | give `unit` as 1kB",
        "Size (kB) CDF~1000 0.5~2000 0.8~10000 1 | the unit 'kB'",
        "size,cdf~[kB],[%]~1000,50~2000,80~10000,100 | the unit 'kB'",
        "'# sizes are in packets~1000 0.5~2000 0.8~10000 1' | the unit 'packets'",
        "With a 64 kB buffer~size,cdf~1000,0.5~2000,0.8~10000,1 |"
      })
  void theSizeAndTheCdfAreFound(String text, @Nullable String caveat) {
    assertClose(cdfMean(text, null, null), MEAN, 1e-15);
    assertCaveat(caveat);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Bin,Bytes,Cumulative %~1000,25000,50%~2000,45000,80%~10000,120000,100% | bin | 2",
        "x,Sample size,CDF~1000,50,0.5~2000,80,0.8~10000,100,1 | x |",
        "Flow size,Cumulative bytes,Flows~1000,0.1,0.5~2000,0.3,0.8~10000,1,1 | | flows",
        "Min size,Max,CDF~0,1000,50%~1000,2000,80%~2000,10000,100% | Max |",
        "0,1000,0.5~1,2000,0.8~2,10000,1 | 1 | 2",
        "x p~4 1000 0.5~7 2000 0.8~9 10000 1 | 1 | 2"
      })
  void amongThreeColumnsTheUserMustChoose(
      String text, @Nullable String size, @Nullable String cdf) {
    assertThatThrownBy(() -> cdfMean(text, null, null))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching("f:[12]: nothing says which .*_column`.*");
    assertClose(cdfMean(text, size, cdf), MEAN, 1e-15);
    assertCaveat(null);
  }

  @Test
  void aDoubtAboutTheDecimalMarkIsACaveat() {
    assertClose(cdfMean("x\tp~1.000\t50%~2.000\t80%~10.000\t100%", null, null), MEAN / 1000, 1e-15);
    assertCaveat("f:2: '1.000' was read with a decimal point");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "flow,bytes~a,1000~b,2000~c,3000 | bytes | 2000 |",
        "'#,bytes~1,1000~2,2000~3,3000' | bytes | 2000 |",
        "flow,bytes~#1,1000~b,2000~#3,9000~c,3000 | bytes | 3750 | f:2: '#1,1000' and any",
        "url,bytes~/a,1000~//cdn/x.js,9000~%2Fb,9000~/c,3000 | bytes | 5500 | taken for data",
        "flow,bytes~\"#1\",1000~b,2000 | bytes | 1500 |",
        "flow,bytes~a,1000~# b,9000~#no more~c,3000 | bytes | 2000 |",
        "to,bytes~all,1000~all,2000~b,6000 | bytes | 3000 |",
        "flow,bytes~a,1000~b,2000~c,3000~Yhteensä,6000 | bytes | 3000 | it is the sum",
        "10~20~40~70 | | 35 | f:4: '70' was taken for a measurement",
        "10~20~70~40~35~65 | | 40 |",
        "flow,bytes~a,1000~b,2000~c,3000~Median,2000 | bytes | 2000 | its label is unlike",
        "flow,bytes~a,1000~b,2000~c,3000~,2000 | bytes | 2000 | its label is unlike",
        "0~1000~2000~3000 | | 1500 | may be a heading",
        "2024~~1000~2000~3000 | | 2006 | may be a heading",
        "day,bytes~01.02,1.000~02.02,3.000 | bytes | 2 | decimal_mark: comma",
        "t,bytes~0.51,1.500~0.72,980 | bytes | 490.75 | decimal_mark: comma",
        "flow,size_kb~a,1~b,3 | size_kb | 2 | the unit 'kb'",
        "Time (ms),size~1,1~2,3 | size | 2 |"
      })
  void aTraceIsReadWithItsDoubts(
      String text, @Nullable String column, double mean, @Nullable String caveat) {
    assertClose(traceMean(text, column, null), mean, 1e-15);
    assertCaveat(caveat);
  }

  @ParameterizedTest
  @CsvSource({
    "Total bytes",
    "Sum of bytes",
    "Ergebnis",
    "Total général",
    "All",
    "Median",
    "Max",
    "TOTAL (B)",
    "''"
  })
  void aLabelledSumIsRefusedAloneOrAmongOtherSummaries(String label) {
    String rows = "flow,bytes~a,1000~b,2000~c,3000~" + label + ",6000";
    assertThatThrownBy(() -> traceMean(rows, "bytes", null))
        .hasMessageStartingWith("f:5: this looks like a total");
    String block = "flow,bytes~a,1000~b,2000~c,3000~Lowest,1000~" + label + ",6000";
    assertThatThrownBy(() -> traceMean(block, "bytes", null))
        .hasMessageStartingWith("f:6: this looks like a total");
  }

  @Test
  void aTotalUnderTheHeadingsIsRefused() {
    String text = "flow,bytes~Total,24000~" + "a,1000~b,2000~c,3000~".repeat(4);
    assertThatThrownBy(() -> traceMean(text, "bytes", null))
        .hasMessageStartingWith("f:2: this looks like a total");
  }

  @ParameterizedTest
  @CsvSource({"01.02, 02.02", "30.11, 1.12", "11.2024, 12.2024", "12.30, 12.45"})
  void datesAndTimesShowNoDecimalMark(String one, String other) {
    String text = "Datum;Bytes~%s;1.000~%s;2.000".formatted(one, other);
    assertThatThrownBy(() -> traceMean(text, "bytes", null))
        .hasMessageStartingWith("f:2: '1.000' may have a decimal mark");
  }

  @ParameterizedTest
  @CsvSource({"1", "1000"})
  void aGivenUnitSettlesAStatedOne(double unit) {
    assertClose(traceMean("Size (kB)~1~3", null, unit), 2 * unit, 1e-15);
    assertCaveat(null);
  }
}
