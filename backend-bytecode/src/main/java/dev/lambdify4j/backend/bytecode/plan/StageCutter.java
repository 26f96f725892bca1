package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses where a stage ends. Subclasses say what C2 compiles well. */
abstract sealed class StageCutter permits VectorCutter, LoopCutter {

  /** The longest chain of dependent values. Shorter loops let the CPU overlap more vectors. */
  private static final int LONGEST_CHAIN = 21;

  private final Liveness liveness;

  StageCutter(Liveness liveness) {
    this.liveness = liveness;
  }

  /** Tells whether a value may be in the stage that another starts. */
  abstract boolean canJoin(LaneValue first, LaneValue value);

  /** Returns the greatest size of a stage that computes a value. */
  abstract int room(LaneValue value);

  /** Returns what computing a value adds to a stage's size. */
  abstract int sizeOf(LaneValue value);

  /** Returns what loading or storing a value adds. */
  abstract int portSize(LaneValue value);

  /** Returns the end of the stage that starts at an index. */
  int endOf(List<LaneValue> values, int start) {
    Map<LaneValue, Integer> chains = new HashMap<>();
    Set<LaneValue> live = new HashSet<>();
    int size = 0;
    int room = Integer.MAX_VALUE;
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
        size += known == null ? portSize(operand) : 0;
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
      size += sizeOf(value);
      if (liveness.lastUseOf(value) > 0) {
        live.add(value);
      }
      room = Math.min(room, room(value));
      int stores = 0;
      for (LaneValue stored : live) {
        stores += portSize(stored);
      }
      if (size + stores > room || chain > LONGEST_CHAIN) {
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
}
