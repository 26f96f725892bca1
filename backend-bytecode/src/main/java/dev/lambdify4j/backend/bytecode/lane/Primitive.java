package dev.lambdify4j.backend.bytecode.lane;

/** What makes a {@link LaneValue}. Those that the kernel level has too mean the same here. */
public enum Primitive {
  /** An input, whose slot is the attribute. */
  INPUT,
  /** A number of the formula. It stays in memory, so that formulas of one shape share code. */
  CONSTANT,
  /** A number that is written into the code: the attribute, a {@code Double} or a {@code Long}. */
  LITERAL,
  /** The index of a loop whose bounds are the same for all elements. */
  COUNTER,
  /** Its operand as another kind, or a copy of it. */
  CONVERT,
  /** As {@link #CONVERT}, into the output whose slot is the attribute. */
  OUTPUT,
  /** A copy of an input whose elements are not neighbours. */
  GATHER,
  /** As {@link #OUTPUT}, where the elements are not neighbours. */
  SCATTER,
  /** The same bits as a real or as an integer. */
  REINTERPRET,
  /** The element of the table whose slot is the attribute. */
  LOAD,
  /** Calls the attribute, a method handle. */
  CALL,
  /**
   * Throws the failure of the attribute, a kernel's instruction, unless its first operand holds.
   * Vector code only flags such lanes.
   */
  CHECK,
  /**
   * With operands {@code (rare, value, arguments...)}: the value, but where the mask holds, what
   * the attribute, a method handle, gives for the arguments. Vector code only flags such lanes. In
   * plain loops the mask may be a real, which holds where it is not 0.
   */
  RESCUE,
  /** Reports where a mask holds. Nothing reads its own value. */
  FLAG,
  /** Reports where a mask does not hold. Nothing reads its own value. */
  EXPECT,
  SELECT,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  FMA,
  FLOOR_DIVIDE,
  FLOOR_MODULO,
  NEGATE,
  ABS,
  MIN,
  MAX,
  SQRT,
  /** This and the next two are for plain loops. The Vector API lacks them. */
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
  SHIFT_RIGHT_UNSIGNED;

  /** Tells whether this matters even if nothing reads its value. */
  public boolean acts() {
    return switch (this) {
      case OUTPUT, SCATTER, CALL, CHECK, FLAG, EXPECT -> true;
      default -> false;
    };
  }

  /** Tells whether vector code reports lanes for this. */
  public boolean flags() {
    return this == RESCUE || this == CHECK || this == FLAG || this == EXPECT;
  }
}
