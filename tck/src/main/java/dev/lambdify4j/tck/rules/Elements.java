package dev.lambdify4j.tck.rules;

import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Arrays of any type as boxed elements, whose equality tells zeros apart and NaNs not. */
final class Elements {
  private Elements() {}

  /** Returns an array of booleans, or of numbers cast to a type. */
  static NdArray array(ElementType type, int length, IntFunction<Object> element) {
    List<Object> values = IntStream.range(0, length).mapToObj(element).toList();
    return switch (type) {
      case BOOL -> {
        boolean[] truths = new boolean[length];
        for (int index = 0; index < length; index++) {
          truths[index] = (Boolean) values.get(index);
        }
        yield NdArray.wrap(truths);
      }
      case F32 -> {
        float[] singles = new float[length];
        for (int index = 0; index < length; index++) {
          singles[index] = ((Number) values.get(index)).floatValue();
        }
        yield NdArray.wrap(singles);
      }
      case I64 ->
          NdArray.wrap(values.stream().mapToLong(value -> ((Number) value).longValue()).toArray());
      case F64, C128 ->
          NdArray.wrap(
              values.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray());
    };
  }

  /** Returns an array of values that no formula of the kit gives, as far as the type allows. */
  static NdArray sentinels(ElementType type, int length) {
    return array(
        type,
        length,
        index ->
            type == ElementType.BOOL ? (Object) (index % 3 != 0) : (Object) (-7_654_321 - index));
  }

  /** Fails if an array of {@link #sentinels} has changed at an index outside a formula's output. */
  static void requireSentinels(NdArray array, IntPredicate outside, String text) {
    List<Object> actual = of(array);
    List<Object> expected = of(sentinels(array.type(), actual.size()));
    for (int index = 0; index < actual.size(); index++) {
      if (outside.test(index) && !actual.get(index).equals(expected.get(index))) {
        throw new AssertionError(
            Report.formula(text)
                + "expected: "
                + expected.get(index)
                + " still at index "
                + index
                + " of an array of "
                + array.type()
                + ", outside the output\nactual:   "
                + actual.get(index));
      }
    }
  }

  /** Returns the elements in a Java array of their own. */
  static NdArray copy(NdArray array) {
    List<Object> values = of(array);
    return array(array.type(), values.size(), values::get);
  }

  /** Returns a copy of the elements in row-major order. */
  static List<Object> of(NdArray array) {
    Object values =
        switch (array.type()) {
          case BOOL -> array.toBooleanArray();
          case I64 -> array.toLongArray();
          case F32 -> array.toFloatArray();
          case F64, C128 -> array.toDoubleArray();
        };
    List<Object> boxed = new ArrayList<>();
    for (int index = 0, length = Array.getLength(values); index < length; index++) {
      boxed.add(Array.get(values, index));
    }
    return boxed;
  }
}
