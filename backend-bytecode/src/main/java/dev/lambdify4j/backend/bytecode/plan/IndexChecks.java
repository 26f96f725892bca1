package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import dev.lambdify4j.kernel.Instruction;
import java.util.List;
import java.util.Optional;

/** The arithmetic around every index, on sign bits: a comparison of integers takes seven calls. */
final class IndexChecks {
  private IndexChecks() {}

  /** Computes a selection that is {@code i < 0 ? i + n : i}. */
  static Optional<LaneValue> wrapped(List<LaneValue> operands) {
    LaneValue test = operands.get(0);
    LaneValue sum = operands.get(1);
    LaneValue index = operands.get(2);
    if (compares(test, Primitive.LESS)
        && test.operands().get(0).equals(index)
        && isZero(test.operands().get(1))
        && sum.primitive() == Primitive.ADD
        && sum.operands().contains(index)) {
      LaneValue length = sum.operands().get(1 - sum.operands().indexOf(index));
      return Optional.of(index.plus(length.and(index.shiftRight(Long.SIZE - 1))));
    }
    return Optional.empty();
  }

  /** Computes a conjunction that is {@code 0 <= i && i < n}. */
  static Optional<LaneValue> inRange(List<LaneValue> operands) {
    LaneValue lower = operands.get(0);
    LaneValue upper = operands.get(1);
    if (compares(lower, Primitive.LESS_EQUAL)
        && compares(upper, Primitive.LESS)
        && isZero(lower.operands().get(0))
        && lower.operands().get(1).equals(upper.operands().get(0))) {
      LaneValue index = upper.operands().get(0);
      LaneValue length = upper.operands().get(1);
      // Where neither is negative, their difference does not wrap.
      return Optional.of(index.minus(length).and(index.or(length).not()).hasHighestBit());
    }
    return Optional.empty();
  }

  private static boolean compares(LaneValue value, Primitive comparison) {
    return value.primitive() == comparison
        && !value.isUniform()
        && value.operands().get(0).kind() == Kind.LONG;
  }

  private static boolean isZero(LaneValue value) {
    return value.primitive() == Primitive.CONSTANT
        && ((Instruction) value.attribute()).longValue() == 0;
  }
}
