package io.flowsweep.run;

import io.flowsweep.hadoop.Storage;
import java.io.DataOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Which points of a scenario have rows. A set of indices can take a bit for each point, as when
 * {@code where} keeps every other one. So the driver holds only a count for each block of 16
 * million indices, and a task reads the bitmaps that it needs from the staging folder.
 */
final class StoredPoints implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BLOCK_BITS = 24;

  /** A block with no file has its first {@code count} indices. */
  private record Block(long count, @Nullable String file) implements Serializable {}

  private final TreeMap<Long, Block> blocks = new TreeMap<>();

  static long blockOf(long index) {
    return index >>> BLOCK_BITS;
  }

  static int placeInBlock(long index) {
    return (int) (index & ((1 << BLOCK_BITS) - 1));
  }

  /** Takes all the places of a block, of which there is at least one. Runs on an executor. */
  void put(long block, RoaringBitmap places, String staging, Configuration hadoop)
      throws IOException {
    long count = places.getLongCardinality();
    if (places.last() == count - 1) {
      blocks.put(block, new Block(count, null));
      return;
    }
    places.runOptimize();
    Path file = new Path(staging, "stored-" + UUID.randomUUID());
    Storage.inTask(file, hadoop).put(file, out -> places.serialize(new DataOutputStream(out)));
    blocks.put(block, new Block(count, file.toString()));
  }

  /** Takes the blocks of another, which must be other blocks. */
  void merge(StoredPoints other) {
    blocks.putAll(other.blocks);
  }

  long count() {
    return count(blocks);
  }

  private static long count(Map<Long, Block> some) {
    return some.values().stream().mapToLong(Block::count).sum();
  }

  Lookup lookup(Configuration hadoop) {
    return new Lookup(hadoop);
  }

  /** Answers for one thread, which should ask in order: it keeps one block at a time. */
  final class Lookup {
    private final Configuration hadoop;
    private long current = -1;
    private long before;
    private RoaringBitmap places = new RoaringBitmap();

    private Lookup(Configuration hadoop) {
      this.hadoop = hadoop;
    }

    boolean contains(long index) {
      enter(blockOf(index));
      return places.contains(placeInBlock(index));
    }

    /** Returns how many indices below this one have no row. */
    long missingBelow(long index) {
      enter(blockOf(index));
      return index - before - places.rangeCardinality(0, placeInBlock(index));
    }

    private void enter(long number) {
      if (number == current) {
        return;
      }
      Block block = blocks.getOrDefault(number, new Block(0, null));
      places =
          block.file == null
              ? RoaringBitmap.bitmapOfRange(0, block.count)
              : read(new Path(block.file));
      before = count(blocks.headMap(number));
      current = number;
    }

    private RoaringBitmap read(Path file) {
      try {
        byte[] bytes =
            Storage.inTask(file, hadoop)
                .read(file)
                .orElseThrow(() -> new FileNotFoundException(file + " has been deleted"));
        RoaringBitmap read = new RoaringBitmap();
        read.deserialize(ByteBuffer.wrap(bytes));
        return read;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
