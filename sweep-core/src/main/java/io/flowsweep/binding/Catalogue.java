package io.flowsweep.binding;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.Model;
import io.flowsweep.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The models that can be named. A declaration is read only when its model is first asked for. */
public final class Catalogue {
  private final Map<String, Model<?, ?>> models = new TreeMap<>();
  private final Map<String, DeclaredModel<?, ?>> declared = new ConcurrentHashMap<>();

  public Catalogue(List<? extends Model<?, ?>> found) {
    for (Model<?, ?> model : found) {
      Model<?, ?> rival = models.put(model.name(), model);
      if (rival != null) {
        throw new BadInputException(
            "two models are named '%s': %s and %s"
                .formatted(model.name(), rival.getClass().getName(), model.getClass().getName()));
      }
    }
  }

  /** Returns the models that the thread's class loader offers as services. */
  public static Catalogue installed() {
    List<Model<?, ?>> found = new ArrayList<>();
    try {
      for (Model<?, ?> model : ServiceLoader.load(Model.class)) {
        found.add(model);
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException(
          "a model cannot be loaded: "
              + e.getMessage()
              + (e.getCause() == null ? "" : " (" + e.getCause() + ")"));
    }
    return new Catalogue(found);
  }

  public Collection<Model<?, ?>> models() {
    return models.values();
  }

  /**
   * Returns a model by name.
   *
   * @throws BadInputException with the nearest name, if there is no such model
   */
  public DeclaredModel<?, ?> get(String name) {
    Model<?, ?> model = models.get(name);
    if (model == null) {
      throw new BadInputException(
          "unknown model '" + name + "'; " + Spelling.suggest(name, models.keySet()));
    }
    try {
      return declared.computeIfAbsent(name, key -> new DeclaredModel<>(model));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("the model " + name + " is declared wrongly: " + e.getMessage());
    }
  }
}
