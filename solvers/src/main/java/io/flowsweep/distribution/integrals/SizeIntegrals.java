package io.flowsweep.distribution.integrals;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Quadrature;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Integrals over sizes, of functions that are smooth wherever the tails of some laws are. */
public final class SizeIntegrals {
  private static final double UNRESOLVED_SHARE = 1e-10;

  /** From 0 up to where nothing is left of any tail, or heavy ones are cut off. */
  private final double[] edges;

  private SizeIntegrals(double[] edges) {
    this.edges = edges;
  }

  public static SizeIntegrals over(List<Distribution> laws, Workspace workspace) {
    return workspace.shared(new Key(laws));
  }

  private record Key(List<Distribution> laws) implements SharedWork<SizeIntegrals> {
    @Override
    public SizeIntegrals compute() {
      return new SizeIntegrals(
          laws.stream()
              .flatMapToDouble(law -> DoubleStream.of(TailPiece.edges(TailPiece.cover(law))))
              .sorted()
              .distinct()
              .toArray());
    }
  }

  /** Returns the size beyond which only a heavy tail has anything left. */
  public double end() {
    return edges[edges.length - 1];
  }

  /** Integrates a function of one sign between finite ends; it may also break at {@code breaks}. */
  public double integrate(DoubleUnaryOperator function, double from, double to, double... breaks) {
    int found = Arrays.binarySearch(edges, from);
    DoubleStream own =
        Arrays.stream(edges, found >= 0 ? found : -found - 1, edges.length)
            .takeWhile(edge -> edge < to);
    DoubleStream far = DoubleStream.iterate(2 * end(), edge -> edge < to, edge -> 2 * edge);
    DoubleStream inner =
        Stream.of(own, far, DoubleStream.of(breaks))
            .flatMapToDouble(stream -> stream)
            .filter(edge -> edge > from && edge < to);
    return from >= to
        ? 0
        : Quadrature.integrateTo(
            UNRESOLVED_SHARE,
            function,
            DoubleStream.concat(DoubleStream.of(from, to), inner).sorted().toArray());
  }

  /** Returns the part of E[f(X)] that comes from a law's density between two sizes. */
  public double againstDensity(
      Distribution law, DoubleUnaryOperator function, double from, double to, double... breaks) {
    return integrate(
        x -> {
          double tail = law.tail(x);
          double density = tail == 0 ? 0 : tail * law.hazard(x);
          return density == 0 ? 0 : density * function.applyAsDouble(x);
        },
        from,
        to,
        breaks);
  }

  /** Returns E[f(X); from &lt; X &le; to], as far as that lies before the {@link #end}. */
  public double expectation(
      Distribution law, DoubleUnaryOperator function, double from, double to) {
    double atoms =
        DoubleStream.of(law.knots())
            .filter(knot -> knot > from && knot <= to && law.atom(knot) > 0)
            .map(knot -> law.atom(knot) * function.applyAsDouble(knot))
            .sum();
    return atoms + againstDensity(law, function, from, Math.min(to, end()));
  }
}
