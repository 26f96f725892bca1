package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Operation;
import org.jspecify.annotations.Nullable;

/** The result of an instruction, with what one compilation has decided about it. */
final class SsaValue {
  final Instruction instruction;
  final SsaValue[] operands;
  final BlockScope region;

  int uses;

  /** The size of the statement that computes this, or that could take it in if it has one use. */
  @Nullable CodeSize codeSize;

  /** Whether this is computed on the operand stack, where its one user needs it. */
  boolean inlined;

  /** Whether this select jumps to one arm; otherwise it blends both. */
  boolean jumps;

  Allocator.@Nullable Variable variable;

  SsaValue(Instruction instruction, SsaValue[] operands, BlockScope region) {
    this.instruction = instruction;
    this.operands = operands;
    this.region = region;
  }

  Operation operation() {
    return instruction.operation();
  }

  ElementType type() {
    return instruction.type();
  }

  /** Tells whether this is fetched again at each use, and so needs no variable. */
  boolean isLeaf() {
    return operation() == Operation.CONSTANT || operation() == Operation.INPUT;
  }

  /** A block of the kernel, within {@code depth} loops. */
  static final class BlockScope {
    final int depth;

    /** Whether code jumps over the block where its guard is false. */
    boolean skipped;

    BlockScope(int depth) {
      this.depth = depth;
    }
  }

  /** An upper bound on the bytes of one statement, which grows as operands are inlined. */
  static final class CodeSize {
    int size;

    CodeSize(int size) {
      this.size = size;
    }
  }
}
