package io.flowsweep.packet.queue;

import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * FQ-CoDel (RFC 8290): flows are hashed to CoDel queues, which take turns, and a queue that has
 * just come to life goes first. A full buffer drops from the front of the fattest.
 */
public final class FqCodelQueue implements PacketQueue {
  private static final int BUCKETS = 1024;
  private static final int MOST_DROPPED_AT_ONCE = 64;

  private final Port port;
  private final int buffer;
  private final CodelQueue.Settings settings;
  private final RandomGenerator hash;
  private final Bucket[] buckets = new Bucket[BUCKETS];
  private final LongRing newBuckets = new LongRing();
  private final LongRing oldBuckets = new LongRing();

  /** The bytes by bucket. They are brought up to date, for the changed ones, only for a drop. */
  private final TournamentTree backlogs = new TournamentTree();

  private final LongRing changed = new LongRing();
  private int[] bucketOfFlow = new int[16];
  private int waiting;

  private final class Bucket {
    final CodelQueue packets = new CodelQueue(port, Integer.MAX_VALUE, settings);
    double credit;
    boolean hasTurn;
    boolean hasChanged;
  }

  public FqCodelQueue(Port port, int buffer, CodelQueue.Settings settings, RandomGenerator hash) {
    this.port = port;
    this.buffer = buffer;
    this.settings = settings;
    this.hash = hash;
  }

  @Override
  public void open(int flow, int trafficClass) {
    if (flow >= bucketOfFlow.length) {
      bucketOfFlow = Arrays.copyOf(bucketOfFlow, 2 * flow);
    }
    int index = hash.nextInt(BUCKETS);
    bucketOfFlow[flow] = index;
    if (buckets[index] == null) {
      buckets[index] = new Bucket();
      backlogs.enter(index);
    }
  }

  @Override
  public void enqueue(long packet, double now) {
    int index = bucketOfFlow[Packet.flow(packet)];
    Bucket bucket = changing(index);
    bucket.packets.enqueue(packet, now);
    if (!bucket.hasTurn) {
      bucket.hasTurn = true;
      bucket.credit = settings.packetSize();
      newBuckets.add(index);
    }
    if (port.isFull(waiting++, buffer)) {
      dropFromFattest(now);
    }
  }

  private Bucket changing(int index) {
    Bucket bucket = buckets[index];
    if (!bucket.hasChanged) {
      bucket.hasChanged = true;
      changed.add(index);
    }
    return bucket;
  }

  private void dropFromFattest(double now) {
    while (!changed.isEmpty()) {
      int index = (int) changed.removeFirst();
      buckets[index].hasChanged = false;
      backlogs.set(index, buckets[index].packets.bytes());
    }
    CodelQueue fattest = changing(backlogs.leader()).packets;
    for (int left = Math.min(MOST_DROPPED_AT_ONCE, (fattest.size() + 1) / 2); left > 0; left--) {
      waiting--;
      port.drop(fattest.removeFirst(), now);
    }
  }

  @Override
  public long dequeue(double now) {
    while (!newBuckets.isEmpty() || !oldBuckets.isEmpty()) {
      LongRing turns = newBuckets.isEmpty() ? oldBuckets : newBuckets;
      Bucket bucket = changing((int) turns.first());
      if (bucket.credit <= 0) {
        bucket.credit += settings.packetSize();
        oldBuckets.add(turns.removeFirst());
        continue;
      }
      int before = bucket.packets.size();
      long packet = bucket.packets.dequeue(now);
      waiting -= before - bucket.packets.size();
      if (packet != Packet.NONE) {
        bucket.credit -= port.bytes(packet);
        return packet;
      }
      // An emptied new queue waits a round among the old, or it could be new again and again.
      bucket.hasTurn = !newBuckets.isEmpty();
      long index = turns.removeFirst();
      if (bucket.hasTurn) {
        oldBuckets.add(index);
      }
    }
    return Packet.NONE;
  }
}
