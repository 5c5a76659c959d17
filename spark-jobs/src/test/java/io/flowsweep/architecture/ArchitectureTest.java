package io.flowsweep.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.flowsweep.binding.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The rules of docs/architecture.md, checked here because this module sees all the others.
 *
 * <p>Besides what that page names: any package may use {@code model} and {@code results}; packages
 * of formulas do not use {@code simulation}; the signatures of the public API hold only its own
 * types and the JDK's; and every class that the page names exists.
 */
class ArchitectureTest {
  private static final String ROOT = "io.flowsweep.";
  private static final Set<String> CONTRACT = Set.of("model", "results");

  /** The public Java API, besides the package {@code model}. */
  private static final Set<String> API =
      Set.of(
          "results.Status",
          "results.Unit",
          "distribution.Distribution",
          "distribution.Distributions",
          "traffic.Traffic",
          "traffic.TrafficClass",
          "scheduling.Mg1",
          "scheduling.Policy",
          "scheduling.Tlps",
          "scheduling.Mlps",
          "scheduling.BatchPs",
          "scheduling.Dps",
          "scheduling.DpsOverload");

  private static final List<String> ANALYTIC =
      List.of(
          "parameters",
          "numerics..",
          "distribution..",
          "traffic",
          "scheduling",
          "scheduling.kleinrock",
          "scheduling.gittins",
          "scheduling.dps",
          "scheduling.search",
          "links.markmax",
          "queues.markov",
          "queues.fluid",
          "planning..");

  /** An annotation on the law names its recipe, which is no use of it. */
  private static final String LAW = "distribution.Distribution";

  private static final String RECIPE = "distribution.recipe.DistributionRecipe";

  private static JavaClasses classes;
  private static PackageTable table;

  @BeforeAll
  static void read() throws IOException {
    table = PackageTable.read();
    // The rules need only the names of foreign classes, and reading Spark's takes long.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    classes =
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.flowsweep");
  }

  @AfterAll
  static void release() {
    classes = null;
  }

  @Test
  void theTableListsEachPackageOnceAndUnderItsModule() {
    assertThat(table.entries())
        .extracting(PackageTable.Entry::name)
        .containsExactlyInAnyOrderElementsOf(
            classes.stream().map(ArchitectureTest::packageOf).collect(Collectors.toSet()));
    assertThat(table.entries())
        .allSatisfy(
            entry ->
                assertThat(
                        Path.of(
                            "..",
                            entry.module(),
                            "src/main/java/io/flowsweep",
                            entry.name().replace('.', '/'),
                            "package-info.java"))
                    .isRegularFile());
  }

  @Test
  void packagesUseJustWhatTheTableSays() {
    Map<String, String> examples = new TreeMap<>();
    for (JavaClass user : classes) {
      for (Dependency dependency : user.getDirectDependenciesFromSelf()) {
        JavaClass used = dependency.getTargetClass().getBaseComponentType();
        if (used.getName().startsWith(ROOT)
            && !(user.getName().equals(ROOT + LAW) && used.getName().equals(ROOT + RECIPE))
            && !CONTRACT.contains(packageOf(used))
            && !packageOf(used).equals(packageOf(user))) {
          examples.put(packageOf(user) + " -> " + packageOf(used), dependency.getDescription());
        }
      }
    }
    Map<String, String> unlisted = new TreeMap<>(examples);
    unlisted.keySet().removeAll(table.uses());

    assertThat(unlisted).as("uses that package-dependencies.txt does not allow").isEmpty();
    assertThat(table.uses().stream().filter(use -> !examples.containsKey(use)))
        .as("uses to strike out of package-dependencies.txt")
        .isEmpty();
  }

  @Test
  void packagesFormNoCycle() {
    slices()
        .matching(ROOT + "(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(ROOT + LAW, ROOT + RECIPE)
        .check(classes);
  }

  @Test
  void formulasDoNotDependOnSimulation() {
    noClasses()
        .that()
        .resideInAnyPackage(ANALYTIC.stream().map(name -> ROOT + name).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ROOT + "simulation..", ROOT + "scheduling.simulator")
        .check(classes);
  }

  @Test
  void theManualNamesOnlyClassesThatExist() throws IOException {
    String page = Files.readString(Path.of("../docs/architecture.md"));
    assertThat(
            Pattern.compile("`((?:[a-z]+\\.)+[A-Z]\\w+)`")
                .matcher(page)
                .results()
                .map(name -> ROOT + name.group(1)))
        .isNotEmpty()
        .allMatch(classes::contain);
  }

  @Test
  void onlySparkJobsKnowsSparkOrHadoop() {
    noClasses()
        .that()
        .resideOutsideOfPackages(table.packagesOf("spark-jobs"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.spark..", "org.apache.hadoop..", "org.apache.parquet..", "scala..")
        .check(classes);
  }

  @Test
  void sparkJobsUsesNoSolver() {
    noClasses()
        .that()
        .resideInAnyPackage(table.packagesOf("spark-jobs"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(table.packagesOf("solvers"))
        .check(classes);
  }

  /** A model could also be singled out by its name, which leaves no trace among the types. */
  @Test
  void sparkJobsQuotesNoModelsName() throws IOException {
    List<String> quoted =
        Catalogue.installed().models().stream().map(model -> '"' + model.name() + '"').toList();
    assertThat(quoted).isNotEmpty();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(quoted.stream().filter(Files.readString(file)::contains))
            .as("%s", file)
            .isEmpty();
      }
    }
  }

  @Test
  void thePublicApiExposesOnlyItselfAndTheJdk() {
    assertThat(API).allMatch(name -> isApi(classes.get(ROOT + name)));
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : classes.stream().filter(ArchitectureTest::isApi).toList()) {
      Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
          .forEach(parent -> leaks.addAll(leaks(type.getName(), parent.getAllInvolvedRawTypes())));
      type.getMembers().stream()
          .filter(ArchitectureTest::isVisible)
          .forEach(
              member -> leaks.addAll(leaks(member.getFullName(), member.getAllInvolvedRawTypes())));
    }
    assertThat(leaks).isEmpty();
  }

  private static List<String> leaks(String where, Set<JavaClass> exposed) {
    return exposed.stream()
        .map(JavaClass::getBaseComponentType)
        .filter(type -> !type.isPrimitive() && !type.getName().startsWith("java.") && !isApi(type))
        .map(type -> where + " exposes " + type.getName())
        .toList();
  }

  private static boolean isApi(JavaClass type) {
    return type.getName().startsWith(ROOT)
        && isVisible(type)
        && type.getEnclosingClass()
            .map(ArchitectureTest::isApi)
            .orElse(
                packageOf(type).equals("model")
                    || API.contains(type.getName().substring(ROOT.length())));
  }

  private static boolean isVisible(HasModifiers element) {
    return element.getModifiers().contains(JavaModifier.PUBLIC)
        || element.getModifiers().contains(JavaModifier.PROTECTED);
  }

  private static String packageOf(JavaClass type) {
    return type.getPackageName().substring(ROOT.length());
  }
}
