package dev.lambdify4j.core;

import java.util.Locale;

/** The type of one element. {@link #toString} gives its spelling in formula text. */
public enum ElementType {
  /** True or false, held in a {@code boolean[]}. */
  BOOL,
  /** A 64-bit integer that wraps, held in a {@code long[]}. */
  I64,
  /** IEEE 754 single precision, held in a {@code float[]}. */
  F32,
  /** IEEE 754 double precision, held in a {@code double[]}. */
  F64,
  /** A complex number, held as two neighbours of a {@code double[]}. Kernels never have one. */
  C128;

  /** Tells whether this is {@link #F32} or {@link #F64}. */
  public boolean isFloating() {
    return this == F32 || this == F64;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
