package io.flowsweep.logs;

import io.flowsweep.logs.flow.Field;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.parquet.ColumnFile;
import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.util.IndexedSortable;
import org.apache.hadoop.util.QuickSort;

/** The flows of one part of the table, in order of time. They stay packed, in their blocks. */
final class Stretch extends AbstractList<Flow> {
  private final List<Member> members = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();

  /** Of each flow, its block's number times {@link Blocks#MOST_RECORDS}, plus its row. */
  private final long[] places;

  private final long[] times;

  /** A block with its texts, and their indices among those of all blocks; an empty text has -1. */
  private static final class Member {
    final FlowBlock block;
    final int[] indices;
    final List<String> texts;

    Member(FlowBlock block, int[] indices, List<String> all) {
      this.block = block;
      this.indices = indices;
      this.texts =
          IntStream.of(indices).mapToObj(index -> index < 0 ? "" : all.get(index)).toList();
    }
  }

  Stretch(Iterator<byte[]> blocks) {
    Map<String, Integer> known = new HashMap<>(Map.of("", -1));
    Function<String, Integer> enter =
        text -> {
          texts.add(text);
          return texts.size() - 1;
        };
    blocks.forEachRemaining(
        bytes -> {
          FlowBlock block = new FlowBlock(bytes);
          members.add(
              new Member(
                  block,
                  block.texts().stream()
                      .mapToInt(text -> known.computeIfAbsent(text, enter))
                      .toArray(),
                  texts));
        });
    places = new long[members.stream().mapToInt(member -> member.block.count()).sum()];
    times = new long[places.length];
    for (int number = 0, flow = 0; number < members.size(); number++) {
      FlowBlock block = members.get(number).block;
      for (int row = 0; row < block.count(); row++, flow++) {
        places[flow] = (long) number * Blocks.MOST_RECORDS + row;
        times[flow] = block.longAt(row, FlowBlock.TIME);
      }
    }
    new QuickSort().sort(new InTime(), 0, places.length);
  }

  /** As {@link Flow#IN_TIME}. */
  private final class InTime implements IndexedSortable {
    @Override
    public int compare(int a, int b) {
      if (times[a] != times[b]) {
        return Long.compare(times[a], times[b]);
      }
      int byRank = Long.compare(longAt(a, FlowBlock.RANK), longAt(b, FlowBlock.RANK));
      return byRank != 0
          ? byRank
          : Long.compare(longAt(a, FlowBlock.SIZE), longAt(b, FlowBlock.SIZE));
    }

    @Override
    public void swap(int a, int b) {
      long time = times[a];
      times[a] = times[b];
      times[b] = time;
      long place = places[a];
      places[a] = places[b];
      places[b] = place;
    }
  }

  private Member member(int flow) {
    return members.get((int) (places[flow] / Blocks.MOST_RECORDS));
  }

  private int row(int flow) {
    return (int) (places[flow] % Blocks.MOST_RECORDS);
  }

  private long longAt(int flow, int field) {
    return member(flow).block.longAt(row(flow), field);
  }

  @Override
  public int size() {
    return places.length;
  }

  @Override
  public Flow get(int flow) {
    return member(flow).block.flow(row(flow), member(flow).texts);
  }

  /** Adds the cells that {@link Field#of} gives. */
  void addColumn(Field field, long originNanos, ColumnFile file) throws IOException {
    switch (field) {
      case START -> addSeconds(flow -> times[flow] - originNanos, file);
      case SIZE -> file.addNumbers(flow -> true, flow -> longAt(flow, FlowBlock.SIZE));
      case TIME -> file.addNumbers(flow -> true, flow -> Math.floorDiv(times[flow], 1000));
      case DURATION -> addSeconds(flow -> longAt(flow, FlowBlock.DURATION), file);
      case PROTO -> addTexts(FlowBlock.PROTO, file);
      case SRC -> addTexts(FlowBlock.SRC, file);
      case SRC_PORT -> addPorts(FlowBlock.SRC_PORT, file);
      case DST -> addTexts(FlowBlock.DST, file);
      case DST_PORT -> addPorts(FlowBlock.DST_PORT, file);
      case CLASS -> addTexts(FlowBlock.LABEL, file);
    }
  }

  private void addSeconds(IntToLongFunction cell, ColumnFile file) throws IOException {
    long[] nanos = new long[size()];
    Arrays.setAll(nanos, cell);
    file.addNumbers(
        flow -> nanos[flow] >= 0, flow -> Double.doubleToRawLongBits(Flow.seconds(nanos[flow])));
  }

  private void addPorts(int field, ColumnFile file) throws IOException {
    int[] ports = new int[size()];
    Arrays.setAll(ports, flow -> member(flow).block.intAt(row(flow), field));
    file.addNumbers(flow -> ports[flow] >= 0, flow -> ports[flow]);
  }

  private void addTexts(int field, ColumnFile file) throws IOException {
    int[] indices = new int[size()];
    Arrays.setAll(
        indices,
        flow -> {
          int text = member(flow).block.textAt(row(flow), field);
          return text < 0 ? -1 : member(flow).indices[text];
        });
    file.addTexts(texts, flow -> indices[flow]);
  }
}
