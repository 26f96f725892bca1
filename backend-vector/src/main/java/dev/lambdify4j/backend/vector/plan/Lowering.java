package dev.lambdify4j.backend.vector.plan;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.backend.vector.lane.Builder;
import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.Primitive;
import dev.lambdify4j.backend.vector.lane.Value;
import dev.lambdify4j.backend.vector.run.FrameLayout;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Loop;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a kernel's blocks and loops into parts. It recurses only as deep as loops nest. */
final class Lowering {
  private final Builder builder = new Builder();
  private final Translation translation = new Translation(builder);
  private final @Nullable Value[] values;
  private final Boundary boundary;
  private final List<Part> parts = new ArrayList<>();
  private final Contraction contraction;
  private final long blendedCost;
  private final Map<Instruction, List<Instruction>> byAngle = new HashMap<>();
  private final boolean speculative;
  private final Prediction prediction;
  private int depth;

  /**
   * Lowers a kernel.
   *
   * @param speculative whether the values may be wrong wherever an element is flagged
   */
  Lowering(Kernel kernel, FrameLayout layout, long blendedCost, boolean speculative) {
    boundary = new Boundary(kernel, layout, builder);
    this.blendedCost = blendedCost;
    this.speculative = speculative;
    prediction = speculative ? new Prediction(kernel) : Prediction.NONE;
    contraction = new Contraction(kernel);
    values = new Value[kernel.instructions().size()];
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
  }

  List<Part> parts() {
    return parts;
  }

  boolean hasAssumed() {
    return builder.hasAssumed();
  }

  int valueCount() {
    return builder.count();
  }

  private Value valueOf(Instruction instruction) {
    return requireNonNull(values[instruction.id()]);
  }

  private void define(Instruction instruction, Value value) {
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

  private void flush(List<Part> into) {
    List<Value> straight = builder.take();
    // Uniform values read no others, so ahead of them they split no stage.
    straight.sort(Comparator.comparing(value -> !value.isUniform()));
    into.add(new Part.Straight(straight));
  }

  private void lower(List<Block> blocks, List<Part> into) {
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
      Value guard = Translation.masked(valueOf(condition.get()));
      List<Part> body = enter(into);
      lower(block, body);
      leave(body);
      into.add(new Part.Branch(guard, body, block.hasEffects(), block.cost()));
    }
  }

  private List<Part> enter(List<Part> around) {
    flush(around);
    depth++;
    return new ArrayList<>();
  }

  private void leave(List<Part> body) {
    flush(body);
    depth--;
    storeOutputs();
  }

  private void lower(Block block, List<Part> into) {
    for (Instruction instruction : block.instructions()) {
      if (values[instruction.id()] != null
          || !prediction.isNeeded(instruction)
          || contraction.isAbsorbed(instruction)) {
        continue;
      }
      if (!prediction.resolve(instruction).equals(instruction)) {
        define(instruction, valueOf(prediction.resolve(instruction)));
        continue;
      }
      if (contraction.absorbsProduct(instruction)) {
        define(instruction, contraction.fuse(instruction, this::valueOf));
        continue;
      }
      List<Value> operands = instruction.operands().stream().map(this::valueOf).toList();
      if (instruction.operation() == Operation.LOOP) {
        lowerLoop(instruction.loop(), operands, into);
      } else {
        define(instruction, translation.of(instruction, operands));
        lowerOthersOfAngle(instruction, operands);
        prediction
            .assumption(instruction)
            .ifPresent(truth -> builder.assume(valueOf(instruction), truth));
      }
    }
  }

  /** Computes an angle's sine and cosine together, since they share nearly all their work. */
  private void lowerOthersOfAngle(Instruction instruction, List<Value> operands) {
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

  private void lowerLoop(Loop loop, List<Value> operands, List<Part> into) {
    boolean uniform = operands.get(0).isUniform() && operands.get(1).isUniform();
    Value from = uniform ? operands.get(0) : copy(operands.get(0), Kind.LONG);
    Value to = uniform ? operands.get(1) : copy(operands.get(1), Kind.LONG);
    Value index =
        uniform ? builder.source(Primitive.COUNTER, Kind.LONG, true, loop) : copy(from, Kind.LONG);
    List<Value> carried = new ArrayList<>();
    for (Value initial : operands.subList(2, operands.size())) {
      carried.add(copy(initial, initial.kind().isTruth() ? initial.kind().mask() : initial.kind()));
    }
    List<Part> body = enter(into);
    define(loop.index(), index);
    for (int i = 0; i < carried.size(); i++) {
      define(loop.carried().get(i), carried.get(i));
    }
    lower(loop.body(), body);
    List<Value> next = new ArrayList<>();
    for (int i = 0; i < carried.size(); i++) {
      next.add(copy(valueOf(loop.next().get(i)), carried.get(i).kind()));
    }
    if (!uniform) {
      carried.add(index);
      next.add(copy(index.plus(index.integer(1)), Kind.LONG));
    }
    leave(body);
    long cost = 1 + carried.size() + loop.body().stream().mapToLong(Block::cost).sum();
    into.add(new Part.Repeat(from, to, index, carried, next, body, cost));
  }

  private Value copy(Value value, Kind kind) {
    return builder.varying(Primitive.CONVERT, kind, List.of(value), Primitive.CONVERT);
  }
}
