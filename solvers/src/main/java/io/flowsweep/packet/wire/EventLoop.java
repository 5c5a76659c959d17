package io.flowsweep.packet.wire;

import io.flowsweep.model.Cancellation;
import io.flowsweep.simulation.events.EventHeap;
import java.util.Arrays;

/** Wakes the parts of a network in order of time; at equal times, in the order they were made. */
public final class EventLoop {
  private final EventHeap heap = new EventHeap();
  private Actor[] actors = new Actor[16];
  private int actorCount;
  private int calls;
  private int wakes;
  private double end;

  /** A part that asks to be woken. It lasts as long as its event loop. */
  public abstract static class Actor {
    private final EventLoop loop;
    private final int id;

    public Actor(EventLoop loop) {
      this.loop = loop;
      this.id = loop.enrol(this);
    }

    /** Asks for one call of {@link #wake}, which cannot be taken back. */
    public final void wakeAt(double time) {
      loop.heap.add(time, payload(id, loop.calls++));
    }

    /** Returns whether a part that is awake would be the next one woken, if it asked for a time. */
    final boolean isNext(double time) {
      return time < loop.nextTime() && time < loop.end;
    }

    public abstract void wake(double now);
  }

  /** Orders by actor. The number of the call only keeps the heap's payloads distinct. */
  private static long payload(int actor, int call) {
    return (long) actor << 32 | Integer.toUnsignedLong(call);
  }

  private static int actorOf(long payload) {
    return (int) (payload >>> 32);
  }

  private int enrol(Actor actor) {
    if (actorCount == actors.length) {
      actors = Arrays.copyOf(actors, 2 * actorCount);
    }
    actors[actorCount] = actor;
    return actorCount++;
  }

  /** Returns when the next part is due; infinity if none is. */
  public double nextTime() {
    return heap.firstKey();
  }

  /** Does all that is due before a time. */
  public void runUntil(double time) {
    end = time;
    for (double now = nextTime(); now < time; now = nextTime()) {
      if (++wakes % 1024 == 0) {
        Cancellation.check();
      }
      actors[actorOf(heap.removeFirst())].wake(now);
    }
  }
}
