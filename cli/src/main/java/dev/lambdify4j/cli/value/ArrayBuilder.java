package dev.lambdify4j.cli.value;

import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import java.math.BigDecimal;
import java.util.Arrays;

/** Collects the elements of an array of one type. A real may be rounded; nothing else is lost. */
public final class ArrayBuilder {
  private static final int FIRST_CAPACITY = 16;

  private final ElementType type;
  private double[] reals = {};
  private long[] integers = {};
  private int used;

  public ArrayBuilder(ElementType type) {
    this.type = type;
  }

  public ElementType type() {
    return type;
  }

  /** Tells whether elements are {@code i64} or {@code bool}, and so must be added exactly. */
  public boolean isExact() {
    return type == ElementType.I64 || type == ElementType.BOOL;
  }

  /** Adds a number, or returns false if the type cannot hold it. */
  public boolean add(double re, double im) {
    if (im != 0 && type != ElementType.C128) {
      return false;
    }
    if (isExact()) {
      return Double.isFinite(re) && add(new BigDecimal(re));
    }
    if (used + 2 > reals.length) {
      reals = Arrays.copyOf(reals, Math.max(FIRST_CAPACITY, 2 * used));
    }
    reals[used++] = re;
    if (type == ElementType.C128) {
      reals[used++] = im;
    }
    return true;
  }

  /** Adds a number to an exact array, or returns false if the type cannot hold it. */
  public boolean add(BigDecimal value) {
    long whole;
    try {
      whole = value.longValueExact();
    } catch (ArithmeticException notAnInteger) {
      return false;
    }
    if (type == ElementType.BOOL && whole != 0 && whole != 1) {
      return false;
    }
    if (used == integers.length) {
      integers = Arrays.copyOf(integers, Math.max(FIRST_CAPACITY, 2 * used));
    }
    integers[used++] = whole;
    return true;
  }

  /** Says what an element must be, for an error. */
  public String expectation() {
    return switch (type) {
      case BOOL -> "true or false";
      case I64 -> "a whole number within 64 bits";
      case F32, F64 -> "a real number";
      case C128 -> "a complex number";
    };
  }

  /** Returns the elements along one axis, and starts again empty. */
  public NdArray take() {
    int count = used;
    used = 0;
    return switch (type) {
      case BOOL -> NdArray.wrap(NdArray.wrap(Arrays.copyOf(integers, count)).toBooleanArray());
      case I64 -> NdArray.wrap(Arrays.copyOf(integers, count));
      case F32 -> NdArray.wrap(NdArray.wrap(Arrays.copyOf(reals, count)).toFloatArray());
      case F64 -> NdArray.wrap(Arrays.copyOf(reals, count));
      case C128 -> NdArray.wrapComplex(Arrays.copyOf(reals, count));
    };
  }
}
