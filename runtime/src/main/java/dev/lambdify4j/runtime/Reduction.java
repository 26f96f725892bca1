package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.runtime.Reducer.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Reduces over a layout: cuts its tiles into tasks, and shares those among threads. Where there are
 * few groups, the steps of each are cut into <i>pieces</i>, whose totals are joined in order. The
 * pieces depend on the work alone, so the number of threads changes no bit.
 */
final class Reduction implements Job {
  private static final int MOST_PIECES = 64;
  private static final int MOST_TASKS = 1 << 16;

  private final Reducer reducer;
  private final Layout layout;
  private final Tiling tiling;
  private final View[] tables;
  private final TileWalk walk;
  private final Crew<TileWalk> crew;
  private final long work;
  private final int pieces;

  /** For each reduced output, the totals of each piece of each group. */
  private final Object[] pieceTotals;

  private final boolean ordered;
  private volatile boolean leftRange;
  private @Nullable Job inOrder;

  /**
   * Prepares a run.
   *
   * @param shared whether the terms of one total may be cut into pieces
   */
  Reduction(Reducer reducer, TileWalk walk, View[] tables, Workers workers, boolean shared) {
    this.reducer = reducer;
    this.walk = walk;
    this.tables = tables;
    crew = new Crew<>(workers, walk, walk::copy);
    layout = walk.layout();
    tiling = walk.tiling();
    work = (long) ((double) Extents.size(layout.shape()) * reducer.cost());
    long wanted = shared && work >= Sweep.SHARED_FROM ? work / Sweep.TASK_WORK : 1;
    // A power of two divides evenly among the usual numbers of threads.
    wanted = Long.highestOneBit(Math.min(wanted, MOST_PIECES));
    pieces = (int) Math.min(tiling.steps(), (wanted - 1) / tiling.groups() + 1);
    ordered = pieces == 1 && walk.mode() == Mode.STORE;
    pieceTotals = new Object[pieces == 1 ? 0 : reducer.reductions().size()];
    for (int i = 0; i < pieceTotals.length; i++) {
      ElementType type = Totals.isReal(walk.type(i)) ? ElementType.F64 : walk.type(i);
      pieceTotals[i] = Storage.allocate(type, (int) tiling.groups() * pieces * walk.totalCount());
    }
  }

  boolean isOffloaded() {
    return walk.isOffloaded();
  }

  @Override
  public void run(Control control) {
    leftRange = false;
    long units = tiling.groups() * pieces;
    if (work < Sweep.SHARED_FROM || crew.threads() == 1 || units == 1 || isOffloaded()) {
      runUnits(walk, 0, units, control);
    } else {
      int tasks =
          (int) Math.min(units, pieces > 1 ? units : Math.min(work / Sweep.TASK_WORK, MOST_TASKS));
      crew.run(
          tasks,
          control,
          (own, task) ->
              runUnits(own, share(units, task, tasks), share(units, task + 1, tasks), control));
    }
    for (int group = 0; pieces > 1 && group < tiling.groups(); group++) {
      walk.joinPieces(pieceTotals, group, pieces);
      leftRange |= walk.leftRange();
      walk.finish(group);
    }
    if (leftRange && !ordered) {
      // In another order, a product may overflow or underflow where the plain one does not.
      if (inOrder == null) {
        inOrder = reducer.stored(layout, tables, false);
      }
      inOrder.run(control);
    }
  }

  /** Runs a range of the pieces of all groups. */
  private void runUnits(TileWalk own, long from, long to, Control control) {
    for (long unit = from; unit < to; unit++) {
      if (pieces == 1) {
        own.reduceGroup(unit, control);
      } else {
        int piece = (int) (unit % pieces);
        long steps = tiling.steps();
        own.reduce(
            unit / pieces, share(steps, piece, pieces), share(steps, piece + 1, pieces), control);
        own.keepPiece(pieceTotals, (int) unit);
      }
      if (own.leftRange()) {
        leftRange = true;
      }
    }
  }

  /** Returns where one of several nearly equal parts starts. */
  private static long share(long count, int part, int parts) {
    return count / parts * part + count % parts * part / parts;
  }
}
