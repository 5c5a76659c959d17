package io.flowsweep.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.cli.Moody;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Holds docs/reference to the declarations, and with {@code -Dreference=write} rewrites it. */
class ModelReferenceTest {
  static final String FOLDER = "docs/reference";

  private static final String REGENERATE =
      "mvn -pl spark-jobs -am test -Dtest=ModelReferenceTest"
          + " -Dsurefire.failIfNoSpecifiedTests=false -Dreference=write";

  private static List<DeclaredModel<?, ?>> shippedModels() {
    Catalogue catalogue = Catalogue.installed();
    return catalogue.models().stream()
        .filter(model -> !model.getClass().getPackageName().equals(Moody.class.getPackageName()))
        .<DeclaredModel<?, ?>>map(model -> catalogue.get(model.name()))
        .toList();
  }

  private static void write(Map<String, String> pages, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Path old : Project.filesUnder(FOLDER)) {
      Files.delete(old);
    }
    for (Map.Entry<String, String> page : pages.entrySet()) {
      Files.writeString(folder.resolve(page.getKey()), page.getValue());
    }
  }

  @Test
  void theReferenceIsWhatTheDeclarationsSay() throws IOException {
    Map<String, String> pages = new ReferencePages(shippedModels()).byFileName();
    Path folder = Project.ROOT.resolve(FOLDER);
    if ("write".equals(System.getProperty("reference"))) {
      write(pages, folder);
    }
    String advice =
        FOLDER + " is stale. Regenerate it, from the project's root, with\n" + REGENERATE;
    assertThat(Project.filesUnder(FOLDER))
        .as(advice)
        .map(file -> folder.relativize(file).toString())
        .containsExactlyInAnyOrderElementsOf(pages.keySet());
    assertThat(pages.keySet())
        .filteredOn(name -> !Project.read(folder.resolve(name)).equals(pages.get(name)))
        .as(advice)
        .isEmpty();
  }

  @Test
  void everyModelStatesItsAssumptionsAndAStudy() {
    assertThat(shippedModels())
        .isNotEmpty()
        .allSatisfy(
            declared -> {
              assertThat(declared.model().assumptions()).as(declared.name()).isNotEmpty();
              assertThat(declared.model().example()).as(declared.name()).endsWith("\n");
            });
  }

  @Test
  void theManualGivesTheCommandThatRegeneratesIt() {
    assertThat(Project.read(Project.ROOT.resolve("docs/adding-a-model.md"))).contains(REGENERATE);
  }
}
