package io.flowsweep.traffic.recorded;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.table.FlowTable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class RecordedFlowsTest {
  private record Padded(double header, AtomicInteger calls) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double size) {
      calls.incrementAndGet();
      return size + header;
    }
  }

  @Test
  void equalMeasuresShareOnePassOverATable() {
    FlowTable table = FlowTable.of("flows", new double[] {0, 1}, new double[] {100, 200});
    AtomicInteger calls = new AtomicInteger();
    for (double header : new double[] {40, 52, 40, 52}) {
      assertThat(RecordedFlows.of(table, null).total(0, new Padded(header, calls)))
          .isEqualTo(300 + 2 * header);
    }
    assertThat(calls).hasValue(2 * table.count());
  }
}
