package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.backend.bytecode.code.StageWriter;
import dev.lambdify4j.backend.bytecode.plan.BlockCompiler;
import dev.lambdify4j.backend.bytecode.plan.Strategy;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;
import dev.lambdify4j.spi.Strides;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Starts on one scalar loop, and changes to loops over blocks once it has had enough elements to
 * repay their compilation. Both give the same bits.
 */
final class TieredLoops implements CompiledKernel {
  private final Kernel kernel;
  private final CompiledKernel scalar;
  private final @Nullable Strides strides;
  private final int shortestBatch;
  private final long patience;
  private final @Nullable BranchSurvey survey;

  /** Whether the loops may leave extreme numbers to others. */
  private final boolean optimistic;

  /** The elements until the change. The batch that uses them up plans the loops. */
  private final AtomicLong remaining;

  private volatile @Nullable CompiledKernel blocks;

  /**
   * Takes a kernel's scalar loop.
   *
   * @param patience how many elements of long batches that computes
   * @param survey what must first find the scalar loop slow enough, if anything
   */
  TieredLoops(
      Kernel kernel,
      @Nullable Strides strides,
      CompiledKernel scalar,
      int shortestBatch,
      long patience,
      @Nullable BranchSurvey survey,
      boolean optimistic) {
    this.survey = survey;
    this.kernel = kernel;
    this.scalar = scalar;
    this.strides = strides;
    this.shortestBatch = shortestBatch;
    this.patience = patience;
    this.optimistic = optimistic;
    remaining = new AtomicLong(patience);
  }

  @Override
  public void run(Batch batch) {
    if (batch.length() < shortestBatch) {
      scalar.run(batch);
    } else if (survey != null && !survey.isDone()) {
      long start = System.nanoTime();
      scalar.run(batch);
      survey.add(System.nanoTime() - start, batch.length());
    } else {
      codeFor(batch.length()).run(batch);
    }
  }

  @Override
  public void runRows(RowBatch rows) {
    if (rows.length() < shortestBatch) {
      scalar.runRows(rows);
    } else if (survey != null && !survey.isDone()) {
      long elements = (long) rows.length() * rows.rowCount();
      long start = System.nanoTime();
      scalar.runRows(rows);
      survey.add(System.nanoTime() - start, elements);
    } else {
      codeFor((long) rows.length() * rows.rowCount()).runRows(rows);
    }
  }

  private CompiledKernel codeFor(long elements) {
    CompiledKernel code = blocks;
    if (code != null) {
      return code;
    }
    if (isRefuted()) {
      return scalar;
    }
    long before = remaining.getAndAdd(-elements);
    if (before < 0 || before >= elements) {
      return scalar;
    }
    Strategy strategy = new Strategy(StageWriter.PLAIN, LibraryMethods::of, strides);
    code =
        optimistic
            ? BlockCompiler.optimistic(
                    kernel,
                    strategy,
                    () ->
                        new TieredLoops(
                            kernel, strides, scalar, shortestBatch, patience, null, false))
                .kernel()
            : BlockCompiler.general(kernel, strategy).kernel();
    blocks = code;
    return code;
  }

  private boolean isRefuted() {
    return survey != null && survey.isDone() && !survey.bearsOutTheEstimate();
  }

  @Override
  public Optional<String> describeRunningCode() {
    if (isRefuted()) {
      return Optional.of("a scalar loop, since its costly branches are seldom taken");
    }
    return Optional.of(
        blocks == null
            ? "a scalar loop, until it has had " + patience + " elements in long batches"
            : "loops over blocks, and a scalar loop below " + shortestBatch + " elements");
  }
}
