package dev.lambdify4j.cli.npy;

import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Writes version 1 of .npy, little-endian and row-major. */
public final class NpyWriter {
  private static final int BLOCK_SIZE = 1 << 16;

  private NpyWriter() {}

  /** Returns the header, whose length is the same for any size of the first axis. */
  public static byte[] header(ElementType type, int[] shape) {
    String descriptor =
        switch (type) {
          case BOOL -> "|b1";
          case I64 -> "<i8";
          case F32 -> "<f4";
          case F64 -> "<f8";
          case C128 -> "<c16";
        };
    return new NpyHeader(descriptor, false, Arrays.stream(shape).boxed().toList()).toBytes();
  }

  /** Writes the elements that follow a header. */
  public static void writeElements(NdArray values, OutputStream out) throws IOException {
    ByteBuffer block = ByteBuffer.allocate(BLOCK_SIZE).order(ByteOrder.LITTLE_ENDIAN);
    IntConsumer element = putter(values, block);
    long count = values.size() * (values.type() == ElementType.C128 ? 2 : 1);
    for (int i = 0; i < count; i++) {
      element.accept(i);
      if (!block.hasRemaining() || i == count - 1) {
        out.write(block.array(), 0, block.position());
        block.clear();
      }
    }
  }

  private static IntConsumer putter(NdArray values, ByteBuffer block) {
    return switch (values.type()) {
      case BOOL -> {
        boolean[] truths = values.toBooleanArray();
        yield i -> block.put((byte) (truths[i] ? 1 : 0));
      }
      case I64 -> {
        long[] integers = values.toLongArray();
        yield i -> block.putLong(integers[i]);
      }
      case F32 -> {
        float[] reals = values.toFloatArray();
        yield i -> block.putFloat(reals[i]);
      }
      case F64, C128 -> {
        double[] reals = values.toDoubleArray();
        yield i -> block.putDouble(reals[i]);
      }
    };
  }
}
