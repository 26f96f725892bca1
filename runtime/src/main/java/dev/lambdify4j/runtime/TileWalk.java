package dev.lambdify4j.runtime;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.runtime.Reducer.Mode;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way through the tiles of a reduction. The kernel leaves <i>partials</i> in a buffer:
 * the terms themselves, running totals or the totals of rows, as its {@link Mode} says. Those are
 * joined to the group's {@link Totals}, which go to the outputs in the end.
 */
final class TileWalk {
  /** How many terms are added in a row, as in NumPy's pairwise sum. */
  private static final int CHAIN = 16;

  /** Running totals alternate between the first two parts of a buffer, and start from this one. */
  private static final int IDENTITIES = 2;

  private static final View[] NO_VIEWS = {};

  private final Reducer reducer;
  private final Mode mode;
  private final Layout layout;
  private final Tiling tiling;
  private final View[] tables;

  /** The reduced outputs, as operands of the layout. */
  private final int[] reduced;

  private final Object[] partials;
  private final Totals[] totals;
  private final int[] partialShape;
  private final int[] partialStrides;
  private final int[] totalStrides;
  private final int partialCount;
  private final int totalCount;

  /** The number of elements at one index of the cut axis. */
  private final int sliceSize;

  /** The axis that the innermost loop of a join runs along. */
  private final int line;

  /** How many steps may pass between two joins. */
  private final int chain;

  private final long tileWork;
  private final Layout tile;
  private final Layout results;
  private final @Nullable Cursor cursor;
  private final int[] corner;
  private long workSinceCheckpoint;

  /** Allocates the buffers, and compiles the kernel. */
  TileWalk(Reducer reducer, Mode mode, Layout layout, Tiling tiling, View[] tables) {
    this.reducer = reducer;
    this.mode = mode;
    this.layout = layout;
    this.tiling = tiling;
    this.tables = tables;
    int last = layout.rank() - 1;
    corner = new int[layout.rank()];
    partialShape = tiling.tile().clone();
    partialShape[last] = mode == Mode.REDUCE ? 1 : partialShape[last];
    partialStrides = Extents.rowMajorStrides(partialShape, 1);
    partialCount = (int) Extents.size(partialShape);
    int[] totalShape = tiling.totals();
    totalCount = (int) Extents.size(totalShape);
    totalStrides = Extents.rowMajorStrides(totalShape, 1);
    int longest = last;
    for (int axis = last; axis >= 0; axis--) {
      totalStrides[axis] *= tiling.isReduced(axis) ? 0 : 1;
      // Along an outer reduced axis, a product's terms would not come in order.
      boolean free =
          !(reducer.multipliesReals() || reducer.keepsOrder()) || !tiling.isReduced(axis);
      if (free && partialShape[longest] < CHAIN && partialShape[axis] > partialShape[longest]) {
        longest = axis;
      }
    }
    line = longest;
    sliceSize = (int) Extents.size(tiling.tile()) / tiling.tile()[tiling.cut()];
    tileWork = Extents.size(tiling.tile()) * reducer.cost();
    chain = mode != Mode.ACCUMULATE ? 1 : reducer.addsReals() ? CHAIN : Integer.MAX_VALUE;
    reduced = new int[reducer.reductions().size()];
    partials = new Object[reduced.length];
    totals = new Totals[reduced.length];
    View[] outputs = new View[reduced.length];
    int i = 0;
    for (Map.Entry<Integer, Operation> reduction : reducer.reductions().entrySet()) {
      reduced[i] = layout.inputCount() + reduction.getKey();
      partials[i] = newPartials(reduction.getValue(), type(i));
      totals[i] = Totals.of(reduction.getValue(), type(i), totalCount, reducer.keepsOrder());
      outputs[i] = layout.corner(reduced[i], totalShape);
      i++;
    }
    results = Layout.of(totalShape, NO_VIEWS, outputs).movable();
    tile = layOutTile();
    cursor = reducer.cursor(mode, tile, tables);
  }

  private Object newPartials(Operation operation, ElementType type) {
    int parts = mode == Mode.ACCUMULATE ? IDENTITIES + 1 : 1;
    Object buffer = Storage.allocate(type, parts * partialCount);
    long identity = Totals.identity(operation, type);
    for (int at = IDENTITIES * partialCount; identity != 0 && at < parts * partialCount; at++) {
      Storage.write(buffer, at, identity);
    }
    return buffer;
  }

  /** Lays out the kernel's operands over the first tile. */
  private Layout layOutTile() {
    int[] shape = tiling.tile();
    int inputs = layout.inputCount();
    int added = mode == Mode.ACCUMULATE ? reduced.length : 0;
    View[] views = new View[layout.operandCount() + added];
    for (int operand = 0; operand < layout.operandCount(); operand++) {
      views[operand < inputs ? operand : operand + added] = layout.corner(operand, shape);
    }
    for (int i = 0; i < reduced.length; i++) {
      View buffer = View.of(type(i), partials[i], partialShape);
      views[reduced[i] + added] = buffer;
      if (added > 0) {
        views[inputs + i] = buffer;
      }
    }
    return Layout.of(
            shape,
            Arrays.copyOf(views, inputs + added),
            Arrays.copyOfRange(views, inputs + added, views.length))
        .movable();
  }

