package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.Builder;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import dev.lambdify4j.kernel.Domain;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Operation;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Turns one instruction that computes something into lane values. */
final class Translation {
  /** Past this, functions are called, since spelling them out multiplies a huge kernel's size. */
  private static final int MOST_EXPANDED_VALUES = 200_000;

  /** Plain loops have these, and gain nothing from what vector code does in their place. */
  private static final Set<Operation> IN_PLAIN_LOOPS =
      EnumSet.of(Operation.FLOOR, Operation.CEIL, Operation.ROUND, Operation.AND);

  /** Marks the greater of the bits of two absolute values. */
  private static final Object MAGNITUDES = new Object();

  private final Builder builder;
  private final Strategy strategy;
  private final DefinitionLowering definitions;

  Translation(Builder builder, Strategy strategy) {
    this.builder = builder;
    this.strategy = strategy;
    definitions = new DefinitionLowering(builder, strategy);
  }

  static LaneValue masked(LaneValue truth) {
    return truth.as(truth.kind().mask());
  }

  LaneValue of(Instruction instruction, List<LaneValue> operands) {
    Kind kind = Kind.of(instruction.type());
    Operation operation = instruction.operation();
    if (strategy.isPlain() && IN_PLAIN_LOOPS.contains(operation)) {
      return plain(Primitive.valueOf(operation.name()), kind, operands);
    }
    if (instruction.definition(Domain.NEARLY_ALL).isPresent()) {
      // What is uniform is computed once a block, where the general form costs nothing.
      boolean optimistic = builder.isOptimistic() && !operands.get(0).isUniform();
      return builder.count() > MOST_EXPANDED_VALUES && instruction.operation().isApproximate()
          ? builder.add(Primitive.CALL, kind, operands, strategy.library().apply(instruction))
          : definitions.of(instruction, operands, optimistic);
    }
    return switch (instruction.operation()) {
      case LOAD -> builder.add(Primitive.LOAD, kind, operands, instruction.slot());
      case CHECK -> builder.add(Primitive.CHECK, operands.get(1).kind(), operands, instruction);
      case CALL ->
          instruction.function().isBuiltIn()
              ? builder.add(Primitive.CALL, kind, operands, instruction.function().handle())
              : builder.varying(Primitive.CALL, kind, operands, instruction.function().handle());
      case SELECT ->
          IndexChecks.wrapped(operands)
              .orElseGet(() -> select(operands.get(0), operands.get(1), operands.get(2)));
      case AND ->
          IndexChecks.inRange(operands).orElseGet(() -> plain(Primitive.AND, kind, operands));
      case CONVERT -> convert(operands.get(0), kind);
      default -> plain(Primitive.valueOf(instruction.operation().name()), kind, operands);
    };
  }

  private LaneValue plain(Primitive primitive, Kind kind, List<LaneValue> operands) {
    Kind first = operands.get(0).kind();
    if (primitive == Primitive.ABS && kind.isInteger()) {
      // Before AVX-512, C2 has no absolute value of longs.
      return plain(Primitive.MAX, kind, List.of(operands.get(0), operands.get(0).negate()));
    }
    if (primitive == Primitive.MAX
        && !strategy.isPlain()
        && operands.stream().allMatch(Translation::isMagnitude)) {
      List<LaneValue> bits = operands.stream().map(Translation::bitsOfMagnitude).toList();
      return builder.add(primitive, kind.integer(), bits, MAGNITUDES).fromBits();
    }
    if (!first.isTruth()) {
      return builder.add(primitive, kind.isTruth() ? first.mask() : kind, operands, primitive);
    }
    LaneValue last = operands.get(operands.size() - 1);
    Kind mask = (first == Kind.BOOLEAN ? last.kind() : first).mask();
    LaneValue a = operands.get(0).as(mask);
    LaneValue b = last.as(mask);
    return switch (primitive) {
      case NOT -> a.not();
      case AND -> a.and(b);
      case OR -> a.or(b);
      // JDK 17 has no exclusive or of masks.
      case XOR -> a.or(b).and(a.and(b).not());
      default -> throw new IllegalArgumentException(primitive + " takes no booleans");
    };
  }

  /** The bits of absolute values have their order, with NaN on top, and compare much faster. */
  private static boolean isMagnitude(LaneValue value) {
    return value.primitive() == Primitive.ABS
        || (value.primitive() == Primitive.REINTERPRET
            && value.operands().get(0).attribute().equals(MAGNITUDES));
  }

  /** Until it is compiled, JDK 17's absolute value leaves a NaN its sign. */
  private static LaneValue bitsOfMagnitude(LaneValue value) {
    return value.primitive() == Primitive.ABS
        ? value.operands().get(0).bits().and(~value.kind().signBit())
        : value.bits();
  }

  private static LaneValue select(LaneValue condition, LaneValue whereTrue, LaneValue whereFalse) {
    Kind kind = whereTrue.kind();
    LaneValue mask = condition.as(kind.isTruth() ? condition.kind().mask() : kind.mask());
    if (kind.isTruth()) {
      return mask.and(whereTrue.as(mask.kind())).or(mask.not().and(whereFalse.as(mask.kind())));
    }
    return kind.isReal()
        ? mask.select(whereTrue, whereFalse)
        : mask.select(whereTrue.fromBits(), whereFalse.fromBits()).bits();
  }

  private LaneValue convert(LaneValue value, Kind to) {
    Kind from = value.kind();
    if (from.isTruth() && to.isTruth()) {
      return value;
    }
    if (to.isTruth()) {
      return plain(
          Primitive.NOT_EQUAL,
          to,
          List.of(value, from.isReal() ? value.real(0) : value.integer(0)));
    }
    if (from == to.mask()) {
      return to.isReal() ? value.select(1, 0) : value.select(Double.longBitsToDouble(1), 0).bits();
    }
    if (strategy.isPlain()) {
      return value.as(to);
    }
    if (from == Kind.DOUBLE && to == Kind.LONG && !value.isUniform()) {
      return LongConversions.toLong(value);
    }
    return from == Kind.LONG && to == Kind.DOUBLE && !value.isUniform()
        ? LongConversions.toDouble(value)
        : value.as(to);
  }
}
