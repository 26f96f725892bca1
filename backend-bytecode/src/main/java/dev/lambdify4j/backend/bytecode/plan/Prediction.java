package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What a pure kernel comes to if no number is near the ends of the range of doubles. A comparison
 * with a constant that large or small is taken to go the usual way, and what it guards against
 * drops out. The formulas of complex functions are full of those.
 */
final class Prediction {
  private static final double HUGE = 0x1p300;

  /** Predicts nothing. */
  static final Prediction NONE = new Prediction();

  private final Map<Instruction, Boolean> truths = new HashMap<>();

  /** For each instruction that comes to one of its operands, what it comes to in the end. */
  private final Map<Instruction, Instruction> aliases = new HashMap<>();

  private final BitSet unneeded = new BitSet();
  private final BitSet assumed = new BitSet();

  private Prediction() {}

  Prediction(Kernel kernel) {
    for (Block block : kernel.blocks()) {
      block.instructions().forEach(this::predict);
    }
    unneeded.set(0, kernel.instructions().size());
    kernel.outputs().forEach(output -> unneeded.clear(output.id()));
    BitSet relied = new BitSet();
    for (int number = kernel.blocks().size() - 1; number >= 0; number--) {
      Block block = kernel.blocks().get(number);
      for (int i = block.instructions().size() - 1; i >= 0; i--) {
        passNeeds(block.instructions().get(i), relied);
      }
      if (block.instructions().stream().anyMatch(this::isNeeded)) {
        guardOf(block).ifPresent(guard -> unneeded.clear(guard.id()));
      }
    }
  }

  /** Tells whether the result or a check of the prediction depends on an instruction. */
  boolean isNeeded(Instruction instruction) {
    return !unneeded.get(instruction.id());
  }

  /** Returns a block's guard, unless it is taken to hold. */
  Optional<Instruction> guardOf(Block block) {
    return block.guard().filter(guard -> !is(guard, true));
  }

  /** Returns the earlier instruction whose value one has, or else itself. */
  Instruction resolve(Instruction instruction) {
    return aliases.getOrDefault(instruction, instruction);
  }

  /** Returns what a comparison must be checked to give, if anything relies on it. */
  Optional<Boolean> assumption(Instruction instruction) {
    return assumed.get(instruction.id())
        ? Optional.ofNullable(truths.get(instruction))
        : Optional.empty();
  }

  private boolean is(Instruction condition, boolean truth) {
    return Objects.equals(truths.get(condition), truth);
  }

  private void predict(Instruction instruction) {
    List<Instruction> operands = instruction.operands();
    switch (instruction.operation()) {
      case LESS, LESS_EQUAL -> {
        int order = extremeness(operands.get(1)) - extremeness(operands.get(0));
        if (order != 0) {
          truths.put(instruction, order > 0);
        }
      }
      case EQUAL -> {
        if (extremeness(operands.get(0)) != extremeness(operands.get(1))) {
          truths.put(instruction, false);
        }
      }
      case NOT -> {
        if (truths.containsKey(operands.get(0))) {
          truths.put(instruction, is(operands.get(0), false));
        }
      }
      case AND, OR -> {
        boolean decisive = instruction.operation() == Operation.OR;
        if (operands.stream().anyMatch(operand -> is(operand, decisive))) {
          truths.put(instruction, decisive);
        } else if (operands.stream().allMatch(truths::containsKey)) {
          truths.put(instruction, !decisive);
        }
      }
      case SELECT -> {
        if (truths.containsKey(operands.get(0))) {
          aliases.put(instruction, resolve(operands.get(is(operands.get(0), true) ? 1 : 2)));
        }
      }
      case MULTIPLY, DIVIDE -> {
        if (aliases.containsKey(operands.get(1)) && realOf(resolve(operands.get(1))) == 1) {
          aliases.put(instruction, resolve(operands.get(0)));
        }
      }
      default -> {}
    }
  }

  /** Returns 1 for a huge positive constant, -1 for a tiny one, and otherwise 0. */
  private static int extremeness(Instruction operand) {
    double value = realOf(operand);
    return value >= HUGE ? 1 : value > 0 && value <= 1 / HUGE ? -1 : 0;
  }

  private static double realOf(Instruction operand) {
    return operand.operation() == Operation.CONSTANT && operand.type() == ElementType.F64
        ? operand.doubleValue()
        : Double.NaN;
  }

  /**
   * Passes to an instruction's operands the need for their values, and the reliance on their
   * predicted truth.
   */
  private void passNeeds(Instruction instruction, BitSet relied) {
    List<Instruction> operands = instruction.operands();
    if (relied.get(instruction.id())) {
      Operation operation = instruction.operation();
      boolean decisive = operation == Operation.OR;
      if (operation != Operation.AND && operation != Operation.OR && operation != Operation.NOT) {
        assumed.set(instruction.id());
        unneeded.clear(instruction.id());
      } else if (operation != Operation.NOT && is(instruction, decisive)) {
        relied.set(operands.get(is(operands.get(0), decisive) ? 0 : 1).id());
      } else {
        operands.forEach(operand -> relied.set(operand.id()));
      }
    }
    if (!isNeeded(instruction)) {
      return;
    }
    if (instruction.operation() == Operation.SELECT && aliases.containsKey(instruction)) {
      relied.set(operands.get(0).id());
      unneeded.clear(operands.get(is(operands.get(0), true) ? 1 : 2).id());
    } else {
      operands.forEach(operand -> unneeded.clear(operand.id()));
    }
  }
}
