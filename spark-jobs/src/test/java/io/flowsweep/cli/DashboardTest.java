package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.flowsweep.units.Decimals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

/** The page in a browser. Expected values are those of M/M/1 queues, or come from SQL. */
class DashboardTest extends DashboardFixture {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>&amp;";
  private static final String FORMULA = "=1+\"2\",{a|b}";
  private static final Map<String, String> STUDIES =
      Map.of(
          "curves",
          """
          model: tlps
          params: {capacity: 8Mbps, size: {type: hyperexp2, mean: 100kB}}
          sweep:
            size.scv: [4, 10]
            load: [0.5, 0.9, 1.1]
            threshold: {from: 10kB, to: 10MB, count: 61, scale: log}
          """,
          "checked",
          """
          model: mg1
          params: {capacity: 8Mbps, size: {type: exponential, mean: 1MB}, policy: ps, jobs: 50000}
          sweep: {load: [0.25, 0.5, 0.75, 1, 1.25], method: [solve, simulate]}
          """,
          "weights",
          """
          model: dps
          params:
            classes:
              - {name: '%1$s', size: {type: exponential, mean: 1}, load: 0.2}
              - {name: '%2$s', size: {type: exponential, mean: 3}, load: 0.2}
              - {name: __proto__, size: {type: exponential, mean: 9}, load: 0.2}
          sweep: {weights: {simplex: 3, steps: 12}}
          """
              .formatted(MARKUP, FORMULA),
          "labels",
          """
          model: mg1
          params: {policy: ps}
          sweep:
            load: [0.5, 0.75]
            size: {named: {'%1$s': {type: exponential, mean: 1}, '%2$s': {type: exponential, mean: 2}}}
          charts: [{x: load, y: mean_sojourn, color: size}, {y: mean_jobs, x: size, facet: load}]
          """
              .formatted(MARKUP, FORMULA),
          "orders",
          """
          model: mg1
          params: {policy: priority}
          time_limit: 1min
          sweep:
            load: [0.5, 0.9]
            classes:
              named:
                ab: [&a {name: a, size: {type: exponential, mean: 1}, load: 1}, &b {name: b, size: {type: exponential, mean: 9}, load: 1}]
                ba: [*b, *a]
          charts: [{x: load, y: class_sojourn, color: classes}]
          """,
          "mixed",
          """
          params: {size: {type: lomax, mean: 1, shape: 1.5}}
          scenarios:
            swept: {model: tlps, sweep: {load: [0.5, 0.9], threshold: [1, 2, 4]}}
            derived: {model: mg1, params: {policy: las}, sweep: {users: [1]}, derive: {load: users / 10}}
            fifo: {model: mg1, params: {policy: fcfs, arrival_rate: 0.3}}
          charts: [{x: threshold, y: mean_sojourn}]
          """,
          "searched",
          """
          model: mg1
          params: {size: {type: exponential, mean: 1MB}, policy: ps}
          sweep: {arrival_rate: [1, 2, 100]}
          optimize: {minimize: capacity, over: {capacity: {from: 1Mbps, to: 100Mbps}}, subject_to: ["mean_sojourn <= 1s"]}
          """,
          "flat",
          """
          model: tlps
          params: {load: 0.5, size: {type: hyperexp2, mean: 1}}
          sweep: {threshold: [1, 2, 50]}
          scenarios:
            nowhere: {params: {size: {type: exponential, mean: 1}}}
            partly: {sweep: {size.scv: [1, 10]}}
          """,
          "sampled",
          """
          model: tlps-optimal
          params: {size: {type: hyperexp2, mean: 1}}
          sweep: {load: {from: 0.3, to: 1.2}, size.scv: {from: 2, to: 100, scale: log}}
          sample: {count: 32}
          """);

  DashboardTest() {
    super(STUDIES);
  }

  private String saved(String study, String format) throws IOException {
    return new String(browser.save(study, format), StandardCharsets.UTF_8);
  }

