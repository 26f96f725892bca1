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

  /**
   * Returns a real that is not 0 where a mask has some truth. Elsewhere it is 0, unless an operand
   * of a comparison is not finite.
   */
  static LaneValue nonzeroWhere(LaneValue mask, boolean truth) {
    List<LaneValue> operands = mask.operands();
    if (mask.primitive() == Primitive.NOT) {
      return nonzeroWhere(operands.get(0), !truth);
    }
    if (mask.primitive() == (truth ? Primitive.OR : Primitive.AND)) {
      return nonzeroWhere(operands.get(0), truth).plus(nonzeroWhere(operands.get(1), truth));
    }
    LaneValue excess = excess(mask, truth);
    if (excess == null) {
      return truth ? mask.select(1, 0) : mask.select(0, 1);
    }
    return excess.plus(excess.abs());
  }

  /** Returns a real that is positive or NaN where a comparison has some truth, if there is one. */
  private static @Nullable LaneValue excess(LaneValue mask, boolean truth) {
    if (mask.primitive() != Primitive.LESS || !mask.operands().get(0).kind().isReal()) {
      return null;
    }
    LaneValue low = mask.operands().get(0);
    LaneValue high = mask.operands().get(1);
    if (truth) {
      return high.minus(low);
    }
    if (isLiteral(high)) {
      return low.minus(neighbour(high, Double.NEGATIVE_INFINITY));
    }
    return isLiteral(low) ? neighbour(low, Double.POSITIVE_INFINITY).minus(high) : null;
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
