package dev.lambdify4j.backend.bytecode.code;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Joins values by one operation, pairwise. Elements come in groups, as many as the widest vector
 * holds. Neighbouring groups are joined lane by lane until one is left, and then its neighbouring
 * lanes. So no width of vector, and no padding with the identity, changes a total. Thread-safe.
 */
public final class PairwiseFold {
  /** The most groups that one pass joins into one, in registers. */
  public static final int MOST_JOINED = 8;

  private static final int MOST_LEVELS = Integer.numberOfTrailingZeros(MOST_JOINED);
  private static final int WIDEST_BITS = 512;
  private static final int[] PLACES = {0, 1};
  private static final Map<List<Object>, PairwiseFold> ALL = new ConcurrentHashMap<>();

  private final Kind kind;
  private final Primitive operation;
  private final StageWriter writer;
  private final int group;
  private final int lanes;
  private final Object identities;

  /** By the levels that it joins. The first joins the lanes of a group instead. */
  private final AtomicReferenceArray<Routine> passes = new AtomicReferenceArray<>(MOST_LEVELS + 1);

  private PairwiseFold(Kind kind, Primitive operation, StageWriter writer) {
    this.kind = kind;
    this.operation = operation;
    this.writer = writer;
    group = kind == Kind.BOOLEAN ? 1 : WIDEST_BITS / kind.width();
    lanes = Math.max(1, writer.bits() / kind.width());
    identities = kind.newArray(Routine.LONGEST_RUN);
    Array.set(identities, 0, identity());
    for (int filled = 1; filled < Routine.LONGEST_RUN; filled *= 2) {
      System.arraycopy(identities, 0, identities, filled, filled);
    }
  }

  /** Returns the code of a writer. */
  public static PairwiseFold of(Kind kind, Primitive operation, StageWriter writer) {
    StageWriter used = kind == Kind.BOOLEAN ? StageWriter.PLAIN : writer;
    return ALL.computeIfAbsent(
        List.of(kind, operation, used), unused -> new PairwiseFold(kind, operation, used));
  }

  /** The array widens a float to a double. Adding -0 changes no real, but adding 0 changes -0. */
  private Object identity() {
    boolean real = kind.isReal();
    return switch (operation) {
      case ADD -> real ? (Object) (-0f) : (Object) 0L;
      case MULTIPLY -> 1L;
      case MIN -> real ? (Object) Float.POSITIVE_INFINITY : (Object) Long.MAX_VALUE;
      case MAX -> real ? (Object) Float.NEGATIVE_INFINITY : (Object) Long.MIN_VALUE;
      case AND -> true;
      case OR -> false;
      default -> throw new IllegalArgumentException(operation + " is no reduction");
    };
  }

  public Kind kind() {
    return kind;
  }

  public Primitive operation() {
    return operation;
  }

  /** Returns the number of elements in a group. */
  public int group() {
    return group;
  }

  /** Returns the routines that need warming. */
  public List<Routine> routines() {
    return List.of(pass(MOST_LEVELS), pass(2), pass(1));
  }

  /** Fills a range with the value that changes no total. */
  public void pad(Object array, int from, int to) {
    for (int at = from; at < to; at += Routine.LONGEST_RUN) {
      System.arraycopy(identities, 0, array, at, Math.min(Routine.LONGEST_RUN, to - at));
    }
  }

  /**
   * Joins neighbouring groups, in as many levels as one pass takes.
   *
   * @param arrays the source and the target, which may start at the same element
   * @param count the elements of the source
   * @param most a power of 2, from 2 on: how many groups may become one
   * @return how many did
   */
  public int joinGroups(Object[] arrays, int[] offsets, int count, int most) {
    int levels = Math.min(MOST_LEVELS, Integer.numberOfTrailingZeros(most));
    int groups = count >> (levels + Integer.numberOfTrailingZeros(group));
    pass(levels).run(arrays, offsets, PLACES, groups * lanes);
    return 1 << levels;
  }

  /** Joins the lanes of each of some groups into one element. */
  public void joinLanes(Object[] arrays, int[] offsets, int groups) {
    pass(0).run(arrays, offsets, PLACES, groups);
  }

  private Routine pass(int levels) {
    Routine known = passes.get(levels);
    if (known == null) {
      Shape shape =
          levels == 0
              ? shape(StageWriter.PLAIN, 1, 1, group)
              : shape(writer, lanes, group, 1 << levels);
      passes.compareAndSet(levels, null, new Routine(shape));
      known = passes.get(levels);
    }
    return known;
  }

  /** A pass is a copy that joins. */
  private Shape shape(StageWriter used, int lanesOfVector, int length, int count) {
    List<Line> copy =
        List.of(
            new Line(Primitive.INPUT, kind, List.of(), Access.of(Access.Form.MOVING, 0)),
            new Line(Primitive.OUTPUT, kind, List.of(0), Access.of(Access.Form.MOVING, 1)));
    return new Shape(
        used, 0, Joining.unroll(copy, Map.of(1, operation), lanesOfVector, length, count));
  }
}
