package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.kernel.Operation;

/** Rough costs of one element, where an addition is 1. */
final class Costs {
  private Costs() {}

  static long of(Node node) {
    return switch (node.kind()) {
      case COMPUTE, LOAD, LOOP -> of(node.operation());
      case CALL -> of(Operation.CALL);
      case CHECK -> of(Operation.CHECK);
      case CONSTANT, PARAMETER, SIZE, VARIABLE, TEXT, APPLY, LOOP_RESULT -> 0;
    };
  }

  static long of(Operation operation) {
    return switch (operation) {
      case INPUT, CONSTANT, VARIABLE -> 0;
      case SELECT,
          CONVERT,
          ADD,
          SUBTRACT,
          MULTIPLY,
          FMA,
          NEGATE,
          ABS,
          MIN,
          MAX,
          COPY_SIGN,
          FLOOR,
          CEIL,
          ROUND,
          EQUAL,
          NOT_EQUAL,
          LESS,
          LESS_EQUAL,
          AND,
          OR,
          XOR,
          NOT,
          SHIFT_LEFT,
          SHIFT_RIGHT,
          TO_BITS,
          FROM_BITS ->
          1;
      case CHECK, DIVIDE, SQRT -> 5;
      case LOAD -> 10;
      case EXP, EXP2, EXPM1, LOG, LOG2, LOG10, LOG1P, SIN, COS, HYPOT -> 25;
      case CBRT, POW, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH -> 50;
      case REMAINDER, FLOOR_DIVIDE, FLOOR_MODULO -> 80;
      case CALL -> 300;
      case LOOP -> 2000;
    };
  }
}
