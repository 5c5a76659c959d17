package io.flowsweep.binding;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.Model;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Column;
import io.flowsweep.results.Status;
import io.flowsweep.results.Unit;
import io.flowsweep.rival.Chooser;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.lang3.reflect.TypeUtils;
import org.jspecify.annotations.Nullable;

/**
 * A model together with what its records declare. This is where exceptions become statuses.
 *
 * @param <P> the parameter record
 * @param <R> the result record
 */
public final class DeclaredModel<P extends Record, R extends Record> {
  private final Model<P, R> model;
  private final RecordType parameters;
  private final ResultLayout layout;
  private final AnswerComparison answers;
  private final boolean hasSeed;
  private final Set<Unit> outputUnits;

  /** Reads a model's declaration, and throws IllegalArgumentException if it breaks a rule. */
  public DeclaredModel(Model<P, R> model) {
    this.model = model;
    this.parameters = new RecordType(recordClass(model, 0), Unit.NONE);
    this.layout = new ResultLayout(recordClass(model, 1));
    this.answers = new AnswerComparison(layout.entries(), model, /* search= */ null);
    this.hasSeed = parameters.fields().containsKey("seed");
    this.outputUnits =
        outputs().stream()
            .map(output -> output.column().baseUnit())
            .collect(Collectors.toUnmodifiableSet());
    Set<String> names = new HashSet<>(parameters.fields().keySet());
    names.addAll(
        List.of(
            Column.STATUS.name(),
            Column.MESSAGE.name(),
            Column.SCENARIO.name(),
            Column.SAMPLE.name()));
    for (ResultLayout.Entry output : outputs()) {
      if (!names.add(output.column().name())) {
        throw new IllegalArgumentException(
            "model %s: the name of the output '%s' is taken"
                .formatted(name(), output.column().name()));
      }
    }
  }

  private static Class<?> recordClass(Model<?, ?> model, int argument) {
    if (TypeUtils.getTypeArguments(model.getClass(), Model.class)
                .get(Model.class.getTypeParameters()[argument])
            instanceof Class<?> type
        && type.isRecord()) {
      return type;
    }
    throw new IllegalArgumentException(
        model.getClass().getName() + " must implement Model with two record classes");
  }

  public String name() {
    return model.name();
  }

  public Model<P, R> model() {
    return model;
  }

  public RecordType parameters() {
    return parameters;
  }

  public List<ResultLayout.Entry> outputs() {
    return layout.entries();
  }

  Set<Unit> outputUnits() {
    return outputUnits;
  }

  /** Computes the point that the slots hold now. Whatever goes wrong ends up in the result. */
  public PointResult evaluate(Binding binding, Slots slots) {
    return reviewed(trial(binding, slots), binding, slots, /* search= */ null);
  }

  /** Computes the best point that a search finds, as {@link #evaluate} does any other. */
  public PointResult optimize(Binding binding, Slots slots, RepeatableSearch search) {
    return reviewed(search.best(() -> trial(binding, slots)), binding, slots, search);
  }

  /** Adds to a row's message what is said once, and not of each trial of a search. */
  private PointResult reviewed(
      PointResult result, Binding binding, Slots slots, @Nullable RepeatableSearch search) {
    PointResult noted = withDefaultsNoted(result, binding, slots);
    try {
      return binding.contested().isEmpty()
          ? noted
          : new RivalCheck<>(this, binding, slots, search).checked(noted);
    } catch (RuntimeException e) {
      return new PointResult(
          Status.FAILED, e.toString(), Collections.nCopies(result.cells().size(), null));
    }
  }

  AnswerComparison answers(@Nullable RepeatableSearch search) {
    return search == null ? answers : new AnswerComparison(outputs(), model, search);
  }

  @SuppressWarnings("unchecked") // A model chooses at its own points.
  @Nullable Chooser<P> chooser() {
    return model instanceof Chooser<?> chooser ? (Chooser<P>) chooser : null;
  }

  boolean hasSeed() {
    return hasSeed;
  }

  /** Returns a result whose message begins with the defaults that make no sense for it. */
  private PointResult withDefaultsNoted(PointResult result, Binding binding, Slots slots) {
    if (binding.clashes().isEmpty()) {
      return result;
    }
    boolean refused = result.status() == Status.UNSTABLE || result.status() == Status.INVALID;
    String notes = null;
    try {
      for (ClashingDefaults.Clash clash : binding.clashes()) {
        if ((clash.inputsTie() || !refused)
            && model.dependsOn(point(binding, slots), clash.parameter())) {
          notes = PointResult.joined(notes, clash.message());
        }
      }
    } catch (RuntimeException e) {
      return result; // The parameters cannot be built, and the result says why.
    }
    return new PointResult(
        result.status(), PointResult.joined(notes, result.message()), result.cells());
  }

  @SuppressWarnings("unchecked") // The binding was compiled from the class of P.
  private P point(Binding binding, Slots slots) {
    return (P) requireNonNull(binding.get(slots));
  }

  /** Is {@link #evaluate} without the remarks that a search needs only once. */
  public PointResult trial(Binding binding, Slots slots) {
    return resultOf(() -> point(binding, slots), binding, slots.workspace());
  }

  /** Evaluates a point, and adds the caveats of the binding that it comes from. */
  PointResult resultOf(Supplier<P> point, @Nullable Binding binding, Workspace workspace) {
    try {
      Outcome<R> outcome = model.evaluate(point.get(), workspace);
      return new PointResult(
          outcome.status(),
          PointResult.joined(outcome.message(), binding == null ? null : binding.caveat()),
          Arrays.asList(layout.cells(outcome.outputs())));
    } catch (NoResultException e) {
      return withoutOutputs(e.status(), e.getMessage());
    } catch (BadInputException e) {
      return withoutOutputs(Status.INVALID, e.getMessage());
    } catch (RuntimeException
        | StackOverflowError
        | OutOfMemoryError
        | AssertionError
        | LinkageError e) {
      return withoutOutputs(Status.FAILED, e.toString());
    }
  }

  PointResult withoutOutputs(Status status, @Nullable String message) {
    return new PointResult(status, message, Collections.nCopies(outputs().size(), null));
  }
}
