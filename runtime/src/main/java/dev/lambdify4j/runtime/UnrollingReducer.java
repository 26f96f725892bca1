package dev.lambdify4j.runtime;

import dev.lambdify4j.ir.BoundedCache;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;

/**
 * Shortens a large reduction's innermost reduced axis, by a program that joins several terms in
 * registers. A short axis goes altogether, and a {@link Reducer} does whatever is left.
 */
final class UnrollingReducer implements Sweeper {
  /** Fewer terms do not repay a compilation of their own. */
  private static final int LEAST_SIZE = 1 << 14;

  /** An outer axis of up to this length goes altogether. */
  private static final int SHORT_AXIS = 16;

  /** Of a long axis, so many places are read at once. More would defeat the prefetcher. */
  private static final int MOST_STREAMS = 8;

  /** A shorter row goes altogether. */
  private static final int LEAST_ROW = 64;

  /** Beside a term that costs more, joining it takes no time. */
  private static final int LIGHT_COST = 32;

  private static final int UNROLLED_COST = 512;
  private static final int PROGRAMS_KEPT = 16;

  private record Copies(int terms, BitSet varying) {}

  private record Unrolled(KernelVariants kernels, Reducer reducer) {}

  private final Reducer reducer;
  private final SortedMap<Integer, Operation> reductions;
  private final ExecutionContext context;
  private final boolean possible;
  private final BoundedCache<Copies, Unrolled> programs = new BoundedCache<>(PROGRAMS_KEPT);

  /**
   * Takes the kernels of the program as it stands.
   *
   * @param reductions by output slot, at least one
   */
  UnrollingReducer(
      KernelVariants plain, SortedMap<Integer, Operation> reductions, ExecutionContext context) {
    this.reductions = reductions;
    this.context = context;
    reducer = new Reducer(plain, reductions, context);
    possible =
        !reducer.keepsOrder()
            && reductions.size() == program().outputs().size()
            && program().nodes().stream().noneMatch(Node::hasEffect)
            && fitsUnrolled(program());
  }

  /** Tells whether the most copies, and what joins them, stay within the limit on operations. */
  private static boolean fitsUnrolled(Program program) {
    long each =
        (long) program.nodes().size() + program.parameters().size() + program.outputs().size();
    return 2 * LEAST_ROW * each <= program.limits().get(Limit.OPERATIONS);
  }

  @Override
  public Program program() {
    return reducer.kernels().program();
  }

  @Override
  public Sweeper with(Program other) {
    return new UnrollingReducer(new KernelVariants(other, context), reductions, context);
  }

  @Override
  public void explain(Layout layout, Pipeline pipeline) {
    reducer.kernels().explain(layout, pipeline);
  }

  @Override
  public Job prepare(Layout layout, View[] tables) {
    if (!possible || layout.size() < LEAST_SIZE) {
      return reducer.prepare(layout, tables);
    }
    int reducedAxes = (1 << layout.rank()) - 1 - layout.axesOf(layout.inputCount());
    if (reducedAxes == 0) {
      return reducer.prepare(layout, tables);
    }
    int axis = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(reducedAxes);
    BitSet varying = new BitSet();
    for (int input = 0; input < layout.inputCount(); input++) {
      varying.set(input, layout.stride(input, axis) != 0);
    }
    int terms = termsFor(layout, axis, varying.cardinality());
    boolean complete = terms == layout.shape()[axis] && reducedAxes == 1 << axis;
    // Only a product that is complete keeps its order.
    if (terms == 1 || (reducer.multipliesReals() && !complete)) {
      return reducer.prepare(layout, tables);
    }
    Unrolled unrolled = programs.get(new Copies(terms, varying), this::unroll);
    Layout shorter = shortened(layout, axis, terms, varying);
    return complete
        ? unrolled.kernels().prepare(shorter, tables)
        : unrolled.reducer().prepare(shorter, tables);
  }

  /** Returns how many terms to join at once: a divisor of the axis' length. */
  private int termsFor(Layout layout, int axis, int streams) {
    int length = layout.shape()[axis];
    boolean innermost = axis == layout.rank() - 1;
    if ((innermost ? length < LEAST_ROW : length <= SHORT_AXIS)
        && reducer.cost() * length <= UNROLLED_COST) {
      return length;
    }
    // Along a long row, the backend joins in registers already.
    int terms = innermost || reducer.cost() > LIGHT_COST ? 1 : MOST_STREAMS / Math.max(1, streams);
    while (terms > 1 && length % terms != 0) {
      terms--;
    }
    return Math.max(1, terms);
  }

  private Unrolled unroll(Copies copies) {
    Program program = Pipeline.unrolling(program(), reductions, copies.terms(), copies.varying());
    KernelVariants kernels = new KernelVariants(program, context);
    return new Unrolled(kernels, new Reducer(kernels, reductions, context));
  }

  /** Cuts an axis into equal ranges, and makes each range of an input that varies an input. */
  private static Layout shortened(Layout layout, int axis, int terms, BitSet varying) {
    int[] shape = layout.shape().clone();
    shape[axis] /= terms;
    List<View> inputs = new ArrayList<>();
    for (int term = 0; term < terms; term++) {
      for (int input = 0; input < layout.inputCount(); input++) {
        if (varying.get(input)) {
          inputs.add(layout.reshaped(input).slice(axis, term * shape[axis], shape[axis], 1));
        } else if (term == 0) {
          inputs.add(layout.reshaped(input));
        }
      }
    }
    View[] outputs = new View[layout.operandCount() - layout.inputCount()];
    for (int slot = 0; slot < outputs.length; slot++) {
      outputs[slot] = layout.reshaped(layout.inputCount() + slot);
    }
    return Layout.of(shape, inputs.toArray(new View[0]), outputs);
  }
}
