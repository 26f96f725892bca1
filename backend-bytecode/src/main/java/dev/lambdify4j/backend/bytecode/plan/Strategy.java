package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.code.StageWriter;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Strides;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The choices behind one plan of a kernel.
 *
 * @param library gives the scalar method of an instruction that has a definition
 * @param strides null if every operand is contiguous
 * @param mostCalls bounds the size of a stage
 * @param blendedCost a pure block up to this cost runs for all elements, fused with its neighbours
 */
public record Strategy(
    StageWriter writer,
    Function<Instruction, MethodHandle> library,
    @Nullable Strides strides,
    int mostCalls,
    long blendedCost) {
  /** The calls of the Vector API in one method. C2 stops inlining, and boxes, not far above. */
  private static final int MOST_CALLS = 88;

  /** Asking the guard of a pure block up to this cost would cost as much as running it. */
  private static final long CHEAP_BLOCK = 12;

  /** Up to this cost, the data decides whether fusing a pure block gains more than skipping it. */
  private static final long MODERATE_BLOCK = 100;

  /** Larger kernels take too long to warm up twice. */
  private static final int MOST_INSTRUCTIONS_PLANNED_TWICE = 400;

  /** Makes the strategy to try first. */
  public Strategy(
      StageWriter writer, Function<Instruction, MethodHandle> library, @Nullable Strides strides) {
    this(writer, library, strides, MOST_CALLS, CHEAP_BLOCK);
  }

  public int bits() {
    return writer.bits();
  }

  /** Tells whether the stages are plain loops, as opposed to calls of the Vector API. */
  boolean isPlain() {
    return writer.equals(StageWriter.PLAIN);
  }

  public Strategy withMostCalls(int calls) {
    return new Strategy(writer, library, strides, calls, blendedCost);
  }

  /** Returns this, and any other that gives a different plan which might be the fastest. */
  public List<Strategy> alternatives(Kernel kernel) {
    boolean undecided =
        kernel.instructions().size() <= MOST_INSTRUCTIONS_PLANNED_TWICE
            && kernel.blocks().stream()
                .anyMatch(
                    block ->
                        block.guard().isPresent()
                            && !block.hasEffects()
                            && block.cost() > CHEAP_BLOCK
                            && block.cost() <= MODERATE_BLOCK);
    return undecided
        ? List.of(this, new Strategy(writer, library, strides, mostCalls, MODERATE_BLOCK))
        : List.of(this);
  }
}
