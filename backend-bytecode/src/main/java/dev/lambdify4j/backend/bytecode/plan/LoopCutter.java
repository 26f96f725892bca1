package dev.lambdify4j.backend.bytecode.plan;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/**
 * Cuts each phase into the plain loops that cost least. A loop's size is about the number of nodes
 * in C2's graph of it.
 */
final class LoopCutter implements StageCutter {
  /** C2 vectorises only what it unrolls, and that is 60 nodes at most, the loop's own included. */
  private static final int VECTORISED_NODES = 48;

  private static final int ACCESS_NODES = 6;

  /** A longer scalar loop has more arrays than the CPU has registers. */
  private static final int SCALAR_NODES = 96;

  /** What starting a loop costs, in accesses. */
  private static final int LOOP_COST = 4;

  private final Liveness liveness;
  private final Phases phases;

  /** By the first value of a loop in a phase that has been cut, the loop's length. */
  private final Map<LaneValue, Integer> lengths = new HashMap<>();

  LoopCutter(Liveness liveness, Phases phases) {
    this.liveness = liveness;
    this.phases = phases;
  }

  @Override
  public int endOf(List<LaneValue> values, int start) {
    if (!lengths.containsKey(values.get(start))) {
      int end = start + 1;
      while (end < values.size() && phases.areTogether(values.get(start), values.get(end))) {
        end++;
      }
      cut(values.subList(start, end));
    }
    return start + requireNonNull(lengths.remove(values.get(start)));
  }

  /** Finds the cheapest cuts of each tail of a phase, the shortest tail first. */
  private void cut(List<LaneValue> phase) {
    int room = phases.isVectorised(phase.get(0)) ? VECTORISED_NODES : SCALAR_NODES;
    int[] costs = new int[phase.size() + 1];
    int[] ends = new int[phase.size()];
    for (int start = phase.size() - 1; start >= 0; start--) {
      costs[start] = Integer.MAX_VALUE;
      Map<LaneValue, Integer> chains = new HashMap<>();
      int loads = 0;
      int stores = 0;
      for (int end = start + 1; end <= phase.size(); end++) {
        LaneValue value = phase.get(end - 1);
        int chain = 0;
        for (LaneValue operand : new HashSet<>(value.operands())) {
          Integer known = chains.putIfAbsent(operand, 0);
          if (known == null) {
            loads += operand.isUniform() ? 0 : 1;
          } else if (known > 0) {
            chain = Math.max(chain, known);
            stores -= liveness.lastUseOf(operand) == liveness.positionOf(value) ? 1 : 0;
          }
        }
        chains.put(value, chain + 1);
        stores += liveness.lastUseOf(value) > 0 || value.primitive().acts() ? 1 : 0;
        int size = end - start + ACCESS_NODES * loads;
        if (end > start + 1 && (size > room || chain >= LONGEST_CHAIN)) {
          break;
        }
        int cost = LOOP_COST + loads + stores + costs[end];
        if ((end == start + 1 || size + ACCESS_NODES * stores <= room) && cost <= costs[start]) {
          costs[start] = cost;
          ends[start] = end;
        }
      }
    }
    for (int start = 0; start < phase.size(); start = ends[start]) {
      lengths.put(phase.get(start), ends[start] - start);
    }
  }
}
