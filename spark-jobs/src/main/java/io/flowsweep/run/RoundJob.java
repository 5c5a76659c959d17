package io.flowsweep.run;

import io.flowsweep.spark.Packed;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;
import scala.collection.Iterator;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** The Spark job that has a task for each of some chunks of one scenario. */
final class RoundJob
    extends AbstractFunction2<TaskContext, Iterator<Tuple2<String, byte[]>>, byte[]>
    implements Serializable {
  private static final long serialVersionUID = 1;

  private RoundJob() {}

  /**
   * Runs the job to its end.
   *
   * @param plan what {@link ChunkTask#plan} gave. Planning SQL is slow, so every task of every
   *     round computes the one partition of the same plan, under orders of its own.
   * @param receiver is given each chunk's {@link Packed} report as soon as it comes, once however
   *     many attempts Spark made. It runs on the scheduler's thread, and must not block.
   */
  static void run(
      JavaSparkContext spark,
      List<Chunk> chunks,
      JavaRDD<byte[]> plan,
      BiConsumer<Chunk, byte[]> receiver) {
    JavaRDD<String> orders =
        spark
            .parallelize(chunks.stream().map(Chunk::format).toList(), chunks.size())
            .map(ChunkTask::takeOrders);
    spark
        .sc()
        .runJob(
            orders.cartesian(plan).rdd(),
            new RoundJob(),
            new AbstractFunction2<Object, byte[], BoxedUnit>() {
              @Override
              public BoxedUnit apply(Object task, byte[] report) {
                receiver.accept(chunks.get((Integer) task), report);
                return BoxedUnit.UNIT;
              }
            },
            ClassTag$.MODULE$.<byte[]>apply(byte[].class));
  }

  @Override
  public byte[] apply(TaskContext task, Iterator<Tuple2<String, byte[]>> reports) {
    return reports.next()._2();
  }
}
