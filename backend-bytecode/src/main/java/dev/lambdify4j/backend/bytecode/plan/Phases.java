package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Orders values for plain loops. C2 vectorises a loop of real arithmetic of one width, but not if
 * it also compares, selects, converts or looks at bits. So the two sorts of work take turns, in as
 * few phases as their dependences allow. No phase crosses the start or the end of a function, whose
 * loops are thus the same in every formula, and are compiled once.
 */
final class Phases {

  /** Values are reordered only this far, so that few are alive at once. */
  private static final int LONGEST_WINDOW = 256;

  /** A scalar loop does this much arithmetic in the time of a loop that loads and stores it. */
  private static final int LEAST_VECTORISED_COST = 4;

  private static final List<Sort> CYCLE = List.of(Sort.DOUBLES, Sort.FLOATS, Sort.SCALAR);

  private enum Sort {
    DOUBLES,
    FLOATS,
    SCALAR,
    /**
     * What the JVM has code for: a rescue, and a copy from an input or to an output. Those are
     * copied since C2 vectorises only where all indices are equal.
     */
    BUILT_IN
  }

  private final BitSet functionBounds;

  private final int[] phases;

  private final BitSet vectorised = new BitSet();

  private int count;

  /**
   * Reorders the values of some segments in place.
   *
   * @param functionBounds the ids at which the values of a function start, and those after them
   */
  Phases(List<Segment> parts, int valueCount, BitSet functionBounds) {
    this.functionBounds = functionBounds;
    phases = new int[valueCount];
    order(parts);
  }

  boolean areTogether(LaneValue first, LaneValue second) {
    return phases[first.id()] == phases[second.id()];
  }

  boolean isVectorised(LaneValue value) {
    return vectorised.get(value.id());
  }

  private void order(List<Segment> parts) {
    for (Segment part : parts) {
      if (part instanceof Segment.Straight straight) {
        List<LaneValue> values = straight.values();
        for (int start = 0, end; start < values.size(); start = end) {
          end = endOfWindow(values, start);
          if (!values.get(start).isUniform()) {
            orderWindow(values.subList(start, end));
          }
        }
      } else if (part instanceof Segment.Conditional branch) {
        order(branch.body());
      } else if (part instanceof Segment.Repeat repeat) {
        order(repeat.body());
      }
    }
  }

  private int endOfWindow(List<LaneValue> values, int start) {
    LaneValue first = values.get(start);
    int bound = functionBounds.nextSetBit(first.id() + 1);
    int end = start + 1;
    while (end < Math.min(values.size(), start + LONGEST_WINDOW)
        && values.get(end - 1).primitive() != Primitive.RESCUE
        && values.get(end).isUniform() == first.isUniform()
        && (bound < 0 || values.get(end).id() < bound)) {
      end++;
    }
    return end;
  }

  private void orderWindow(List<LaneValue> window) {
    List<List<LaneValue>> turns = inTurns(window, false);
    List<List<LaneValue>> scalarFirst = inTurns(window, true);
    if (loops(scalarFirst) < loops(turns)) {
      turns = scalarFirst;
    }
    int next = 0;
    Sort previous = Sort.BUILT_IN;
    for (int turn = 0; turn < turns.size(); turn++) {
      Sort sort = sortOfTurn(turns, turn);
      count += sort == Sort.SCALAR && previous == Sort.SCALAR ? 0 : 1;
      previous = sort;
      for (LaneValue value : turns.get(turn)) {
        window.set(next++, value);
        phases[value.id()] = count;
        vectorised.set(value.id(), sort != Sort.SCALAR);
      }
    }
  }

  private static int loops(List<List<LaneValue>> turns) {
    int loops = 0;
    Sort previous = Sort.BUILT_IN;
    for (int turn = 0; turn < turns.size(); turn++) {
      Sort sort = sortOfTurn(turns, turn);
      loops += sort == Sort.SCALAR && previous == Sort.SCALAR ? 0 : 1;
      previous = sort;
    }
    return loops;
  }

  /** A little arithmetic joins the scalar work beside it. */
  private static Sort sortOfTurn(List<List<LaneValue>> turns, int turn) {
    Sort sort = sortOf(turns.get(turn).get(0));
    int cost = 0;
    for (LaneValue value : turns.get(turn)) {
      boolean slow = value.primitive() == Primitive.DIVIDE || value.primitive() == Primitive.SQRT;
      boolean extreme = value.primitive() == Primitive.MIN || value.primitive() == Primitive.MAX;
      cost += slow || extreme ? LEAST_VECTORISED_COST : 1;
    }
    boolean besideScalar =
        (turn > 0 && sortOf(turns.get(turn - 1).get(0)) == Sort.SCALAR)
            || (turn + 1 < turns.size() && sortOf(turns.get(turn + 1).get(0)) == Sort.SCALAR);
    return sort != Sort.BUILT_IN && cost < LEAST_VECTORISED_COST && besideScalar
        ? Sort.SCALAR
        : sort;
  }

  /** Gives each value the first turn of its sort in which its operands are ready. */
  private static List<List<LaneValue>> inTurns(List<LaneValue> window, boolean scalarFirst) {
    List<List<LaneValue>> before = new ArrayList<>();
    List<List<LaneValue>> after = new ArrayList<>();
    SortedMap<Integer, List<LaneValue>> turns = new TreeMap<>();
    Map<LaneValue, Integer> turnOf = new HashMap<>();
    int lastEffect = 0;
    for (LaneValue value : window) {
      Sort sort = sortOf(value);
      if (sort == Sort.BUILT_IN) {
        (value.primitive() == Primitive.CONVERT ? before : after).add(List.of(value));
        continue;
      }
      boolean effect = value.primitive() == Primitive.CHECK || value.primitive() == Primitive.CALL;
      int turn = effect ? lastEffect : scalarFirst ? CYCLE.indexOf(Sort.SCALAR) : 0;
      for (LaneValue operand : value.operands()) {
        turn = Math.max(turn, turnOf.getOrDefault(operand, 0));
      }
      turn += Math.floorMod(CYCLE.indexOf(sort) - turn, CYCLE.size());
      lastEffect = effect ? turn : lastEffect;
      turnOf.put(value, turn);
      turns.putIfAbsent(turn, new ArrayList<>());
      turns.get(turn).add(value);
    }
    before.addAll(turns.values());
    before.addAll(after);
    return before;
  }

  private static Sort sortOf(LaneValue value) {
    Kind kind = value.kind();
    Sort arithmetic =
        kind == Kind.DOUBLE ? Sort.DOUBLES : kind == Kind.FLOAT ? Sort.FLOATS : Sort.SCALAR;
    return switch (value.primitive()) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, FMA, NEGATE, ABS, MIN, MAX, SQRT -> arithmetic;
      case FLOOR, CEIL, ROUND -> kind == Kind.DOUBLE ? arithmetic : Sort.SCALAR;
      case RESCUE -> value.operands().get(0).kind().isReal() ? Sort.BUILT_IN : Sort.SCALAR;
      case CONVERT, OUTPUT -> {
        LaneValue source = value.operands().get(0);
        boolean port =
            value.primitive() == Primitive.OUTPUT || source.primitive() == Primitive.INPUT;
        yield source.kind() != kind ? Sort.SCALAR : port ? Sort.BUILT_IN : arithmetic;
      }
      default -> Sort.SCALAR;
    };
  }
}
