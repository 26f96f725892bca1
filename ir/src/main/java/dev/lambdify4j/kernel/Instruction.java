package dev.lambdify4j.kernel;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import java.util.List;

/**
 * One operation, and the value that it gives. An accessor that names an operation throws {@link
 * IllegalStateException} for any other.
 */
public interface Instruction {
  /** Returns this instruction's place in {@link Kernel#instructions}. */
  int id();

  /** Returns what it does. */
  Operation operation();

  /** Returns the type of its value, never {@code c128}. */
  ElementType type();

  /** Returns the values that it reads. */
  List<Instruction> operands();

  /** Returns the exact value of an {@code f64} or {@code f32} {@link Operation#CONSTANT}. */
  double doubleValue();

  /** Returns the value of an {@code i64} {@link Operation#CONSTANT}, or 0 or 1 for a boolean. */
  long longValue();

  /**
   * Returns which input an {@link Operation#INPUT} reads, or which table a {@link Operation#LOAD}.
   */
  int slot();

  /** Returns what a {@link Operation#CALL} calls. */
  HostFunction function();

  /** Returns the inside of a {@link Operation#LOOP}. */
  Loop loop();

  /** Returns what a failed {@link Operation#CHECK} throws, given its last two operands. */
  FormulaException failure(long first, long second);
}
