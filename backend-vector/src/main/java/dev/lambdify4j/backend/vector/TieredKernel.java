package dev.lambdify4j.backend.vector;

import dev.lambdify4j.backend.vector.plan.Planner;
import dev.lambdify4j.backend.vector.run.VectorKernel;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Starts on scalar code, and changes to vector code once that is warm. Both give the same bits. */
final class TieredKernel implements CompiledKernel {
  /** On fewer elements, setting up a frame and starting each stage costs more than it saves. */
  private static final int SHORTEST_VECTOR_BATCH = 8;

  /** The scalar time after which a warm-up is likely to pay, and what each instruction adds. */
  private static final long PATIENCE_NANOS = 20_000_000;

  private static final long PATIENCE_NANOS_PER_INSTRUCTION = 50_000;

  /** How much longer to wait after each warm-up that did not finish. */
  private static final int BACKOFF = 8;

  private final Kernel kernel;
  private final CompiledKernel scalar;
  private final int bits;

  /** The scalar time until the next warm-up. The batch that uses it up starts that. */
  private final AtomicLong remaining;

  private volatile long patience;
  private volatile @Nullable VectorKernel vector;

  TieredKernel(Kernel kernel, CompiledKernel scalar, int bits) {
    this.kernel = kernel;
    this.scalar = scalar;
    this.bits = bits;
    patience = PATIENCE_NANOS + PATIENCE_NANOS_PER_INSTRUCTION * kernel.instructions().size();
    remaining = new AtomicLong(patience);
  }

  boolean isVectorised() {
    return vector != null;
  }

  @Override
  public void run(Batch batch) {
    VectorKernel warm = vector;
    if (batch.length() < SHORTEST_VECTOR_BATCH) {
      scalar.run(batch);
    } else if (warm != null) {
      warm.run(batch);
    } else {
      runTimed(batch);
    }
  }

  private void runTimed(Batch batch) {
    long start = System.nanoTime();
    scalar.run(batch);
    long spent = System.nanoTime() - start;
    long before = remaining.getAndAdd(-spent);
    if (before > 0 && before <= spent && !WarmUp.submit(this::warmUp)) {
      remaining.set(patience);
    }
  }

  private void warmUp() {
    VectorKernel planned = Planner.plan(kernel, bits);
    if (WarmUp.warm(planned.routines())) {
      vector = planned;
    } else {
      long longer = patience * BACKOFF;
      patience = longer;
      remaining.set(longer);
    }
  }
}
