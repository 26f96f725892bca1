package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Loop;
import dev.lambdify4j.kernel.Operation;
import java.util.BitSet;
import java.util.List;

/** Estimates what loops over blocks would save on one scalar loop, in nanoseconds an element. */
final class BlockGain {
  /** Past this, C2 would take minutes to compile all the loops. */
  private static final int MOST_INSTRUCTIONS = 20_000;

  /** Up to this many nodes, C2 vectorises one loop of arithmetic as it stands. */
  private static final int MOST_VECTORISED_NODES = 50;

  private static final int ACCESS_NODES = 6;

  private static final double FUNCTION = 3;
  private static final double POWER = 10;
  private static final double DIVISION = 0.5;
  private static final double ARITHMETIC = 0.08;

  /** What stays scalar splits the arithmetic around it, and its operands go through memory. */
  private static final double SCALAR = -0.2;

  private static final double PORT = -0.15;

  /** Every element pays for each branch: its guard, the search for those that take it, a select. */
  private static final double GUARD = -1.4;

  /** A scalar loop mispredicts about once for each element, however many branches there are. */
  private static final double MISPREDICTION = 2;

  /** Where elements finish a loop at different times, the others are gathered again and again. */
  private static final double UNEVEN_ROUND = -0.5;

  private static final int ROUNDS_OF_A_LOOP = 8;

  private final BitSet varying = new BitSet();
  private boolean onlyArithmetic = true;
  private boolean branches;
  private int depth;

  private BlockGain() {}

  /** Returns the saving, which is negative for a loss. */
  static double of(Kernel kernel, boolean contiguous) {
    if (kernel.instructions().size() > MOST_INSTRUCTIONS) {
      return 0;
    }
    BlockGain estimate = new BlockGain();
    int ports = kernel.outputs().size();
    for (Instruction instruction : kernel.instructions()) {
      Operation operation = instruction.operation();
      if (operation == Operation.INPUT && !kernel.inputs().get(instruction.slot()).isUniform()) {
        estimate.varying.set(instruction.id());
        ports++;
      }
    }
    double gain = estimate.of(kernel.blocks()) + PORT * ports;
    gain += estimate.branches ? MISPREDICTION : 0;
    int nodes = estimate.varying.cardinality() + ACCESS_NODES * ports;
    return contiguous && estimate.onlyArithmetic && nodes <= MOST_VECTORISED_NODES ? 0 : gain;
  }

  private double of(List<Block> blocks) {
    double total = 0;
    for (Block block : blocks) {
      double gain = 0;
      for (Instruction instruction : block.instructions()) {
        gain += of(instruction);
      }
      branches |= block.guard().isPresent();
      onlyArithmetic &= !branches;
      // A guarded loop is mostly the fallback of a quicker method, and seldom runs.
      gain = block.guard().isPresent() && block.hasEffects() ? Math.max(gain, 0) : gain;
      // A scalar loop skips a branch for about half of the elements.
      total += block.guard().isEmpty() ? gain : gain / 2 + GUARD;
    }
    return total;
  }

  private double of(Instruction instruction) {
    if (instruction.operation() == Operation.LOOP) {
      onlyArithmetic = false;
      Loop loop = instruction.loop();
      loop.carried().forEach(carried -> varying.set(carried.id()));
      boolean uneven =
          loop.exit().isPresent()
              || varying.get(instruction.operands().get(0).id())
              || varying.get(instruction.operands().get(1).id());
      varying.set(loop.index().id(), uneven);
      depth++;
      double round = of(loop.body()) + (uneven ? UNEVEN_ROUND : 0);
      depth--;
      return ROUNDS_OF_A_LOOP * round;
    }
    boolean varies = false;
    for (Instruction operand : instruction.operands()) {
      varies |= varying.get(operand.id());
    }
    if (!varies) { // What depends on a loop's counter alone is computed once for a block.
      return depth > 0 ? ARITHMETIC : 0;
    }
    varying.set(instruction.id());
    double gain =
        switch (instruction.operation()) {
          case ADD, SUBTRACT, MULTIPLY, FMA, NEGATE, ABS, MIN, MAX, FLOOR, CEIL, ROUND ->
              instruction.type().isFloating() ? ARITHMETIC : SCALAR;
          case POW, CBRT -> POWER;
          case DIVIDE, SQRT -> DIVISION;
          default -> instruction.operation().isApproximate() ? FUNCTION : SCALAR;
        };
    onlyArithmetic &= gain == ARITHMETIC || gain == DIVISION;
    return gain;
  }
}
