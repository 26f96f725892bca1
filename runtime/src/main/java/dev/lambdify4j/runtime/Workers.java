package dev.lambdify4j.runtime;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An engine's threads. They are daemons, start when needed and end when idle. The caller works too,
 * and waits only for threads that joined in, so a busy pool or a nested call cannot stall it.
 */
public final class Workers {
  private static final long IDLE_SECONDS = 10;

  /**
   * How long a thread waits on its core before it sleeps. Waking takes as long as a short stage of
   * a plan, and the system may put the woken thread on its waker's core.
   */
  private static final long SPIN_NANOS = 500_000;

  private final int threads;
  private final ThreadPoolExecutor pool;

  public Workers(int threads) {
    this.threads = threads;
    int others = Math.max(1, threads - 1);
    AtomicInteger started = new AtomicInteger();
    pool =
        new ThreadPoolExecutor(
            others,
            others,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new Invitations(),
            work -> new Worker(work, 1 + Math.floorMod(started.getAndIncrement(), others)));
    pool.allowCoreThreadTimeOut(true);
  }

  private static final class Worker extends Thread {
    /** Decides which tasks it takes first. The caller's is 0. */
    final int number;

    Worker(Runnable work, int number) {
      // It serves later callers too, who must not see this one's thread-local values.
      super(null, work, "lambdify-worker", 0, false);
      this.number = number;
      setDaemon(true);
    }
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
    int invited = Math.min(threads, tasks) - 1;
    Shift shift = new Shift(new TaskRanges(tasks, invited + 1), control, perThread);
    try {
      for (int i = 0; i < invited; i++) {
        pool.execute(shift);
      }
    } catch (RejectedExecutionException closed) {
      control.fail(Resources.closedError());
    } catch (OutOfMemoryError noThread) {
      // Those that did start must not go on writing after the call has failed.
      control.fail(noThread);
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

  /** The pool's queue, at which an idle thread spins before it sleeps. */
  @SuppressWarnings("serial")
  private static final class Invitations extends LinkedBlockingQueue<Runnable> {
    @Override
    public @Nullable Runnable poll(long timeout, TimeUnit unit) throws InterruptedException {
      spinWhile(this::isEmpty);
      return super.poll(timeout, unit);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the scheduler.
  private static void spinWhile(BooleanSupplier waiting) {
    long start = System.nanoTime();
    while (waiting.getAsBoolean() && System.nanoTime() - start < SPIN_NANOS) {
      // Where threads outnumber cores, this lets one with work run.
      Thread.yield();
    }
  }

  private static final class Shift implements Runnable {
    private final Thread caller = Thread.currentThread();

    private final AtomicInteger working = new AtomicInteger();
    private final TaskRanges tasks;
    private final Control control;
    private final Supplier<IntConsumer> perThread;

    Shift(TaskRanges tasks, Control control, Supplier<IntConsumer> perThread) {
      this.tasks = tasks;
      this.control = control;
      this.perThread = perThread;
    }

    @Override
    public void run() {
      working.incrementAndGet();
      try {
        int number =
            Thread.currentThread() != caller && Thread.currentThread() instanceof Worker own
                ? own.number
                : 0;
        int task = tasks.take(number);
        if (task != TaskRanges.NONE) {
          control.checkpoint();
          IntConsumer worker = perThread.get();
          for (; task != TaskRanges.NONE; task = tasks.take(number)) {
            control.checkpoint();
            worker.accept(task);
          }
        }
      } catch (Throwable thrown) {
        control.fail(thrown);

      } finally {
        if (working.decrementAndGet() == 0 && Thread.currentThread() != caller) {
          LockSupport.unpark(caller);
        }
      }
    }

    void awaitOthers() {
      spinWhile(() -> working.get() > 0);
      while (working.get() > 0) {
        LockSupport.park(this);
      }
    }
  }
}
