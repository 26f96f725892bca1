package dev.lambdify4j.cli.npy;

import dev.lambdify4j.NdArray;
import dev.lambdify4j.cli.io.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Reads a .npy file of numbers. A type that formulas lack is widened to one that they have. */
public final class NpyReader {
  private static final Set<String> TYPES =
      Set.of("b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8", "c8", "c16");
  private static final int BLOCK_SIZE = 1 << 16;
  private static final int MOST_ELEMENTS = (1 << 30) - 8;

  private final Deque<ByteBuffer> blocks = new ArrayDeque<>();
  private final int count;

  private NpyReader(int count) {
    this.count = count;
  }

  /** Reads a whole file, which messages call by a label. */
  public static NdArray read(InputStream in, String label) throws IOException {
    NpyHeader header = NpyHeader.read(in, label);
    String type = header.descriptor().replaceFirst("^[<>|=]", "");
    if (type.startsWith("O")) {
      throw Refusal.data(
          label + " holds Python objects, which are never loaded; save it with astype(float)");
    } else if (!TYPES.contains(type)) {
      throw Refusal.data(
          label
              + " holds elements of type "
              + Refusal.quote(header.descriptor())
              + "; save booleans, or numbers with parts of up to 64 bits");
    }
    List<Integer> sizes = header.shape();
    double count =
        sizes.contains(0) ? 0 : sizes.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b);
    if (count > MOST_ELEMENTS) {
      throw Refusal.data(label + " has the shape " + sizes + ", too large for a Java array");
    }
    NpyReader reader = new NpyReader((int) count);
    reader.load(in, label, Integer.parseInt(type.substring(1)), orderOf(header.descriptor()));
    // Fortran order is the row-major order of the transpose.
    int[] shape =
        IntStream.range(0, sizes.size())
            .map(axis -> sizes.get(header.fortranOrder() ? sizes.size() - 1 - axis : axis))
            .toArray();
    NdArray values = reader.elements(type).reshape(shape);
    return header.fortranOrder() ? values.transpose() : values;
  }

  private static ByteOrder orderOf(String descriptor) {
    return descriptor.startsWith(">")
        ? ByteOrder.BIG_ENDIAN
        : descriptor.startsWith("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.nativeOrder();
  }

  // The bytes come before the array, so that a header alone cannot claim gigabytes.
  private void load(InputStream in, String label, int elementSize, ByteOrder order)
      throws IOException {
    long total = (long) count * elementSize;
    for (long done = 0; done < total; done += BLOCK_SIZE) {
      byte[] block = new byte[(int) Math.min(BLOCK_SIZE, total - done)];
      int read = in.readNBytes(block, 0, block.length);
      if (read < block.length) {
        throw Refusal.data(
            label + " is cut short: it has " + (done + read) + " of " + total + " bytes of data");
      }
      blocks.add(ByteBuffer.wrap(block).order(order));
    }
    if (in.read() >= 0) {
      throw Refusal.data(label + " goes on after its array; save each array in its own file");
    }
  }

  private ByteBuffer next() {
    if (!blocks.getFirst().hasRemaining()) {
      blocks.removeFirst();
    }
    return blocks.getFirst();
  }

  private NdArray elements(String type) {
    return switch (type) {
      case "b1" -> booleans();
      case "i1" -> NdArray.wrap(integers(ByteBuffer::get));
      case "i2" -> NdArray.wrap(integers(ByteBuffer::getShort));
      case "i4" -> NdArray.wrap(integers(ByteBuffer::getInt));
      case "i8" -> NdArray.wrap(integers(ByteBuffer::getLong));
      case "u1" -> NdArray.wrap(integers(bytes -> Byte.toUnsignedLong(bytes.get())));
      case "u2" -> NdArray.wrap(integers(bytes -> Short.toUnsignedLong(bytes.getShort())));
      case "u4" -> NdArray.wrap(integers(bytes -> Integer.toUnsignedLong(bytes.getInt())));
      case "u8" -> unsigned(integers(ByteBuffer::getLong));
      case "f2" -> floats(bytes -> half(bytes.getShort()));
      case "f4" -> floats(ByteBuffer::getFloat);
      case "f8" -> NdArray.wrap(doubles(count, ByteBuffer::getDouble));
      case "c8" -> NdArray.wrapComplex(doubles(2 * count, ByteBuffer::getFloat));
      case "c16" -> NdArray.wrapComplex(doubles(2 * count, ByteBuffer::getDouble));
      default -> throw new IllegalArgumentException(type);
    };
  }

  private NdArray booleans() {
    boolean[] values = new boolean[count];
    for (int i = 0; i < count; i++) {
      values[i] = next().get() != 0;
    }
    return NdArray.wrap(values);
  }

  private long[] integers(ToLongFunction<ByteBuffer> element) {
    long[] values = new long[count];
    Arrays.setAll(values, i -> element.applyAsLong(next()));
    return values;
  }

  private NdArray floats(ToDoubleFunction<ByteBuffer> element) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) element.applyAsDouble(next());
    }
    return NdArray.wrap(values);
  }

  private double[] doubles(int length, ToDoubleFunction<ByteBuffer> element) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> element.applyAsDouble(next()));
    return values;
  }

  // Beyond i64 they become reals, which an i64 parameter then refuses instead of wrapping them.
  private static NdArray unsigned(long[] values) {
    if (Arrays.stream(values).allMatch(value -> value >= 0)) {
      return NdArray.wrap(values);
    }
    return NdArray.wrap(
        Arrays.stream(values)
            .mapToDouble(
                value -> value >= 0 ? (double) value : 2.0 * (double) ((value >>> 1) | (value & 1)))
            .toArray());
  }

  // IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction.
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (fraction + 0x400), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }
}
