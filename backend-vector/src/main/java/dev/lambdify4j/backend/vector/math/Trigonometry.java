package dev.lambdify4j.backend.vector.math;

import static dev.lambdify4j.backend.vector.math.Coefficients.ASIN;
import static dev.lambdify4j.backend.vector.math.Coefficients.ATAN;
import static dev.lambdify4j.backend.vector.math.Coefficients.COS;
import static dev.lambdify4j.backend.vector.math.Coefficients.HALF_PI;
import static dev.lambdify4j.backend.vector.math.Coefficients.SIN;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.Value;
import dev.lambdify4j.kernel.Operation;

/** The circular functions and their inverses. */
final class Trigonometry {
  private Trigonometry() {}

  /**
   * An angle's magnitude as some quarter turns and a rest, with the bits of its sine and cosine.
   */
  private record Turn(Value angle, Value quarters, Value sine, Value cosine, Value swap) {
    static Turn of(Value x) {
      Kind kind = x.kind();
      double shifter = Rounding.shifter(kind);
      Value shifted = x.abs().fma(2 / Math.PI, shifter);
      Value count = shifted.minus(shifter);
      Value rest = x.abs();
      for (int part = 0; part < 3; part++) {
        rest = count.fma(-HALF_PI.part(part, kind), rest);
      }
      Value square = rest.times(rest);
      Value sine = rest.times(square).fma(SIN.at(square), rest);
      Value cosine = square.fma(COS.at(square), x.real(1));
      // Odd quarters swap the two. Bits do that for less than a mask would.
      Value odd = shifted.bits().and(1).negate();
      Value swap = sine.bits().xor(cosine.bits()).and(odd);
      return new Turn(x, shifted.bits(), sine.bits(), cosine.bits(), swap);
    }

    Value unsignedSine() {
      return sine.xor(swap).fromBits();
    }

    Value unsignedCosine() {
      return cosine.xor(swap).fromBits();
    }

    /** Returns an integer whose highest bit tells whether these quarters pass a half turn. */
    static Value halfTurn(Value quarters) {
      return quarters.shiftLeft(quarters.kind().width() - 2);
    }

    /** Leaves to the JDK the angles for which three parts of pi are too few. */
    Value unlessHuge(Operation operation, Value result) {
      return result.rescued(
          angle.abs().greater(angle.kind().pick(0x1p40, 0x1p17)), operation, angle, angle);
    }
  }

  static Value sin(Value x) {
    Turn turn = Turn.of(x);
    Value magnitude = turn.unsignedSine();
    return turn.unlessHuge(
        Operation.SIN, magnitude.negatedBy(Turn.halfTurn(turn.quarters()).xor(x.bits())));
  }

  static Value cos(Value x) {
    Turn turn = Turn.of(x);
    Value magnitude = turn.unsignedCosine();
    return turn.unlessHuge(
        Operation.COS, magnitude.negatedBy(Turn.halfTurn(turn.quarters().plus(x.integer(1)))));
  }

  static Value tan(Value x) {
    Turn turn = Turn.of(x);
    Value ratio = turn.unsignedSine().over(turn.unsignedCosine());
    Value odd = turn.quarters().shiftLeft(x.kind().width() - 1);
    return turn.unlessHuge(Operation.TAN, ratio.negatedBy(odd.xor(x.bits())));
  }

  /** The inverse sine of a magnitude up to 1/2, or else that of sqrt((1 - magnitude) / 2). */
  private record Arc(Value folded, Value head, Value tail) {
    static Arc of(Value x) {
      Value size = x.abs();
      Value folded = size.greater(0.5);
      Value square = folded.select(size.fma(-0.5, 0.5), size.times(size));
      Value head = folded.select(square.sqrt(), size);
      return new Arc(folded, head, head.times(square).times(ASIN.at(square)));
    }

    /** Returns a multiple of this arc plus some quarter turns. */
    Value combined(Value factor, Value quarters) {
      Value high = factor.fma(head, quarters.times(HALF_PI.part(0, head.kind())));
      return high.plus(factor.fma(tail, quarters.times(HALF_PI.part(1, head.kind()))));
    }
  }

  static Value asin(Value x) {
    Arc arc = Arc.of(x);
    return arc.combined(arc.folded().select(-2, 1), arc.folded().select(1, 0)).negatedBy(x.bits());
  }

  static Value acos(Value x) {
    Arc arc = Arc.of(x);
    Value quarters = arc.folded().select(x.less(0).select(2, 0), x.real(1));
    return arc.combined(arc.folded().select(2, -1).negatedBy(x.bits()), quarters);
  }

  /** An angle as some eighth turns and the tangent of a rest. */
  private record Slope(Value eighths, Value tangent) {
    /** Reduces the angle of a point in the first quadrant that is not the origin. */
    static Slope of(Value y, Value x) {
      Value steep = x.less(y);
      Value smaller = steep.select(x, y);
      Value larger = steep.select(y, x);
      Value diagonal = larger.less(smaller.plus(smaller));
      Value tangent =
          diagonal
              .select(smaller.minus(larger), smaller)
              .over(diagonal.select(smaller.plus(larger), larger));
      return new Slope(diagonal.select(1, 0), tangent).mirrored(steep, 2);
    }

    /** Subtracts this angle from some eighth turns where a mask holds. */
    Slope mirrored(Value where, int from) {
      return new Slope(
          where.select(eighths.real(from).minus(eighths), eighths),
          where.select(tangent.negate(), tangent));
    }

    Value angle() {
      Kind kind = tangent.kind();
      Value square = tangent.times(tangent);
      Value tail =
          tangent.times(square).fma(ATAN.at(square), eighths.times(HALF_PI.part(1, kind) / 2));
      return eighths.fma(HALF_PI.part(0, kind) / 2, tangent.plus(tail));
    }
  }

  static Value atan(Value x) {
    return Slope.of(x.abs(), x.real(1)).angle().negatedBy(x.bits());
  }

  static Value atan2(Value y, Value x) {
    Value sum = x.abs().plus(y.abs());
    Slope slope = Slope.of(y.abs(), sum.equalTo(0).select(1, x.abs()));
    Value angle = slope.mirrored(x.bits().hasHighestBit(), 4).angle().negatedBy(y.bits());
    return angle.rescued(sum.equalTo(Double.POSITIVE_INFINITY), Operation.ATAN2, y, x);
  }
}
