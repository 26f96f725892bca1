package dev.lambdify4j.kernel;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import java.util.List;
import java.util.Optional;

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

  /**
   * Returns how the math library computes this operation at this type, for one that {@linkplain
   * Operation#isApproximate is approximate}, {@code REMAINDER}, {@code COPY_SIGN}, {@code FLOOR},
   * {@code CEIL} or {@code ROUND}. A backend may inline the definition, or compile it once.
   *
   * <p>The kernel's inputs are the operands, and its first output is the value. Any further output
   * is a boolean that is true for operands outside the domain, where the value may be anything. Its
   * instructions have no effects and no definitions, and must be neither fused nor reordered.
   * Outside {@link Domain#ALL} its reals all have this type, and its integers need only as many
   * bits: each {@code SHIFT_RIGHT} is by a constant, and an {@code AND} clears what it shifts in.
   */
  default Optional<Kernel> definition(Domain domain) {
    return Optional.empty();
  }
}
