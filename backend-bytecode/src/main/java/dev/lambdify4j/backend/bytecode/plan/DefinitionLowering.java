package dev.lambdify4j.backend.bytecode.plan;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.backend.bytecode.lane.Builder;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import dev.lambdify4j.kernel.Domain;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Optional;

/** Writes a function as lane values, from its definition in the math library. */
final class DefinitionLowering {
  private final Builder builder;
  private final Strategy strategy;

  DefinitionLowering(Builder builder, Strategy strategy) {
    this.builder = builder;
    this.strategy = strategy;
  }

  /**
   * Returns an instruction's value.
   *
   * @param optimistic whether other code computes a block again if an operand is not ordinary
   */
  LaneValue of(Instruction instruction, List<LaneValue> operands, boolean optimistic) {
    if (strategy.isPlain() && !operands.stream().allMatch(LaneValue::isUniform)) {
      return inPlainLoops(instruction, operands);
    }
    Kernel general = instruction.definition(Domain.NEARLY_ALL).orElseThrow();
    Kernel ordinary = optimistic ? instruction.definition(Domain.ORDINARY).orElseThrow() : general;
    boolean assumes = ordinary.instructions().size() < general.instructions().size();
    Kernel definition = assumes ? ordinary : general;

    LaneValue[] values = new LaneValue[definition.instructions().size()];
    for (Instruction step : definition.instructions()) {
      values[step.id()] = translate(step, values, operands);
      if (assumes && definition.outputs().lastIndexOf(step) > 0) {
        boolean negated = step.operation() == Operation.NOT;
        builder.assume(values[(negated ? step.operands().get(0) : step).id()], negated);
      }
    }
    LaneValue result = values[definition.outputs().get(0).id()];
    for (int i = 1; !assumes && i < definition.outputs().size(); i++) {
      LaneValue rare = values[definition.outputs().get(i).id()];
      result = result.rescued(rare, strategy.library().apply(instruction), operands);
    }
    return result;
  }

  /** Selects stay scalar in plain loops, so all but ordinary operands go to the scalar method. */
  private LaneValue inPlainLoops(Instruction instruction, List<LaneValue> operands) {
    MethodHandle method = strategy.library().apply(instruction);
    LaneValue x = operands.get(0);
    boolean signed = instruction.operation() == Operation.POW && mayBeWholeForAll(operands.get(1));
    List<LaneValue> arguments = signed ? List.of(x.abs(), operands.get(1)) : operands;
    Kernel definition = instruction.definition(Domain.ORDINARY).orElseThrow();
    LaneValue[] values = new LaneValue[definition.instructions().size()];
    LaneValue rare = null;
    for (Instruction step : definition.instructions()) {
      values[step.id()] = translate(step, values, arguments);
      if (definition.outputs().lastIndexOf(step) > 0) {
        LaneValue leftOut = LoopIdioms.nonzeroWhere(values[step.id()], true);
        rare = rare == null ? leftOut : rare.plus(leftOut);
      }
    }
    LaneValue result = values[definition.outputs().get(0).id()];
    if (signed) {
      // Negative bases are common in a series, and their factor is the same for all elements.
      LaneValue factor =
          builder.add(Primitive.CALL, x.kind(), List.of(x.real(-1), operands.get(1)), method);
      result =
          builder.share(Primitive.MULTIPLY, x.kind(), result, x.less(0).select(factor, x.real(1)));
    }
    return rare == null ? result : result.rescued(rare, method, operands);
  }

  private static boolean mayBeWholeForAll(LaneValue exponent) {
    return exponent.primitive() == Primitive.CONSTANT
        ? ((Instruction) exponent.attribute()).doubleValue() % 1 == 0
        : exponent.isUniform();
  }

  /** The integers in a definition are as wide as its reals. */
  private LaneValue translate(Instruction step, LaneValue[] values, List<LaneValue> arguments) {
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
      case SELECT -> select(kind, operands);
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

  private LaneValue select(Kind kind, LaneValue[] operands) {
    Optional<LaneValue> limited =
        strategy.isPlain()
            ? LoopIdioms.limited(builder, operands[0], operands[1], operands[2])
            : Optional.empty();
    return limited.isPresent() ? limited.get() : builder.share(Primitive.SELECT, kind, operands);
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
