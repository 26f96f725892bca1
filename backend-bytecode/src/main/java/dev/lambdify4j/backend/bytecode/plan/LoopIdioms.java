package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.Builder;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Real arithmetic in place of comparisons, which C2 does not vectorise in a plain loop. */
final class LoopIdioms {
  private LoopIdioms() {}

  /** Flags the elements for which a mask has not the expected truth, and perhaps infinite ones. */
  static void assume(Builder builder, LaneValue mask, boolean truth) {
    List<LaneValue> operands = mask.operands();
    Primitive primitive = mask.primitive();
    if (primitive == Primitive.NOT) {
      assume(builder, operands.get(0), !truth);
    } else if (primitive == (truth ? Primitive.AND : Primitive.OR)) {
      assume(builder, operands.get(0), truth);
      assume(builder, operands.get(1), truth);
    } else {
      LaneValue excess = excess(mask, truth);
      builder.assume(excess == null ? mask : excess.plus(excess.abs()), truth);
    }
  }

  /** Returns a real that is positive where a comparison of numbers has not the expected truth. */
  private static @Nullable LaneValue excess(LaneValue mask, boolean truth) {
    boolean strict = mask.primitive() == Primitive.LESS;
    if (mask.isUniform()
        || !(strict || mask.primitive() == Primitive.LESS_EQUAL)
        || !mask.operands().get(0).kind().isReal()) {
      return null;
    }
    LaneValue low = mask.operands().get(0);
    LaneValue high = mask.operands().get(1);
    if (strict != truth) {
      return truth ? low.minus(high) : high.minus(low);
    }
    if (strict && isLiteral(high)) {
      return low.minus(neighbour(high, Double.NEGATIVE_INFINITY));
    }
    return strict && isLiteral(low) ? neighbour(low, Double.POSITIVE_INFINITY).minus(high) : null;
  }

  private static LaneValue neighbour(LaneValue literal, double direction) {
    double number = (Double) literal.attribute();
    return literal.real(
        literal.kind() == Kind.FLOAT
            ? Math.nextAfter((float) number, direction)
            : Math.nextAfter(number, direction));
  }

  /** Computes a selection that keeps a value on one side of a literal other than 0. */
  static Optional<LaneValue> limited(
      Builder builder, LaneValue mask, LaneValue limit, LaneValue value) {
    if (mask.primitive() == Primitive.LESS
        && isLiteral(limit)
        && (Double) limit.attribute() != 0
        && mask.operands().containsAll(List.of(limit, value))) {
      Primitive extreme = mask.operands().get(0).equals(limit) ? Primitive.MIN : Primitive.MAX;
      return Optional.of(builder.share(extreme, value.kind(), value, limit));
    }
    return Optional.empty();
  }

  private static boolean isLiteral(LaneValue value) {
    return value.primitive() == Primitive.LITERAL && value.kind().isReal();
  }
}
