package dev.lambdify4j.backend.bytecode.lane;

import dev.lambdify4j.core.ElementType;

/** The type of a lane. */
public enum Kind {
  DOUBLE(64),
  FLOAT(32),
  LONG(64),
  INT(32),
  /** A truth value for 64-bit lanes, kept in memory as a double that is 0 or not. */
  WIDE_MASK(64),
  /** A truth value for 32-bit lanes, kept in memory as a float that is 0 or not. */
  NARROW_MASK(32),
  /** A truth value in a {@code boolean[]}, which only scalar code touches. */
  BOOLEAN(8);

  private final int width;

  Kind(int width) {
    this.width = width;
  }

  /** Returns the kind in which a batch holds this type. */
  public static Kind of(ElementType type) {
    return switch (type) {
      case F64 -> DOUBLE;
      case F32 -> FLOAT;
      case I64 -> LONG;
      case BOOL -> BOOLEAN;
      case C128 -> throw new IllegalArgumentException("a kernel has no complex values");
    };
  }

  public int width() {
    return width;
  }

  public boolean isReal() {
    return this == DOUBLE || this == FLOAT;
  }

  public boolean isInteger() {
    return this == LONG || this == INT;
  }

  public boolean isTruth() {
    return !isReal() && !isInteger();
  }

  public Kind real() {
    return width == 32 ? FLOAT : DOUBLE;
  }

  public Kind integer() {
    return width == 32 ? INT : LONG;
  }

  public Kind mask() {
    return width == 32 ? NARROW_MASK : WIDE_MASK;
  }

  /** Returns the kind of the array elements that hold this kind. */
  public Kind stored() {
    return this == WIDE_MASK || this == NARROW_MASK ? real() : this;
  }

  public Object newArray(int length) {
    return switch (this) {
      case DOUBLE, WIDE_MASK -> new double[length];
      case FLOAT, NARROW_MASK -> new float[length];
      case LONG -> new long[length];
      case INT -> new int[length];
      case BOOLEAN -> new boolean[length];
    };
  }

  public long signBit() {
    return 1L << (width - 1);
  }

  /** Returns the bits of a real of this width. */
  public long bitsOf(double real) {
    return width == 32 ? Float.floatToRawIntBits((float) real) : Double.doubleToRawLongBits(real);
  }
}
