package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.List;

/** NumPy 2's promotion of numbers, with a boolean counted as a weak 0 or 1. */
final class Promotion {
  private Promotion() {}

  /** Returns the scalar type in which these operands meet. */
  static Type of(List<Node> operands) {
    Type common = Type.literal(ElementType.I64);
    for (int i = 0; i < operands.size(); i++) {
      Type type = operands.get(i).type();
      if (type.element() != ElementType.BOOL) {
        common = type(meet(common, type), common.weak() && type.weak());
      }
    }
    return common;
  }

  /** Returns the first operand's type, where the others are counts. A complex one prevails. */
  static Type ofFirst(List<Node> operands) {
    Type all = of(operands);
    return all.element() == ElementType.C128 ? all : of(operands.subList(0, 1));
  }

  private static ElementType meet(Type first, Type second) {
    if (first.element() == second.element()) {
      return first.element();
    }
    if (first.element() == ElementType.C128 || second.element() == ElementType.C128) {
      return ElementType.C128;
    }
    boolean single =
        (first.element() == ElementType.F32 && second.weak())
            || (second.element() == ElementType.F32 && first.weak());
    return single ? ElementType.F32 : ElementType.F64;
  }

  static Type floating(Type type) {
    return type.element() == ElementType.I64 ? type(ElementType.F64, type.weak()) : type;
  }

  static Type type(ElementType element, boolean weak) {
    return weak ? Type.literal(element) : Type.scalar(element);
  }
}
