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
  private static final int HEAT = 12;

  private static final int LAST_HEAT = 1 << 16;

  /** Code that is this many times slower than the leader is not tried again. */
  private static final int HOPELESS = 4;

  private final CompiledKernel[] contenders;
  private final float[] bestNanosPerElement;
  private int leader;
  private int batches;

  Race(List<CompiledKernel> contenders) {
    this.contenders = contenders.toArray(CompiledKernel[]::new);
    bestNanosPerElement = new float[contenders.size()];
    Arrays.fill(bestNanosPerElement, Float.POSITIVE_INFINITY);
  }

  @Override
  public void run(Batch batch) {
    int number = batches;
    if (number < LAST_HEAT + HEAT) {
      batches = number + 1;
      if (number - Integer.highestOneBit(number) < HEAT) {
        int next = number % contenders.length;
        // The last is the first tier. Only it has been in use long enough to be judged for good.
        boolean hopeless =
            next == contenders.length - 1
                && number >= HEAT
                && bestNanosPerElement[next] > HOPELESS * bestNanosPerElement[leader];
        time(hopeless ? leader : next, batch);
        return;
      }
    }
    contenders[leader].run(batch);
  }

  private void time(int contender, Batch batch) {
    long start = System.nanoTime();
    contenders[contender].run(batch);
    float nanos = (float) (System.nanoTime() - start) / batch.length();
    bestNanosPerElement[contender] = Math.min(bestNanosPerElement[contender], nanos);
    for (int i = 0; i < contenders.length; i++) {
      leader = bestNanosPerElement[i] < bestNanosPerElement[leader] ? i : leader;
    }
  }
}
