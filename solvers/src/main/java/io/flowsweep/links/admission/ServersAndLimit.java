package io.flowsweep.links.admission;

import io.flowsweep.model.Param;
import io.flowsweep.numerics.chains.CountLaw;
import io.flowsweep.parameters.Require;
import org.jspecify.annotations.Nullable;

/** How many jobs a link serves at full speed, and how many it admits. */
record ServersAndLimit(
    @Param(
            value =
                "The number of servers: each of n jobs is served at capacity times min(1, servers /"
                    + " n).",
            orElse = "1")
        int servers,
    @Param(
            value =
                "The most jobs present at once; an arrival that finds so many is refused. No limit"
                    + " if absent.",
            decision = true)
        @Nullable Long limit) {

  static final long LARGEST_LIMIT = 1_000_000_000_000_000L;

  ServersAndLimit {
    Require.whole("servers", servers, 1, Integer.MAX_VALUE);
    if (limit != null) {
      Require.wholeLong("limit", limit, 1, LARGEST_LIMIT);
    }
  }

  /** Returns the limit, or {@link CountLaw#UNLIMITED}. */
  long most() {
    return limit == null ? CountLaw.UNLIMITED : limit;
  }
}
