package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import java.nio.Buffer;

/**
 * The bytes that a view spans. Two buffers may be the same memory without being the same object.
 *
 * @param space the Java array that holds them, or else one of the constants
 * @param first where the view's first element is, from the start of the space
 * @param low the lowest byte
 * @param high the byte after the highest
 */
record ByteRange(Object space, long first, long low, long high, int slotBytes) {
  private static final Object NATIVE = new Object();

  /** A read-only buffer on the heap, or a view of a byte buffer there, does not tell its array. */
  private static final Object SOME_ARRAY = new Object();

  private static final Object SOME_ADDRESS = new Object();

  /** Takes a view that has elements. */
  static ByteRange of(View view) {
    if (!(view.array() instanceof ForeignArray foreign)) {
      return within(
          view.array(), 0, view, view.type() == ElementType.F32 ? Float.BYTES : Long.BYTES);
    }
    Buffer buffer = foreign.buffer();
    int bytes = foreign.slotBytes();
    if (buffer.hasArray()) {
      return within(buffer.array(), (long) buffer.arrayOffset() * bytes, view, bytes);
    }
    long address = foreign.address();
    return within(
        address != 0 ? NATIVE : buffer.isDirect() ? SOME_ADDRESS : SOME_ARRAY,
        address,
        view,
        bytes);
  }

  private static ByteRange within(Object space, long start, View view, int bytes) {
    return new ByteRange(
        space,
        start + (long) view.offset() * bytes,
        start + Overlap.end(view, false) * bytes,
        start + (Overlap.end(view, true) + 1) * bytes,
        bytes);
  }

  /** Errs only toward yes. */
  boolean mayOverlap(ByteRange other) {
    if (isNative() != other.isNative()) {
      return false;
    }
    return !isKnown()
        || !other.isKnown()
        || (space == other.space && low < other.high && other.low < high);
  }

  private boolean isNative() {
    return space == NATIVE || space == SOME_ADDRESS;
  }

  private boolean isKnown() {
    return space != SOME_ARRAY && space != SOME_ADDRESS;
  }

  /** Tells whether equal strides would give two views every element in the same bytes. */
  boolean startsWith(ByteRange other) {
    return isKnown()
        && space == other.space
        && first == other.first
        && slotBytes == other.slotBytes;
  }
}
