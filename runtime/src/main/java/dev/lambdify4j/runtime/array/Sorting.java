package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.runtime.Control;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.List;

/**
 * Finds the positions that sort reals or integers along an axis, stably and with NaN last. Each
 * pass deals the keys into buckets by the leading bits in which they differ, so the time is linear.
 */
final class Sorting {
  private static final int MOST_INSERTED = 32;
  private static final int MOST_BITS = 11;
  private static final int BETWEEN_CHECKPOINTS = 1 << 16;

  private final long[] keys;
  private final long[] order;
  private final long[] dealtKeys;
  private final long[] dealtOrder;
  private final Control control;
  private int work;

  private Sorting(int length, Workspace space) {
    keys = (long[]) space.scratch(ElementType.I64, length).array();
    order = (long[]) space.scratch(ElementType.I64, length).array();
    dealtKeys = (long[]) space.scratch(ElementType.I64, length).array();
    dealtOrder = (long[]) space.scratch(ElementType.I64, length).array();
    control = space.control();
  }

  static Tensor positions(Tensor values, Label axis, Workspace space) {
    List<Label> labels =
        Tensor.joined(Tensor.without(values.labels(), List.of(axis)), List.of(axis));
    View source = space.packed(values, labels);
    Tensor result = space.uninitialised(ElementType.I64, labels);
    int length = axis.extent();
    Sorting line = new Sorting(length, space);
    for (int start = 0; start < source.size(); start += length) {
      line.read(source.array(), source.offset() + start, length);
      line.sort(0, length);
      System.arraycopy(line.order, 0, result.array(), start, length);
    }
    return result;
  }

  private void read(Object values, int from, int length) {
    for (int i = 0; i < length; i++) {
      keys[i] =
          values instanceof double[] reals ? keyOf(reals[from + i]) : ((long[]) values)[from + i];
      order[i] = i;
      count();
    }
  }

  /** Returns an integer that is ordered as a real is. Both zeros have one key, as all NaNs do. */
  private static long keyOf(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits ^ ((bits >> (Long.SIZE - 1)) & Long.MAX_VALUE);
  }

  private void sort(int from, int to) {

    if (to - from <= MOST_INSERTED) {
      insert(from, to);
      return;
    }
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, keys[i]);
      greatest = Math.max(greatest, keys[i]);
      count();
    }
    int bits = Math.min(MOST_BITS, Integer.SIZE - 2 - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - bits);
    int[] ends = deal(from, to, least, shift, (int) ((greatest - least) >>> shift) + 1);
    for (int bucket = 0; bucket < ends.length && shift > 0; bucket++) {
      sort(bucket == 0 ? from : ends[bucket - 1], ends[bucket]);
    }
  }

  /** Returns where each bucket ends. */
  private int[] deal(int from, int to, long least, int shift, int buckets) {
    int[] next = new int[buckets];
    for (int i = from; i < to; i++) {
      next[(int) ((keys[i] - least) >>> shift)]++;
    }
    for (int bucket = 0, start = from; bucket < buckets; bucket++) {
      int count = next[bucket];
      next[bucket] = start;
      start += count;
    }
    for (int i = from; i < to; i++) {
      int place = next[(int) ((keys[i] - least) >>> shift)]++;
      dealtKeys[place] = keys[i];
      dealtOrder[place] = order[i];
      count();
    }
    System.arraycopy(dealtKeys, from, keys, from, to - from);
    System.arraycopy(dealtOrder, from, order, from, to - from);
    return next;
  }

  private void count() {
    if (++work % BETWEEN_CHECKPOINTS == 0) {
      control.checkpoint();
    }
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      long position = order[i];
      int place = i;
      for (; place > from && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        order[place] = order[place - 1];
      }
      keys[place] = key;
      order[place] = position;
    }
  }
}
