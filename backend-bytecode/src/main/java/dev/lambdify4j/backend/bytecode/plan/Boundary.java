package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.Builder;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import dev.lambdify4j.backend.bytecode.run.FrameLayout;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Makes the values that read a kernel's inputs and write its outputs. */
final class Boundary {
  private static final int MOST_COPIED_INPUTS = 16;

  private final Kernel kernel;
  private final FrameLayout layout;
  private final Builder builder;
  private final boolean copiesInputs;

  /** The slots of the outputs whose elements are neighbours. */
  private final Map<Instruction, List<Integer>> slotsOfOutput = new HashMap<>();

  /** By slot, such outputs that are computed but not yet stored. */
  private final Map<Integer, LaneValue> unstored = new LinkedHashMap<>();

  Boundary(Kernel kernel, FrameLayout layout, Builder builder) {
    this.kernel = kernel;
    this.layout = layout;
    this.builder = builder;
    copiesInputs =
        layout.separatesBlocks()
            || (kernel.inputs().stream().filter(input -> !input.isUniform()).count()
                    <= MOST_COPIED_INPUTS
                && IntStream.range(0, kernel.inputs().size())
                    .allMatch(slot -> layout.input(slot).step() == 1)
                && kernel.blocks().stream().allMatch(block -> block.guard().isEmpty()));
    for (int slot = 0; slot < kernel.outputs().size(); slot++) {
      if (layout.output(slot).step() == 1) {
        slotsOfOutput
            .computeIfAbsent(kernel.outputs().get(slot), unused -> new ArrayList<>())
            .add(slot);
      }
    }
  }

  /**
   * Reads an input. A straight kernel copies a few at once: their cache misses then overlap, and
   * later stages read aligned blocks. Plain loops need the copies, to be vectorised.
   */
  LaneValue input(int slot) {
    Kernel.Input input = kernel.inputs().get(slot);
    Kind kind = Kind.of(input.type());
    LaneValue source = builder.source(Primitive.INPUT, kind, input.isUniform(), slot);
    if (layout.input(slot).step() != 1) {
      return builder.varying(Primitive.GATHER, kind, List.of(source), Primitive.GATHER);
    }
    return copiesInputs && kind.isReal() && !input.isUniform()
        ? builder.varying(Primitive.CONVERT, kind, List.of(source), Primitive.CONVERT)
        : source;
  }

  /** Notes an instruction's value, in case it is an output. */
  void offer(Instruction instruction, LaneValue value) {
    slotsOfOutput.getOrDefault(instruction, List.of()).forEach(slot -> unstored.put(slot, value));
  }

  /** Stores the outputs that were offered. Call it outside any branch or loop. */
  void storeOffered() {
    if (!unstored.isEmpty()) {
      unstored.forEach((slot, value) -> store(Primitive.OUTPUT, slot, value));
      unstored.clear();
    }
  }

  /** Stores the strided outputs. They come last, so that one stage writes neighbours together. */
  void scatter(Function<Instruction, LaneValue> valueOf) {
    for (int slot = 0; slot < kernel.outputs().size(); slot++) {
      if (layout.output(slot).step() != 1) {
        store(Primitive.SCATTER, slot, valueOf.apply(kernel.outputs().get(slot)));
      }
    }
  }

  private void store(Primitive way, int slot, LaneValue value) {
    builder.varying(way, Kind.of(kernel.outputs().get(slot).type()), List.of(value), slot);
  }
}