  private List<CSVRecord> savedRows(String study) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(saved(study, "CSV").substring(1)))
        .getRecords();
  }

  @Test
  void exponentialSizesHaveNoBestThreshold() {
    String reason = "no best threshold: mean_sojourn is the same at every value tried";
    assertThat(browser.text("#study-flat"))
        .contains("There is " + reason + ".", "At 1 of 2 settings there is " + reason + ".")
        .containsOnlyOnce("The best threshold is");
    // The mean sojourn of M/M/1 at load 0.5 is 2, and no threshold stands before it.
    assertThat(browser.text("#study-flat .best").lines())
        .anyMatch(line -> line.matches("nowhere 2 .*" + reason));
  }

  @Test
  void theAnswerAndTheStarAreTheBestRowThatSqlFinds() throws IOException {
    JsonNode best =
        Invocation.query(
                results,
                """
                WITH c AS (SELECT * FROM curves WHERE load = 0.9 AND size_scv = 10)
                SELECT min_by(threshold, mean_sojourn) AS t, min(threshold) AS low, max(threshold) AS high FROM c
                WHERE mean_sojourn <= 1.01 * (SELECT min(mean_sojourn) FROM c)\
                """)
            .get(0);
    Function<String, String> kilobytes =
        name -> Decimals.rounded(best.get(name).asDouble() / 1000, 4) + " kB";
    assertThat(browser.text("#study-curves .answer"))
        .startsWith("The best threshold runs from")
        .contains("over PS");
    assertThat(browser.text("#study-curves .best").lines())
        .anyMatch(
            line ->
                line.startsWith("10 0.9 ")
                    && line.contains(kilobytes.apply("low") + " to " + kilobytes.apply("high")))
        .anyMatch(
            line ->
                line.startsWith("10 1.1 ") && line.contains("unstable") && !line.contains("kB"));
    browser.choose("curves", "fixed:size_scv", "10");
    JsonNode chart = browser.chart("curves");
    assertThat(chart.at("/xAxis/0/type").asText()).isEqualTo("log");
    assertThat(chart.at("/xAxis/0/name").asText()).isEqualTo("threshold (bytes)");
    assertThat(series(chart, "scatter").get(1).at("/data/0/0").asDouble())
        .isEqualTo(best.get("t").asDouble());
  }

  @Test
  void eachControlChangesTheChart() throws IOException {
    List<JsonNode> seen = new ArrayList<>(List.of(browser.chart("curves").get("series")));
    for (String step :
        List.of(
            "fixed:size_scv=4",
            "y=gain over PS",
            "color=size SCV",
            "fixed:load=0.5",
            "x=load",
            "fixed:threshold=10 kB",
            "kind=heat map")) {
      browser.choose(
          "curves", step.substring(0, step.indexOf('=')), step.substring(step.indexOf('=') + 1));
      JsonNode now = browser.chart("curves").get("series");
      assertThat(seen).as(step).doesNotContain(now);
      seen.add(now);
    }
  }

  @Test
  void noChoiceOfAnyControlBreaksAChart() {
    Object drawn =
        browser.script(
            """
            let drawn = 0;
            for (const study of document.querySelectorAll('.study')) {
              const list = (name) => [...study.querySelector('.card').querySelectorAll('select')].filter((s) => !name || s.name === name);
              const pick = (name, i) => { const [s] = list(name); if (s) { s.selectedIndex = Math.min(i, s.length - 1); s.onchange(); drawn++; } };
              for (let kind = 0; kind < (list('kind')[0]?.length ?? 1); kind++) {
                pick('kind', kind);
                for (const { name, length } of list().filter((s) => s.name !== 'kind')) {
                  for (const i of new Set([length - 1, 1, 0])) pick(name, i);
                }
              }
            }
            return drawn;\
            """);
    assertThat((Long) drawn).isGreaterThan(100);
  }

  @Test
  void simulatedPointsLieOverTheSolvedCurveAndUnstableLoadsAreNoZeros() throws IOException {
    JsonNode chart = browser.chart("checked");
    List<String> solved = new ArrayList<>();
    series(chart, "line")
        .get(0)
        .get("data")
        .forEach(
            point ->
                solved.add(
                    point.get(1).isNull() ? "gap" : Decimals.rounded(point.get(1).asDouble(), 4)));
    assertThat(solved).containsExactly("1.333", "2", "4", "gap", "gap");
    CSVRecord simulated =
        savedRows("checked").stream()
            .filter(row -> row.get("method").equals("simulate") && row.get("load").equals("0.5"))
            .findFirst()
            .orElseThrow();
    double mean = Double.parseDouble(simulated.get("mean_sojourn"));
    assertThat(series(chart, "scatter").get(0).at("/data/1/1").asDouble()).isEqualTo(mean);
    assertThat(series(chart, "custom").get(0).at("/data/1/2").asDouble())
        .isEqualTo(mean + Double.parseDouble(simulated.get("mean_sojourn_ci")));
    assertThat(browser.text("#study-checked figcaption")).isEqualTo("Unstable at load 1 to 1.25.");
    assertThat(saved("checked", "SVG")).contains(">unstable<");
  }

  @Test
  void aSearchSaysTheLeastCapacityAndWhereThereIsNone() {
    // The capacity is size (rate + 1 / target).
    assertThat(browser.text("#study-searched .answer"))
        .startsWith("The least capacity runs from 16 Mbps (arrival rate 1 /s) to 24 Mbps");
    assertThat(browser.text("#study-searched figcaption"))
        .startsWith("Infeasible at arrival rate 100");
  }

  @Test
  void theParetoFrontIsTheRowsThatNoOtherBeats() throws IOException {
    assertThat(series(browser.chart("weights"), "scatter").get(0).get("data")).hasSize(55);
    browser.choose("weights", "kind", "trade-off");
    List<Double> front = new ArrayList<>();
    series(browser.chart("weights"), "line")
        .get(0)
        .get("data")
        .forEach(point -> front.add(point.get(0).asDouble()));
    assertThat(front)
        .isEqualTo(
            Invocation.query(
                    results,
                    """
                    SELECT a.class_sojourn[0] AS x FROM weights a LEFT ANTI JOIN weights b
                    ON a.weights != b.weights AND b.class_sojourn[0] <= a.class_sojourn[0] AND b.class_sojourn[2] <= a.class_sojourn[2]
                    ORDER BY x\
                    """)
                .stream()
                .map(row -> row.get("x").asDouble())
                .toList());
  }

  @Test
  void labelsStayTextInThePageAndInEverySavedFile() throws Exception {
    assertThat(browser.text("#study-labels .best")).contains(MARKUP, FORMULA);
    assertThat(
            browser
                .script(
                    """
                    const plot = echarts.getInstanceByDom(document.querySelector('#study-labels .plot'));
                    plot.dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: 0});
                    return document.images.length + ' ' + document.querySelector('#study-labels .tip').textContent\
                    """)
                .toString())
        .startsWith("0 ")
        .contains(MARKUP);
    assertThat(savedRows("labels"))
        .extracting(
            row ->
                row.get("size") + " " + Decimals.brief(Double.parseDouble(row.get("mean_sojourn"))))
        .containsExactly(MARKUP + " 2", MARKUP + " 4", "'" + FORMULA + " 4", "'" + FORMULA + " 8");
    assertThat(
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(browser.save("labels", "SVG")))
                .getDocumentElement()
                .getTextContent())
        .contains(MARKUP, FORMULA, "mean sojourn (time units)");
    assertThat(ImageIO.read(new ByteArrayInputStream(browser.save("labels", "PNG"))).getWidth())
        .isGreaterThan(800);
  }

  @Test
  void aCurveBearsTheNameOfItsOwnClass() throws IOException {
    // The favoured class sees an M/M/1 queue of its own, at half the load.
    int favouredB = browser.legend("#study-orders .plot").indexOf("ba, b");
    JsonNode chart = browser.chart("orders");
    assertThat(chart.at("/series/" + favouredB + "/data/0/1").asDouble())
        .isCloseTo(9 / 0.75, within(1e-9));
    assertThat(chart.at("/yAxis/0/name").asText()).endsWith("(time units)");
  }

  @Test
  void aScenarioIsNeitherDrawnAtAnotherLoadNorDroppedInSilence() throws IOException {
    browser.choose("mixed", "color", "none");
    assertThat(browser.chart("mixed").at("/title/0/subtext").asText().replace('\n', ' '))
        .contains(
            "At load 0.9, users 1.",
            "“derived” has no row here.",
            "“fifo” is not tied to this load.",
            "fifo: infinite.");
  }

  @Test
  void aFrontRunsAlongTheHighSideOfAGain() throws IOException {
    browser.choose("weights", "kind", "trade-off");
    browser.choose("weights", "y", "gain over PS");
    JsonNode front = series(browser.chart("weights"), "line").get(0).get("data");
    assertThat(front.get(front.size() - 1).get(1).asDouble())
        .isEqualTo(
            Invocation.query(results, "SELECT max(gain_over_ps) AS g FROM weights")
                .get(0)
                .get("g")
                .asDouble());
  }

  @Test
  void aStudysOwnChartsAreWhatItOpensWith() {
    assertThat(
            browser.script(
                "return [...document.querySelectorAll('#study-labels .card')].map((card) =>"
                    + " card.querySelector('[name=y]').value +"
                    + " card.querySelectorAll('.plot').length).join()"))
        .isEqualTo("mean_sojourn1,mean_jobs2");
  }

  @Test
  void aNarrowPageDoesNotScrollSideways() {
    browser.open(results.resolve("report.html"), 400);
    assertThat(
            browser.script(
                "return document.documentElement.scrollWidth -"
                    + " document.documentElement.clientWidth"))
        .isEqualTo(0L);
  }
}
