package dev.lambdify4j.backend.vector;

import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;

/**
 * Chooses between two codes that give the same bits, by timing some real batches of similar length.
 * Scalar code wins on very short ones, and where C2 vectorises it: C2 can align its stores.
 *
 * <p>Threads update the fields without locking. A lost update can only pick the slower code.
 */
final class Race implements CompiledKernel {
  /**
   * The batches that are timed each time their count has doubled, as either code may get warmer.
   */
  private static final int HEAT = 8;

  private static final int LAST_HEAT = 1 << 16;

  /** Scalar code that is this many times slower is not tried again. */
  private static final int HOPELESS = 3;

  private final CompiledKernel scalar;
  private final CompiledKernel vector;
  private int batches;
  private float bestScalar = Float.POSITIVE_INFINITY;
  private float bestVector = Float.POSITIVE_INFINITY;

  Race(CompiledKernel scalar, CompiledKernel vector) {
    this.scalar = scalar;
    this.vector = vector;
  }

  @Override
  public void run(Batch batch) {
    int number = batches;
    if (number < LAST_HEAT + HEAT) {
      batches = number + 1;
      if (number - Integer.highestOneBit(number) < HEAT) {
        boolean hopeless = number >= HEAT && bestScalar > HOPELESS * bestVector;
        if (number % 2 == 0 || hopeless) {
          bestVector = Math.min(bestVector, nanosPerElement(vector, batch));
        } else {
          bestScalar = Math.min(bestScalar, nanosPerElement(scalar, batch));
        }
        return;
      }
    }
    (bestScalar < bestVector ? scalar : vector).run(batch);
  }

  private static float nanosPerElement(CompiledKernel code, Batch batch) {
    long start = System.nanoTime();
    code.run(batch);
    return (float) (System.nanoTime() - start) / batch.length();
  }
}
