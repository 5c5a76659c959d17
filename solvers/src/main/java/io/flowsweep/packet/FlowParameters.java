package io.flowsweep.packet;

import static java.util.Objects.requireNonNullElse;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Param;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.network.DumbbellConfig.HostPair;
import io.flowsweep.packet.network.RecordedRtts;
import io.flowsweep.packet.tcp.Tcp;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.ArrivalProcess;
import io.flowsweep.traffic.TrafficParameters;
import io.flowsweep.traffic.recorded.OfferedFlows;
import io.flowsweep.traffic.recorded.RecordedFlows;
import io.flowsweep.traffic.recorded.RttColumn;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import io.flowsweep.workload.SizeCurve;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The traffic of {@code tcp-link}. Its kinds mix freely. */
@OneOf(
    value = {"size", "classes", "flows"},
    required = false)
@OneOf(
    value = {"load", "arrival_rate"},
    when = "size")
@OneOf(
    value = {"classes", "arrival_rate"},
    required = false)
@OneOf(
    value = {"flows", "arrival_rate"},
    required = false)
@OneOf(
    value = {"flows", "arrivals"},
    required = false)
record FlowParameters(
    @Param(value = "The propagation round trip of each persistent flow.", unit = Unit.SECONDS)
        @Nullable List<Double> rtts,
    @Param(value = "The same for persistent flows that go backward.", unit = Unit.SECONDS)
        @Nullable List<Double> reverseRtts,
    @Param(
            value =
                "The TCP of every flow that has none of its own. newreno is that of the papers; the"
                    + " others are as in Linux, with SACK.",
            orElse = "newreno")
        Tcp tcp,
    @Param("The TCP of each entry of rtts.") @Nullable List<Tcp> tcps,
    @Param("The TCP of each entry of reverse_rtts.") @Nullable List<Tcp> reverseTcps,
    @Param("Flows that are sent once.") @Nullable List<TransferParameters> transfers,
    @Param("Classes of flows that arrive at random.") @Nullable List<ClassParameters> classes,
    @Param(value = "The law of flow sizes, for a single class.", unit = Unit.BYTES)
        @Nullable Distribution size,
    @Param(
            value =
                "Recorded flows to replay, in place of size or classes. load stretches their"
                    + " starts.",
            unit = Unit.BYTES,
            addedLater = true)
        @Nullable RecordedFlows flows,
    @Param(
            value =
                "The pattern of each class's arrivals, stretched to its rate; Poisson if absent.",
            addedLater = true)
        @Nullable ArrivalProcess arrivals,
    @Param(
            value = "The offered load. With classes, it scales every class's rate by one factor.",
            unit = Unit.RATIO)
        @Nullable Double load,
    @Param(value = "Flows per second, for a single class.", unit = Unit.PER_SECOND)
        @Nullable Double arrivalRate,
    @Param(
            value =
                "The propagation round trip of a single class, or of classes and recorded flows"
                    + " that give none.",
            unit = Unit.SECONDS)
        @Nullable Double rtt) {

  private static final int MOST_LISTED = 50_000;

  /** One entry of {@code transfers}. */
  record TransferParameters(
      @Param(value = "Its size.", unit = Unit.BYTES) double size,
      @Param(value = "Its propagation round trip.", unit = Unit.SECONDS) double rtt,
      @Param(value = "When it starts.", unit = Unit.SECONDS, orElse = "0") double start,
      @Param("Its own TCP.") @Nullable Tcp tcp) {
    DumbbellConfig.Transfer checked(Tcp usual) {
      return new DumbbellConfig.Transfer(
          Require.atLeast("size", size, 0),
          new HostPair(Require.atLeast("rtt", rtt, 0), requireNonNullElse(tcp, usual)),
          Require.atLeast("start", start, 0));
    }
  }

  /** One entry of {@code classes}. */
  @OneOf({"load", "arrival_rate"})
  record ClassParameters(
      @Param("A label for the class.") @Nullable String name,
      @Param(value = "The law of its sizes.", unit = Unit.BYTES) Distribution size,
      @Param(value = "Its offered load.", unit = Unit.RATIO) @Nullable Double load,
      @Param(value = "Its flows per second.", unit = Unit.PER_SECOND) @Nullable Double arrivalRate,
      @Param(value = "Its propagation round trip.", unit = Unit.SECONDS) @Nullable Double rtt,
      @Param("Its own TCP.") @Nullable Tcp tcp) {}

  DumbbellConfig.Flows resolve(double capacity) {
    if (rtt != null) {
      Require.atLeast("rtt", rtt, 0);
    }
    ClassTraffic arriving = flows != null ? recorded(flows, capacity) : drawn(capacity);
    DumbbellConfig.Flows all =
        new DumbbellConfig.Flows(
            persistent("", rtts, tcps),
            persistent("reverse_", reverseRtts, reverseTcps),
            Require.each("transfers", listed("transfers", transfers), each -> each.checked(tcp)),
            arriving);
    if (!all.hasOthers() && (arriving == null || !arriving.hasFlows())) {
      throw NoResultException.invalid(
          arriving == null
              ? "rtts, reverse_rtts, transfers, classes, size or flows must give some traffic"
              : "load or arrival_rate must be above 0 when classes are the only traffic");
    }
    return all;
  }

  private @Nullable ClassTraffic drawn(double capacity) {
    List<HostPair> hosts = classHosts();
    if (hosts.isEmpty()) {
      refuseWithoutClasses("load", load);
      refuseWithoutClasses("arrival_rate", arrivalRate);
      refuseWithoutClasses("rtt", rtt);
      refuseWithoutClasses("arrivals", arrivals);
      return null;
    }
    SimulationParameters pattern =
        new SimulationParameters(
            Method.SIMULATE,
            /* jobs= */ null,
            /* precision= */ null,
            /* seed= */ 1,
            arrivals,
            /* sizeCorrelation= */ 0);
    return new ClassTraffic.Drawn(asTraffic(capacity).resolve(), pattern, hosts);
  }

  private static void refuseWithoutClasses(String name, @Nullable Object value) {
    if (value != null) {
      throw NoResultException.invalid(name + " needs size or classes; persistent flows take rtts");
    }
  }

  private ClassTraffic recorded(RecordedFlows list, double capacity) {
    RttColumn own = list.rtts();
    DoubleSummaryStatistics rttsUsed = new DoubleSummaryStatistics();
    if (own.flows() > 0) {
      rttsUsed.accept(RecordedRtts.rounded(own.shortest()));
      rttsUsed.accept(RecordedRtts.rounded(own.longest()));
    }
    double usual = rttsUsed.getMax();
    if (own.flows() < list.count()) {
      usual = Require.given(rtt, "rtt", "for the flows that have none in " + list.table().name());
      rttsUsed.accept(usual);
    }
    return new ClassTraffic.Recorded(
        new OfferedFlows(list, capacity, load),
        Collections.nCopies(list.classes(), new HostPair(usual, tcp)),
        rttsUsed.getMin(),
        rttsUsed.getMax());
  }

  /** Returns the output {@code class_name}. */
  @Nullable List<@Nullable String> classNames() {
    if (flows != null) {
      return TrafficParameters.names(flows.classNames(), name -> name);
    }
    return classes == null ? null : TrafficParameters.names(classes, ClassParameters::name);
  }

  @Nullable SizeCurve sizeCurve(double capacity) {
    return new TrafficOrFlows(asTraffic(capacity), flows).sizeCurve();
  }

  /** Returns the classes as the flow-level models take them. */
  private TrafficParameters asTraffic(double capacity) {
    return new TrafficParameters(
        size,
        classes == null
            ? null
            : classes.stream()
                .map(
                    given ->
                        new TrafficParameters.ClassParameters(
                            given.name(), given.size(), given.load(), given.arrivalRate()))
                .toList(),
        load,
        arrivalRate,
        capacity);
  }

  private List<HostPair> classHosts() {
    if (size != null) {
      return List.of(new HostPair(classRtt("rtt", null), tcp));
    }
    List<HostPair> resolved = new ArrayList<>();
    for (ClassParameters given : listed("classes", classes)) {
      double own = classRtt("classes." + resolved.size() + ": rtt", given.rtt());
      resolved.add(new HostPair(own, requireNonNullElse(given.tcp(), tcp)));
    }
    return resolved;
  }

  private double classRtt(String name, @Nullable Double own) {
    double chosen = Require.given(own == null ? rtt : own, name, "for a class of flows");
    return Require.atLeast(name, chosen, 0);
  }

  private List<HostPair> persistent(
      String prefix, @Nullable List<Double> given, @Nullable List<Tcp> own) {
    String name = prefix + "rtts";
    List<Double> each = listed(name, given);
    List<Tcp> kinds = requireNonNullElse(own, Collections.nCopies(each.size(), tcp));
    Require.onePer("entry of " + name, prefix + "tcps", kinds.size(), each.size());
    return IntStream.range(0, each.size())
        .mapToObj(i -> new HostPair(Require.atLeast(name, each.get(i), 0), kinds.get(i)))
        .toList();
  }

  private static <T> List<T> listed(String name, @Nullable List<T> given) {
    List<T> list = requireNonNullElse(given, List.of());
    Require.that(
        list.size() <= MOST_LISTED, name, "have at most " + MOST_LISTED + " entries", list.size());
    return list;
  }
}
