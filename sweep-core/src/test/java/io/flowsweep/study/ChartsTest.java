package io.flowsweep.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.results.Outline;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartsTest extends StudyFixture {
  private static final String STUDY =
      """
      model: echo
      params: {shape: {type: square}}
      sweep: {load: [0.1, 0.2], shape.side: {from: 1, to: 10, count: 3, scale: log}, weights: {simplex: 3, steps: 5}, method: [simulate, solve]}
      charts:
        - %s
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{x: load, y: total, color: shape.side, facet: method} | line,load,total,shape_side,method",
        "{y: 'shares[1]'} | line,,shares[1],,",
        "{y: [total]} | line,,total,,",
        "{y: ['shares[1]', 'shares[0]']} | line,,shares[1],shares[0],,",
        "{x: load, y: shape_side, color: total} | heatmap,load,shape_side,total,",
        "{kind: heatmap, x: load, y: total, color: shape.side} | heatmap,load,shape_side,total,",
        "{kind: triangle, y: total} | triangle,,,total,",
        "{kind: tradeoff, x: 'shares[0]', y: 'shares[2]'} | tradeoff,shares[0],shares[2],,"
      })
  void aChartIsStoredUnderItsColumnsNames(String written, String stored) {
    Outline.Chart chart = read(STUDY.formatted(written)).outline().charts().get(0);
    assertThat(String.join(",", chart.kind(), chart.x(), chart.y(), chart.color(), chart.facet()))
        .isEqualTo(stored);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{y: totl} | did you mean 'total'",
        "{y: [total, totl]} | did you mean 'total'",
        "{y: [total, total]} | one column twice",
        "{y: [total, load]} | 'load' is no output",
        "{y: [total, [total]]} | expected an output's name",
        "{kind: tradeoff, y: ['shares[0]', 'shares[1]']} | only a line chart takes several",
        "{colour: load} | did you mean 'color'",
        "{kind: heatmp} | did you mean 'heatmap'",
        "{y: load} | 'load' is no output",
        "{y: status} | is no axis or output",
        "{y: total, color: area} | 'area' is no axis",
        "{y: 'total[0]'} | no list of numbers",
        "{x: load, facet: load} | one column twice",
        "{kind: triangle, color: shares} | name an entry",
        "{kind: heatmap, x: 'weights[0]', y: 'weights[1]'} | two different axes",
        "{kind: triangle, x: load} | three weights",
        "load | a chart is a mapping"
      })
  void aChartThatCannotBeDrawnIsRefusedWithItsLine(String written, String cause) {
    assertThatThrownBy(() -> read(STUDY.formatted(written)))
        .hasMessageContaining("study.yaml:5")
        .hasMessageContaining(cause);
  }

  @Test
  void theOutlineKeepsEachAxissScaleAndOrder() {
    List<Outline.Axis> axes = read(STUDY.formatted("{}")).outline().scenarios().get(0).axes();
    assertThat(axes)
        .extracting(Outline.Axis::logarithmic)
        .containsExactly(false, true, false, false);
    assertThat(axes).extracting(Outline.Axis::size).containsExactly(2L, 3L, 6L, 2L);
    assertThat(axes.get(3).labels()).containsExactly("simulate", "solve");
  }
}
