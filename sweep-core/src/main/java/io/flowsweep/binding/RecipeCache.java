package io.flowsweep.binding;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Recipe;
import io.flowsweep.model.Remarks;
import io.flowsweep.model.SharedWork;
import java.util.ArrayList;
import java.util.List;

/** Runs {@link Recipe}s through the workspace, so that equal recipes give the same object. */
final class RecipeCache {
  private RecipeCache() {}

  private record Product(Object value, List<String> notes, List<String> caveats) {}

  private record Order(Recipe<?> recipe) implements SharedWork<Product> {
    @Override
    public Product compute() {
      List<String> notes = new ArrayList<>();
      List<String> caveats = new ArrayList<>();
      Remarks remarks =
          new Remarks() {
            @Override
            public void note(String text) {
              notes.add(text);
            }

            @Override
            public void caveat(String text) {
              notes.add(text);
              caveats.add(text);
            }
          };
      return new Product(recipe.build(remarks), notes, caveats);
    }
  }

  static Binding from(Binding recipe, String path) {
    return Binding.composite(
        List.of(recipe),
        (parts, slots) -> {
          try {
            Product product =
                slots.workspace().shared(new Order((Recipe<?>) requireNonNull(parts[0])));
            product.notes().forEach(slots.remarks());
            return product.caveats().isEmpty()
                ? product.value()
                : new Binding.Qualified(
                    product.value(), path + ": " + String.join("; ", product.caveats()));
          } catch (NoResultException e) {
            throw e.inside(path);
          }
        });
  }
}
