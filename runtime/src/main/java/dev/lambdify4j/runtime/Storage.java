package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.interpret.Semantics;
import java.lang.reflect.Array;

/** Operations on the four kinds of Java array that hold elements, and on what stands for them. */
public final class Storage {
  private Storage() {}

  /** Returns how many array slots one element takes. */
  public static int width(ElementType type) {
    return type == ElementType.C128 ? 2 : 1;
  }

  public static Object allocate(ElementType type, int elements) {
    return switch (type) {
      case BOOL -> new boolean[elements];
      case I64 -> new long[elements];
      case F32 -> new float[elements];
      case F64 -> new double[elements];
      case C128 -> new double[Math.multiplyExact(elements, 2)];
    };
  }

  /** Returns the number of slots. */
  public static int length(Object array) {
    return array instanceof ForeignArray foreign
        ? foreign.buffer().limit()
        : Array.getLength(array);
  }

  /** Returns one slot in the encoding of {@link Semantics}. */
  public static long read(Object array, int index) {
    if (array instanceof double[] doubles) {
      return Semantics.bits(doubles[index]);
    } else if (array instanceof float[] floats) {
      return Semantics.bits(floats[index]);
    } else if (array instanceof long[] longs) {
      return longs[index];
    } else if (array instanceof Positions) {
      return index;
    } else if (array instanceof ForeignArray foreign) {
      return foreign.read(index);
    }
    return ((boolean[]) array)[index] ? 1 : 0;
  }

  /** Sets one slot from the encoding of {@link Semantics}. */
  public static void write(Object array, int index, long value) {
    if (array instanceof double[] doubles) {
      doubles[index] = Semantics.real(value);
    } else if (array instanceof float[] floats) {
      floats[index] = (float) Semantics.real(value);
    } else if (array instanceof long[] longs) {
      longs[index] = value;
    } else if (array instanceof ForeignArray foreign) {
      foreign.write(index, value);
    } else {
      ((boolean[]) array)[index] = value != 0;
    }
  }

  /** Copies evenly spaced slots between two arrays of one kind. */
  public static void copy(
      Object source, int from, int fromStep, Object target, int to, int toStep, int count) {
    if (target instanceof ForeignArray foreign) {
      foreign.put(source, from, fromStep, to, toStep, count);
    } else if (source instanceof ForeignArray foreign) {
      foreign.get(from, fromStep, target, to, toStep, count);
    } else if (source instanceof Positions) {
      Positions.copy(from, fromStep, (long[]) target, to, toStep, count);
    } else if (fromStep == 1 && toStep == 1 && count > 8) {
      System.arraycopy(source, from, target, to, count);
    } else if (source instanceof double[] doubles) {
      copyDoubles(doubles, from, fromStep, (double[]) target, to, toStep, count);
    } else if (source instanceof float[] floats) {
      float[] into = (float[]) target;
      for (int i = 0; i < count; i++) {
        into[to + i * toStep] = floats[from + i * fromStep];
      }
    } else {
      for (int i = 0; i < count; i++) {
        write(target, to + i * toStep, read(source, from + i * fromStep));
      }
    }
  }

  // With one side contiguous, the JIT drops that side's bounds checks.
  private static void copyDoubles(
      double[] source, int from, int fromStep, double[] target, int to, int toStep, int count) {
    if (toStep == 1) {
      for (int i = to, at = from; i < to + count; i++, at += fromStep) {
        target[i] = source[at];
      }
    } else if (fromStep == 1) {
      for (int i = from, at = to; i < from + count; i++, at += toStep) {
        target[at] = source[i];
      }
    } else {
      for (int i = 0; i < count; i++) {
        target[to + i * toStep] = source[from + i * fromStep];
      }
    }
  }

  /** Reads a slot of a {@code double[]} or a {@code float[]}. */
  public static double real(Object array, int slot) {
    return array instanceof double[] doubles ? doubles[slot] : ((float[]) array)[slot];
  }

  public static void setReal(Object array, int slot, double value) {
    if (array instanceof double[] doubles) {
      doubles[slot] = value;
    } else {
      ((float[]) array)[slot] = (float) value;
    }
  }
}
