package dev.lambdify4j.runtime;

import java.util.Arrays;
import java.util.BitSet;

/** Tells whether views share elements. */
public final class Overlap {
  private Overlap() {}

  /** Tells quickly whether two views may share a slot. It errs only toward yes. */
  public static boolean isPossible(View a, View b) {
    if (a.size() == 0 || b.size() == 0) {
      return false;
    }
    if (a.array() != b.array()) {
      return (a.isForeign() || b.isForeign()) && ByteRange.of(a).mayOverlap(ByteRange.of(b));
    }
    if (end(a, true) < end(b, false) || end(b, true) < end(a, false)) {
      return false;
    }
    // Interleaved views, such as two columns of a matrix, keep apart within each period.
    int period = period(b, period(a, 0));
    if (period == 0) {
      return true;
    }
    int gap = Math.floorMod(b.offset() - a.offset(), period);
    return gap < Storage.width(a.type()) || period - gap < Storage.width(b.type());
  }

  /** Tells whether two views do share a slot. */
  public static boolean exists(View a, View b) {
    if (!isPossible(a, b)) {
      return false;
    }
    return a.array() == b.array() ? slots(a).intersects(slots(b)) : startTogether(a, b);
  }

  /** Tells whether the first elements of two views are known to be the same memory. */
  static boolean startTogether(View a, View b) {
    return a.array() == b.array()
        ? a.offset() == b.offset()
        : ByteRange.of(a).startsWith(ByteRange.of(b));
  }

  /** Tells whether two elements of one view share a slot. */
  public static boolean existsWithin(View view) {
    if (view.isContiguous() || view.size() == 0 || hasNestedStrides(view)) {
      return false;
    }
    return slots(view.withoutRepeats()).cardinality() / Storage.width(view.type()) < view.size();
  }

  /** Tells whether each stride steps over all that the smaller ones reach. */
  private static boolean hasNestedStrides(View view) {
    long[] axes = new long[view.rank()];
    Arrays.setAll(axes, axis -> (long) Math.abs(view.strides()[axis]) << 32 | view.shape()[axis]);
    Arrays.sort(axes);
    long reach = Storage.width(view.type());
    for (long axis : axes) {
      long stride = axis >> 32;
      int extent = (int) axis;
      if (extent > 1 && stride < reach) {
        return false;
      }
      reach += stride * (extent - 1);
    }
    return true;
  }

  private static BitSet slots(View view) {
    BitSet slots = new BitSet();
    int width = Storage.width(view.type());
    view.forEachAddress(address -> slots.set(address, address + width));
    return slots;
  }

  /** Returns the highest or the lowest slot of a view that has elements. */
  public static long end(View view, boolean highest) {
    long end = (long) view.offset() + (highest ? Storage.width(view.type()) - 1 : 0);
    for (int axis = 0; axis < view.rank(); axis++) {
      long span = (long) view.strides()[axis] * (view.shape()[axis] - 1);
      end += highest ? Math.max(span, 0) : Math.min(span, 0);
    }
    return end;
  }

  private static int period(View view, int known) {
    int divisor = known;
    for (int axis = 0; axis < view.rank(); axis++) {
      int rest = view.shape()[axis] > 1 ? Math.abs(view.strides()[axis]) : 0;
      while (rest != 0) {
        int next = divisor % rest;
        divisor = rest;
        rest = next;
      }
    }
    return divisor;
  }
}
