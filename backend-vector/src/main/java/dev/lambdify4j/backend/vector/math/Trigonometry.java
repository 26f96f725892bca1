package dev.lambdify4j.backend.vector.math;

import static dev.lambdify4j.backend.vector.math.Coefficients.ASIN;
import static dev.lambdify4j.backend.vector.math.Coefficients.ATAN;
import static dev.lambdify4j.backend.vector.math.Coefficients.COS;
import static dev.lambdify4j.backend.vector.math.Coefficients.HALF_PI;
import static dev.lambdify4j.backend.vector.math.Coefficients.SIN;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.LaneValue;
import dev.lambdify4j.kernel.Operation;

/** The circular functions and their inverses. */
final class Trigonometry {
  private Trigonometry() {}

  /**
   * An angle's magnitude as some quarter turns and a rest, with the bits of its sine and cosine.
   */
  private record Turn(
      LaneValue angle, LaneValue quarters, LaneValue sine, LaneValue cosine, LaneValue swap) {
    static Turn of(LaneValue x) {
      Kind kind = x.kind();
      double shifter = Rounding.shifter(kind);
      LaneValue shifted = x.abs().fma(2 / Math.PI, shifter);
      LaneValue count = shifted.minus(shifter);
      LaneValue rest = x.abs();
      for (int part = 0; part < 3; part++) {
        rest = count.fma(-HALF_PI.part(part, kind), rest);
      }
      LaneValue square = rest.times(rest);
      LaneValue sine = rest.times(square).fma(SIN.at(square), rest);
      LaneValue cosine = square.fma(COS.at(square), x.real(1));
      // Odd quarters swap the two. Bits do that for less than a mask would.
      LaneValue odd = shifted.bits().and(1).negate();
      LaneValue swap = sine.bits().xor(cosine.bits()).and(odd);
      return new Turn(x, shifted.bits(), sine.bits(), cosine.bits(), swap);
    }

    LaneValue unsignedSine() {
      return sine.xor(swap).fromBits();
    }

    LaneValue unsignedCosine() {
      return cosine.xor(swap).fromBits();
    }

    /** Returns an integer whose highest bit tells whether these quarters pass a half turn. */
    static LaneValue halfTurn(LaneValue quarters) {
      return quarters.shiftLeft(quarters.kind().width() - 2);
    }

    /** Leaves to the JDK the angles for which three parts of pi are too few. */
    LaneValue unlessHuge(Operation operation, LaneValue result) {
      return result.rescued(
          angle.abs().greater(angle.kind().pick(0x1p40, 0x1p17)), operation, angle, angle);
    }
  }

  static LaneValue sin(LaneValue x) {
    Turn turn = Turn.of(x);
    LaneValue magnitude = turn.unsignedSine();
    return turn.unlessHuge(
        Operation.SIN, magnitude.negatedBy(Turn.halfTurn(turn.quarters()).xor(x.bits())));
  }

  static LaneValue cos(LaneValue x) {
    Turn turn = Turn.of(x);
    LaneValue magnitude = turn.unsignedCosine();
    return turn.unlessHuge(
        Operation.COS, magnitude.negatedBy(Turn.halfTurn(turn.quarters().plus(x.integer(1)))));
  }

  static LaneValue tan(LaneValue x) {
    Turn turn = Turn.of(x);
    LaneValue ratio = turn.unsignedSine().over(turn.unsignedCosine());
    LaneValue odd = turn.quarters().shiftLeft(x.kind().width() - 1);
    return turn.unlessHuge(Operation.TAN, ratio.negatedBy(odd.xor(x.bits())));
  }

  /** The inverse sine of a magnitude up to 1/2, or else that of sqrt((1 - magnitude) / 2). */
  private record Arc(LaneValue folded, LaneValue head, LaneValue tail) {
    static Arc of(LaneValue x) {
      LaneValue size = x.abs();
      LaneValue folded = size.greater(0.5);
      LaneValue square = folded.select(size.fma(-0.5, 0.5), size.times(size));
      LaneValue head = folded.select(square.sqrt(), size);
      return new Arc(folded, head, head.times(square).times(ASIN.at(square)));
    }

    /** Returns a multiple of this arc plus some quarter turns. */
    LaneValue combined(LaneValue factor, LaneValue quarters) {
      LaneValue high = factor.fma(head, quarters.times(HALF_PI.part(0, head.kind())));
      return high.plus(factor.fma(tail, quarters.times(HALF_PI.part(1, head.kind()))));
    }
  }

  static LaneValue asin(LaneValue x) {
    Arc arc = Arc.of(x);
    return arc.combined(arc.folded().select(-2, 1), arc.folded().select(1, 0)).negatedBy(x.bits());
  }

  static LaneValue acos(LaneValue x) {
    Arc arc = Arc.of(x);
    LaneValue quarters = arc.folded().select(x.less(0).select(2, 0), x.real(1));
    return arc.combined(arc.folded().select(2, -1).negatedBy(x.bits()), quarters);
  }

  /** An angle as some eighth turns and the tangent of a rest. */
  private record Slope(LaneValue eighths, LaneValue tangent) {
    /** Reduces the angle of a point in the first quadrant that is not the origin. */
    static Slope of(LaneValue y, LaneValue x) {
      LaneValue steep = x.less(y);
      LaneValue smaller = steep.select(x, y);
      LaneValue larger = steep.select(y, x);
      LaneValue diagonal = larger.less(smaller.plus(smaller));
      LaneValue tangent =
          diagonal
              .select(smaller.minus(larger), smaller)
              .over(diagonal.select(smaller.plus(larger), larger));
      return new Slope(diagonal.select(1, 0), tangent).mirrored(steep, 2);
    }

    /** Subtracts this angle from some eighth turns where a mask holds. */
    Slope mirrored(LaneValue where, int from) {
      return new Slope(
          where.select(eighths.real(from).minus(eighths), eighths),
          where.select(tangent.negate(), tangent));
    }

    LaneValue angle() {
      Kind kind = tangent.kind();
      LaneValue square = tangent.times(tangent);
      LaneValue tail =
          tangent.times(square).fma(ATAN.at(square), eighths.times(HALF_PI.part(1, kind) / 2));
      return eighths.fma(HALF_PI.part(0, kind) / 2, tangent.plus(tail));
    }
  }

  static LaneValue atan(LaneValue x) {
    return Slope.of(x.abs(), x.real(1)).angle().negatedBy(x.bits());
  }

  static LaneValue atan2(LaneValue y, LaneValue x) {
    LaneValue sum = x.abs().plus(y.abs());
    Slope slope = Slope.of(y.abs(), sum.equalTo(0).select(1, x.abs()));
    LaneValue angle = slope.mirrored(x.bits().hasHighestBit(), 4).angle().negatedBy(y.bits());
    return angle.rescued(sum.equalTo(Double.POSITIVE_INFINITY), Operation.ATAN2, y, x);
  }
}
