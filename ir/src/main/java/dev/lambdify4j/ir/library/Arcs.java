package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.Coefficients.ASIN;
import static dev.lambdify4j.ir.library.Coefficients.ATAN;
import static dev.lambdify4j.ir.library.Coefficients.HALF_PI;

/** The inverse circular functions. */
final class Arcs {
  private Arcs() {}

  /** The inverse sine of a magnitude up to 1/2, or else that of sqrt((1 - magnitude) / 2). */
  private record Arc(Value folded, Value head, Value tail) {
    static Arc of(Value x) {
      Value size = x.abs();
      Value folded = size.above(0.5);
      Value square = folded.select(size.timesPlus(-0.5, 0.5), size.squared());
      Value head = folded.select(square.sqrt(), size);
      return new Arc(folded, head, head.times(square).times(ASIN.at(square)));
    }

    /** Returns a multiple of this arc plus some quarter turns. */
    Value combined(Value factor, Value quarters) {
      Value high = factor.timesPlus(head, quarters.times(HALF_PI.part(0, head)));
      return high.plus(factor.timesPlus(tail, quarters.times(HALF_PI.part(1, head))));
    }
  }

  static Value asin(Value x) {
    Arc arc = Arc.of(x);
    Value factor = arc.folded().select(-2, x.number(1));
    return Bits.negatedBy(arc.combined(factor, arc.folded().select(1, x.number(0))), x);
  }

  static Value acos(Value x) {
    Arc arc = Arc.of(x);
    Value quarters = arc.folded().select(x.below(0).select(2, x.number(0)), x.number(1));
    return arc.combined(Bits.negatedBy(arc.folded().select(2, x.number(-1)), x), quarters);
  }

  /** An angle as some eighth turns and the tangent of a rest. */
  private record Slope(Value eighths, Value tangent) {
    /** Reduces the angle of a point in the first quadrant that is not the origin. */
    static Slope of(Value y, Value x) {
      Value steep = x.below(y);
      Value smaller = steep.select(x, y);
      Value larger = steep.select(y, x);
      Value diagonal = larger.below(smaller.plus(smaller));
      Value tangent =
          diagonal
              .select(smaller.minus(larger), smaller)
              .over(diagonal.select(smaller.plus(larger), larger));
      return new Slope(diagonal.select(1, x.number(0)), tangent).mirrored(steep, 2);
    }

    /** Subtracts this angle from some eighth turns where a mask holds. */
    Slope mirrored(Value where, int from) {
      return new Slope(
          where.select(eighths.number(from).minus(eighths), eighths),
          where.select(tangent.negated(), tangent));
    }

    Value angle() {
      Value square = tangent.squared();
      Value tail =
          tangent
              .times(square)
              .timesPlus(ATAN.at(square), eighths.times(HALF_PI.part(1, tangent) / 2));
      return eighths.timesPlus(HALF_PI.part(0, tangent) / 2, tangent.plus(tail));
    }
  }

  static Value atan(Value x) {
    return Bits.negatedBy(Slope.of(x.abs(), x.number(1)).angle(), x);
  }

  static Value atan2(Value y, Value x, Cases cases) {
    Value sum = x.abs().plus(y.abs());
    Value height = y.abs();
    Value width = sum.equalTo(0).select(1, x.abs());
    Value overflows = sum.equalTo(Double.POSITIVE_INFINITY);
    if (cases.include(overflows)) {
      height = overflows.select(shrunk(y, x), height);
      width = overflows.select(shrunk(x, y), width);
    }
    return Bits.negatedBy(Slope.of(height, width).mirrored(Bits.isNegative(x), 4).angle(), y);
  }

  /** Returns a coordinate's magnitude at a nearer point in the same direction. */
  private static Value shrunk(Value coordinate, Value other) {
    return coordinate
        .isInfinite()
        .select(1, other.isInfinite().select(0, coordinate.abs().times(0.25)));
  }
}