  /** Returns one for another thread. */
  TileWalk copy() {
    return new TileWalk(reducer, mode, layout, tiling, tables);
  }

  /** Tells whether the backend has a kernel for this mode. */
  boolean hasKernel() {
    return cursor != null;
  }

  boolean isOffloaded() {
    return cursor != null && cursor.isOffloaded();
  }

  Mode mode() {
    return mode;
  }

  Layout layout() {
    return layout;
  }

  Tiling tiling() {
    return tiling;
  }

  ElementType type(int reduction) {
    return layout.view(reduced[reduction]).type();
  }

  /** Returns the number of totals in a full group. */
  int totalCount() {
    return totalCount;
  }

  /** Reduces all of a group into the outputs. */
  void reduceGroup(long group, Control control) {
    if (mode == Mode.ACCUMULATE
        && partialCount == totalCount
        && tiling.steps() <= chain
        && !reducer.multipliesReals()) {
      // The last partials are the totals.
      for (long step = 0; step < tiling.steps(); step++) {
        runTile(tiling.locate(group, step, corner), step == 0, tiling.steps() - step, control);
      }
      store(group);
    } else {
      reduce(group, 0, tiling.steps(), control);
      finish(group);
    }
  }

  /** Sets the totals to those of a range of a group's steps. */
  void reduce(long group, long from, long to, Control control) {
    for (Totals each : totals) {
      each.clear();
    }
    int chained = 0;
    int previous = 0;
    for (long step = from; step < to; step++) {
      int extent = tiling.locate(group, step, corner);
      if (chained == chain || (chained > 0 && extent != previous)) {
        joinPartials(previous, to - step + 1);
        chained = 0;
      }
      runTile(extent, chained++ == 0, to - step, control);
      previous = extent;
    }
    joinPartials(previous, 1);
  }

  /** Returns where a step's partials go, given how many steps are left with it. */
  private int partialsAt(long left) {
    return mode == Mode.ACCUMULATE && left % 2 == 0 ? partialCount : 0;
  }

  private void runTile(int extent, boolean first, long left, Control control) {
    workSinceCheckpoint += tileWork;
    if (workSinceCheckpoint >= Sweep.TASK_WORK) {
      workSinceCheckpoint = 0;
      control.checkpoint();
    }
    int inputs = layout.inputCount();
    int added = tile.inputCount() - inputs;
    for (int operand = 0; operand < layout.operandCount(); operand++) {
      tile.move(operand < inputs ? operand : operand + added, tiling.distance(operand, corner));
    }
    for (int i = 0; i < reduced.length; i++) {
      tile.move(reduced[i] + added, partialsAt(left));
      if (added > 0) {
        tile.move(inputs + i, first ? IDENTITIES * partialCount : partialsAt(left + 1));
      }
    }
    requireNonNull(cursor).runMoved(extent * sliceSize, control);
  }

  private void joinPartials(int extent, long left) {
    int cut = tiling.cut();
    int count = Math.min(extent, partialShape[cut]);
    for (int i = 0; i < reduced.length; i++) {
      join(i, cut, count, partialsAt(left), 0);
    }
  }

  /** Joins the partials along the axes from one on, of which the cut one has some count. */
  private void join(int reduction, int axis, int cutCount, int from, int to) {
    int along = axis == partialShape.length ? line : axis;
    int count = along == tiling.cut() ? cutCount : partialShape[along];
    if (axis == partialShape.length) {
      totals[reduction].join(
          partials[reduction], from, partialStrides[line], count, to, totalStrides[line]);
      return;
    }
    for (int i = 0; i < (axis == line ? 1 : count); i++) {
      join(
          reduction,
          axis + 1,
          cutCount,
          from + i * partialStrides[axis],
          to + i * totalStrides[axis]);
    }
  }

  /** Keeps the totals as those of one piece among all the groups' pieces. */
  void keepPiece(Object[] pieceTotals, int piece) {
    for (int i = 0; i < totals.length; i++) {
      totals[i].write(pieceTotals[i], piece * totalCount, totalCount);
    }
  }

  /** Sets the totals to those of all of a group's pieces. */
  void joinPieces(Object[] pieceTotals, int group, int pieces) {
    for (int i = 0; i < totals.length; i++) {
      totals[i].clear();
      for (int piece = group * pieces; piece < (group + 1) * pieces; piece++) {
        totals[i].join(pieceTotals[i], piece * totalCount, 1, totalCount, 0, 1);
      }
    }
  }

  /** Tells whether a product among the totals has left the normal numbers. */
  boolean leftRange() {
    for (Totals each : totals) {
      if (each.leftRange()) {
        return true;
      }
    }
    return false;
  }

  /** Writes the totals to a group's outputs. */
  void finish(long group) {
    for (int i = 0; i < totals.length; i++) {
      totals[i].write(partials[i], 0, totalCount);
    }
    store(group);
  }

  private void store(long group) {
    int cut = tiling.cut();
    int extent = tiling.locate(group, 0, corner);
    int count = tiling.isReduced(cut) ? totalCount : extent * totalStrides[cut];
    for (int i = 0; i < reduced.length; i++) {
      results.move(i, tiling.distance(reduced[i], corner));
      results.transfer(i, 0, count, partials[i]);
    }
  }
}
