package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Arithmetic on the shapes of actual arrays. */
public final class Extents {
  /** The most slots that every JVM allows in one array. */
  public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private Extents() {}

  /** Returns the number of elements, or {@link Long#MAX_VALUE} if there are more. */
  public static long size(int[] shape) {
    long size = 1;
    for (int extent : shape) {
      if (extent < 0) {
        throw new FormulaException(
            ErrorKind.SHAPE, "the shape " + format(shape) + " has a negative size");
      }
      size =
          Math.multiplyHigh(size, extent) != 0 || size * extent < 0
              ? Long.MAX_VALUE
              : size * extent;
    }
    return size;
  }

  public static int[] concatenate(int[] leading, int[] trailing) {
    if (trailing.length == 0) {
      return leading;
    }
    int[] joined = Arrays.copyOf(leading, leading.length + trailing.length);
    System.arraycopy(trailing, 0, joined, leading.length, trailing.length);
    return joined;
  }

  /** Returns a shape as users see it: {@code (2, 3)}. */
  public static String format(int[] shape) {
    return Arrays.stream(shape)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  static int[] rowMajorStrides(int[] shape, int width) {
    int[] strides = new int[shape.length];
    int stride = width;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride *= shape[axis];
    }
    return strides;
  }

  static int[] without(int[] values, int index) {
    int[] rest = Arrays.copyOf(values, values.length - 1);
    System.arraycopy(values, index + 1, rest, index, rest.length - index);
    return rest;
  }
}
