package dev.lambdify4j.runtime;

import dev.lambdify4j.ir.BoundedCache;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Strides;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One kernel, compiled for each layout of strided operands that it meets. */
final class StridedKernels {
  /** Shorter rows do not repay a compilation of their own. */
  static final int LEAST_ROW = 1024;

  /** Longer steps come from the sizes of large arrays, which differ from call to call. */
  private static final int LONGEST_STEP = 64;

  private static final int MOST_OPERANDS = 256;
  private static final int LAYOUTS_KEPT = 8;

  private final Kernel kernel;
  private final ExecutionContext context;
  private final BoundedCache<Strides, Optional<CompiledKernel>> compiled =
      new BoundedCache<>(LAYOUTS_KEPT);

  StridedKernels(Kernel kernel, ExecutionContext context) {
    this.kernel = kernel;
    this.context = context;
  }

  /** Returns code that runs along a layout's rows without buffers, if that is the faster way. */
  Optional<CompiledKernel> find(Layout layout) {
    if (layout.rowLength() < LEAST_ROW || !hasShortStrides(layout)) {
      return Optional.empty();
    }
    List<Operand> operands = new ArrayList<>();
    for (int operand = 0; operand < layout.operandCount(); operand++) {
      int leader = 0;
      while (leader < operand
          && !(operands.get(leader).leader() == leader && follows(layout, operand, leader))) {
        leader++;
      }
      int distance = layout.view(operand).offset() - layout.view(leader).offset();
      operands.add(new Operand(layout.step(operand), leader, distance));
    }
    return compiled.get(
        new Operands(operands), key -> CapabilityLowering.strided(kernel, key, context));
  }

  private static boolean hasShortStrides(Layout layout) {
    int longest = 0;
    for (int operand = 0; operand < layout.operandCount(); operand++) {
      if (layout.view(operand).isIndirect()) {
        return false;
      }
      longest = Math.max(longest, Math.abs(layout.step(operand)));
    }
    return longest > 1 && longest <= LONGEST_STEP && layout.operandCount() <= MOST_OPERANDS;
  }

  /** Tells whether an operand stays within one step of another, in every row. */
  private static boolean follows(Layout layout, int operand, int leader) {
    View own = layout.view(operand);
    View other = layout.view(leader);
    return own.array() == other.array()
        && Math.abs(own.offset() - other.offset()) < Math.abs(layout.step(leader))
        && Arrays.equals(layout.reshaped(operand).strides(), layout.reshaped(leader).strides());
  }

  private record Operand(int stride, int leader, int distance) {}

  private record Operands(List<Operand> all) implements Strides {
    @Override
    public int stride(int operand) {
      return all.get(operand).stride();
    }

    @Override
    public int leader(int operand) {
      return all.get(operand).leader();
    }

    @Override
    public int distance(int operand) {
      return all.get(operand).distance();
    }
  }
}
