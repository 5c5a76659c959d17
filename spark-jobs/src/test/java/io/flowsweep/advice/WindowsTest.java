package io.flowsweep.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flowsweep.advice.Windows.Window;
import io.flowsweep.table.FlowTable;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class WindowsTest {
  private static final Link LINK = new Link(12.5e6, 0.002, 250, 2, Link.Tcp.CUBIC);
  private static final int FLOWS = 100_000;
  private static final double EFFORT = 500_000;

  private static FlowTable log(IntToDoubleFunction load, IntToDoubleFunction size) {
    Random random = new Random(1);
    double[] starts = new double[FLOWS];
    double[] sizes = new double[FLOWS];
    for (int i = 0; i < FLOWS; i++) {
      sizes[i] = size.applyAsDouble(i);
      starts[i] =
          i == 0
              ? 0
              : starts[i - 1]
                  + random.nextExponential() * 1e5 / (load.applyAsDouble(i) * LINK.capacity());
    }
    return FlowTable.of("log", starts, sizes);
  }

  @Test
  void aLogWithinTheEffortStaysWhole() {
    assertThat(Windows.sample(log(i -> 0.5, i -> 1e5), 1, LINK, 1e7))
        .singleElement()
        .extracting(Window::from, Window::to)
        .containsExactly(0, FLOWS);
  }

  @Test
  void theSampleHasTheOneBusyStretchAndAboutTheEffort() {
    List<Window> windows =
        Windows.sample(log(i -> i >= 70_000 && i < 70_800 ? 0.9 : 0.2, i -> 1e5), 1, LINK, EFFORT);
    assertThat(windows).anyMatch(window -> window.from() >= 70_000 && window.from() < 70_800);
    assertThat(windows.stream().mapToDouble(Window::effort).sum())
        .isCloseTo(EFFORT, withinPercentage(15));
    for (int i = 1; i < windows.size(); i++) {
      assertThat(windows.get(i).from()).isGreaterThanOrEqualTo(windows.get(i - 1).to());
    }
  }

  @Test
  void busyAndQuietHoursKeepTheirSharesOfTheFlows() {
    List<Window> windows =
        Windows.sample(log(i -> i < 25_000 ? 0.7 : 0.1, i -> 1e5), 1, LINK, EFFORT);
    double all = windows.stream().mapToInt(window -> window.to() - window.from()).sum();
    double busy =
        windows.stream()
            .filter(window -> window.from() < 25_000)
            .mapToInt(window -> window.to() - window.from())
            .sum();
    assertThat(busy / all).isBetween(0.2, 0.3);
  }

  /** 1 GB takes 167 s on the half of the link that is free, in which about 10,000 flows start. */
  @Test
  void aHugeFlowStaysWithTheFlowsThatItDelays() {
    List<Window> windows =
        Windows.sample(log(i -> 0.5, i -> i == 40_000 ? 1e9 : 1e5), 1, LINK, EFFORT);
    assertThat(windows).anyMatch(window -> window.from() <= 40_000 && window.to() > 50_000);
  }

  @Test
  void aSampleOfLargeFlowsStillHasEnoughOfThemToTell() {
    List<Window> windows =
        Windows.sample(log(i -> 0.5 / 400, i -> 4e7), 1, LINK, Effort.ofRun(9, 4e7));
    assertThat(windows.stream().mapToInt(window -> window.to() - window.from()).sum())
        .isBetween(Advice.LEAST_FLOWS, 1000);
  }

  @Test
  void aLinkThatIsNeverIdleIsSampledToo() {
    List<Window> windows = Windows.sample(log(i -> 1.2, i -> 1e5), 1, LINK, EFFORT);
    assertThat(windows.stream().mapToDouble(Window::effort).sum()).isLessThan(2 * EFFORT);
  }
}
