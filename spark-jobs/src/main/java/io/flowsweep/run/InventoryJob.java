package io.flowsweep.run;

import io.flowsweep.spark.FileTasks;
import io.flowsweep.spark.Packed;
import io.flowsweep.store.ResultFolder;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.roaringbitmap.RoaringBitmap;
import scala.Tuple2;

/**
 * The Spark job that takes an {@link Inventory}. Any file may hold any points, so a shuffle brings
 * together the bitmaps of each block. All else that a file tells travels beside them, under a key
 * of its own.
 */
record InventoryJob(TaskEnvironment environment) implements Serializable {
  /** The key of one block of one scenario, which is never negative. */
  private static long blockKey(long block, int scenario, int scenarios) {
    return block * scenarios + scenario;
  }

  /** The key of the rest of this task's findings. It differs by task, to spread them out. */
  private static long restKey() {
    return -1L - TaskContext.getPartitionId();
  }

  private static boolean isBlock(long key) {
    return key >= 0;
  }

  Inventory run(JavaSparkContext spark, List<ResultFolder.StoredFile> files) {
    if (files.isEmpty()) {
      return new Inventory(environment.study());
    }
    JavaRDD<String> paths =
        FileTasks.of(spark, files.stream().map(ResultFolder.StoredFile::path).toList());
    int gatherers = Math.min(paths.getNumPartitions(), spark.defaultParallelism());
    JavaRDD<byte[]> parts =
        paths
            .flatMapToPair(this::read)
            // Not groupByKey: when it spills, it writes classes that Kryo has not been told of.
            .repartitionAndSortWithinPartitions(new HashPartitioner(gatherers))
            .mapPartitions(this::gather);
    Inventory whole = Packed.merged(parts, Inventory::merge);
    // Dynamic allocation would keep the executors that hold the shuffle's files.
    parts.rdd().cleanShuffleDependencies(/* blocking= */ false);
    return whole;
  }

  private Iterator<Tuple2<Long, byte[]>> read(String file) throws IOException {
    int scenarios = environment.study().scenarios().size();
    Map<Long, RoaringBitmap> blocks = new HashMap<>();
    Inventory rest =
        Inventory.of(
            file,
            environment,
            (scenario, index) ->
                blocks
                    .computeIfAbsent(
                        blockKey(StoredPoints.blockOf(index), scenario, scenarios),
                        key -> new RoaringBitmap())
                    .add(StoredPoints.placeInBlock(index)));
    List<Tuple2<Long, byte[]>> parts = new ArrayList<>();
    parts.add(new Tuple2<>(restKey(), Packed.of(rest)));
    blocks.forEach(
        (key, places) -> {
          places.runOptimize();
          parts.add(new Tuple2<>(key, Packed.of(places)));
        });
    return parts.iterator();
  }

  private Iterator<byte[]> gather(Iterator<Tuple2<Long, byte[]>> sorted) throws IOException {
    Inventory inventory = new Inventory(environment.study());
    RoaringBitmap places = new RoaringBitmap();
    long key = restKey();
    while (sorted.hasNext()) {
      Tuple2<Long, byte[]> part = sorted.next();
      if (part._1() != key) {
        keep(key, places, inventory);
        key = part._1();
        places = new RoaringBitmap();
      }
      if (!isBlock(key)) {
        inventory.merge(Packed.unpack(part._2(), Inventory.class));
      } else {
        places.or(Packed.unpack(part._2(), RoaringBitmap.class));
      }
    }
    keep(key, places, inventory);
    return List.of(Packed.of(inventory)).iterator();
  }

  private void keep(long key, RoaringBitmap places, Inventory inventory) throws IOException {
    int scenarios = inventory.done.length;
    if (isBlock(key)) {
      inventory.done[(int) (key % scenarios)].put(
          key / scenarios, places, environment.staging(), environment.hadoop().value().value());
    }
  }
}
