package dev.lambdify4j.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * Shares out rounds of tasks, and keeps each thread's state from one round to the next. The caller
 * always has the first state.
 */
public final class Crew<T> {
  private final Workers workers;
  private final Supplier<T> maker;
  private final List<T> members = new ArrayList<>();

  public Crew(Workers workers, T first, Supplier<T> maker) {
    this.workers = workers;
    this.maker = maker;
    members.add(first);
  }

  public int threads() {
    return workers.threads();
  }

  /** Runs tasks 0 to {@code tasks - 1}. A single one stays on this thread. */
  public void run(int tasks, Control control, ObjIntConsumer<T> task) {
    Thread caller = Thread.currentThread();
    AtomicInteger joined = new AtomicInteger();
    workers.run(
        tasks,
        control,
        () -> {
          T member = member(Thread.currentThread() == caller ? 0 : joined.incrementAndGet());
          return index -> task.accept(member, index);
        });
  }

  private synchronized T member(int index) {
    while (members.size() <= index) {
      members.add(maker.get());
    }
    return members.get(index);
  }
}
