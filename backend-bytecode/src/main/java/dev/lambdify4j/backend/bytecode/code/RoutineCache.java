package dev.lambdify4j.backend.bytecode.code;

import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The routines of one kernel. Those that recent kernels had too are reused, already warm. */
public final class RoutineCache {
  private static final int KEPT = 512;
  private static final Map<Shape, Routine> RECENT = new LinkedHashMap<>(KEPT, 0.75f, true);

  private final Map<Shape, Routine> own = new LinkedHashMap<>();

  /** Returns the code of a stage. */
  public Routine of(StageDraft draft, StageWriter writer, int blockLength) {
    List<Line> lines = List.copyOf(draft.lines());
    boolean fixed = lines.stream().anyMatch(line -> line.has(Access.Form.FIXED));
    return own.computeIfAbsent(
        new Shape(writer, fixed ? blockLength : 0, lines), RoutineCache::find);
  }

  /**
   * Returns the code of a stage that does the first pass of some folds.
   *
   * @param folds by the slot of a frame that holds the output
   */
  public Routine joining(
      StageDraft draft, StageWriter writer, int group, Map<Integer, PairwiseFold> folds) {
    Map<Integer, Primitive> operations = new HashMap<>();
    int[] places = draft.places();
    for (Line line : draft.lines()) {
      PairwiseFold fold =
          line.has(Access.Form.MOVING) ? folds.get(places[line.access().place()]) : null;
      if (fold != null) {
        operations.put(line.access().place(), fold.operation());
      }
    }
    int lanes = writer.bits() / draft.lines().get(0).kind().width();
    List<Line> lines =
        Joining.unroll(draft.lines(), operations, lanes, group, PairwiseFold.MOST_JOINED);
    return own.computeIfAbsent(new Shape(writer, 0, lines), RoutineCache::find);
  }

  public Collection<Routine> all() {
    return own.values();
  }

  private static Routine find(Shape shape) {
    // A cached call would keep the class loader of a user's function alive.
    if (shape.lines().stream().anyMatch(line -> line.primitive() == Primitive.CALL)) {
      return new Routine(shape);
    }
    synchronized (RECENT) {
      Routine routine = RECENT.computeIfAbsent(shape, Routine::new);
      if (RECENT.size() > KEPT) {
        RECENT.remove(RECENT.keySet().iterator().next());
      }
      return routine;
    }
  }
}
