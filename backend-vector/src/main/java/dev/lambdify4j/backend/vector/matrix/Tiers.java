package dev.lambdify4j.backend.vector.matrix;

import static dev.lambdify4j.backend.vector.matrix.Routines.GROUP;
import static dev.lambdify4j.backend.vector.matrix.Routines.TILE_DEPTH;
import static dev.lambdify4j.backend.vector.matrix.Routines.TILE_ROWS;

import dev.lambdify4j.backend.vector.matrix.Routines.Start;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses between one type's scalar and vector routines. Vector code crawls until C2 has compiled
 * it, so products run on scalar code while a background thread makes the vector code hot.
 */
final class Tiers {
  /** The multiplications after which a warm-up is likely to pay: some milliseconds' worth. */
  private static final long WARM_UP_FROM = 4_000_000;

  /** A multiply-add of two vectors takes under 1 ns when compiled, and over 10 ns when boxed. */
  private static final long HOT_NANOSECONDS = 4;

  /** A JVM without C2 never gets there, and stays on scalar code. */
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(30);

  /** Short loops, so that C2 compiles each method whole instead of from inside its loop. */
  private static final int ROUNDS = 32;

  private static final int CALLS_TIMED = 16;
  private static final int CALLS_BEFORE_PAUSES = 8000;

  private static final List<Start> STARTS = List.of(Start.values());

  private final Routines scalar;
  private final Routines vector;
  private final AtomicLong scalarWork = new AtomicLong();
  private volatile boolean hot;

  Tiers(Routines scalar, Routines vector) {
    this.scalar = scalar;
    this.vector = vector;
  }

  Routines vector() {
    return vector;
  }

  /** Returns the faster routines, for work of about this many multiplications. */
  Routines fastest(long work) {
    if (hot) {
      return vector;
    }
    long before = scalarWork.getAndAdd(work);
    if (before < WARM_UP_FROM && before + work >= WARM_UP_FROM) {
      Thread thread = new Thread(null, this::warmUp, "lambdify-matrix-warm-up", 0, false);
      thread.setDaemon(true);
      thread.start();
    }
    return scalar;
  }

  private void warmUp() {
    int length = ROUNDS * vector.lanes();
    Object factors = vector.allocate(Math.max(TILE_ROWS * TILE_DEPTH, GROUP * length));
    Object sums = vector.allocate(length);
    long deadline = System.nanoTime() + PATIENCE;
    try {
      hot =
          heat(() -> tiles(factors, sums), 2 * TILE_ROWS * STARTS.size(), deadline)
              && heat(
                  () ->
                      STARTS.forEach(
                          start ->
                              vector.packedTile(
                                  start, ROUNDS, factors, factors, 0, sums, 0, 2 * vector.lanes())),
                  2 * TILE_ROWS * STARTS.size(),
                  deadline)
              && heat(
                  () -> vector.dotRows(factors, 0, length, factors, length, sums), GROUP, deadline)
              && heat(
                  () -> vector.addColumns(factors, 0, length, factors, 0, length, sums),
                  GROUP,
                  deadline);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void tiles(Object factors, Object sums) {
    int width = 2 * vector.lanes();
    for (Start start : STARTS) {
      vector.tile(
          start, TILE_ROWS, ROUNDS, width, factors, 0, ROUNDS, factors, 0, width, sums, 0, width);
    }
  }

  /** Runs a routine until it is fast, and tells whether that was before the deadline. */
  private static boolean heat(Runnable routine, int multiplicationsInRound, long deadline)
      throws InterruptedException {
    long allowed = HOT_NANOSECONDS * CALLS_TIMED * ROUNDS * multiplicationsInRound;
    for (int calls = 0; System.nanoTime() - deadline < 0; calls += CALLS_TIMED) {
      long start = System.nanoTime();
      for (int call = 0; call < CALLS_TIMED; call++) {
        routine.run();
      }
      if (System.nanoTime() - start < allowed) {
        return true;
      }
      if (calls > CALLS_BEFORE_PAUSES) {
        // The compiler has been asked by now, and needs the processor more.
        Thread.sleep(2);
      }
    }
    return false;
  }
}
