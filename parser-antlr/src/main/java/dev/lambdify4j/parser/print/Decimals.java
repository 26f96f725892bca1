package dev.lambdify4j.parser.print;

import dev.lambdify4j.core.ElementType;

/** The digits of a finite real constant. */
final class Decimals {
  private Decimals() {}

  /** Returns digits in Java's format that give this value when read as a double and rounded. */
  static String shortest(double value, ElementType element) {
    if (element == ElementType.F32) {
      String single = Float.toString((float) value);
      if ((double) (float) Double.parseDouble(single) == value) {
        return single;
      }
    }
    return Double.toString(value);
  }
}
