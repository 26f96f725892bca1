package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.backend.bytecode.SsaValue.BlockScope;
import dev.lambdify4j.backend.bytecode.SsaValue.CodeSize;
import dev.lambdify4j.core.ElementType;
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
 * Turns a kernel into statements like those of handwritten Java. A pure value with one use moves
 * into its user's expression, so that most branches become {@code ?:} and lose their guards. That
 * keeps methods short, and HotSpot decides what to inline by length.
 */
final class Stackifier {
  /** A block up to this cost is cheaper to run than a jump is to mispredict. */
  private static final int CHEAP_BLOCK = 16;

  /** Bounds a statement's bytes, and with them the depth of the recursion that writes it. */
  private static final int LONGEST_STATEMENT = 1200;

  /** A user's function may take any time, so loops count it as this many additions. */
  private static final int USER_CALL_COST = 1024;

  /** The most by which the sizes of statements overstate a method whose values are all locals. */
  private static final int OVERSTATEMENT = 5;

  private static final SsaValue[] NO_OPERANDS = {};

  private final boolean blends;
  private final SsaValue[] values;
  private final int[] inputUses;
  private final List<JvmStatement> statements;

  /**
   * Plans a kernel.
   *
   * @param blends whether cheap branches run both arms, which suits a loop over random data
   */
  Stackifier(Kernel kernel, boolean blends) {
    this.blends = blends;
    values = new SsaValue[kernel.instructions().size()];
    declare(kernel.blocks(), 0);
    statements = new ArrayList<>();
    for (int slot = kernel.outputs().size() - 1; slot >= 0; slot--) {
      SsaValue value = valueOf(kernel.outputs().get(slot));
      CodeSize codeSize = new CodeSize(JvmStatement.READ_SIZE);
      use(value, codeSize);
      statements.add(new JvmStatement.Output(slot, value, codeSize));
    }
    planBackwards(kernel.blocks(), statements);
    Collections.reverse(statements);
    inputUses = new int[kernel.inputs().size()];
    for (SsaValue value : values) {
      if (value.operation() == Operation.INPUT) {
        inputUses[value.instruction.slot()] = value.uses;
      }
    }
  }

  /** Stackifies a kernel, if it is worth trying to write it as one method. */
  static Optional<Stackifier> forOneMethod(Kernel kernel, boolean blends) {
    if (kernel.instructions().size() + kernel.outputs().size() > Code.LONGEST_METHOD) {
      return Optional.empty();
    }
    return Optional.of(new Stackifier(kernel, blends))
        .filter(
            stackified ->
                JvmStatement.sizeOf(stackified.statements) <= OVERSTATEMENT * Code.LONGEST_METHOD);
  }

  static boolean hasLoops(Kernel kernel) {
    for (Instruction instruction : kernel.instructions()) {
      if (instruction.operation() == Operation.LOOP) {
        return true;
      }
    }
    return false;
  }

  List<JvmStatement> statements() {
    return statements;
  }

  boolean reads(int input) {
    return inputUses[input] > 0;
  }

  boolean rereads(int input) {
    return inputUses[input] > 1;
  }

  private SsaValue valueOf(Instruction instruction) {
    return values[instruction.id()];
  }

