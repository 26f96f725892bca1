package example.strict;

import dev.lambdify4j.spi.Batch;

/** The state of one run. Each value is a long: an integer, 0 or 1, or the bits of a double. */
final class Frame {
  final Batch batch;
  final long[] values;
  int element;
  int rounds;

  Frame(Batch batch, int instructions) {
    this.batch = batch;
    values = new long[instructions];
  }

  static long bits(double real) {
    return Double.doubleToRawLongBits(real);
  }

  static double real(long bits) {
    return Double.longBitsToDouble(bits);
  }

  static long read(Object array, int index) {
    if (array instanceof double[] doubles) {
      return bits(doubles[index]);
    } else if (array instanceof float[] floats) {
      return bits(floats[index]);
    }
    return array instanceof long[] longs ? longs[index] : ((boolean[]) array)[index] ? 1 : 0;
  }

  static void write(Object array, int index, long value) {
    if (array instanceof double[] doubles) {
      doubles[index] = real(value);
    } else if (array instanceof float[] floats) {
      floats[index] = (float) real(value);
    } else if (array instanceof long[] longs) {
      longs[index] = value;
    } else {
      ((boolean[]) array)[index] = value != 0;
    }
  }
}
