package dev.lambdify4j.backend.vector;

import dev.lambdify4j.backend.vector.plan.Strategy;
import dev.lambdify4j.backend.vector.plan.VectorCompiler;
import dev.lambdify4j.backend.vector.run.SpeculativeKernel;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Starts on scalar code, and changes to vector code once that is warm. Both give the same bits. */
final class TieredKernel implements CompiledKernel {
  /** On fewer elements, setting up a frame and starting each stage costs more than it saves. */
  private static final int SHORTEST_VECTOR_BATCH = 4;

  /** The scalar time after which a warm-up is likely to pay, and what each instruction adds. */
  private static final long PATIENCE_NANOS = 20_000_000;

  private static final long PATIENCE_NANOS_PER_INSTRUCTION = 50_000;

  /** How often the patience doubles after each warm-up that did not finish. */
  private static final int BACKOFF = 4;

  private static final int MOST_DOUBLINGS = 20;
  private static final int FEWEST_CALLS = 20;

  /**
   * Where C2 vectorises plain arithmetic itself, a narrow lead over it is lost on larger arrays.
   */
  private static final float SCALAR_HEAD_START = 1.25f;

  private final Kernel kernel;
  private final Reductions reductions;

  /** The scalar code that stores every output, and the same with its reductions. */
  private final CompiledKernel storing;

  private final CompiledKernel scalar;
  private final Strategy strategy;

  /** The code for extreme numbers, warmed only if they are frequent; null if this is that code. */
  private final @Nullable TieredKernel general;

  /** The scalar time until the next warm-up. The batch that uses it up starts that. */
  private final AtomicLong remaining;

  private final long patience;

  /** Only the warm-up thread uses this. */
  private int failures;

  /** One for each bit length of a batch's length, and then of a row's, once vector code is warm. */
  private volatile Race @Nullable [] races;

  private TieredKernel(
      Reductions reductions,
      CompiledKernel storing,
      Strategy strategy,
      @Nullable TieredKernel general) {
    kernel = reductions.kernel();
    this.reductions = reductions;
    this.storing = storing;
    scalar = reductions.inScalarCode(storing);
    this.strategy = strategy;
    this.general = general;
    patience = PATIENCE_NANOS + PATIENCE_NANOS_PER_INSTRUCTION * kernel.instructions().size();
    remaining = new AtomicLong(patience);
  }

  static TieredKernel of(Kernel kernel, CompiledKernel scalar, Strategy strategy) {
    return of(new Reductions(kernel, Map.of()), scalar, strategy);
  }

  static TieredKernel of(Reductions reductions, CompiledKernel storing, Strategy strategy) {
    Reductions none = new Reductions(reductions.kernel(), Map.of());
    return new TieredKernel(
        reductions, storing, strategy, new TieredKernel(none, storing, strategy, null));
  }

  boolean isVectorised() {
    return races != null;
  }

  @Override
  public void run(Batch batch) {
    Race[] warm = races;
    if (batch.length() < SHORTEST_VECTOR_BATCH) {
      scalar.run(batch);
    } else if (warm != null) {
      warm[Integer.numberOfLeadingZeros(batch.length())].run(batch);
    } else {
      long start = System.nanoTime();
      scalar.run(batch);
      countScalarTime(start);
    }
  }

  @Override
  public void runRows(RowBatch rows) {
    Race[] warm = races;
    if (warm != null) {
      warm[Integer.SIZE + Integer.numberOfLeadingZeros(rows.length())].runRows(rows);
    } else {
      long start = System.nanoTime();
      scalar.runRows(rows);
      countScalarTime(start);
    }
  }

  private void countScalarTime(long start) {
    long spent = System.nanoTime() - start;
    long before = remaining.getAndAdd(-spent);
    if (before > 0 && before <= spent && !WarmUp.submit(this::warmUp)) {
      remaining.set(patience);
    }
  }

  private void warmUp() {
    UnaryOperator<CompiledKernel> reducing =
        reductions.inVectorCode(strategy, routines -> WarmUp.warm(routines) == WarmUp.Outcome.WARM);
    List<CompiledKernel> contenders = new ArrayList<>(List.of(reducing.apply(storing)));
    for (Strategy alternative : strategy.alternatives(kernel)) {
      CompiledKernel planned = warmPlan(alternative);
      if (planned == null) {
        failures++;
        remaining.set(patience << Math.min(BACKOFF * failures, MOST_DOUBLINGS));
        return;
      }
      if (general != null && planned instanceof SpeculativeKernel) {
        // It starts as the scalar code does, and warms up if it wins.
        contenders.set(contenders.size() - 1, reducing.apply(general));
      }
      contenders.add(0, reducing.apply(planned));
      Race[] ready = new Race[2 * Integer.SIZE];
      boolean plain =
          !(planned instanceof SpeculativeKernel)
              && kernel.blocks().stream().allMatch(block -> block.guard().isEmpty());
      float headStart = plain ? SCALAR_HEAD_START : 1;
      Arrays.setAll(ready, unused -> new Race(contenders, headStart));
      races = ready;
    }
  }

  private VectorCompiler.CompiledCode plan(Strategy chosen) {
    TieredKernel fallback = general;
    return fallback == null
        ? VectorCompiler.general(kernel, chosen)
        : VectorCompiler.optimistic(kernel, chosen, () -> fallback);
  }

  /** Tries ever shorter stages for as long as C2 boxes in one. */
  private @Nullable CompiledKernel warmPlan(Strategy first) {
    // A JVM that inlines far less than expected boxes so much that it looks as if it never
    // compiled.
    int longest = Math.max(FEWEST_CALLS, first.mostCalls() >> failures);
    for (int mostCalls = longest; mostCalls >= FEWEST_CALLS; mostCalls -= mostCalls / 6) {
      VectorCompiler.CompiledCode plan = plan(first.withMostCalls(mostCalls));
      WarmUp.Outcome outcome = WarmUp.warm(plan.routines());
      if (outcome != WarmUp.Outcome.BOXES) {
        return outcome == WarmUp.Outcome.WARM ? plan.kernel() : null;
      }
    }
    return null;
  }
}
