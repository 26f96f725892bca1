package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.backend.bytecode.Value.Region;
import dev.lambdify4j.backend.bytecode.Value.Statement;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Loop;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns a kernel into steps like those of handwritten Java. A pure value with one use moves into
 * its user's expression, so that most branches become {@code ?:} and lose their guards. That keeps
 * methods short, and HotSpot decides what to inline by length.
 */
final class Planner {
  /** A block up to this cost is cheaper to run than a jump is to mispredict. */
  private static final int CHEAP_BLOCK = 16;

  /** Bounds a statement's bytes, and with them the depth of the recursion that writes it. */
  private static final int LONGEST_STATEMENT = 1200;

  /** A user's function may take any time, so loops count it as this many additions. */
  private static final int USER_CALL_COST = 1024;

  /** The most by which the sizes of steps overstate a method whose values are all locals. */
  private static final int OVERSTATEMENT = 5;

  private static final Value[] NO_OPERANDS = {};

  private final boolean blends;
  private final Value[] values;
  private final int[] inputUses;
  private final List<Step> steps;

  /**
   * Plans a kernel.
   *
   * @param blends whether cheap branches run both arms, which suits a loop over random data
   */
  Planner(Kernel kernel, boolean blends) {
    this.blends = blends;
    values = new Value[kernel.instructions().size()];
    declare(kernel.blocks(), 0);
    steps = new ArrayList<>();
    for (int slot = kernel.outputs().size() - 1; slot >= 0; slot--) {
      Value value = valueOf(kernel.outputs().get(slot));
      Statement statement = new Statement(Step.READ_SIZE);
      use(value, statement);
      steps.add(new Step.Output(slot, value, statement));
    }
    planBackwards(kernel.blocks(), steps);
    Collections.reverse(steps);
    inputUses = new int[kernel.inputs().size()];
    for (Value value : values) {
      if (value.operation() == Operation.INPUT) {
        inputUses[value.instruction.slot()] = value.uses;
      }
    }
  }

  /** Returns a kernel's plan, if it is worth trying to write it as one method. */
  static Optional<Planner> forOneMethod(Kernel kernel, boolean blends) {
    if (kernel.instructions().size() + kernel.outputs().size() > Code.LONGEST_METHOD) {
      return Optional.empty();
    }
    return Optional.of(new Planner(kernel, blends))
        .filter(plan -> Step.sizeOf(plan.steps) <= OVERSTATEMENT * Code.LONGEST_METHOD);
  }

  static boolean hasLoops(Kernel kernel) {
    for (Instruction instruction : kernel.instructions()) {
      if (instruction.operation() == Operation.LOOP) {
        return true;
      }
    }
    return false;
  }

  List<Step> steps() {
    return steps;
  }

  boolean reads(int input) {
    return inputUses[input] > 0;
  }

  boolean rereads(int input) {
    return inputUses[input] > 1;
  }

  private Value valueOf(Instruction instruction) {
    return values[instruction.id()];
  }

  private void declare(List<Block> blocks, int depth) {
    for (Block block : blocks) {
      Region region = new Region(depth);
      boolean guarded = block.guard().isPresent();
      region.skipped = guarded && (!blends || block.hasEffects() || block.cost() > CHEAP_BLOCK);
      for (Instruction instruction : block.instructions()) {
        Value value = declare(instruction, region);
        if (instruction.operation() == Operation.SELECT) {
          value.jumps = !blends || isSkippedArm(value, 1) || isSkippedArm(value, 2);
          // A costly arm may move into this select, which must then keep its own guard.
          region.skipped |= guarded && value.jumps;
        } else if (instruction.operation() == Operation.LOOP) {
          declare(instruction.loop().index(), region);
          instruction.loop().carried().forEach(carried -> declare(carried, region));
          declare(instruction.loop().body(), depth + 1);
        }
      }
    }
  }

  private Value declare(Instruction instruction, Region region) {
    List<Instruction> read = instruction.operands();
    Value[] operands = read.isEmpty() ? NO_OPERANDS : new Value[read.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = valueOf(read.get(i));
    }
    values[instruction.id()] = new Value(instruction, operands, region);
    return valueOf(instruction);
  }

  private static boolean isSkippedArm(Value select, int arm) {
    Region region = select.operands[arm].region;
    return region.skipped && region != select.region;
  }

