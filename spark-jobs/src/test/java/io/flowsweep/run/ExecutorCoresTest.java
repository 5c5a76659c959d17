package io.flowsweep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ExecutorCoresTest {
  private final AtomicLong clock = new AtomicLong();
  private final ExecutorCores cores = new ExecutorCores(clock::get);

  private void settle() {
    clock.addAndGet(ExecutorCores.SETTLING_NANOS);
  }

  @Test
  void freeCoresAreGivenBackAtOnceAndTakenOnlyAfterAWhile() {
    ExecutorCores.Share first = cores.enter(1, 5);
    assertThat(first.spare()).isZero();
    settle();
    assertThat(first.spare()).isEqualTo(4);
    ExecutorCores.Share second = cores.enter(1, 5);
    assertThat(first.spare()).isEqualTo(2);
    settle();
    assertThat(second.spare()).isEqualTo(1);
    second.close();
    assertThat(second.spare()).isZero();
    assertThat(first.spare()).isEqualTo(2);
    settle();
    assertThat(first.spare()).isEqualTo(4);
  }

  @Test
  void inAFullExecutorATaskHasJustItsOwnCores() {
    ExecutorCores.Share wide = cores.enter(3, 4);
    ExecutorCores.Share narrow = cores.enter(1, 4);
    settle();
    assertThat(wide.spare()).isEqualTo(2);
    assertThat(narrow.spare()).isZero();
  }
}
