package io.flowsweep.links.admission;

import io.flowsweep.simulation.statistics.BatchMeans;

/** What becomes of the counted jobs, each under the cell in which it arrived. */
final class LinkTally {
  final BatchMeans rejection = new BatchMeans();
  final BatchMeans[] classReneging;
  final BatchMeans goodput = new BatchMeans();
  final BatchMeans sojourn = new BatchMeans();

  /** Empty for one class, whose sojourn is that of all. */
  final BatchMeans[] classSojourn;

  final BatchMeans sojournTail = new BatchMeans();

  /** The sojourn that the tail begins at. */
  private final double longSojourn;

  private long pending;

  LinkTally(int classes, double longSojourn) {
    this.classReneging = BatchMeans.several(classes);
    this.longSojourn = longSojourn;
    this.classSojourn = BatchMeans.several(classes > 1 ? classes : 0);
  }

  void arrived(int cell, int jobClass, boolean refused) {
    rejection.add(cell, refused ? 1 : 0, 1);
    classReneging[jobClass].add(cell, 0, 1);
    pending += refused ? 0 : 1;
  }

  void reneged(int cell, int jobClass) {
    classReneging[jobClass].add(cell, 1, 0);
    pending--;
  }

  void completed(int cell, double size) {
    goodput.add(cell, size, 0);
    pending--;
  }

  /** Takes a sojourn with its rounding error, within which it does not exceed the tail's start. */
  void stayed(int cell, int jobClass, double duration, double rounding) {
    if (classSojourn.length > 0) {
      classSojourn[jobClass].add(cell, duration, 1);
    }
    sojourn.add(cell, duration, 1);
    sojournTail.add(cell, duration > longSojourn + rounding ? 1 : 0, 1);
  }

  /** Returns the number of counted jobs that are still present. */
  long pending() {
    return pending;
  }
}
