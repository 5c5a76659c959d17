package io.flowsweep.simulation;

/**
 * Servers that jobs share, with rough measures of the crowd that gathers on them.
 *
 * @param load the offered work over the speed of all servers
 * @param places the most jobs that can be present; it may be infinite
 */
public record Crowding(double load, double servers, double places) {

  /**
   * A queue that walks between two walls forgets its state as fast as an open one whose mean length
   * is about this share of the room between them.
   */
  private static final double SHARE_OF_ROOM = 0.2;

  /** Returns one server with room for any number of jobs. */
  public static Crowding open(double load) {
    return new Crowding(load, 1, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns how far the number of jobs swings: the mean queue (Sakasegawa, 1977), or in overload
   * the mean number of free places.
   */
  double swing() {
    return Math.min(openQueue(), SHARE_OF_ROOM * Math.max(0, places - servers));
  }

  private double openQueue() {
    return (load < 1 ? Math.pow(load, Math.sqrt(2 * (servers + 1)) - 1) : 1) / Math.abs(1 - load);
  }

  /**
   * Returns about how many jobs a long one finds around it, and so how many it sees come and go.
   */
  double present() {
    return load < 1 ? Math.min(places, servers * load + openQueue()) : places;
  }

  /** Returns about the share of the arrivals that are served. */
  double served() {
    return Math.min(1, 1 / load);
  }
}
