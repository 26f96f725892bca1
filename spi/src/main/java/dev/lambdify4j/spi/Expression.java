package dev.lambdify4j.spi;

import dev.lambdify4j.core.ElementType;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A node of a formula as a {@link Pass} sees it, with names and helpers inlined. Equal expressions
 * are {@code equals}. lambdify4j alone implements this.
 */
public interface Expression {
  /**
   * Returns the function or operator that this applies, or {@code ""} for a leaf. A function has
   * its main name ({@code asin}, not {@code arcsin}), an operator its symbol ({@code **}, not
   * {@code ^}), a unary minus is {@code neg}, and every conditional is {@code where}.
   */
  String operator();

  /** Returns the operands, which a leaf lacks. */
  List<Expression> operands();

  /** Returns the type of the elements. */
  ElementType type();

  /** Returns the number of core axes. */
  int rank();

  /** Returns the value, if this is a real or integer constant. */
  OptionalDouble constant();

  /** Returns the name, if this is a parameter. */
  Optional<String> parameter();

  /** Makes expressions. lambdify4j alone implements this. */
  interface Factory {
    /** Applies a function or operator, and checks its operands. */
    Expression apply(String operator, Expression... operands);

    /** Returns a real literal, which takes the precision of the operand beside it. */
    Expression literal(double value);

    /** Returns an integer literal, which takes the type of the operand beside it. */
    Expression literal(long value);
  }
}
