package dev.lambdify4j.runtime;

import org.jspecify.annotations.Nullable;

/** Runs a kernel over a layout: cuts it into tasks, and shares those among threads. */
final class Sweep implements Job {
  /** The work, in additions, that makes it worth waking another thread. */
  static final long SHARED_FROM = 2_000_000;

  /** The work between two checkpoints, and in one thread's turn. */
  static final long TASK_WORK = 1_000_000;

  private static final long LONGEST_TASK_WORK = 50 * TASK_WORK;

  /** Tasks start at multiples of this, so that only an array's last vector is partial. */
  static final int ALIGNMENT = 64;

  private final Cursor cursor;
  private final int size;
  private final long cost;
  private final Workers workers;
  private @Nullable Crew<Cursor> crew;

  /**
   * Prepares a run.
   *
   * @param cost that of one element, in additions
   */
  Sweep(Cursor cursor, long cost, Workers workers) {
    this.cursor = cursor;
    this.cost = cost;
    this.workers = workers;
    size = cursor.size();
  }

  @Override
  public void run(Control control) {
    if (size * cost <= TASK_WORK || cursor.isOffloaded()) {
      cursor.run(0, size, control);
    } else {
      runTasks(control);
    }
  }

  private void runTasks(Control control) {
    // Long enough for a backend's blocks, unless a thread would idle or a checkpoint come late.
    long least =
        Math.min(Math.min(16 * ALIGNMENT, size / workers.threads()), LONGEST_TASK_WORK / cost);
    int length = (int) Math.min(size, (Math.max(TASK_WORK / cost, least) + ALIGNMENT) & -ALIGNMENT);
    int tasks = (size - 1) / length + 1;
    if (size * cost < SHARED_FROM || workers.threads() == 1 || tasks == 1) {
      for (int task = 0; task < tasks; task++) {
        control.checkpoint();
        runTask(cursor, task * length, length, control);
      }
    } else {
      if (crew == null) {
        crew = new Crew<>(workers, cursor, cursor::copy);
      }
      crew.run(tasks, control, (own, task) -> runTask(own, task * length, length, control));
    }
  }

  private void runTask(Cursor own, int start, int length, Control control) {
    own.run(start, start + Math.min(length, size - start), control);
  }
}
