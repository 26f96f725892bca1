package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.Coefficients.ASIN;
import static dev.lambdify4j.ir.library.Coefficients.ATAN;
import static dev.lambdify4j.ir.library.Coefficients.HALF_PI;

/** The inverse circular functions. */
final class Arcs {
  private Arcs() {}

  /**
   * The inverse sine of a magnitude up to 1/2, or else that of sqrt((1 - magnitude) / 2).
   *
   * @param folded 0 for the first, and 1 for the second
   */
  private record Arc(Value folded, Value head, Value tail) {
    static Arc of(Value x) {
      Value size = x.abs();
      Value far = size.above(0.5);
      Value square = far.select(size.timesPlus(-0.5, 0.5), size.squared());
      Value head = far.select(square.sqrt(), size);
      Value folded = far.select(1, x.number(0));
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
    return Bits.negatedBy(arc.combined(arc.folded().timesPlus(-3, 1), arc.folded()), x);
  }

  static Value acos(Value x) {
    Arc arc = Arc.of(x);
    Value sign = Bits.signOf(x);
    return arc.combined(
        arc.folded().timesPlus(3, -1).times(sign), arc.folded().times(sign).subtractedFrom(1));
  }

  /** An angle as some eighth turns and the tangent of a rest. */
  private record Slope(Value eighths, Value tangent) {
    /** Reduces the angle of a finite point in the first quadrant that is not the origin. */
    static Slope of(Value y, Value x) {
      Value steep = x.below(y);
      Value smaller = steep.select(x, y);
      Value larger = steep.select(y, x);
      // This is 0 or 1, so a product with it is an exact select.
      Value diagonal = Bits.signOf(smaller.timesPlus(-2, larger)).timesPlus(-0.5, 0.5);
      Value tangent =
          diagonal.negated().timesPlus(larger, smaller).over(diagonal.timesPlus(smaller, larger));
      return new Slope(diagonal, tangent).mirrored(x.minus(y), 1);
    }

    /** Mirrors this angle at some eighth turns where a number is negative. */
    Slope mirrored(Value where, int axis) {
      Value sign = Bits.signOf(where);
      return new Slope(eighths.minus(axis).timesPlus(sign, sign.number(axis)), tangent.times(sign));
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
    return Bits.negatedBy(Slope.of(Exponentials.atMost(x.abs(), 0x1p60), x.number(1)).angle(), x);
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
    return Bits.negatedBy(Slope.of(height, width).mirrored(x, 2).angle(), y);
  }

  /** Returns a coordinate's magnitude at a nearer point in the same direction. */
  private static Value shrunk(Value coordinate, Value other) {
    return coordinate
        .isInfinite()
        .select(1, other.isInfinite().select(0, coordinate.abs().times(0.25)));
  }
}
