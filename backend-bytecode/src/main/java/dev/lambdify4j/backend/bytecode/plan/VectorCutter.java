package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Cuts stages for the Vector API. Their size is the number of calls of it. */
final class VectorCutter extends StageCutter {

  private final int mostCalls;

  VectorCutter(Liveness liveness, int mostCalls) {
    super(liveness);
    this.mostCalls = mostCalls;
  }

  /** Tells whether vector code computes a value. */
  static boolean isVectorised(LaneValue value) {
    return !value.isUniform()
        && switch (value.primitive()) {
          case LOAD, CALL, GATHER, SCATTER, FLOOR_DIVIDE, FLOOR_MODULO -> false;
          case CHECK ->
              value.operands().stream().allMatch(read -> read.kind().width() == Long.SIZE);
          case CONVERT, OUTPUT ->
              value.kind() != Kind.BOOLEAN && value.kind() == value.operands().get(0).kind();
          default -> true;
        };
  }

  @Override
  boolean canJoin(LaneValue first, LaneValue value) {
    return first.isUniform() == value.isUniform()
        && isVectorised(first) == isVectorised(value)
        && (!isVectorised(first) || first.kind().width() == value.kind().width());
  }

  /** Tells whether one stage of vector code, with no flags, holds some copies of values. */
  boolean holds(List<LaneValue> values, int copies) {
    int calls = 0;
    Set<LaneValue> known = new HashSet<>(values);
    for (LaneValue value : values) {
      if (!isVectorised(value) || !canJoin(values.get(0), value) || value.primitive().flags()) {
        return false;
      }
      for (LaneValue operand : value.operands()) {
        calls += !operand.isUniform() && known.add(operand) ? 1 : 0;
      }
      calls += sizeOf(value);
    }
    return calls * copies <= mostCalls;
  }

  @Override
  int room(LaneValue value) {
    return isPlainArithmetic(value) ? 2 * mostCalls : mostCalls;
  }

  /** Stages of these alone may be twice as long. With masks, JDK 17 would box. */
  private static boolean isPlainArithmetic(LaneValue value) {
    return value.kind().isReal()
        && switch (value.primitive()) {
          case ADD,
              SUBTRACT,
              MULTIPLY,
              DIVIDE,
              FMA,
              NEGATE,
              ABS,
              SQRT,
              CONVERT,
              OUTPUT,
              GATHER,
              SCATTER ->
              true;
          default -> false;
        };
  }

  @Override
  int portSize(LaneValue value) {
    return value.kind().isTruth() ? 4 : 1;
  }

  @Override
  int sizeOf(LaneValue value) {
    return switch (value.primitive()) {
      case CONVERT -> 0;
      case NOT -> 2;
      case SHIFT_LEFT, SHIFT_RIGHT ->
          value.operands().get(1).primitive() == Primitive.LITERAL ? 1 : 3;
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL -> value.operands().get(0).kind().isInteger() ? 7 : 1;
      default -> 1;
    };
  }
}
