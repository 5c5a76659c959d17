package io.flowsweep.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class LookaheadTest {
  private static final List<List<Double>> SCAN =
      IntStream.range(0, 60).mapToObj(i -> List.of((double) i)).toList();

  private final AtomicInteger spare = new AtomicInteger(3);
  private final AtomicInteger atWork = new AtomicInteger();
  private final AtomicInteger mostAtOnce = new AtomicInteger();
  private final AtomicInteger calls = new AtomicInteger();

  private Double slow(List<Double> values) {
    calls.incrementAndGet();
    mostAtOnce.accumulateAndGet(atWork.incrementAndGet(), Math::max);
    for (long end = System.nanoTime() + 10_000_000; System.nanoTime() < end; ) {
      LockSupport.parkNanos(1_000_000);
    }
    atWork.decrementAndGet();
    return values.get(0);
  }

  private Lookahead<Double> scanning(Function<List<Double>, Double> twin) {
    Lookahead<Double> trials =
        new Lookahead<>(
            this::slow,
            () -> twin,
            result -> result >= 0,
            new SpareCores(spare::get, job -> new Thread(job).start()));
    Set<List<Double>> first = Set.of(SCAN.get(0), SCAN.get(1));
    trials.expect(() -> SCAN.stream().filter(values -> !first.contains(values)).toList());
    return trials;
  }

  private static void ask(Lookahead<Double> trials, int from, int to) {
    SCAN.subList(from, to).forEach(at -> assertThat(trials.get(at)).isEqualTo(at.get(0)));
  }

  @Test
  void coresThatAreWantedElsewhereAreGivenBack() {
    try (Lookahead<Double> trials = scanning(this::slow)) {
      ask(trials, 0, 30);
      assertThat(mostAtOnce).hasValue(4);
      spare.set(0);
      int begun = calls.get();
      ask(trials, 30, Math.min(59, begun + 3));
      mostAtOnce.set(0);
      ask(trials, Math.min(59, begun + 3), 60);
      assertThat(mostAtOnce.get()).isLessThanOrEqualTo(1);
    }
    assertThat(calls).hasValue(SCAN.size());
  }

  @Test
  void whatGoesWrongOnAHelperIsTriedAgainByTheSearcher() {
    try (Lookahead<Double> trials =
        scanning(
            values -> {
              if (values.get(0) % 2 == 0) {
                throw new IllegalStateException();
              }
              return -1.0;
            })) {
      ask(trials, 0, 60);
    }
  }

  @Test
  void anInterruptOfTheSearcherEndsItsWaitForAHelper() {
    Thread searcher = Thread.currentThread();
    assertThatThrownBy(
            () -> {
              try (Lookahead<Double> trials =
                  scanning(
                      values -> {
                        while (!Thread.currentThread().isInterrupted()) {
                          if (searcher.getState() == Thread.State.WAITING
                              && spare.getAndSet(0) > 0) {
                            searcher.interrupt();
                          }
                          LockSupport.parkNanos(1_000_000);
                        }
                        throw new CancellationException();
                      })) {
                ask(trials, 0, 60);
              }
            })
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1, true", "1, false", "2, false"})
  void aSearchForeseesEachTrialWithoutChangingItsCourse(int count, boolean whole) {
    List<Variable> variables =
        IntStream.range(0, count).mapToObj(i -> new Variable(0, 100, false, whole)).toList();
    Function<List<Double>, Merit> bowl =
        at -> new Merit(0, at.stream().mapToDouble(x -> Math.pow(x - 31.4, 2)).sum());
    List<List<Double>> plain = new ArrayList<>();
    BlackBoxSearch.minimize(
        variables,
        at -> {
          plain.add(at);
          return bowl.apply(at);
        });
    List<List<Double>> asked = new ArrayList<>();
    List<List<Double>> surprises = new ArrayList<>();
    Set<List<Double>> expected = new HashSet<>();
    BlackBoxSearch.minimize(
        variables,
        at -> {
          asked.add(at);
          if (!expected.contains(at)) {
            surprises.add(at);
          }
          return bowl.apply(at);
        },
        forecast -> {
          expected.clear();
          expected.addAll(forecast.get());
        });
    assertThat(asked).isEqualTo(plain);
    // Each of three runs of CMA-ES begins by asking for its start, give or take a rounding.
    assertThat(surprises).hasSizeLessThanOrEqualTo(count == 1 ? 0 : 3);
  }
}
