package io.flowsweep.spark;

import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Views;
import io.flowsweep.store.ResultFolder;
import io.flowsweep.text.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;

/** Makes the studies of a results folder, and their views, known to Spark by name. */
final class StudyTables {
  private final SparkSession spark;
  private final List<ResultFolder> folders;
  private final Consumer<String> warnings;

  /** Why a name that was asked for stands for nothing. */
  private final Map<String, String> absences = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private final Map<String, String> caveats = new TreeMap<>();
  private final Map<ResultFolder, ResultFolder.Table> opened = new HashMap<>();

  StudyTables(SparkSession spark, List<ResultFolder> folders, Consumer<String> warnings) {
    this.spark = spark;
    this.folders = folders;
    this.warnings = warnings;
  }

  /** Registers the tables and views whose names are wanted, and the tables beneath those views. */
  void register(Predicate<String> wanted) throws IOException {
    for (ResultFolder folder : folders) {
      List<String> suffixes =
          Views.SUFFIXES.stream().filter(suffix -> wanted.test(folder.name() + suffix)).toList();
      List<String> free = new ArrayList<>();
      for (String suffix : suffixes) {
        if (!isStudy(folder.name() + suffix)) {
          free.add(suffix);
        }
      }
      try {
        if (wanted.test(folder.name()) || !free.isEmpty()) {
          register(folder, free);
        }
      } catch (BadInputException e) {
        warnings.accept("warning: " + e.getMessage());
        Stream.concat(Stream.of(""), free.stream())
            .forEach(suffix -> absences.put(folder.name() + suffix, "its study cannot be read"));
      }
    }
  }

  List<Manifest> manifests() {
    return opened.values().stream().map(ResultFolder.Table::manifest).toList();
  }

  /** Returns whether a run has moved a file of any table since it was registered. */
  boolean haveMoved() throws IOException {
    for (Map.Entry<ResultFolder, ResultFolder.Table> table : opened.entrySet()) {
      if (table.getKey().hasMoved(table.getValue())) {
        return true;
      }
    }
    return false;
  }

  /** Warns of the registered views, among those used, that hold something unexpected. */
  void warnOf(Predicate<String> used) {
    caveats.forEach(
        (name, caveat) -> {
          if (used.test(name)) {
            warnings.accept("warning: " + name + " " + caveat);
          }
        });
  }

  /** Returns why there is no table of some name, or what may have been meant. */
  String explainAbsence(String name) {
    String reason = absences.get(name);
    if (reason != null) {
      return reason;
    }
    List<String> tables =
        folders.stream().map(ResultFolder::name).filter(table -> !table.equals(name)).toList();
    if (tables.isEmpty()) {
      return "run its study first, or give --results";
    }
    List<String> views =
        tables.stream().flatMap(table -> Views.SUFFIXES.stream().map(table::concat)).toList();
    boolean likeView =
        Spelling.nearest(name, tables).isEmpty() && Spelling.nearest(name, views).isPresent();
    return Spelling.suggest(name, likeView ? views : tables);
  }

  /** A study keeps its name even while it is unreadable, so that no view answers in its place. */
  private boolean isStudy(String name) throws IOException {
    for (ResultFolder folder : folders) {
      try {
        if (folder.name().equalsIgnoreCase(name) && folder.manifest().isPresent()) {
          return true;
        }
      } catch (BadInputException unreadable) {
        return true;
      }
    }
    return false;
  }

  private void register(ResultFolder folder, List<String> suffixes) throws IOException {
    Manifest known = folder.manifest().orElse(null);
    if (known == null) {
      return;
    }
    ResultFolder.Table stored = folder.table(known);
    opened.put(folder, stored);
    Manifest manifest = stored.manifest();
    if (!manifest.complete()) {
      warnings.accept(
          "warning: the table " + folder.name() + " is incomplete: its run has not finished");
    }
    // Spark would let INSERT overwrite a bare file relation, but not a view that filters it.
    table(spark, stored).filter("true").createOrReplaceTempView(Views.quote(folder.name()));
    for (String suffix : suffixes) {
      try {
        Views.Definition definition = Views.define(folder.name(), suffix, manifest);
        view(definition).createOrReplaceTempView(Views.quote(folder.name() + suffix));
        if (!definition.caveat().isEmpty()) {
          caveats.put(folder.name() + suffix, definition.caveat());
        }
      } catch (Views.Inapplicable e) {
        absences.put(folder.name() + suffix, String.valueOf(e.getMessage()));
      }
    }
  }

  private Dataset<Row> view(Views.Definition definition) {
    Dataset<Row> rows = spark.sql(definition.sql());
    Map<String, Metadata> described =
        definition.described().stream()
            .collect(Collectors.toMap(Column::name, column -> SparkTypes.field(column).metadata()));
    return rows.select(
        Stream.of(rows.schema().fields())
            .map(
                field ->
                    functions
                        .col(Views.quote(field.name()))
                        .as(field.name(), described.getOrDefault(field.name(), field.metadata())))
            .toArray(org.apache.spark.sql.Column[]::new));
  }

  /** Returns the rows that a manifest lists, and no other file that may lie in the folder. */
  static Dataset<Row> table(SparkSession spark, ResultFolder.Table stored) {
    StructType schema = SparkTypes.schema(stored.manifest().columns());
    // Spark takes a path for a pattern.
    List<String> files =
        stored.files().stream()
            .map(file -> file.path().replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0"))
            .toList();
    return files.isEmpty()
        ? spark.createDataFrame(List.<Row>of(), schema)
        : spark.read().schema(schema).parquet(files.toArray(String[]::new));
  }
}
