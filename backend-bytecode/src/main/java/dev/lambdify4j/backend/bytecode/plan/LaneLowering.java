package dev.lambdify4j.backend.bytecode.plan;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.backend.bytecode.lane.Builder;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import dev.lambdify4j.backend.bytecode.run.FrameLayout;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Loop;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a kernel's blocks and loops into parts. It recurses only as deep as loops nest. */
final class LaneLowering {
  private static final int FEWEST_VALUES_OF_A_FUNCTION = 24;

  private final Builder builder = new Builder();
  private final Translation translation;
  private final @Nullable LaneValue[] values;
  private final Boundary boundary;
  private final List<Segment> parts = new ArrayList<>();
  private final FmaFusion fusion;
  private final long blendedCost;
  private final Map<Instruction, List<Instruction>> byAngle = new HashMap<>();
  private final boolean speculative;
  private final Prediction prediction;
  private final BitSet functionBounds = new BitSet();

  private int depth;

  /**
   * Lowers a kernel.
   *
   * @param speculative whether the values may be wrong wherever an element is flagged
   */
  LaneLowering(Kernel kernel, FrameLayout layout, Strategy strategy, boolean speculative) {
    boundary = new Boundary(kernel, layout, builder);
    translation = new Translation(builder, strategy);
    blendedCost = strategy.blendedCost();
    this.speculative = speculative;
    prediction = speculative ? new Prediction(kernel) : Prediction.NONE;
    fusion = new FmaFusion(kernel);
    values = new LaneValue[kernel.instructions().size()];
    for (Instruction instruction : kernel.instructions()) {
      Kind kind = Kind.of(instruction.type());
      if (isSineOrCosine(instruction) && prediction.isNeeded(instruction)) {
        byAngle
            .computeIfAbsent(instruction.operands().get(0), unused -> new ArrayList<>())
            .add(instruction);
      }
      if (instruction.operation() == Operation.INPUT) {
        define(instruction, boundary.input(instruction.slot()));
      } else if (instruction.operation() == Operation.CONSTANT) {
        define(instruction, builder.source(Primitive.CONSTANT, kind, true, instruction));
      }
    }
    lower(kernel.blocks(), parts);
    boundary.scatter(this::valueOf);
    flush(parts);
    dropUnused(parts, new BitSet());
  }

  /** Removes the values that nothing reads, such as the comparisons that an idiom replaced. */
  private static void dropUnused(List<Segment> segments, BitSet used) {
    Consumer<LaneValue> use = value -> used.set(value.id());
    for (int i = segments.size() - 1; i >= 0; i--) {
      if (segments.get(i) instanceof Segment.Straight straight) {
        for (int k = straight.values().size() - 1; k >= 0; k--) {
          LaneValue value = straight.values().get(k);
          if (used.get(value.id()) || value.primitive().acts()) {
            use.accept(value);
            value.operands().forEach(use);
          }
        }
        straight.values().removeIf(value -> !used.get(value.id()));
      } else if (segments.get(i) instanceof Segment.Conditional branch) {
        use.accept(branch.guard());
        dropUnused(branch.body(), used);
      } else if (segments.get(i) instanceof Segment.Repeat loop) {
        List.of(loop.from(), loop.to()).forEach(use);
        loop.carried().forEach(use);
        loop.next().forEach(use);
        dropUnused(loop.body(), used);
      }
    }
  }

  List<Segment> parts() {
    return parts;
  }

  boolean hasAssumed() {
    return builder.hasAssumed();
  }

  /** Returns the ids at which the values of a function start, and those after them. */
  BitSet functionBounds() {
    return functionBounds;
  }

  int valueCount() {
    return builder.count();
  }

  private LaneValue valueOf(Instruction instruction) {
    return requireNonNull(values[instruction.id()]);
  }

  private void define(Instruction instruction, LaneValue value) {
    values[instruction.id()] = value;
    boundary.offer(instruction, value);
    storeOutputs();
  }

  /** Those that were computed inside a branch or a loop are stored after it. */
  private void storeOutputs() {
    if (depth == 0) {
      boundary.storeOffered();
    }
  }

  private void flush(List<Segment> into) {
    List<LaneValue> straight = builder.take();
    // Uniform values read no others, so ahead of them they split no stage.
    straight.sort(Comparator.comparing(value -> !value.isUniform()));
    into.add(new Segment.Straight(straight));
  }

