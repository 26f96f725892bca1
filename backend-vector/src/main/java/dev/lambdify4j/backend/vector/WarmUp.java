package dev.lambdify4j.backend.vector;

import com.sun.management.ThreadMXBean;
import dev.lambdify4j.backend.vector.code.Routine;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs vector code on one background thread until C2 has compiled it. Until then every vector is an
 * object, so the sign is that it stops allocating.
 */
final class WarmUp {
  private static final int WAITING_KERNELS = 32;
  private static final long IDLE_SECONDS = 5;
  private static final int CALLS_PER_LOOK = 100;
  private static final int LOOKS_TO_BE_SURE = 10;

  /** HotSpot asks for C2 after fewer calls. Later ones only keep that request from going stale. */
  private static final int EAGER_CALLS = 7_000;

  private static final long PAUSE_GROWTH_NANOS = 200_000;
  private static final long LONGEST_PAUSE_NANOS = 20_000_000;

  /** About half a minute, since C2 may have much else to do. */
  private static final int MOST_PAUSES = 1_500;

  private static final ThreadPoolExecutor THREAD =
      new ThreadPoolExecutor(
          0,
          1,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(WAITING_KERNELS),
          WarmUp::daemon);

  private WarmUp() {}

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "lambdify-warm-up", 0, false);
    thread.setDaemon(true);
    return thread;
  }

  /** Queues work, and tells whether there was room. */
  static boolean submit(Runnable work) {
    try {
      THREAD.execute(work);
      return true;
    } catch (RejectedExecutionException full) {
      return false;
    }
  }

  enum Outcome {
    WARM,
    /**
     * Compiled, but a few vectors are objects. JDK 17 does that to a call at its inlining limit.
     */
    BOXES,
    NEVER_COMPILED
  }

  /** Warms routines up to the first that fails. */
  static Outcome warm(List<Routine> routines) {
    for (Routine routine : routines) {
      Outcome outcome = routine.isWarm() ? Outcome.WARM : warm(routine);
      while (outcome == Outcome.BOXES && routine.rewrite()) {
        outcome = warm(routine);
      }
      if (outcome != Outcome.WARM) {
        return outcome;
      }
      routine.markWarm();
    }
    return Outcome.WARM;
  }

  private static Outcome warm(Routine routine) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Runnable rehearsal = routine.rehearsal();
    int looksWithFewBoxes = 0;
    long fewBytes = routine.boxedBytesPerRehearsal() / 5;
    for (int calls = 0, pauses = 0; pauses < MOST_PAUSES; calls += CALLS_PER_LOOK) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int call = 0; call < CALLS_PER_LOOK; call++) {
        rehearsal.run();
      }
      long bytesPerCall = (threads.getCurrentThreadAllocatedBytes() - before) / CALLS_PER_LOOK;
      // Where the application has turned this counter off, only the number of calls can tell.
      if (before < 0 ? pauses > MOST_PAUSES / 10 : bytesPerCall == 0) {
        return Outcome.WARM;
      }
      // Only C2 lowers the allocation. The first look may include the linking of calls.
      fewBytes = calls == CALLS_PER_LOOK ? Math.max(fewBytes, bytesPerCall / 2) : fewBytes;
      looksWithFewBoxes = before >= 0 && bytesPerCall < fewBytes ? looksWithFewBoxes + 1 : 0;
      if (looksWithFewBoxes > LOOKS_TO_BE_SURE) {
        return Outcome.BOXES;
      }
      if (calls > EAGER_CALLS) {
        pauses++;
        LockSupport.parkNanos(Math.min(LONGEST_PAUSE_NANOS, pauses * PAUSE_GROWTH_NANOS));
      }
    }
    return Outcome.NEVER_COMPILED;
  }
}
