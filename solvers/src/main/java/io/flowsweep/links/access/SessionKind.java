package io.flowsweep.links.access;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Sessions that behave alike: an application, or the users of a site.
 *
 * @param line the number of the line that carries their transfers
 * @param share their fraction of all sessions
 */
public record SessionKind(int line, double share, Session session) {

  /** Returns the mean over all sessions of a quantity that only some kinds have. */
  static double perSession(List<SessionKind> kinds, ToDoubleFunction<Session> quantity) {
    return kinds.stream()
        .mapToDouble(kind -> kind.share * quantity.applyAsDouble(kind.session))
        .sum();
  }
}
