package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.TailPiece;
import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The tails of any law, through a piecewise polynomial that matches the tail to rounding and is
 * transformed exactly. The transform beyond an age is built from the largest sizes down, so
 * checkpoints on the way serve every age, and give the same bits in whatever order the ages come.
 */
final class PiecewiseTails implements Tails {
  /** The multiple of the mean up to which the cutting off of a heavy tail is not felt. */
  private static final double REACH = 1e40;

  /** Bounds the memory of the checkpoints, at 16 bytes a node. */
  private static final int MOST_NODES_KEPT = 1 << 21;

  private static final int MOST_CHECKPOINTS = 32;

  private final Distribution law;
  private final List<TailPiece> pieces;

  /** The start of each piece, then the end of the last. */
  private final double[] edges;

  /** The integral of the squared tail from each edge on. */
  private final double[] squareIntegrals;

  private final int stride;
  private final int mostNodesKept;
  private final PieceTransform transform = new PieceTransform();
  private final Map<FrequencyBand, Checkpoints> checkpoints = new LinkedHashMap<>(16, 0.75f, true);
  private long nodesKept;

  PiecewiseTails(Distribution law, int sharers) {
    this.mostNodesKept = MOST_NODES_KEPT / sharers;
    this.law = law;
    this.pieces = TailPiece.cover(law);
    this.edges = TailPiece.edges(pieces);
    this.squareIntegrals = new double[edges.length];
    for (int i = pieces.size() - 1; i >= 0; i--) {
      squareIntegrals[i] = squareIntegrals[i + 1] + pieces.get(i).squareIntegral();
    }
    this.stride = Math.max(2, (pieces.size() + MOST_CHECKPOINTS - 1) / MOST_CHECKPOINTS);
  }

  @Override
  public Tail beyond(double age) {
    Distribution.Truncation cut = law.truncatedAt(age);
    if (age > reach() && cut.excess() > TailPiece.NEGLIGIBLE * law.mean()) {
      throw NoResultException.notConverged(
          "this tail is not resolved beyond 1e40 times the mean size");
    }
    int found = Arrays.binarySearch(edges, age + 0.0); // Adding 0 turns -0 into 0.
    int next = Math.min(found >= 0 ? found : -found - 1, pieces.size());
    TailPiece part = age < edges[next] ? TailPiece.fit(law, age, edges[next]) : null;
    double squareIntegral = squareIntegrals[next] + (part == null ? 0 : part.squareIntegral());
    return new Tail(cut) {

      @Override
      public double squareIntegral() {
        return squareIntegral;
      }

      @Override
      Spectrum transform(FrequencyBand band) {
        Spectrum spectrum = fromEdge(next, band);
        if (part != null) {
          transform.prepend(part, band, spectrum);
        }
        return spectrum;
      }
    };
  }

  @Override
  public double reach() {
    return REACH * law.mean();
  }

  @Override
  public double[] edges() {
    return edges.clone();
  }

  /** Returns a fresh copy of the transform of the tail beyond an edge. */
  private Spectrum fromEdge(int edge, FrequencyBand band) {
    Spectrum spectrum =
        checkpoints.computeIfAbsent(band, Checkpoints::new).after(pieces.size() - edge);
    Iterator<Checkpoints> leastRecent = checkpoints.values().iterator();
    while (nodesKept > mostNodesKept && leastRecent.hasNext()) {
      nodesKept -= leastRecent.next().nodes();
      leastRecent.remove();
    }
    return spectrum;
  }

  /** One band's transform after every {@code stride} pieces from the top, and where it was last. */
  private final class Checkpoints {
    private final FrequencyBand band;
    private final List<Spectrum> saved = new ArrayList<>();
    private Spectrum current;
    private int taken;

    Checkpoints(FrequencyBand band) {
      this.band = band;
      this.current = new Spectrum(band.size());
      save();
    }

    long nodes() {
      return (long) saved.size() * band.size();
    }

    private void save() {
      saved.add(current.copy());
      nodesKept += band.size();
    }

    Spectrum after(int count) {
      int nearest = Math.min(count / stride, saved.size() - 1);
      if (taken > count || taken < nearest * stride) {
        current = saved.get(nearest).copy();
        taken = nearest * stride;
      }
      while (taken < count) {
        Cancellation.check();
        taken++;
        transform.prepend(pieces.get(pieces.size() - taken), band, current);
        if (taken == saved.size() * stride) {
          save();
        }
      }
      return current.copy();
    }
  }
}