  /** Goes backwards, so that all the uses of a value are known when it is reached. */
  private void planBackwards(List<Block> blocks, List<Step> reversed) {
    for (int i = blocks.size() - 1; i >= 0; i--) {
      List<Instruction> instructions = blocks.get(i).instructions();
      boolean skipped = !instructions.isEmpty() && valueOf(instructions.get(0)).region.skipped;
      List<Step> body = skipped ? new ArrayList<>() : reversed;
      for (int j = instructions.size() - 1; j >= 0; j--) {
        plan(valueOf(instructions.get(j)), body);
      }
      Optional<Instruction> guard = blocks.get(i).guard();
      if (skipped && !body.isEmpty()) {
        Collections.reverse(body);
        reversed.add(new Step.Guarded(pinned(guard.orElseThrow()), body, new ArrayList<>()));
      }
    }
  }

  private void plan(Value value, List<Step> reversed) {
    if (value.operation() == Operation.LOOP) {
      planLoop(value, reversed);
      return;
    }
    boolean pure = value.operation() != Operation.CHECK && !isUserCall(value.instruction);
    if (value.isLeaf() || (pure && value.uses == 0)) {
      return;
    }
    int size = ownSize(value.operation()) + value.operands.length * Step.READ_SIZE;
    Statement statement = value.statement;
    if (pure
        && value.uses == 1
        && statement != null
        && statement.size + size <= LONGEST_STATEMENT) {
      value.inlined = true;
      statement.size += size - Step.READ_SIZE;
    } else {
      statement = new Statement(size);
      reversed.add(new Step.Compute(value, statement));
    }
    for (int i = 0; i < value.operands.length; i++) {
      Value operand = value.operands[i];
      if (operand.region.depth != value.region.depth) {
        pinned(operand.instruction);
      } else {
        boolean staysLazy =
            !operand.region.skipped || operand.region == value.region || (value.jumps && i > 0);
        use(operand, staysLazy ? statement : null);
      }
    }
  }

  private void planLoop(Value value, List<Step> reversed) {
    Loop loop = value.instruction.loop();
    List<Step> body = new ArrayList<>();
    List<Step> saves = new ArrayList<>();
    for (int i = 0; i < loop.carried().size(); i++) {
      Value next = pinned(loop.next().get(i));
      if (next.operation() == Operation.VARIABLE) {
        // Carried values change all at once, so one that another takes over is saved first.
        Value saved = new Value(next.instruction, NO_OPERANDS, next.region);
        saves.add(new Step.Copy(saved, next));
        next = saved;
      }
      body.add(new Step.Copy(valueOf(loop.carried().get(i)), next));
    }
    body.addAll(saves);
    planBackwards(loop.body(), body);
    Collections.reverse(body);
    List<Instruction> operands = value.instruction.operands();
    Value index = valueOf(loop.index());
    reversed.add(new Step.Repeat(index, pinned(operands.get(1)), body, costOf(loop)));
    reversed.add(new Step.Copy(index, pinned(operands.get(0))));
    for (int i = 0; i < loop.carried().size(); i++) {
      reversed.add(new Step.Copy(valueOf(loop.carried().get(i)), pinned(operands.get(i + 2))));
    }
  }

  private static long costOf(Loop loop) {
    long cost = 1;
    for (Block block : loop.body()) {
      boolean nests = false;
      for (Instruction instruction : block.instructions()) {
        cost += isUserCall(instruction) ? USER_CALL_COST : 1;
        nests |= instruction.operation() == Operation.LOOP;
      }
      // An inner loop counts its own rounds.
      cost += nests ? 0 : block.cost();
    }
    return cost;
  }

  private static boolean isUserCall(Instruction instruction) {
    return instruction.operation() == Operation.CALL && !instruction.function().isBuiltIn();
  }

  private static void use(Value value, @Nullable Statement statement) {
    value.uses++;
    value.statement = statement;
  }

  /** Notes a use that may be repeated, and so needs the value in a variable. */
  private Value pinned(Instruction instruction) {
    Value value = valueOf(instruction);
    value.uses += 2;
    return value;
  }

  private static int ownSize(Operation operation) {
    return switch (operation) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE -> 1;
      case LOAD, CHECK -> 30;
      default -> 10;
    };
  }
}
