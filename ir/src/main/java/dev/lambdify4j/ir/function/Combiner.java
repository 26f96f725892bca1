package dev.lambdify4j.ir.function;

import java.util.OptionalDouble;

/** How a reduction or a series joins its terms. */
public enum Combiner {
  SUM("+"),
  PRODUCT("*"),
  MIN("Min"),
  MAX("Max");

  private final String function;

  Combiner(String function) {
    this.function = function;
  }

  /** Returns the scalar function that joins two terms. */
  public String function() {
    return function;
  }

  /** Returns the result for no terms, unless that is an error. */
  public OptionalDouble identity() {
    return switch (this) {
      case SUM -> OptionalDouble.of(0);
      case PRODUCT -> OptionalDouble.of(1);
      case MIN, MAX -> OptionalDouble.empty();
    };
  }
}
