package io.flowsweep.simulation.events;

/** A discipline that serves {@link JobTable} at speed 1, exactly, from event to event. */
public interface Server {
  /** What {@link #fire} returns for an event that ends no job. */
  int NOBODY = -1;

  /** Takes the job that was added last. */
  void admit(int job);

  /** Returns the time to the next event if nothing arrives; infinity if there is no job. */
  double untilEvent();

  /** Serves up to that event, and returns the job that it ends. */
  int fire();

  /** Serves for a time no longer than {@link #untilEvent}. */
  void serve(double duration);

  /** Returns an independent server in the same state, working on a copy of its jobs. */
  Server copy(JobTable copiedJobs);
}
