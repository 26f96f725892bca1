package dev.lambdify4j.backend.vector;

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
final class Race implements CompiledKernel {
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
    int number = batches;
    if (number < LAST_HEAT + HEAT) {
      batches = number + 1;
      int turn = number - Integer.highestOneBit(number);
      if (number >= FIRST_HEAT && turn < HEAT) {
        boolean full = number >= FIRST_FULL_HEAT && !lastIsHopeless;
        time(turn, full ? contenders.length : contenders.length - 1, batch);
        return;
      }
    }
    contenders[leader].run(batch);
  }

  private void time(int turn, int entrants, Batch batch) {
    if (turn == 0) {
      Arrays.fill(bestNanosPerElement, Float.POSITIVE_INFINITY);
    }
    int contender = turn / SPELL % entrants;
    long start = System.nanoTime();
    contenders[contender].run(batch);
    float nanos = (float) (System.nanoTime() - start) / batch.length();
    bestNanosPerElement[contender] = Math.min(bestNanosPerElement[contender], nanos);
    if (turn == HEAT - 1) {
      for (int i = 0; i < entrants; i++) {
        leader = bestNanosPerElement[i] < bestNanosPerElement[leader] ? i : leader;
      }
      lastIsHopeless |=
          entrants == contenders.length
              && bestNanosPerElement[entrants - 1] > HOPELESS * bestNanosPerElement[leader];
    }
  }
}
