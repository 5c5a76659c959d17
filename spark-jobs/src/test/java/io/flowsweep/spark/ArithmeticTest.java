package io.flowsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.document.JsonWriter;
import io.flowsweep.model.BadInputException;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import io.flowsweep.study.reading.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study's expressions give what arithmetic on paper gives, or are refused with the mend. */
class ArithmeticTest {
  private static final SparkEngine ENGINE = SparkEngine.forStudy("local[1]");
  private static final String POINT =
      """
      model: moody
      sweep: {a: [0.1], b: [0.2], n: [3], w: [[0.1, 0.2, 0.7]], x: {named: {2.5: 1}}}
      where: a + b + n + w[0] > 0
      derive:
      """;

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    ENGINE.close();
  }

  private List<Sweep.Point> points(String yaml) throws IOException {
    SqlExpressions expressions = new SqlExpressions(ENGINE);
    Study study =
        new StudyReader(Catalogue.installed(), expressions)
            .read(Files.writeString(folder.resolve("study.yaml"), yaml), List.of());
    Scenario scenario = study.scenarios().get(0);
    return new Sweep(ENGINE, study, expressions).sample(scenario, 1, (int) study.gridPoints());
  }

  private static String derived(int number, String sql) {
    return "  value_of_" + number + ": " + JsonWriter.line(sql) + "\n";
  }

  @Test
  void expressionsGiveTheValuesOfArithmetic() throws IOException {
    List<String[]> cases =
        """
        a + b                                         is 0.3
        1 - 0.9999 * (10 * a)                         is 1.0E-4
        a * n                                         is 0.3
        floor((a + 0.7) * 10)                         is 8
        ceil(a * n * 10)                              is 3
        int(0.3 / a)                                  is 3
        0.3 % a                                       is 0.0
        pmod(-0.7, b)                                 is 0.1
        floor(log(10, 1000 * a * 10))                 is 3
        pow(a, 2)                                     is 0.01
        pow(10, n)                                    is 1000.0
        if(a + b <= 0.3, 'yes', 'no')                 is yes
        CASE WHEN a + b > 0.3 THEN 1 ELSE 0 END = 0   is true
        a + b != 0.3                                  is false
        a + b BETWEEN 0 AND 0.3                       is true
        a + b IN (0.3, 0.5)                           is true
        1 / 6 + 4 / (2 * n) = 5 / 6                   is true
        a + 1e-15 > a                                 is true
        aggregate(w, 0D, (sum, v) -> sum + v) = 1     is true
        transform(sequence(1, n), i -> i * a)         is [0.1, 0.2, 0.3]
        w[n - 2]                                      is 0.2
        round(a + 0.123, 1 + 1)                       is 0.22
        n * 0.0000001 * n                             is 9.0E-7
        9007199254740990 + n                          is 9007199254740993
        7 / 2                                         is 3.5
        7 div 2                                       is 3
        a / (n - 3)                                   is null
        sqrt(a - 1) > 0                               is null
        floor(sqrt(a - 1))                            is null
        nanvl(sqrt(a - 1), 2)                         is 2.0
        cast(a AS float) + float(b) + 0.3F            is 0.6
        cast(b AS decimal)                            is 0.2
        cast(b + 0.06 AS decimal(5, 1))               is 0.3
        x > 2                                         is true
        x = '2.5'                                     is true
        if(n > 1, 'a', "b")                           is a
        n & 1 = 1                                     is true
        (a < b) = (b < n)                             is true
        !(a > b) AND n % 2 = 1                        is true
        n - -1 -- a is left out                       is 4
        2D + 1L + 5s + 10kB * 5ms                     is 58.0
        n * 1500 -- 1500 B                            is 4500
        7 % -n                                        is 1
        n IN (1,2, 3)                                 is true
        array(1,2, n)                                 is [1, 2, 3]
        int(-2147483648)                              is -2147483648
        if(n > 1, 100,200)                            is 100
        size(cast(w AS array<double>)) > 2            is true
        """
            .lines()
            .map(line -> line.split(" +is (?=\\S+$|\\[)"))
            .toList();
    List<String> lines = new ArrayList<>();
    cases.forEach(each -> lines.add(derived(lines.size(), each[0])));
    List<?> values = points(POINT + String.join("", lines)).get(0).derived();
    SoftAssertions softly = new SoftAssertions();
    for (int i = 0; i < cases.size(); i++) {
      softly
          .assertThat(String.valueOf(values.get(i)))
          .as(cases.get(i)[0])
          .isEqualTo(cases.get(i)[1]);
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
          10^n                          # pow(10, n)
          10**n                         # pow(10, n)
          n--1                          # is a comment
          a --b > 0 AND n > 1           # is a comment
          0 < a < 1                     # need AND or OR
          n = 1 | n = 3                 # need AND or OR
          n = 1 || n = 3                # need AND or OR
          n!                            # factorial(n)
          n * 50% + 1                   # (50 / 100)
          a < 50%                       # (50 / 100)
          n * 10M                       # 10e6
          n * 10GBps                    # 'GB/s'
          2n                            # with a *
          "a" > 0                       # without quotes
          sqrt('n')                     # without quotes
          'x' = '2.5'                   # without quotes
          log(n, 2)                     # base first
          least(n, 1,000)               # thousands separator
          least(n, 1,500)               # thousands separator
          n IN (1,500, 2,500)           # thousands separator
          500 * 500 * 500 * 500         # overflow
          n * 1000000000 * 4000000000   # overflow
          int(n * 1GB)                  # too large
          """)
  void whatSqlWouldMisreadIsRefused(String sql, String mend) {
    assertThatThrownBy(() -> points(POINT + derived(0, sql)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(mend);
  }

  /** Of the pairs from 1 to 8, eight sum to 9 and 28 to less. */
  @ParameterizedTest
  @CsvSource({"a + b = 0.9, 8", "a + b < 0.9, 28", "total <= 0.9, 36", "a - b = 0.3, 5"})
  void whereComparesDecimalAxesInDecimal(String condition, int rows) throws IOException {
    String axis = "{from: 0.1, to: 0.8, step: 0.1}";
    assertThat(
            points(
                "model: moody\nparams: {x: 1}\nsweep: {a: %s, b: %s}\nderive: {total: a + b}\nwhere: %s"
                    .formatted(axis, axis, condition)))
        .hasSize(rows);
  }
}
