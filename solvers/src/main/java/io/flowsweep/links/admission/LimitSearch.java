package io.flowsweep.links.admission;

import static java.util.Objects.requireNonNull;

import io.flowsweep.links.admission.AdmissionOptimalModel.Result;
import io.flowsweep.model.Estimate;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.chains.CountLaw;
import io.flowsweep.results.GoalSpread;
import io.flowsweep.results.Verdict;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.statistics.BatchMeans;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Simulations of each limit on the same arrivals. */
record LimitSearch(
    LinkTraffic traffic,
    Patience patience,
    SimulationParameters settings,
    long counted,
    Workspace workspace,
    IntervalWarnings warnings) {

  /** What is kept of the run at one limit. */
  private record Loss(Estimate estimate, BatchMeans events) {
    Loss(LinkRun run) {
      this(requireNonNull(run.loss()), run.halfLoss());
    }
  }

  Result over(long safe, long top) {
    LinkRun open = run(/* limit= */ null, LinkRun.Queues.BOTH);
    // No limit asks more of a run than none does.
    open.addWarnings(warnings, "best_loss", settings, workspace);
    List<Loss> losses =
        LongStream.rangeClosed(safe, top)
            .mapToObj(limit -> new Loss(run(limit, LinkRun.Queues.ORDINARY)))
            .toList();
    Loss least = Collections.min(losses, Comparator.comparingDouble(loss -> loss.estimate.value()));
    long best = safe + losses.indexOf(least);
    long fair = fair(open) ? CountLaw.UNLIMITED : top;
    while (fair > safe && fair <= top && !fair(run(fair, LinkRun.Queues.PERMANENT))) {
      fair--;
    }
    Loss unlimited = new Loss(open);
    Estimate bestLoss = reported("best_loss", least);
    Estimate safeLoss = reported("safe_loss", losses.get(0));
    Estimate fairLoss =
        reported("fair_loss", fair > top ? unlimited : losses.get((int) (fair - safe)));
    Estimate unlimitedLoss = reported("unlimited_loss", unlimited);
    GoalSpread spread = new GoalSpread();
    losses.forEach(loss -> spread.add(loss.estimate.value(), loss.estimate.halfWidth()));
    Verdict verdict = spread.verdict("loss", false);
    if (verdict != null) {
      warnings.remarkIf(true, verdict.text("loss", "limit"));
    }
    warnings.remarkIf(best == top, "best_limit is at max_limit, and may lie beyond");
    warnings.remarkIf(fair == top, "fair_limit is at max_limit, and may lie beyond");
    return new Result(
        best,
        safe,
        AdmissionOptimalModel.shown(fair),
        bestLoss,
        safeLoss,
        fairLoss,
        unlimitedLoss,
        open.length());
  }

  private Estimate reported(String output, Loss loss) {
    warnings.aboutEvents(output, loss.events);
    return loss.estimate;
  }

  private boolean fair(LinkRun run) {
    Estimate rate = run.permanentRate();
    return rate != null && patience.factor() * rate.value() > 1;
  }

  private LinkRun run(@Nullable Long limit, LinkRun.Queues queues) {
    Link link = Link.plain(traffic, new ServersAndLimit(1, limit), patience);
    return new LinkRun(link, queues, 0, settings, counted);
  }
}
