package dev.lambdify4j.runtime;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Deals tasks so that a thread gets nearly the same ones in every round, and finds their data in
 * its own cache. Two threads share a range and start at its two ends; then they help with other
 * ranges.
 */
final class TaskRanges {
  static final int NONE = -1;

  /** Keeps each range on a cache line of its own. */
  private static final int SPACING = 16;

  /** The start of each range in the high half, and its end in the low. */
  private final AtomicLongArray ranges;

  private final int count;

  TaskRanges(int tasks, int threads) {
    count = (threads + 1) / 2;
    ranges = new AtomicLongArray(count * SPACING);
    for (int range = 0; range < count; range++) {
      long start = 2L * range * tasks / threads;
      long end = Math.min(tasks, 2L * (range + 1) * tasks / threads);
      ranges.set(range * SPACING, start << Integer.SIZE | end);
    }
  }

  /** Returns the next task for the thread of some number, or {@link #NONE}. */
  int take(int thread) {
    boolean fromStart = thread % 2 == 0;
    for (int i = 0; i < count; i++) {
      int place = (thread / 2 + i) % count * SPACING;
      for (long range = ranges.get(place);
          range >>> Integer.SIZE < (int) range;
          range = ranges.get(place)) {
        if (ranges.compareAndSet(
            place, range, fromStart ? range + (1L << Integer.SIZE) : range - 1)) {
          return fromStart ? (int) (range >>> Integer.SIZE) : (int) range - 1;
        }
      }
    }
    return NONE;
  }
}
