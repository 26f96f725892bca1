package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.List;

/** The type rules that the table's functions share. */
enum StandardRule implements TypeRule {
  /** Integers stay integers. */
  ARITHMETIC,
  /** Integers become reals. */
  FLOATING,
  /** As {@link #ARITHMETIC}, but a power that may be a fraction or huge is real. */
  POWER,
  /** As {@link #ARITHMETIC}, with a real result for a complex operand. */
  PART,
  /** As {@link #FLOATING}, with a real result for a complex operand. */
  ANGLE,
  /** Numbers in, a boolean out. */
  COMPARISON,
  /** A real or complex number in, a boolean out. */
  CLASSIFICATION,
  /** Numbers in, a weak 0 or 1 out. */
  INDICATOR,
  /** Booleans only. */
  LOGIC,
  /** Booleans or integers. */
  BITWISE,
  /** Integers only. */
  SHIFT,
  /** A condition and two values. */
  CHOICE;

  private static final Type BOOLEAN = Type.scalar(ElementType.BOOL);

  @Override
  public Type workingType(String name, List<Node> operands) {
    return switch (this) {
      case ARITHMETIC, PART, COMPARISON, INDICATOR -> Promotion.of(operands);
      case FLOATING, ANGLE, CLASSIFICATION -> Promotion.floating(Promotion.of(operands));
      case POWER -> power(operands);
      case LOGIC -> {
        operands.forEach(operand -> requireCondition("'" + name + "' takes booleans", operand));
        yield BOOLEAN;
      }
      case BITWISE -> allBoolean(operands) ? BOOLEAN : integer(name, operands);
      case SHIFT -> integer(name, operands);
      case CHOICE -> {
        requireCondition("a condition must be a boolean", operands.get(0));
        List<Node> branches = operands.subList(1, 3);
        yield allBoolean(branches) ? BOOLEAN : Promotion.of(branches);
      }
    };
  }

  @Override
  public Type resultType(Type working) {
    return switch (this) {
      case ARITHMETIC, FLOATING, POWER, LOGIC, BITWISE, SHIFT, CHOICE -> working;
      case PART, ANGLE ->
          working.element() == ElementType.C128
              ? Promotion.type(ElementType.F64, working.weak())
              : working;
      case COMPARISON, CLASSIFICATION -> BOOLEAN;
      case INDICATOR -> Type.literal(ElementType.I64);
    };
  }

  @Override
  public boolean startsWithCondition() {
    return this == CHOICE;
  }

  private static Type power(List<Node> operands) {
    Type promoted = Promotion.of(operands);
    if (promoted.element() != ElementType.I64) {
      return promoted;
    }
    Node base = operands.get(0);
    Node exponent = operands.get(1);
    boolean isInteger;
    if (exponent.isConstant() && exponent.type().weak()) {
      long count = exponent.longValue();
      isInteger = count >= 0 && (count < Long.SIZE || !promoted.weak());
    } else {
      // A power soon outgrows an integer, and a series index must not wrap.
      isInteger = !promoted.weak() && !isWeakVariable(base) && !isWeakVariable(exponent);
    }
    return isInteger ? promoted : Promotion.floating(promoted);
  }

  private static boolean isWeakVariable(Node node) {
    return node.type().weak() && !node.isConstant();
  }

  private Type integer(String name, List<Node> operands) {
    Type promoted = Promotion.of(operands);
    if (promoted.element() != ElementType.I64) {
      String wanted = this == SHIFT ? "integers" : "booleans or integers";
      String advice =
          this == SHIFT
              ? "declare a parameter as in 'inputs n: i64'"
              : "put brackets around each comparison, or declare a parameter as i64 or bool";
      throw new FormulaException(
          ErrorKind.TYPE,
          "'" + name + "' takes " + wanted + ", not " + promoted.element() + "; " + advice);
    }
    return promoted;
  }

  private static boolean allBoolean(List<Node> operands) {
    return operands.stream().allMatch(operand -> operand.element() == ElementType.BOOL);
  }

  private static void requireCondition(String rule, Node operand) {
    if (operand.element() != ElementType.BOOL) {
      throw new FormulaException(
          ErrorKind.TYPE, rule + ", not " + operand.element() + "; compare it, as in 'x != 0'");
    }
  }
}
