package dev.lambdify4j.ir;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;
import java.util.List;

/** The type rules of the kernel operations. Breaking one is a bug in a lowering. */
final class OperationTypes {
  private OperationTypes() {}

  static ElementType resultOf(Operation operation, List<Node> operands) {
    ElementType type = operands.get(operands.size() - 1).element();
    boolean fits = operands.size() == arity(operation) && accepts(operation, type);
    for (int i = 0; i < operands.size(); i++) {
      Node operand = operands.get(i);
      ElementType wanted = operation == Operation.SELECT && i == 0 ? ElementType.BOOL : type;
      fits &= operand.element() == wanted && operand.type().isScalar();
    }
    if (!fits) {
      throw new IllegalArgumentException(operation + " does not take " + operands);
    }
    return switch (operation) {
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL -> ElementType.BOOL;
      case TO_BITS -> ElementType.I64;
      default -> type;
    };
  }

  private static boolean accepts(Operation operation, ElementType type) {
    return switch (operation) {
      case INPUT, CONSTANT, VARIABLE, LOAD, CALL, CHECK, LOOP, CONVERT, FROM_BITS -> false;
      case SELECT -> true;
      case ADD, SUBTRACT, MULTIPLY, NEGATE, ABS, MIN, MAX, EQUAL, NOT_EQUAL, LESS, LESS_EQUAL ->
          type.isFloating() || type == ElementType.I64;
      case AND, OR, XOR, NOT -> type == ElementType.BOOL || type == ElementType.I64;
      case FLOOR_DIVIDE, FLOOR_MODULO, SHIFT_LEFT, SHIFT_RIGHT -> type == ElementType.I64;
      default -> type.isFloating();
    };
  }

  private static int arity(Operation operation) {
    return switch (operation) {
      case SELECT, FMA -> 3;
      case ADD,
          SUBTRACT,
          MULTIPLY,
          DIVIDE,
          REMAINDER,
          FLOOR_DIVIDE,
          FLOOR_MODULO,
          MIN,
          MAX,
          COPY_SIGN,
          EQUAL,
          NOT_EQUAL,
          LESS,
          LESS_EQUAL,
          AND,
          OR,
          XOR,
          SHIFT_LEFT,
          SHIFT_RIGHT,
          HYPOT,
          POW,
          ATAN2 ->
          2;
      default -> 1;
    };
  }
}
