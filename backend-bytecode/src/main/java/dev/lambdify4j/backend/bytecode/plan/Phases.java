package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  /** A scalar loop does fewer operations in the time of a loop that loads and stores them. */
  private static final int FEWEST_VECTORISED = 4;

  private static final Set<Primitive> SLOW =
      EnumSet.of(Primitive.DIVIDE, Primitive.SQRT, Primitive.MIN, Primitive.MAX);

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

  private record Phase(boolean scalar, List<LaneValue> values) {}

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
          if (values.get(start).isUniform()) {
            number(values.subList(start, end));
          } else {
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
    int bound = first.isUniform() ? -1 : functionBounds.nextSetBit(first.id() + 1);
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
    List<Phase> arithmeticFirst = merged(inTurns(window, false));
    List<Phase> scalarFirst = merged(inTurns(window, true));
    int next = 0;
    for (Phase phase :
        scalarFirst.size() < arithmeticFirst.size() ? scalarFirst : arithmeticFirst) {
      number(phase.values());
      for (LaneValue value : phase.values()) {
        window.set(next++, value);
        vectorised.set(value.id(), !phase.scalar());
      }
    }
  }

  private void number(List<LaneValue> phase) {
    count++;
    for (LaneValue value : phase) {
      phases[value.id()] = count;
    }
  }

  /** Joins a little arithmetic to the scalar work beside it. */
  private static List<Phase> merged(List<List<LaneValue>> turns) {
    List<Phase> merged = new ArrayList<>();
    for (int turn = 0; turn < turns.size(); turn++) {
      boolean scalar =
          isScalar(turns, turn)
              || (isLight(turns.get(turn))
                  && (isScalar(turns, turn - 1) || isScalar(turns, turn + 1)));
      if (!scalar || merged.isEmpty() || !merged.get(merged.size() - 1).scalar()) {
        merged.add(new Phase(scalar, new ArrayList<>()));
      }
      merged.get(merged.size() - 1).values().addAll(turns.get(turn));
    }
    return merged;
  }

  private static boolean isScalar(List<List<LaneValue>> turns, int turn) {
    return turn >= 0 && turn < turns.size() && sortOf(turns.get(turn).get(0)) == Sort.SCALAR;
  }

  private static boolean isLight(List<LaneValue> turn) {
    for (LaneValue value : turn) {
      if (sortOf(value) == Sort.BUILT_IN || SLOW.contains(value.primitive())) {
        return false;
      }
    }
    return turn.size() < FEWEST_VECTORISED;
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
