package io.flowsweep.spark;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.document.JsonWriter;
import io.flowsweep.model.DataFile;
import io.flowsweep.results.ColumnType;
import io.flowsweep.study.Study;
import io.flowsweep.study.evaluation.RowComputer;
import io.flowsweep.study.reading.StudyReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What executors get of a study: its document, its data files, and the types that the driver found
 * for its expressions. It is broadcast with Kryo, and each executor rebuilds the study from it
 * once.
 */
public final class ShippedStudy {
  private final String document;
  private final DataFile[] files;
  private final byte[] expressionTypes;
  private transient @Nullable Study study;

  /**
   * Computers that no task is using, with the scenario of each, kept for the work that they hold.
   */
  private transient @Nullable Deque<Map.Entry<Integer, RowComputer>> idle;

  ShippedStudy(Study study, List<ColumnType> expressionTypes) {
    this.document = JsonWriter.line(study.document());
    this.files = study.files().all().toArray(DataFile[]::new);
    this.expressionTypes = Packed.of(expressionTypes.toArray(ColumnType[]::new));
  }

  /** Returns a computer for one thread to use: that of an earlier task, if one is free. */
  public synchronized RowComputer borrow(int scenario) {
    Map.Entry<Integer, RowComputer> free = idle == null ? null : idle.pollFirst();
    return free != null && free.getKey() == scenario
        ? free.getValue()
        : new RowComputer(study(), study().scenarios().get(scenario));
  }

  public synchronized void release(int scenario, RowComputer computer) {
    idle = idle == null ? new ArrayDeque<>() : idle;
    idle.addFirst(Map.entry(scenario, computer));
  }

  static Class<?>[] kryoClasses() {
    return new Class<?>[] {
      ShippedStudy.class,
      DataFile.class,
      DataFile[].class,
      String[].class,
      byte[][].class,
      int[].class,
      Object[].class,
      String[][].class
    };
  }

  /** Returns the study. Local runs rebuild it too, so that they do exactly what a cluster does. */
  public synchronized Study study() {
    if (study == null) {
      Iterator<ColumnType> types =
          List.of(Packed.unpack(expressionTypes, ColumnType[].class)).iterator();
      study =
          new StudyReader(Catalogue.installed(), (sql, columns) -> types.next())
              .restore(document, List.of(files));
    }
    return study;
  }
}
