package dev.lambdify4j.backend.opencl;

import dev.lambdify4j.backend.opencl.source.BufferLayout;
import dev.lambdify4j.core.ElementType;
import java.nio.ByteBuffer;

/** Copies between a Java array of one element type and mapped device memory. */
record Transfers(ElementType type, ByteBuffer memory) {
  /** A shorter run is copied faster by a loop than through a view. */
  private static final int LONG_RUN = 32;

  /** Writes elements that lie {@code stride} apart in the array as neighbours, from a byte on. */
  void put(int at, Object array, int offset, int stride, int count) {
    if (stride == 1 && count >= LONG_RUN && type != ElementType.BOOL) {
      ByteBuffer run = run(at, count);
      switch (type) {
        case F64 -> run.asDoubleBuffer().put((double[]) array, offset, count);
        case F32 -> run.asFloatBuffer().put((float[]) array, offset, count);
        default -> run.asLongBuffer().put((long[]) array, offset, count);
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      int index = offset + i * stride;
      switch (type) {
        case F64 -> memory.putDouble(at + i * Double.BYTES, ((double[]) array)[index]);
        case F32 -> memory.putFloat(at + i * Float.BYTES, ((float[]) array)[index]);
        case BOOL -> memory.put(at + i, (byte) (((boolean[]) array)[index] ? 1 : 0));
        default -> memory.putLong(at + i * Long.BYTES, ((long[]) array)[index]);
      }
    }
  }

  /** Reads what {@link #put} would write. */
  void get(int at, Object array, int offset, int stride, int count) {
    if (stride == 1 && count >= LONG_RUN && type != ElementType.BOOL) {
      ByteBuffer run = run(at, count);
      switch (type) {
        case F64 -> run.asDoubleBuffer().get((double[]) array, offset, count);
        case F32 -> run.asFloatBuffer().get((float[]) array, offset, count);
        default -> run.asLongBuffer().get((long[]) array, offset, count);
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      int index = offset + i * stride;
      switch (type) {
        case F64 -> ((double[]) array)[index] = memory.getDouble(at + i * Double.BYTES);
        case F32 -> ((float[]) array)[index] = memory.getFloat(at + i * Float.BYTES);
        case BOOL -> ((boolean[]) array)[index] = memory.get(at + i) != 0;
        default -> ((long[]) array)[index] = memory.getLong(at + i * Long.BYTES);
      }
    }
  }

  private ByteBuffer run(int at, int count) {
    return memory.slice(at, count * BufferLayout.bytes(type)).order(memory.order());
  }
}
