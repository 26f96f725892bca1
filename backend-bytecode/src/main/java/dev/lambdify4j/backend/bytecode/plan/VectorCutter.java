package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Cuts stages for the Vector API. Their size is the number of calls of it. */
final class VectorCutter implements StageCutter {

  private final Liveness liveness;

  private final int mostCalls;

  VectorCutter(Liveness liveness, int mostCalls) {
    this.mostCalls = mostCalls;
    this.liveness = liveness;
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

  private static boolean canJoin(LaneValue first, LaneValue value) {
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
      calls += callsOf(value);
    }
    return calls * copies <= mostCalls;
  }

  @Override
  public int endOf(List<LaneValue> values, int start) {
    Map<LaneValue, Integer> chains = new HashMap<>();
    Set<LaneValue> live = new HashSet<>();
    int calls = 0;
    boolean plain = true;
    int best = start + 1;
    double leastTraffic = Double.POSITIVE_INFINITY;
    for (int next = start; next < values.size(); next++) {
      LaneValue value = values.get(next);
      if (!canJoin(values.get(start), value)) {
        return next;
      }
      int chain = 0;
      for (LaneValue operand : value.operands()) {
        Integer known = chains.putIfAbsent(operand, 0);
        calls += known == null ? portCalls(operand) : 0;
        chain = Math.max(chain, known == null ? 0 : known);
        if (liveness.lastUseOf(operand) == liveness.positionOf(value)) {
          live.remove(operand);
        }
      }
      chain +=
          value.primitive() == Primitive.REINTERPRET || value.primitive() == Primitive.OUTPUT
              ? 0
              : 1;
      chains.put(value, chain);
      calls += callsOf(value);
      if (liveness.lastUseOf(value) > 0) {
        live.add(value);
      }
      plain &= isPlainArithmetic(value);
      int allowed = plain ? 2 * mostCalls : mostCalls;
      if (calls + live.stream().mapToInt(VectorCutter::portCalls).sum() > allowed
          || chain > LONGEST_CHAIN) {
        return best;
      }
      // What crosses a cut is stored and loaded again, and each stage has a fixed cost besides.
      double traffic = (live.size() + 2.0) / (next + 1 - start);
      if (traffic <= leastTraffic) {
        leastTraffic = traffic;
        best = next + 1;
      }
    }
    return values.size();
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

  private static int portCalls(LaneValue value) {
    return value.kind().isTruth() ? 4 : 1;
  }

  private static int callsOf(LaneValue value) {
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
