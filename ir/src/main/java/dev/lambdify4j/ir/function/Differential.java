package dev.lambdify4j.ir.function;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a result changes with its operands: {@code common} of the sum of the partials. Each is a
 * multiplication, so forward and reverse mode use the same ones. Where a complex change meets a
 * real value, its real part is meant.
 *
 * @param common a factor of every partial. A quotient needs it: with one division for each partial,
 *     the divisions would double at each order
 */
public record Differential(List<Partial> partials, UnaryOperator<Term> common) {
  /**
   * The part of one operand.
   *
   * @param guard a condition outside which the operand has no influence, if there is one
   * @param scale multiplies a change by the partial derivative
   */
  public record Partial(int operand, @Nullable Term guard, UnaryOperator<Term> scale) {
    public Partial(int operand, UnaryOperator<Term> scale) {
      this(operand, null, scale);
    }

    /** Returns the part of an operand that is the result, where the guard holds. */
    public static Partial passing(int operand, @Nullable Term guard) {
      return new Partial(operand, guard, UnaryOperator.identity());
    }
  }

  public static Differential of(List<Partial> partials) {
    return new Differential(partials, UnaryOperator.identity());
  }

  public static Differential of(Partial... partials) {
    return of(List.of(partials));
  }

  /** Returns the differential of a function of its first operand. */
  static Differential of(UnaryOperator<Term> scale) {
    return of(new Partial(0, scale));
  }

  static Differential identity(Use use) {
    return of(Partial.passing(0, null));
  }
}