  private void lower(List<Block> blocks, List<Segment> into) {
    for (Block block : blocks) {
      if (block.instructions().stream().noneMatch(prediction::isNeeded)) {
        continue;
      }
      Optional<Instruction> condition = prediction.guardOf(block);
      // A guard often keeps a function from the very arguments that are not ordinary.
      builder.setOptimistic(speculative && condition.isEmpty());
      if (condition.isEmpty() || (!block.hasEffects() && block.cost() <= blendedCost)) {
        lower(block, into);
        continue;
      }
      LaneValue guard = Translation.masked(valueOf(condition.get()));
      List<Segment> body = enter(into);
      lower(block, body);
      leave(body);
      into.add(new Segment.Conditional(guard, body, block.hasEffects(), block.cost()));
    }
  }

  private List<Segment> enter(List<Segment> around) {
    flush(around);
    depth++;
    return new ArrayList<>();
  }

  private void leave(List<Segment> body) {
    flush(body);
    depth--;
    storeOutputs();
  }

  private void lower(Block block, List<Segment> into) {
    for (Instruction instruction : block.instructions()) {
      if (values[instruction.id()] != null
          || !prediction.isNeeded(instruction)
          || fusion.isAbsorbed(instruction)) {
        continue;
      }
      if (!prediction.resolve(instruction).equals(instruction)) {
        define(instruction, valueOf(prediction.resolve(instruction)));
        continue;
      }
      if (fusion.absorbsProduct(instruction)) {
        define(instruction, fusion.fuse(instruction, this::valueOf));
        continue;
      }
      List<LaneValue> operands = instruction.operands().stream().map(this::valueOf).toList();
      if (instruction.operation() == Operation.LOOP) {
        lowerLoop(instruction.loop(), operands, into);
      } else {
        int first = builder.count();
        define(instruction, translation.of(instruction, operands));
        lowerOthersOfAngle(instruction, operands);
        if (builder.count() - first >= FEWEST_VALUES_OF_A_FUNCTION) {
          functionBounds.set(first);
          functionBounds.set(builder.count());
        }
        prediction
            .assumption(instruction)
            .ifPresent(truth -> builder.assume(valueOf(instruction), truth));
      }
    }
  }

  /** Computes an angle's sine and cosine together, since they share nearly all their work. */
  private void lowerOthersOfAngle(Instruction instruction, List<LaneValue> operands) {
    if (depth == 0 && isSineOrCosine(instruction)) {
      for (Instruction other : requireNonNull(byAngle.get(instruction.operands().get(0)))) {
        if (values[other.id()] == null) {
          define(other, translation.of(other, operands));
        }
      }
    }
  }

  private static boolean isSineOrCosine(Instruction instruction) {
    return instruction.operation() == Operation.SIN || instruction.operation() == Operation.COS;
  }

  private void lowerLoop(Loop loop, List<LaneValue> operands, List<Segment> into) {
    boolean uniform =
        loop.exit().isEmpty() && operands.get(0).isUniform() && operands.get(1).isUniform();
    LaneValue from = uniform ? operands.get(0) : copy(operands.get(0), Kind.LONG);
    LaneValue to = uniform ? operands.get(1) : copy(operands.get(1), Kind.LONG);
    LaneValue index =
        uniform ? builder.source(Primitive.COUNTER, Kind.LONG, true, loop) : copy(from, Kind.LONG);
    List<LaneValue> carried = new ArrayList<>();
    for (LaneValue initial : operands.subList(2, operands.size())) {
      carried.add(copy(initial, initial.kind().isTruth() ? initial.kind().mask() : initial.kind()));
    }
    List<Segment> body = enter(into);
    define(loop.index(), index);
    for (int i = 0; i < carried.size(); i++) {
      define(loop.carried().get(i), carried.get(i));
    }
    lower(loop.body(), body);
    List<LaneValue> next = new ArrayList<>();
    for (int i = 0; i < carried.size(); i++) {
      next.add(copy(valueOf(loop.next().get(i)), carried.get(i).kind()));
    }
    if (!uniform) {
      carried.add(index);
      next.add(copy(index.plus(index.integer(1)), Kind.LONG));
    }
    leave(body);
    long cost = 1 + carried.size() + loop.body().stream().mapToLong(Block::cost).sum();
    LaneValue exit = loop.exit().map(this::valueOf).orElse(null);
    into.add(new Segment.Repeat(from, to, index, carried, next, exit, body, cost));
  }

  private LaneValue copy(LaneValue value, Kind kind) {
    return builder.varying(Primitive.CONVERT, kind, List.of(value), Primitive.CONVERT);
  }
}
