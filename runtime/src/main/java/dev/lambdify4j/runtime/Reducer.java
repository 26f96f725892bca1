package dev.lambdify4j.runtime;

import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.kernel.Operation;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A kernel-level program with reduced outputs. It chooses the kernel and tiles for a layout. */
final class Reducer {
  /** Stored terms or running totals of this many elements stay in the first-level cache. */
  private static final int TILE = 2048;

  /** A shorter run of running totals does not repay its fixed cost. */
  private static final int LEAST_TILE = 256;

  private static final int MANY_STEPS = 32;

  /** A reducing kernel stores next to nothing, so only checkpoints bound its tiles. */
  private static final int REDUCED_TILE = 1 << 15;

  private static final int OFFLOADED_TILE = 1 << 22;

  /** What a kernel does with the terms of a reduced output. */
  enum Mode {
    /** Stores them. */
    STORE,
    /** Joins each to a running total, which is one more input. */
    ACCUMULATE,
    /** Joins those of each row. */
    REDUCE
  }

  private final KernelVariants plain;
  private final SortedMap<Integer, Operation> reductions;
  private final ExecutionContext context;
  private final boolean addsReals;
  private final boolean multipliesReals;
  private volatile @Nullable KernelVariants accumulating;
  private volatile boolean offloaded;

  /**
   * Takes the kernels of the program as it stands.
   *
   * @param reductions by output slot, at least one
   */
  Reducer(
      KernelVariants plain, SortedMap<Integer, Operation> reductions, ExecutionContext context) {
    this.plain = plain;
    this.reductions = reductions;
    this.context = context;
    addsReals = joinsReals(Operation.ADD);
    multipliesReals = joinsReals(Operation.MULTIPLY);
  }

  private boolean joinsReals(Operation operation) {
    for (Map.Entry<Integer, Operation> reduction : reductions.entrySet()) {
      if (reduction.getValue() == operation
          && Totals.isReal(plain.program().outputs().get(reduction.getKey()).node().element())) {
        return true;
      }
    }
    return false;
  }

  KernelVariants kernels() {
    return plain;
  }

  SortedMap<Integer, Operation> reductions() {
    return reductions;
  }

  boolean addsReals() {
    return addsReals;
  }

  boolean multipliesReals() {
    return multipliesReals;
  }

  /** Tells whether each total must take its terms one by one, whatever the layout. */
  boolean keepsOrder() {
    return context.isReproducible() && (addsReals || multipliesReals);
  }

  /** Returns that of one term, in additions. */
  long cost() {
    return plain.cost();
  }

  /** Returns what runs a mode's kernel over a tile, or null if the backend has none. */
  @Nullable Cursor cursor(Mode mode, Layout tile, View[] tables) {
    return switch (mode) {
      case STORE -> plain.cursor(tile, tables);
      case ACCUMULATE -> accumulating().cursor(tile, tables);
      case REDUCE -> plain.reducingCursor(tile, reductions, tables);
    };
  }

  private KernelVariants accumulating() {
    KernelVariants known = accumulating;
    if (known == null) {
      known = new KernelVariants(Pipeline.accumulating(plain.program(), reductions), context);
      accumulating = known;
    }
    return known;
  }

  Job prepare(Layout layout, View[] tables) {
    boolean knownOffloaded = offloaded;
    Reduction job = choose(layout, tables, knownOffloaded);
    if (job.isOffloaded() && !knownOffloaded) {
      // Only a compiled kernel tells that it is offloaded, and so wants whole arrays.
      offloaded = true;
      job = choose(layout, tables, true);
    }
    return job;
  }

  private Reduction choose(Layout layout, View[] tables, boolean whole) {
    if (keepsOrder()) {
      return stored(layout, tables, false);
    }
    int total = layout.inputCount() + reductions.firstKey();
    int row = layout.rowLength();
    boolean alongRows = layout.step(total) == 0;
    boolean inPlace = isInPlace(layout);
    // A backend's lanes could hide that a product was subnormal.
    if (alongRows
        && !multipliesReals
        && (layout.rank() == 1 || CapabilityLowering.reducesRows(row, inPlace, whole, context))) {
      int capacity =
          whole ? (inPlace ? 1 << 30 : OFFLOADED_TILE) : capacity(inPlace ? REDUCED_TILE : TILE);
      TileWalk walk =
          new TileWalk(this, Mode.REDUCE, layout, new Tiling(layout, total, capacity), tables);
      if (walk.hasKernel()) {
        return new Reduction(this, walk, tables, context.workers(), !whole);
      }
    }
    if (!whole && (!alongRows || (multipliesReals && row >= 4 * LEAST_TILE))) {
      int capacity = alongRows ? LEAST_TILE : columnTile(layout, total);
      Tiling tiling = new Tiling(layout, total, capacity(capacity));
      if (tiling.steps() > 1) {
        TileWalk walk = new TileWalk(this, Mode.ACCUMULATE, layout, tiling, tables);
        return new Reduction(this, walk, tables, context.workers(), true);
      }
    }
    return stored(layout, tables, !whole);
  }

  /** Few columns are joined several rows at a time, as long as that leaves many steps. */
  private static int columnTile(Layout layout, int total) {
    int row = layout.rowLength();
    if (row >= TILE / 2) {
      return Math.min(row, TILE);
    }
    long terms = Extents.size(layout.shape()) / layout.reshaped(total).size();
    long rows = Math.min(TILE / 2 / row, Math.max(1, terms / MANY_STEPS));
    return Math.max(LEAST_TILE, row * (int) rows);
  }

  /**
   * Returns the job that reduces stored terms in plain loops.
   *
   * @param shared whether threads may share the terms of one total; if not, they come in order
   */
  Reduction stored(Layout layout, View[] tables, boolean shared) {
    int total = layout.inputCount() + reductions.firstKey();
    Tiling tiling = new Tiling(layout, total, offloaded ? OFFLOADED_TILE : capacity(TILE));
    TileWalk walk = new TileWalk(this, Mode.STORE, layout, tiling, tables);
    return new Reduction(this, walk, tables, context.workers(), shared);
  }

  /** Tells whether a kernel can run along the rows with no buffers. */
  private static boolean isInPlace(Layout layout) {
    for (int operand = 0; operand < layout.operandCount(); operand++) {
      if (layout.view(operand).isIndirect() || layout.step(operand) >>> 1 != 0) {
        return false;
      }
    }
    return true;
  }

  /** Shortens the tiles of costly terms, so that threads and checkpoints get their turn. */
  private int capacity(int most) {
    long affordable = Math.max(Sweep.ALIGNMENT, Long.highestOneBit(Sweep.TASK_WORK / cost()));
    return (int) Math.min(most, affordable);
  }
}
