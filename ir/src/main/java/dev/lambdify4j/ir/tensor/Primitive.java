package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.List;
import java.util.Locale;

/**
 * What derived functions are made of, beside the language's own. No text calls one and no file
 * holds one, so it is given its type and checks nothing.
 *
 * @param attribute what else its kind needs
 */
public record Primitive(Kind kind, Type type, Object attribute) implements ArrayOperator {
  /** What a primitive computes. */
  public enum Kind {
    /** Each element's position along the axis that the attribute numbers. */
    POSITION,
    /** The size that is the attribute. */
    EXTENT,
    /** The operand, broadcast to the type's shape. */
    BROADCAST,
    /** The first operand at one position for each axis. One out of range gives any value. */
    ELEMENT,
    /** The operand's elements in row-major order. */
    RESHAPE,
    /** The operands, end to end along the axis that the attribute numbers. */
    CONCATENATE,
    /** Running totals; the attribute is a {@link Running}. */
    ACCUMULATE,
    /** The positions that sort the axis which the attribute numbers, stably and with NaN last. */
    ARGSORT,
    /** The lower Cholesky factor of real symmetric matrices. */
    CHOLESKY,
    /** The second operand, an integer, where the first holds; elsewhere the attribute's error. */
    CHECK
  }

  /**
   * Joins each term along an axis to the total before it.
   *
   * @param function the name of the scalar function that joins them
   */
  public record Running(String function, int axis) {}

  /** The space keeps this apart from any function that a user may register. */
  @Override
  public String canonicalName() {
    return ("array " + kind.name().toLowerCase(Locale.ROOT) + " " + attribute).strip();
  }

  @Override
  public Type resultType(List<Node> operands) {
    return type;
  }

  @Override
  public List<Node> arraysAmong(List<Node> operands) {
    return operands;
  }

  @Override
  public List<Agreement.Requirement> requirementsOf(Node use) {
    return List.of();
  }
}
