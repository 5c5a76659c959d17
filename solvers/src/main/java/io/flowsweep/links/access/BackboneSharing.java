package io.flowsweep.links.access;

/** What lies behind several access lines, and may hold them under the speed they could carry. */
@FunctionalInterface
public interface BackboneSharing {

  /** A line whose rate is under this share of its ceiling is limited by what lies behind it. */
  double LIMITED = 1 - 1e-9;

  /**
   * Returns the total speed of each line, in an array that is valid until the next call. It must be
   * above 0 where there are transfers.
   *
   * @param ceilings what each line could carry with its transfers
   */
  double[] rates(int[] transfers, double[] ceilings);
}