  private void declare(List<Block> blocks, int depth) {
    for (Block block : blocks) {
      BlockScope region = new BlockScope(depth);
      boolean guarded = block.guard().isPresent();
      region.skipped = guarded && (!blends || block.hasEffects() || block.cost() > CHEAP_BLOCK);
      for (Instruction instruction : block.instructions()) {
        SsaValue value = declare(instruction, region);
        if (instruction.operation() == Operation.SELECT) {
          value.jumps =
              !blends || isLookup(instruction) || isSkippedArm(value, 1) || isSkippedArm(value, 2);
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

  private SsaValue declare(Instruction instruction, BlockScope region) {
    List<Instruction> read = instruction.operands();
    SsaValue[] operands = read.isEmpty() ? NO_OPERANDS : new SsaValue[read.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = valueOf(read.get(i));
    }
    values[instruction.id()] = new SsaValue(instruction, operands, region);
    return valueOf(instruction);
  }

  /**
   * Choices among constants by a loop's counter are a table, whose jumps repeat and so are
   * predicted.
   */
  private static boolean isLookup(Instruction select) {
    Instruction condition = select.operands().get(0);
    return condition.operation() == Operation.LESS
        && condition.operands().get(0).type() == ElementType.I64
        && isCounter(condition.operands().get(0))
        && condition.operands().get(1).operation() == Operation.CONSTANT;
  }

  private static boolean isCounter(Instruction value) {
    Instruction base = value.operation() == Operation.SUBTRACT ? value.operands().get(0) : value;
    return base.operation() == Operation.VARIABLE;
  }

  private static boolean isSkippedArm(SsaValue select, int arm) {
    BlockScope region = select.operands[arm].region;
    return region.skipped && region != select.region;
  }

  /** Goes backwards, so that all the uses of a value are known when it is reached. */
  private void planBackwards(List<Block> blocks, List<JvmStatement> reversed) {
    for (int i = blocks.size() - 1; i >= 0; i--) {
      List<Instruction> instructions = blocks.get(i).instructions();
      boolean skipped = !instructions.isEmpty() && valueOf(instructions.get(0)).region.skipped;
      List<JvmStatement> body = skipped ? new ArrayList<>() : reversed;
      for (int j = instructions.size() - 1; j >= 0; j--) {
        place(valueOf(instructions.get(j)), body);
      }
      Optional<Instruction> guard = blocks.get(i).guard();
      if (skipped && !body.isEmpty()) {
        Collections.reverse(body);
        reversed.add(
            new JvmStatement.Guarded(pinned(guard.orElseThrow()), body, new ArrayList<>()));
      }
    }
  }

  private void place(SsaValue value, List<JvmStatement> reversed) {
    if (value.operation() == Operation.LOOP) {
      planLoop(value, reversed);
      return;
    }
    boolean pure = value.operation() != Operation.CHECK && !isUserCall(value.instruction);
    if (value.isLeaf() || (pure && value.uses == 0)) {
      return;
    }
    int size = ownSize(value.operation()) + value.operands.length * JvmStatement.READ_SIZE;
    CodeSize codeSize = value.codeSize;
    if (pure && value.uses == 1 && codeSize != null && codeSize.size + size <= LONGEST_STATEMENT) {
      value.inlined = true;
      codeSize.size += size - JvmStatement.READ_SIZE;
    } else {
      codeSize = new CodeSize(size);
      reversed.add(new JvmStatement.Compute(value, codeSize));
    }
    for (int i = 0; i < value.operands.length; i++) {
      SsaValue operand = value.operands[i];
      if (operand.region.depth != value.region.depth) {
        pinned(operand.instruction);
      } else {
        boolean staysLazy =
            !operand.region.skipped || operand.region == value.region || (value.jumps && i > 0);
        use(operand, staysLazy ? codeSize : null);
      }
    }
  }

  private void planLoop(SsaValue value, List<JvmStatement> reversed) {
    Loop loop = value.instruction.loop();
    List<JvmStatement> body = new ArrayList<>();
    List<JvmStatement> saves = new ArrayList<>();
    for (int i = 0; i < loop.carried().size(); i++) {
      SsaValue next = pinned(loop.next().get(i));
      if (next.operation() == Operation.VARIABLE) {
        // Carried values change all at once, so one that another takes over is saved first.
        SsaValue saved = new SsaValue(next.instruction, NO_OPERANDS, next.region);
        saves.add(new JvmStatement.Copy(saved, next));
        next = saved;
      }
      body.add(new JvmStatement.Copy(valueOf(loop.carried().get(i)), next));
    }
    body.addAll(saves);
    planBackwards(loop.body(), body);
    Collections.reverse(body);
    List<Instruction> operands = value.instruction.operands();
    SsaValue index = valueOf(loop.index());
    SsaValue exit = loop.exit().map(this::pinned).orElse(null);
    reversed.add(
        new JvmStatement.CountedLoop(index, pinned(operands.get(1)), exit, body, costOf(loop)));
    reversed.add(new JvmStatement.Copy(index, pinned(operands.get(0))));
    for (int i = 0; i < loop.carried().size(); i++) {
      reversed.add(
          new JvmStatement.Copy(valueOf(loop.carried().get(i)), pinned(operands.get(i + 2))));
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

  private static void use(SsaValue value, @Nullable CodeSize codeSize) {
    value.uses++;
    value.codeSize = codeSize;
  }

  /** Notes a use that may be repeated, and so needs the value in a variable. */
  private SsaValue pinned(Instruction instruction) {
    SsaValue value = valueOf(instruction);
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
