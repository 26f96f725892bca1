package dev.lambdify4j.runtime;

import dev.lambdify4j.ir.BoundedCache;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.CompiledKernel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One kernel-level program, compiled on demand for each set of uniform inputs that it meets. */
final class KernelVariants implements Sweeper {
  private static final int VARIANTS_KEPT = 16;

  /** Up to this size, interpreting work that runs once a call is cheaper than compiling it. */
  private static final int INTERPRETED_NODES = 24;

  private static final BitSet ALL_VARYING = new BitSet();

  private final Program program;
  private final ExecutionContext context;
  private final Function<Kernel, CompiledKernel> compiler;
  private final BoundedCache<BitSet, Variant> variants = new BoundedCache<>(VARIANTS_KEPT);
  private final Function<BitSet, Variant> newVariant = Variant::new;
  private volatile boolean offloaded;

  KernelVariants(Program program, ExecutionContext context) {
    this(program, context, context::compile);
  }

  private KernelVariants(
      Program program, ExecutionContext context, Function<Kernel, CompiledKernel> compiler) {
    this.program = program;
    this.context = context;
    this.compiler = compiler;
  }

  /** Returns the stage for work that depends on scalars alone. */
  static KernelVariants once(Program program, ExecutionContext context) {
    boolean slight =
        program.nodes().size() <= INTERPRETED_NODES
            && program.nodes().stream().noneMatch(Node::hasEffect);
    return slight
        ? new KernelVariants(
            program,
            context,
            kernel -> new InterpreterBackend().compile(kernel, context.settings()))
        : new KernelVariants(program, context);
  }

  /** Returns the kernel in which no input is uniform. */
  Kernel generalKernel() {
    return variants.get(ALL_VARYING, newVariant).kernel;
  }

  /** Returns that of one element when no input is uniform, in additions. */
  long cost() {
    return variants.get(ALL_VARYING, newVariant).cost;
  }

  @Override
  public Program program() {
    return program;
  }

  @Override
  public Sweeper with(Program other) {
    return new KernelVariants(other, context);
  }

  @Override
  public void explain(Layout layout, Pipeline pipeline) {
    context.schedule(pipeline, program, variantFor(layout, runsByRow(layout)).uniform);
  }

  @Override
  public Job prepare(Layout layout, View[] tables) {
    boolean[] buffered = new boolean[layout.operandCount()];
    if (!Aliasing.sharesArrays(layout)) {
      return sweep(layout, true, buffered, tables);
    }
    List<Job> jobs = new ArrayList<>();
    Layout resolved = Aliasing.resolve(layout, buffered, jobs);
    jobs.add(sweep(resolved, false, buffered, tables));
    return Job.sequence(jobs);
  }

  private Job sweep(Layout layout, boolean unaliased, boolean[] buffered, View[] tables) {
    boolean byRow = runsByRow(layout);
    Variant variant = variantFor(layout, byRow);
    CompiledKernel inPlaceKernel = unaliased ? variant.strided.find(layout).orElse(null) : null;
    if (inPlaceKernel != null) {
      return new Sweep(
          new Cursor(inPlaceKernel, layout, true, buffered, tables),
          variant.cost,
          context.workers());
    }
    return new Sweep(
        cursor(layout, variant, byRow, buffered, tables), variant.cost, context.workers());
  }

  /** Returns one for a layout that has no aliases and may move. */
  Cursor cursor(Layout layout, View[] tables) {
    boolean byRow = runsByRow(layout);
    boolean[] buffered = new boolean[layout.operandCount()];
    return cursor(layout, variantFor(layout, byRow), byRow, buffered, tables);
  }

  private Cursor cursor(
      Layout layout, Variant variant, boolean byRow, boolean[] buffered, View[] tables) {
    CompiledKernel compiled = variant.compiled();
    if (byRow && offloaded && layout.rank() > 1) {
      // Only a compiled kernel tells that it is offloaded, and so wants whole arrays.
      return cursor(layout, variantFor(layout, false), false, buffered, tables);
    }
    variant.markBuffers(layout, byRow, buffered);
    return new Cursor(compiled, layout, byRow, buffered, tables);
  }

  /**
   * Returns one that reduces each row of such a layout, or null if the backend cannot.
   *
   * @param reductions the same at every call
   */
  @Nullable Cursor reducingCursor(
      Layout layout, Map<Integer, Operation> reductions, View[] tables) {
    Variant variant = variantFor(layout, true);
    CompiledKernel compiled = variant.reducing(reductions);
    if (compiled == null) {
      return null;
    }
    boolean[] buffered = new boolean[layout.operandCount()];
    variant.markBuffers(layout, true, buffered);
    reductions.keySet().forEach(slot -> buffered[layout.inputCount() + slot] = false);
    return new Cursor(compiled, layout, true, buffered, tables);
  }

  private boolean runsByRow(Layout layout) {
    return layout.rank() == 1
        || (!offloaded
            && CapabilityLowering.keepsRows(
                layout.rowLength(), () -> variantFor(layout, true).cost, context));
  }

  private Variant variantFor(Layout layout, boolean byRow) {
    BitSet uniform = ALL_VARYING;
    for (int input = 0; input < layout.inputCount() && layout.size() > 1; input++) {
      if (byRow ? layout.step(input) == 0 : layout.axesOf(input) == 0) {
        uniform = uniform.isEmpty() ? new BitSet() : uniform;
        uniform.set(input);
      }
    }
    return variants.get(uniform, newVariant);
  }

  private final class Variant {
    private final BitSet uniform;
    private final Kernel kernel;
    private final long cost;
    private final StridedKernels strided;
    private volatile @Nullable CompiledKernel compiled;
    private @Nullable CompiledKernel reducing;
    private boolean askedToReduce;

    Variant(BitSet uniform) {
      this.uniform = uniform;
      kernel = context.schedule(program, uniform);
      strided = new StridedKernels(kernel, context);
      long additions = 2L * (kernel.inputs().size() + kernel.outputs().size());
      for (Block block : kernel.blocks()) {
        additions += block.cost();
      }
      cost = additions;
    }

    void markBuffers(Layout layout, boolean byRow, boolean[] buffered) {
      for (int operand = 0; operand < buffered.length; operand++) {
        boolean inPlace = byRow ? layout.step(operand) == 1 : layout.isContiguous(operand);
        buffered[operand] |=
            (!inPlace && layout.size() > 1 && !uniform.get(operand))
                || layout.view(operand).isIndirect();
      }
    }

    synchronized @Nullable CompiledKernel reducing(Map<Integer, Operation> reductions) {
      if (!askedToReduce) {
        reducing = CapabilityLowering.reducing(kernel, reductions, context).orElse(null);
        askedToReduce = true;
      }
      return reducing;
    }

    CompiledKernel compiled() {
      CompiledKernel known = compiled;
      return known != null ? known : compile();
    }

    private synchronized CompiledKernel compile() {
      CompiledKernel made = compiled;
      if (made == null) {
        made = compiler.apply(kernel);
        offloaded = made.isOffloaded();
        compiled = made;
      }
      return made;
    }
  }
}
