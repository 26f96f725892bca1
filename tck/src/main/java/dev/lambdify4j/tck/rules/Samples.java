package dev.lambdify4j.tck.rules;

import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** An array for each component of a {@link Point}. Immutable, though the arrays are not. */
final class Samples {
  private static final double[] DOUBLES = {
    0,
    Double.MIN_VALUE,
    1e-310,
    Double.MIN_NORMAL,
    1e-160,
    1e-17,
    0.1,
    Math.nextDown(0.5),
    0.5,
    1,
    Math.nextUp(1.0),
    1.5,
    2,
    2.5,
    3,
    Math.PI,
    1000,
    0x1p31 + 0.5,
    0x1p52 - 0.5,
    0x1p52 + 1,
    0x1p63,
    1e160,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NaN
  };
  private static final float[] FLOATS = {
    0,
    Float.MIN_VALUE,
    1e-41f,
    Float.MIN_NORMAL,
    1e-21f,
    1e-8f,
    0.1f,
    Math.nextDown(0.5f),
    0.5f,
    1,
    Math.nextUp(1f),
    1.5f,
    2,
    2.5f,
    3,
    (float) Math.PI,
    1000,
    0x1p31f,
    0x1p23f - 0.5f,
    0x1p23f + 1,
    0x1p63f,
    1e21f,
    Float.MAX_VALUE,
    Float.POSITIVE_INFINITY,
    Float.NaN
  };
  private static final long[] INTEGERS = {
    0,
    1,
    2,
    3,
    7,
    31,
    32,
    33,
    63,
    64,
    65,
    1000,
    (1 << 24) + 1,
    Integer.MAX_VALUE,
    1L << 31,
    1L << 32,
    (1L << 32) + 1,
    3_037_000_500L,
    (1L << 53) + 1,
    (1L << 53) + 3,
    (1L << 60) + (1L << 36) + 1,
    0x5555_5555_5555_5555L,
    Long.MAX_VALUE - 1,
    Long.MAX_VALUE,
    Long.MIN_VALUE
  };

  private final Map<String, NdArray> arrays;

  private Samples(Map<String, NdArray> arrays) {
    this.arrays = arrays;
  }

  static ElementType typeOf(String name) {
    return switch (name) {
      case "u", "v", "w" -> ElementType.F32;
      case "i", "j" -> ElementType.I64;
      case "p", "q" -> ElementType.BOOL;
      default -> ElementType.F64;
    };
  }

  /** Returns reals within 4 of zero, integers within 50, and booleans, all seeded. */
  static Samples ordinary(int length, long seed) {
    Random random = new Random(seed);
    Map<String, NdArray> arrays = new LinkedHashMap<>();
    for (String name : Point.NAMES) {
      IntFunction<Object> element =
          switch (typeOf(name)) {
            case I64 -> index -> random.nextInt(101) - 50;
            case BOOL -> index -> random.nextBoolean();
            case F32, F64, C128 -> index -> random.nextGaussian() * 2 % 4;
          };
      arrays.put(name, Elements.array(typeOf(name), length, element));
    }
    return new Samples(arrays);
  }

  /** Returns every pair of each type's edge values, with both signs. */
  static Samples special() {
    int count = 2 * DOUBLES.length;
    Map<String, NdArray> arrays = new LinkedHashMap<>();
    for (String name : Point.NAMES) {
      IntFunction<Object> element =
          index -> {
            int first = index / count;
            int second = index % count;
            int which =
                "xuip".contains(name)
                    ? first
                    : "yvjq".contains(name) ? second : (7 * first + 3 * second) % count;
            return edge(typeOf(name), which / 2, which % 2 == 0 ? 1 : -1);
          };
      arrays.put(name, Elements.array(typeOf(name), count * count, element));
    }
    return new Samples(arrays);
  }

  private static Object edge(ElementType type, int index, int sign) {
    return switch (type) {
      case BOOL -> sign > 0;
      case I64 -> sign * INTEGERS[index];
      case F32 -> sign * FLOATS[index];
      case F64, C128 -> sign * DOUBLES[index];
    };
  }

  NdArray get(String name) {
    return Objects.requireNonNull(arrays.get(name), name);
  }

  Samples with(String name, NdArray values) {
    Map<String, NdArray> changed = new LinkedHashMap<>(arrays);
    changed.put(name, values);
    return new Samples(changed);
  }

  /** Replaces one array by as many elements, given by their index. */
  Samples with(String name, IntFunction<Object> element) {
    return with(name, Elements.array(typeOf(name), (int) get(name).size(), element));
  }

  /** Replaces the arrays whose names are among some letters. */
  Samples map(String letters, UnaryOperator<NdArray> change) {
    Map<String, NdArray> changed = new LinkedHashMap<>(arrays);
    changed.replaceAll((name, values) -> letters.contains(name) ? change.apply(values) : values);
    return new Samples(changed);
  }

  Samples map(UnaryOperator<NdArray> change) {
    return map(String.join("", Point.NAMES), change);
  }

  /** Returns the shape to which the arrays broadcast. All that are not scalars have one rank. */
  int[] shape() {
    int[] shape = new int[arrays.values().stream().mapToInt(NdArray::rank).max().orElse(0)];
    Arrays.fill(shape, 1);
    for (NdArray array : arrays.values()) {
      int[] own = array.shape();
      for (int axis = 0; axis < own.length; axis++) {
        shape[axis] = own[axis] == 1 ? shape[axis] : own[axis];
      }
    }
    return shape;
  }

  /** Returns a copy of the broadcast elements, in row-major order. */
  List<Point> points() {
    int[] shape = shape();
    Samples whole = map(array -> array.broadcastTo(shape));
    double[] x = whole.get("x").toDoubleArray();
    double[] y = whole.get("y").toDoubleArray();
    double[] z = whole.get("z").toDoubleArray();
    float[] u = whole.get("u").toFloatArray();
    float[] v = whole.get("v").toFloatArray();
    float[] w = whole.get("w").toFloatArray();
    long[] i = whole.get("i").toLongArray();
    long[] j = whole.get("j").toLongArray();
    boolean[] p = whole.get("p").toBooleanArray();
    boolean[] q = whole.get("q").toBooleanArray();
    List<Point> points = new ArrayList<>(x.length);
    for (int at = 0; at < x.length; at++) {
      points.add(new Point(x[at], y[at], z[at], u[at], v[at], w[at], i[at], j[at], p[at], q[at]));
    }
    return points;
  }
}
