package dev.lambdify4j.benchmarks.comparison;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;

/**
 * Warms code for as long as it needs. A fixed time would be wasted on hundreds of small loops, or
 * too short for the few large ones.
 */
final class Warming {
  static final long WINDOW_NANOS = 50_000_000;
  private static final int QUIET_WINDOWS = 2;
  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private Warming() {}

  /** Repeats work until the JIT is idle and it no longer speeds up, and returns its nanoseconds. */
  static double untilSteady(Runnable work, double mostSeconds) {
    long end = System.nanoTime() + (long) (mostSeconds * 1e9);
    double best = Double.POSITIVE_INFINITY;
    for (int quiet = 0; quiet < QUIET_WINDOWS && System.nanoTime() < end; ) {
      long busyBefore = backgroundNanos();
      long start = System.nanoTime();
      long calls = 0;
      long elapsed;
      do {
        work.run();
        calls++;
        elapsed = System.nanoTime() - start;
      } while (elapsed < WINDOW_NANOS);
      double nanos = (double) elapsed / (double) calls;
      boolean steady = backgroundNanos() - busyBefore < elapsed / 3 && nanos > 0.93 * best;
      quiet = steady ? quiet + 1 : 0;
      best = Math.min(best, nanos);
    }
    return best;
  }

  /** Returns the processor time of all threads but those that do the work, such as the JIT's. */
  private static long backgroundNanos() {
    long workers =
        Arrays.stream(THREADS.getThreadInfo(THREADS.getAllThreadIds()))
            .filter(thread -> thread != null && thread.getThreadName().equals("lambdify-worker"))
            .mapToLong(thread -> THREADS.getThreadCpuTime(thread.getThreadId()))
            .sum();
    return SYSTEM.getProcessCpuTime() - THREADS.getCurrentThreadCpuTime() - workers;
  }
}
