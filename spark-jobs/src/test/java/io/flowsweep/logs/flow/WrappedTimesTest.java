package io.flowsweep.logs.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class WrappedTimesTest {
  private static List<Double> starts(String... times) throws IOException {
    Reading read = Reading.of("StartTime,SrcBytes\n" + String.join(",1\n", times) + ",1\n");
    WrappedTimes line = new WrappedTimes(read.traits().clock());
    read.flows().forEach(flow -> line.observe(flow.timeNanos()));
    List<Long> placed = read.flows().stream().map(flow -> line.place(flow.timeNanos())).toList();
    return placed.stream().map(nanos -> Flow.seconds(nanos - Collections.min(placed))).toList();
  }

  @Test
  void datesWithNoYearPassNewYearAndHaveALeapDayOnlyIfItIsSeen() throws IOException {
    assertThat(starts("01/01.00:00:01", "12/31.23:59:59")).containsExactly(2.0, 0.0);
    assertThat(starts("02/28.23:59:59", "03/01.00:00:01")).containsExactly(0.0, 2.0);
    assertThat(starts("02/28.23:59:59", "02/29.00:00:00", "03/01.00:00:01"))
        .containsExactly(0.0, 1.0, 86_402.0);
  }

  @Test
  void timesOfDayAreFollowedPastMidnight() throws IOException {
    assertThat(starts("23:59:58", "00:00:01", "23:59:59", "12:00:00", "23:00:00", "01:00:00"))
        .containsExactly(0.0, 3.0, 1.0, 43_202.0, 82_802.0, 90_002.0);
  }
}
