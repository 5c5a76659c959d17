package io.flowsweep.spark;

import java.io.Serializable;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.collection.Iterator;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;

/**
 * The job that takes the one element of an RDD of one partition. {@code collect} would do, but
 * Spark parses the class file of its lambda for each job, which costs the driver more than the job
 * itself.
 */
public final class SingleResultJob extends AbstractFunction2<TaskContext, Iterator<byte[]>, byte[]>
    implements Serializable {
  private static final long serialVersionUID = 1;

  private SingleResultJob() {}

  public static byte[] of(JavaRDD<byte[]> plan) {
    Object results =
        plan.context()
            .runJob(
                plan.rdd(), new SingleResultJob(), ClassTag$.MODULE$.<byte[]>apply(byte[].class));
    return ((byte[][]) results)[0];
  }

  @Override
  public byte[] apply(TaskContext task, Iterator<byte[]> elements) {
    return elements.next();
  }
}
