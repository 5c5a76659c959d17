package io.flowsweep.traffic.recorded;

import io.flowsweep.model.Inline;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Param;
import io.flowsweep.parameters.Caveats;
import io.flowsweep.results.Unit;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import io.flowsweep.workload.SizeCurve;
import io.flowsweep.workload.Workload;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters by which a single-server model takes either laws or a recorded list of flows. */
@OneOf({"flows", "size", "classes"})
@OneOf(
    value = {"flows", "arrival_rate"},
    required = false)
public record TrafficOrFlows(
    @Inline TrafficParameters laws,
    @Param(value = RecordedFlows.DOC, unit = Unit.BYTES, addedLater = true)
        @Nullable RecordedFlows flows)
    implements Workload {

  @Override
  public @Nullable SizeCurve sizeCurve() {
    return flows == null ? laws.sizeCurve() : flows.sizeCurve();
  }

  /** Returns the recorded flows on this server; null if the traffic is given by laws. */
  public @Nullable OfferedFlows offered() {
    return flows == null ? null : new OfferedFlows(flows, laws.capacity(), laws.load());
  }

  /** Returns Poisson traffic: that of the laws, or that which stands for the flows in a formula. */
  public Traffic resolve(SizeDetail detail) {
    OfferedFlows offered = offered();
    if (offered == null) {
      return laws.resolve();
    }
    offered.requireStable();
    return offered.asPoisson(detail);
  }

  /** Returns a formula's outcome for {@link #resolve}, with what the flows say against it. */
  public <R> Outcome<R> doubted(Outcome<R> solved, SizeDetail detail) {
    OfferedFlows offered = offered();
    return offered == null ? solved : Caveats.added(solved, offered.doubtsOfFormula(detail));
  }

  public int classes() {
    return flows != null ? flows.classes() : laws.classes() == null ? 1 : laws.classes().size();
  }

  /** Returns whether the traffic comes in classes, if only in one. */
  public boolean hasClasses() {
    return flows == null ? laws.classes() != null : !flows.classNames().isEmpty();
  }

  /** Returns the output {@code class_name}. */
  public @Nullable List<@Nullable String> classNames() {
    return flows == null
        ? laws.classNames()
        : TrafficParameters.names(flows.classNames(), name -> name);
  }

  /** Checks the length of a list by class, if it is given and the classes are those of a table. */
  public void requireOnePerRecordedClass(String name, @Nullable List<?> list) {
    if (flows != null && list != null) {
      flows.requireOnePerClass(name, list.size());
    }
  }
}
