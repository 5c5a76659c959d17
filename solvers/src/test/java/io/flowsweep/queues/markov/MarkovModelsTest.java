package io.flowsweep.queues.markov;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.numerics.Vectors;
import io.flowsweep.reference.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkovModelsTest {
  private static final String MM1 = "up=[[%s]]; local=[[%s]]; down=[[%s]]";

  @Property(tries = 25, seed = "1")
  void everyModelGivesTheSameMm1(@ForAll long seed) {
    Random random = new Random(seed);
    double mu = Math.exp(3 * random.nextGaussian());
    double load = 0.05 + 0.6 * random.nextDouble();
    double lambda = load * mu;
    double number = load / (1 - load);
    assertClose(
        Row.ok("mmck; arrival_rate=%s; service_rate=%s", lambda, mu).number("mean_number"),
        number,
        1e-12);
    assertClose(
        Row.ok("qbd; " + MM1, lambda, -lambda - mu, mu).number("mean_level"), number, 1e-12);
    for (String arrivals :
        List.of(
            "{type: poisson}",
            "{type: renewal, interarrival: {type: exponential, mean: 3}}",
            "{type: mmpp, generator: [[-1, 1], [2, -2]], rates: [5, 5]}")) {
      Row fifo =
          Row.ok(
              "fifo-queue; size={type: exponential, mean: 1}; capacity=%s; load=%s; wait_limit=%s;"
                  + " arrivals=%s",
              mu, load, 100 / mu, arrivals);
      assertClose(fifo.number("mean_number"), number, 1e-10);
      assertClose(fifo.number("wait_tail"), load * Math.exp(-100 * (1 - load)), 1e-7);
    }
    double[][] generator = new double[80][80];
    for (int n = 1; n < generator.length; n++) {
      generator[n - 1][n] = lambda;
      generator[n][n - 1] = mu;
    }
    Row chain = Row.ok("markov-chain; generator=%s", Arrays.deepToString(withDiagonal(generator)));
    assertClose(
        IntStream.range(0, 80).mapToDouble(n -> n * chain.numbers("stationary")[n]).sum(),
        number,
        1e-11);
  }

  private static double[][] withDiagonal(double[][] rates) {
    for (int i = 0; i < rates.length; i++) {
      rates[i][i] -= Vectors.sum(rates[i]);
    }
    return rates;
  }

  @ParameterizedTest
  @CsvSource({"0.1, 100", "0.998, 100000", "3, 100000"})
  void finiteBuffersLoseWhatTheGeometricLawSays(double load, int buffer) {
    double loss = (1 - 1 / load) / (1 - Math.pow(load, -buffer - 1));
    assertClose(
        Row.ok("mmck; load=%s; buffer=%s", load, buffer).number("loss_probability"), loss, 1e-9);
    assertClose(
        Row.ok("qbd; " + MM1 + "; max_level=%s", load, -1 - load, 1, buffer)
            .number("full_probability"),
        loss,
        1e-9);
    assertClose(
        Row.ok("rio; load=%s; buffer=%s; in_fraction=0.3", load, buffer).number("in_loss"),
        loss,
        1e-9);
    assertClose(
        Row.ok("expedited; load=%s; buffer=%s; in_fraction=1", load, buffer).number("in_loss"),
        loss,
        1e-9);
  }

  @Test
  void aVastBufferWaitsAsErlangSays() {
    String queue = "servers=7; load=0.9; wait_limit=200";
    assertClose(
        Row.ok("mmck; " + queue + "; buffer=20000").number("wait_tail"),
        Row.ok("mmck; " + queue).number("wait_tail"),
        1e-10);
  }

  @Test
  void aQbdThatNeverFallsEndsAtItsTop() {
    assertThat(Row.ok("qbd; " + MM1 + "; max_level=9", 1, -1, 0).number("mean_level")).isEqualTo(9);
  }

  @Test
  void aPureBirthChainIsPoissonEvenWhereThatIsTiny() {
    double[][] generator = new double[40][40];
    double[] initial = new double[40];
    initial[0] = 1;
    IntStream.range(1, 40).forEach(n -> generator[n - 1][n] = 1);
    Row chain =
        Row.ok(
            "markov-chain; generator=%s; initial=%s; time=0.01", withDiagonal(generator), initial);
    double poisson = Math.exp(-0.01);
    for (int n = 0; n < 39; poisson *= 0.01 / ++n) {
      assertClose(chain.numbers("transient")[n], poisson, 1e-12);
    }
    assertThat(chain.numbers("stationary")[39]).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "markov-chain | transitions=[[0, 1], [1]] | transitions row 1",
        "markov-chain | transitions=[[0, 1], [0.5, 0.6]] | transitions row 1 must sum to 1",
        "markov-chain | generator=[] | generator",
        "markov-chain | transitions=[[1]]; initial=[1]; time=0.5 | time",
        "markov-chain | transitions=[[1]]; initial=[0.5] | initial",
        "qbd | up=[[1]]; local=[[-2]]; down=[[2]] | row 0 must sum to 0",
        "qbd | up=[[1]]; local=[[-3]]; down=[[2]]; local_first=[[-2]] | local_first + up row 0",
        "qbd | up=[[1]]; local=[[-3]]; down=[[2, 0]] | down row 0",
        "mmck | load=0.5; servers=3; buffer=2 | buffer",
        "mmck | buffer=2 | load or arrival_rate",
        "rio | load=1; buffer=10000000000; in_fraction=1 | buffer",
        "expedited | load=0.5; buffer=3; in_fraction=1.5 | in_fraction",
        "fluid-queue | buffer=1; generator=[[0, 0], [0, 0]]; rates=[0, 2] | generator must connect",
        "fifo-queue | size={type: exponential, mean: 1}; arrivals={type: map, d0: [[-1]], d1:"
            + " [[2]]} | d1 row 0"
      })
  void aRefusalNamesTheParameterAndRow(String model, String parameters, String named) {
    Map<String, Object> row = Row.of(model + "; " + parameters).cells();
    assertThat(row).containsEntry("status", "invalid");
    assertThat((String) row.get("message")).contains(named);
  }
}
