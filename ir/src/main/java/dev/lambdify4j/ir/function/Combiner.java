package dev.lambdify4j.ir.function;

import dev.lambdify4j.kernel.Operation;
import java.util.OptionalDouble;

/** How a reduction or a series joins its terms. */
public enum Combiner {
  SUM("+", Operation.ADD),
  PRODUCT("*", Operation.MULTIPLY),
  MIN("Min", Operation.MIN),
  MAX("Max", Operation.MAX);

  private final String function;
  private final Operation operation;

  Combiner(String function, Operation operation) {
    this.function = function;
    this.operation = operation;
  }

  public Operation operation() {
    return operation;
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
