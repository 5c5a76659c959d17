package io.flowsweep.binding;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Status;
import io.flowsweep.rival.Chooser;
import io.flowsweep.rival.Contested;
import io.flowsweep.rival.Rival;
import io.flowsweep.rival.RunSettings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts a point's question again under the {@link Rival} readings of its data, and says where the
 * answer changes. A simulation is not repeated: the model's formula answers for both readings, or
 * failing that their means are compared.
 *
 * <p>A linear or step table is read again as smooth, in the optimising models, under Gittins and in
 * {@code optimize}. Steps through up to three sizes are taken for a list of sizes, and are not
 * checked. A trace is read again without its three largest values, in every model. Laws inside
 * classes and fits count too.
 *
 * <p>The outputs compared are those of a run's summary. A chosen setting is doubted if it gains
 * less than promised, or than the best one, by 1 point for a table or 3 for a trace. The check
 * makes a cheap solved row over a trace several times slower.
 *
 * @param <P> the parameter record
 */
final class RivalCheck<P extends Record> {
  private final DeclaredModel<P, ?> model;
  private final Binding binding;
  private final Slots slots;
  private final @Nullable RepeatableSearch search;
  private final AnswerComparison answers;

  RivalCheck(
      DeclaredModel<P, ?> model, Binding binding, Slots slots, @Nullable RepeatableSearch search) {
    this.model = model;
    this.binding = binding;
    this.slots = slots;
    this.search = search;
    this.answers = model.answers(search);
  }

  /** Returns the result with a doubt for each kind of rival under which it does not hold. */
  PointResult checked(PointResult result) {
    if (result.status() == Status.INVALID || result.status() == Status.FAILED) {
      return result;
    }
    String doubts = null;
    for (Rival.Kind kind : Rival.Kind.values()) {
      List<Contested> data = contested(kind);
      if (!data.isEmpty()
          && (kind == Rival.Kind.FEW_SAMPLES
              || answers.hasSetting(result)
              || result.status() == Status.INFEASIBLE)) {
        doubts = PointResult.joined(doubts, doubt(result, kind, data));
      }
    }
    return new PointResult(
        result.status(), PointResult.joined(result.message(), doubts), result.cells());
  }

  private List<Contested> contested(Rival.Kind kind) {
    List<Contested> data = new ArrayList<>(binding.contested());
    RunSettings settings = binding.find(RunSettings.class);
    boolean replays = settings != null && settings.simulates();
    data.removeIf(value -> rivalOf(value).kind() != kind || (replays && value.replayable()));
    return data;
  }

  private static Rival rivalOf(Contested value) {
    return requireNonNull(value.rival());
  }

  private @Nullable String doubt(PointResult result, Rival.Kind kind, List<Contested> data) {
    RunSettings settings = binding.find(RunSettings.class);
    boolean simulated = settings == null ? model.hasSeed() : settings.simulates();
    List<String> changes = List.of();
    if (settings != null || !simulated) {
      Reading rival = new Reading(kind, simulated);
      Reading own = new Reading(null, simulated);
      changes = changes(simulated ? own.answer() : result, own, rival, kind);
    }
    String how = simulated && !changes.isEmpty() ? " by the formula," : "";
    if (changes.isEmpty() && simulated) {
      changes = changesOfMean(data);
    }
    if (changes.isEmpty()) {
      return null;
    }
    Set<String> distinct = new LinkedHashSet<>();
    data.forEach(value -> distinct.add(rivalOf(value).source()));
    String sources = String.join(" and ", distinct);
    String figures = how + " " + String.join(", ", changes);
    return kind == Rival.Kind.FEW_SAMPLES
        ? "the answer hangs on " + sources + ": without them," + figures + "; use a longer trace"
        : "the answer hangs on what lies between the points of "
            + sources
            + ": with `interpolation: smooth`, roughly,"
            + figures
            + "; use smooth, or more points";
  }

  private List<String> changes(PointResult answer, Reading own, Reading rival, Rival.Kind kind) {
    PointResult other = rival.answer();
    Cancellation.check(); // A check that was cut short must not pass for one that found nothing.
    if (!isAnswer(answer) || !isAnswer(other)) {
      return List.of();
    }
    if (!hasOutputs(other)) {
      return hasOutputs(answer)
          ? List.of("the point would be " + other.status().label())
          : List.of();
    }
    List<String> changes = answers.figures(answer, other, kind);
    String loss =
        hasOutputs(answer)
            ? loss(
                answer,
                other,
                changes.isEmpty() ? own : null,
                rival,
                AnswerComparison.materialLoss(kind))
            : null;
    if (loss != null) {
      changes.add(loss);
    }
    if (!changes.isEmpty()) {
      changes.addAll(0, answers.settings(answer, other));
    }
    return changes;
  }

