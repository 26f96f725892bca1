package dev.lambdify4j.runtime;

import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Strides;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Decides what a backend gets in place of each optional capability that it lacks.
 *
 * <ul>
 *   <li>Rows: {@link Cursor} joins short rows in buffers.
 *   <li>Strides: {@link Cursor} copies strided operands through buffers.
 *   <li>Reductions: the ordinary kernel stores a tile of terms, which {@link Totals} joins.
 *   <li>Scans: the ordinary kernel runs once for each step.
 *   <li>Loop exits: the pipeline gives it counted loops, whose rounds are guarded.
 *   <li>Scalar calls: the ordinary compiled kernel runs on a {@link ScalarBatch}.
 * </ul>
 */
public final class CapabilityLowering {
  /** Shorter rows are joined in buffers, since a run of the kernel has a fixed cost. */
  private static final int LONG_ROW = 64;

  /** The same for row batches of a kernel so light that copying would be most of its time. */
  private static final int LONG_LIGHT_ROW = 8;

  private static final int LIGHT_COST = 32;

  /** A row that repays a trip of its own to a device. */
  private static final int LONG_OFFLOADED_ROW = 1 << 16;

  private CapabilityLowering() {}

  /** Tells whether rows of some length run where they lie, and are not joined in buffers. */
  static boolean keepsRows(int length, LongSupplier cost, ExecutionContext context) {
    return length >= LONG_ROW
        || (length >= LONG_LIGHT_ROW
            && context.backend().supportsRowBatches(context.settings())
            && cost.getAsLong() <= LIGHT_COST);
  }

  /** Returns code that takes strided operands where they lie, or nothing if they need buffers. */
  static Optional<CompiledKernel> strided(
      Kernel kernel, Strides strides, ExecutionContext context) {
    context.requireSupport(kernel);
    return context
        .backend()
        .compileStrided(kernel, strides, context.settings())
        .map(context::manage);
  }

  /** Returns code that reduces some outputs, or nothing if their terms have to be stored. */
  static Optional<CompiledKernel> reducing(
      Kernel kernel, Map<Integer, Operation> reductions, ExecutionContext context) {
    context.requireSupport(kernel);
    return context
        .backend()
        .compileReducing(kernel, reductions, context.settings())
        .map(context::manage);
  }

  /** Returns code whose elements are the steps of a recurrence, or nothing if each needs a run. */
  public static Optional<CompiledKernel> scanning(Kernel kernel, ExecutionContext context) {
    context.requireSupport(kernel);
    return context.backend().compileScanning(kernel, context.settings()).map(context::manage);
  }

  /**
   * Tells whether rows of some length are worth reducing one by one in a kernel.
   *
   * @param inPlace whether they need no buffers, and so can go in row batches
   */
  static boolean reducesRows(
      int length, boolean inPlace, boolean offloaded, ExecutionContext context) {
    return (inPlace && context.backend().supportsRowBatches(context.settings()))
        ? length >= LONG_LIGHT_ROW
        : length >= (offloaded ? LONG_OFFLOADED_ROW : LONG_ROW);
  }

  /** Compiles a kernel without tables, and returns what makes the batch of each scalar call. */
  public static Supplier<ScalarBatch> scalarCalls(Kernel kernel, ExecutionContext context) {
    return ScalarBatch.factory(kernel, context.compile(kernel), context);
  }
}
