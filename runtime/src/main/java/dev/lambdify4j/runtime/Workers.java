package dev.lambdify4j.runtime;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * An engine's threads. They are daemons, start when needed and end when idle. The caller works too,
 * and waits only for threads that joined in, so a busy pool or a nested call cannot stall it.
 */
public final class Workers {
  private static final long IDLE_SECONDS = 10;
  private static final int SPINS_BEFORE_PARKING = 2_000;

  private final int threads;
  private final ThreadPoolExecutor pool;

  public Workers(int threads) {
    this.threads = threads;
    int others = Math.max(1, threads - 1);
    pool =
        new ThreadPoolExecutor(
            others,
            others,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Workers::daemon);
    pool.allowCoreThreadTimeOut(true);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "lambdify-worker");
    thread.setDaemon(true);
    return thread;
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs tasks 0 to {@code tasks - 1} with a checkpoint before each, and throws the first failure
   * once no thread is working any more.
   *
   * @param perThread makes what runs one thread's tasks, so that it can own scratch space
   */
  public void run(int tasks, Control control, Supplier<IntConsumer> perThread) {
    Shift shift = new Shift(tasks, control, perThread);
    int invited = Math.min(threads, tasks) - 1;
    try {
      for (int i = 0; i < invited; i++) {
        pool.execute(shift);
      }
    } catch (RejectedExecutionException closed) {
      control.fail(Resources.closedError());
    }
    shift.run();
    for (int i = 0; i < invited; i++) {
      pool.remove(shift);
    }
    shift.awaitOthers();
    control.rethrowFailure();
  }

  void close() {
    pool.shutdown();
  }

  private static final class Shift implements Runnable {
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger working = new AtomicInteger();
    private final int tasks;
    private final Control control;
    private final Supplier<IntConsumer> perThread;

    Shift(int tasks, Control control, Supplier<IntConsumer> perThread) {
      this.tasks = tasks;
      this.control = control;
      this.perThread = perThread;
    }

    @Override
    public void run() {
      working.incrementAndGet();
      try {
        int task = next.getAndIncrement();
        if (task < tasks) {
          IntConsumer worker = perThread.get();
          for (; task < tasks; task = next.getAndIncrement()) {
            control.checkpoint();
            worker.accept(task);
          }
        }
      } catch (Throwable thrown) {
        control.fail(thrown);
        next.set(tasks);
      } finally {
        if (working.decrementAndGet() == 0 && Thread.currentThread() != caller) {
          LockSupport.unpark(caller);
        }
      }
    }

    void awaitOthers() {
      for (int spins = 0; working.get() > 0; spins++) {
        if (spins < SPINS_BEFORE_PARKING && spins >= 0) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
    }
  }
}