  private static boolean isAnswer(PointResult result) {
    return hasOutputs(result)
        || result.status() == Status.UNSTABLE
        || result.status() == Status.INFEASIBLE;
  }

  private static boolean hasOutputs(PointResult result) {
    return result.status() == Status.OK || result.cells().stream().anyMatch(Objects::nonNull);
  }

  /**
   * Says what the answer's setting is worth under the rival, if that is so many points from the
   * best there, or from its worth under {@code own}.
   */
  private @Nullable String loss(
      PointResult answer, PointResult other, @Nullable Reading own, Reading rival, double points) {
    if (search != null) {
      Double loss = search.loss(answer, other, rival);
      return loss == null || loss < points
          ? null
          : "the setting chosen here would be "
              + AnswerComparison.text(loss, true)
              + " worse than the best";
    }
    OptionalDouble kept = rival.gain(answer);
    if (kept.isEmpty()) {
      return null;
    }
    double gain = kept.getAsDouble();
    double best = rival.gain(other).orElse(gain);
    double promised = own == null ? gain : own.gain(answer).orElse(gain);
    String worth = "the setting chosen here would gain " + AnswerComparison.text(gain, true);
    if (best - gain >= points) {
      return worth + " of a possible " + AnswerComparison.text(best, true);
    }
    return Math.abs(promised - gain) < points
        ? null
        : worth + " (not " + AnswerComparison.text(promised, true) + ")";
  }

  private List<String> changesOfMean(List<Contested> data) {
    List<String> changes = new ArrayList<>();
    for (Contested value : data) {
      double other = rivalOf(value).reading().mean();
      if (Math.abs(value.mean() - other)
          > AnswerComparison.MATERIAL * Math.min(value.mean(), other)) {
        changes.add(
            "%s would be %s (not %s)"
                .formatted(
                    value.replayable() ? "the mean size" : "the law's mean",
                    AnswerComparison.text(other, false),
                    AnswerComparison.text(value.mean(), false)));
      }
    }
    return changes;
  }

  /** Rivals have their own workspace, so as not to drive the points' shared work out of it. */
  private record Aside(Rival.Kind kind) implements SharedWork<Slots> {
    @Override
    public Slots compute() {
      return new Slots(0, new Workspace(), remark -> {});
    }
  }

  /** Simulations that differ only in their seeds or lengths share one use of the formula. */
  private record Solved<P extends Record>(DeclaredModel<P, ?> model, P point, Workspace workspace)
      implements SharedWork<PointResult> {
    @Override
    public PointResult compute() {
      PointResult result = model.resultOf(() -> point, null, workspace);
      Cancellation.check();
      return result;
    }
  }

  /** The model at the slots' current cells, under the rivals of one kind or of none. */
  private final class Reading implements Supplier<PointResult> {
    private final Rival.@Nullable Kind kind;
    private final boolean simulated;
    private final Slots place;

    Reading(Rival.@Nullable Kind kind, boolean simulated) {
      this.kind = kind;
      this.simulated = simulated;
      this.place = kind == null ? slots : slots.workspace().shared(new Aside(kind));
    }

    PointResult answer() {
      return search == null ? get() : search.again(this);
    }

    @Override
    public PointResult get() {
      try {
        P point = point();
        return simulated
            ? place.workspace().shared(new Solved<>(model, point, place.workspace()))
            : model.resultOf(() -> point, null, place.workspace());
      } catch (NoResultException | BadInputException e) {
        return model.withoutOutputs(Status.INVALID, e.getMessage());
      }
    }

    @SuppressWarnings("unchecked") // The binding was compiled from the class of P.
    private P point() {
      binding.get(slots);
      return (P) requireNonNull(binding.with(this::replacement, place));
    }

    private @Nullable Object replacement(Object value) {
      if (value instanceof Contested data) {
        Rival rival = data.rival();
        return rival != null && rival.kind() == kind ? rival.reading() : value;
      }
      return value instanceof RunSettings settings ? simulated ? settings.solving() : value : null;
    }

    /** Returns what the setting of a result gains under this reading. */
    OptionalDouble gain(PointResult result) {
      Chooser<P> chooser = model.chooser();
      Object setting = chooser == null ? null : answers.cell(result, chooser.setting());
      if (chooser == null || setting == null) {
        return OptionalDouble.empty();
      }
      List<?> numbers = setting instanceof List<?> list ? list : List.of(setting);
      try {
        return chooser.gain(numbers, point(), place.workspace());
      } catch (NoResultException e) {
        return OptionalDouble.empty();
      }
    }
  }
}
