package io.flowsweep.study;

import io.flowsweep.document.Node;
import io.flowsweep.grid.Values;
import io.flowsweep.results.Column;
import io.flowsweep.text.Location;
import java.util.List;

/**
 * One entry of {@code sweep}.
 *
 * @param tracks the columns that it fills; the first one's cell is the parameter's value
 * @param subtrees for an axis of whole values, such as distributions, the value at each position,
 *     which is put into the parameter tree in place of a cell; else empty
 * @param decision whether the designer chooses this value
 */
public record Axis(
    ParameterPath path,
    Location at,
    List<Track> tracks,
    List<Node> subtrees,
    boolean decision,
    boolean logarithmic) {

  public static final long CONTINUUM = 1L << 52;

  /** A column and its cell at each position of the axis. */
  public record Track(Column column, Values values) {}

  public long size() {
    return tracks.get(0).values().size();
  }

  /** Returns whether this is a range that a sample draws from, and no list of values. */
  public boolean continuous() {
    return size() == CONTINUUM;
  }

  /** Returns the track that tells the axis's positions apart, in order if it is a range. */
  public Track keyTrack() {
    return tracks.get(tracks.size() - 1);
  }

  public boolean structural() {
    return !subtrees.isEmpty();
  }
}
