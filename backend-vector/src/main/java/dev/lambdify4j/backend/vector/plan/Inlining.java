package dev.lambdify4j.backend.vector.plan;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.backend.bytecode.LibraryMethods;
import dev.lambdify4j.backend.vector.lane.Builder;
import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.LaneValue;
import dev.lambdify4j.backend.vector.lane.Primitive;
import dev.lambdify4j.kernel.Domain;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import java.util.List;

/** Writes a function as lane values, from its definition in the math library. */
final class Inlining {
  private Inlining() {}

  /**
   * Returns an instruction's value.
   *
   * @param optimistic whether other code computes a block again if an operand is not ordinary
   */
  static LaneValue of(
      Instruction instruction, List<LaneValue> operands, Builder builder, boolean optimistic) {
    Kernel general = instruction.definition(Domain.NEARLY_ALL).orElseThrow();
    Kernel ordinary = optimistic ? instruction.definition(Domain.ORDINARY).orElseThrow() : general;
    boolean assumes = ordinary.instructions().size() < general.instructions().size();
    Kernel definition = assumes ? ordinary : general;

    LaneValue[] values = new LaneValue[definition.instructions().size()];
    for (Instruction step : definition.instructions()) {
      values[step.id()] = translate(step, values, operands, builder);
      if (assumes && definition.outputs().lastIndexOf(step) > 0) {
        boolean negated = step.operation() == Operation.NOT;
        builder.assume(values[(negated ? step.operands().get(0) : step).id()], negated);
      }
    }
    LaneValue result = values[definition.outputs().get(0).id()];
    for (int i = 1; !assumes && i < definition.outputs().size(); i++) {
      LaneValue rare = values[definition.outputs().get(i).id()];
      result = result.rescued(rare, LibraryMethods.of(instruction), operands);
    }
    return result;
  }

  /** The integers in a definition are as wide as its reals. */
  private static LaneValue translate(
      Instruction step, LaneValue[] values, List<LaneValue> arguments, Builder builder) {
    LaneValue x = arguments.get(0);
    LaneValue[] operands = new LaneValue[step.operands().size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = requireNonNull(values[step.operands().get(i).id()]);
    }
    Kind kind =
        switch (step.type()) {
          case BOOL -> x.kind().mask();
          case I64 -> x.kind().integer();
          default -> x.kind();
        };
    return switch (step.operation()) {
      case INPUT -> arguments.get(step.slot());
      case CONSTANT -> kind.isReal() ? x.real(step.doubleValue()) : x.integer(step.longValue());
      case TO_BITS -> operands[0].bits();
      case FROM_BITS -> operands[0].fromBits();
      // A definition masks the copies of the sign that it shifts in.
      case SHIFT_RIGHT -> builder.share(Primitive.SHIFT_RIGHT_UNSIGNED, kind, operands);
      default ->
          masksShift(step, kind)
              ? operands[0]
              : builder.share(Primitive.valueOf(step.operation().name()), kind, operands);
    };
  }

  private static boolean masksShift(Instruction step, Kind kind) {
    if (step.operation() != Operation.AND
        || step.operands().get(0).operation() != Operation.SHIFT_RIGHT) {
      return false;
    }
    long distance = step.operands().get(0).operands().get(1).longValue();
    return step.operands().get(1).longValue() == (1L << (kind.width() - distance)) - 1;
  }
}
