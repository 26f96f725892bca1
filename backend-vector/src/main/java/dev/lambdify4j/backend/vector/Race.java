package dev.lambdify4j.backend.vector;

import dev.lambdify4j.internal.RowKernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses among codes that give the same bits, by timing some real batches of similar length.
 * Scalar code wins on very short ones, and where C2 vectorises it: C2 can align its stores.
 *
 * <p>Threads update the fields without locking. A lost update can only pick a slower code.
 */
final class Race implements RowKernel {
  /** The batches that are timed each time their count has doubled, as any code may get warmer. */
  private static final int HEAT = 24;

  /** A contender runs this many in a row, so that the CPU predicts its branches. */
  private static final int SPELL = 4;

  private static final int FIRST_HEAT = 32;
  private static final int LAST_HEAT = 1 << 20;

  /** The last contender waits until the JIT has seen enough of the code around the others. */
  private static final int FIRST_FULL_HEAT = 1 << 14;

  /** Code that is this many times slower than the leader is not tried again. */
  private static final int HOPELESS = 4;

  private final CompiledKernel[] contenders;
  private final float[] bestNanosPerElement;
  private int leader;
  private int batches;
  private boolean lastIsHopeless;

  /** Takes contenders of which the last has been in use until now, and the first leads. */
  Race(List<CompiledKernel> contenders) {
    this.contenders = contenders.toArray(CompiledKernel[]::new);
    bestNanosPerElement = new float[contenders.size()];
  }

  @Override
  public void run(Batch batch) {
    int turn = nextTurn();
    if (turn < 0) {
      contenders[leader].run(batch);
    } else {
      long start = System.nanoTime();
      contenders[contenderFor(turn)].run(batch);
      score(turn, (float) (System.nanoTime() - start) / batch.length());
    }
  }

  @Override
  public void runRows(Rows rows) {
    int turn = nextTurn();
    if (turn < 0) {
      RowKernel.runRows(contenders[leader], rows);
    } else {
      long start = System.nanoTime();
      RowKernel.runRows(contenders[contenderFor(turn)], rows);
      score(turn, (float) (System.nanoTime() - start) / rows.length() / rows.count());
    }
  }

  /** Counts a batch, and returns its place in a heat, or -1 if it is in none. */
  private int nextTurn() {
    int number = batches;
    if (number >= LAST_HEAT + HEAT) {
      return -1;
    }
    batches = number + 1;
    int turn = number - Integer.highestOneBit(number);
    return number >= FIRST_HEAT && turn < HEAT ? turn : -1;
  }

  private int entrants() {
    return contenders.length - (batches > FIRST_FULL_HEAT && !lastIsHopeless ? 0 : 1);
  }

  private int contenderFor(int turn) {
    return turn / SPELL % entrants();
  }

  private void score(int turn, float nanosPerElement) {
    if (turn == 0) {
      Arrays.fill(bestNanosPerElement, Float.POSITIVE_INFINITY);
    }
    int contender = contenderFor(turn);
    bestNanosPerElement[contender] = Math.min(bestNanosPerElement[contender], nanosPerElement);
    if (turn == HEAT - 1) {
      int entrants = entrants();
      for (int i = 0; i < entrants; i++) {
        leader = bestNanosPerElement[i] < bestNanosPerElement[leader] ? i : leader;
      }
      lastIsHopeless |=
          entrants == contenders.length
              && bestNanosPerElement[entrants - 1] > HOPELESS * bestNanosPerElement[leader];
    }
  }
}
