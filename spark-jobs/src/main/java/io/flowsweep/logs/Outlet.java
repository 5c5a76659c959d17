package io.flowsweep.logs;

import io.flowsweep.logs.capture.Connection;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Takes a task's records, and gives them to Spark in blocks as it asks. The last is their survey.
 */
final class Outlet implements Iterator<byte[]> {
  final Survey survey = new Survey();

  private final List<Flow> flows = new ArrayList<>();
  private final List<Connection> connections = new ArrayList<>();
  private final Queue<byte[]> ready = new ArrayDeque<>();
  private @Nullable Source source;

  /** Has a source's work done a little at a time, and closes it when the task ends. */
  Outlet drawingOn(Source work) {
    source = work;
    TaskCompletionListener closing =
        task -> {
          try {
            work.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    TaskContext.get().addTaskCompletionListener(closing);
    return this;
  }

  void add(Flow flow) {
    survey.add(flow);
    flows.add(flow);
    if (flows.size() == Blocks.MOST_RECORDS) {
      flush();
    }
  }

  void add(Connection connection) {
    survey.records++;
    connections.add(connection);
    if (connections.size() == Blocks.MOST_RECORDS) {
      flush();
    }
  }

  private void flush() {
    if (!flows.isEmpty()) {
      ready.add(FlowBlock.pack(flows));
      flows.clear();
    }
    if (!connections.isEmpty()) {
      ready.add(Blocks.ofConnections(connections));
      connections.clear();
    }
  }

  @Override
  public boolean hasNext() {
    try {
      while (ready.isEmpty() && source != null) {
        if (!source.advance()) {
          source = null;
          flush();
          ready.add(Blocks.ofSurvey(survey));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return !ready.isEmpty();
  }

  @Override
  public byte[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }
}
