package io.flowsweep.spark;

import java.io.Serializable;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * A broadcast study, of which a JVM keeps the latest. Spark alone would move one with a large data
 * file to disk, and make and parse another copy whenever the collector had taken the last.
 */
public record Shipment(UUID id, Broadcast<ShippedStudy> broadcast) implements Serializable {
  private static final AtomicReference<Map.@Nullable Entry<UUID, ShippedStudy>> LATEST =
      new AtomicReference<>();

  static Shipment of(JavaSparkContext spark, ShippedStudy study) {
    UUID id = UUID.randomUUID();
    LATEST.set(Map.entry(id, study));
    return new Shipment(id, spark.broadcast(study));
  }

  public ShippedStudy value() {
    Map.Entry<UUID, ShippedStudy> kept = LATEST.get();
    if (kept == null || !kept.getKey().equals(id)) {
      kept = Map.entry(id, broadcast.value());
      LATEST.set(kept);
    }
    return kept.getValue();
  }
}
