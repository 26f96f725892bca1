package dev.lambdify4j.backend.vector.tier;

import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses among codes that give the same bits, by timing some real batches of similar length.
 * Scalar code wins on very short ones, and where C2 vectorises it: C2 can align its stores.
 *
 * <p>Threads update the fields without locking. A lost update can only pick a slower code.
 */
final class Race implements CompiledKernel {
  /** The batches that are timed each time their count has doubled, as any code may get warmer. */
  private static final int HEAT = 24;

  /** A contender runs this many in a row, so that the CPU predicts its branches. */
  private static final int SPELL = 4;

  private static final int FIRST_HEAT = 32;
  private static final int LAST_HEAT = 1 << 20;

  /**
   * On short batches, the last contender waits until the JIT has compiled the code around the
   * others.
   */
  private static final int FIRST_FULL_HEAT = 1 << 14;

  /** Before that it runs alone for a while, since batches of this length may be new to it. */
  private static final long PRACTICE_NANOS = 3_000_000;

  /** If it is this many times slower than the leader on a long batch, it is not tried again. */
  private static final int HOPELESS = 4;

  private static final long LONG_BATCH_NANOS = 10_000;

  private static final int UNTIMED = -1;
  private static final int PRACTICE = -2;

  private final Jvm jvm;
  private final CompiledKernel[] contenders;
  private final float[] bestNanosPerElement;
  private final float headStart;
  private int leader;
  private int batches;
  private long practised;
  private boolean batchesAreLong;
  private boolean lastIsHopeless;

  /**
   * Takes contenders of which the last has been in use until now, and the first leads.
   *
   * @param headStart what the last one's time on long batches is divided by
   */
  Race(List<CompiledKernel> contenders, float headStart, Jvm jvm) {
    this.jvm = jvm;
    this.headStart = headStart;
    this.contenders = contenders.toArray(CompiledKernel[]::new);
    bestNanosPerElement = new float[contenders.size()];
  }

  @Override
  public void run(Batch batch) {
    int turn = nextTurn();
    if (turn == UNTIMED) {
      contenders[leader].run(batch);
    } else {
      long start = jvm.nanoTime();
      contenders[contenderFor(turn)].run(batch);
      score(turn, jvm.nanoTime() - start, batch.length());
    }
  }

  @Override
  public void runRows(RowBatch rows) {
    int turn = nextTurn();
    if (turn == UNTIMED) {
      contenders[leader].runRows(rows);
    } else {
      long start = jvm.nanoTime();
      contenders[contenderFor(turn)].runRows(rows);
      score(turn, jvm.nanoTime() - start, rows.length() * rows.rowCount());
    }
  }

  /** Tells whether the contender that was in use before the race has won it so far. */
  boolean isLastLeading() {
    return leader == contenders.length - 1;
  }

  /** Counts a batch, and returns its place in a heat, if it is in one. */
  private int nextTurn() {
    int number = batches;
    if (number >= LAST_HEAT + HEAT) {
      return UNTIMED;
    }
    if (number == FIRST_FULL_HEAT && practised < PRACTICE_NANOS && !batchesAreLong) {
      return PRACTICE;
    }
    batches = number + 1;
    int turn = number - Integer.highestOneBit(number);
    return number >= FIRST_HEAT && turn < HEAT ? turn : UNTIMED;
  }

  private int entrants() {
    boolean full = (batchesAreLong || batches > FIRST_FULL_HEAT) && !lastIsHopeless;
    return full ? contenders.length : contenders.length - 1;
  }

  private int contenderFor(int turn) {
    return turn == PRACTICE ? contenders.length - 1 : turn / SPELL % entrants();
  }

  private void score(int turn, long nanos, int elements) {
    if (turn == PRACTICE) {
      // A clock may be too coarse to see a short batch.
      practised += Math.max(1, nanos);
      return;
    }
    if (turn == 0) {
      Arrays.fill(bestNanosPerElement, Float.POSITIVE_INFINITY);
    }
    int contender = contenderFor(turn);
    bestNanosPerElement[contender] =
        Math.min(bestNanosPerElement[contender], (float) nanos / elements);
    if (turn == HEAT - 1) {
      int entrants = entrants();
      int former = leader;
      bestNanosPerElement[contenders.length - 1] /= batchesAreLong ? headStart : 1;
      for (int i = 0; i < entrants; i++) {
        leader = bestNanosPerElement[i] < bestNanosPerElement[leader] ? i : leader;
      }
      lastIsHopeless |=
          entrants == contenders.length
              && bestNanosPerElement[entrants - 1] * elements > LONG_BATCH_NANOS
              && bestNanosPerElement[entrants - 1] > HOPELESS * bestNanosPerElement[leader];
      batchesAreLong = bestNanosPerElement[leader] * elements > LONG_BATCH_NANOS;
      if (leader != former && batches > LAST_HEAT) {
        // A slow spell may have decided this heat, so it is not the last word.
        batches = LAST_HEAT / 2 + HEAT;
      }
    }
  }
}
