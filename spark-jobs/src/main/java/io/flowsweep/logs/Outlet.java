package io.flowsweep.logs;

import io.flowsweep.logs.capture.Connection;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Source;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;

/**
 * Takes a task's records, and gives them in blocks as they are asked for. The last is their survey.
 */
final class Outlet implements Iterator<byte[]>, Closeable {
  final Survey survey = new Survey();

  private final List<Flow> flows = new ArrayList<>();
  private final List<Connection> connections = new ArrayList<>();
  private final Queue<byte[]> ready = new ArrayDeque<>();
  private Source source = () -> false;
  private boolean drained;

  private Outlet() {}

  /** Has a step's work done a little at a time. */
  static <I> Outlet of(Spool.Step<I> step, Iterator<I> input) throws IOException {
    Outlet out = new Outlet();
    out.source = step.open(input, out);
    return out;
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
      while (ready.isEmpty() && !drained) {
        if (!source.advance()) {
          drained = true;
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

  @Override
  public void close() throws IOException {
    source.close();
  }
}
