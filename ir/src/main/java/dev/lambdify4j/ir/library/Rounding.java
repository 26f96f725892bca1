package dev.lambdify4j.ir.library;

import static dev.lambdify4j.core.ElementType.F64;
import static dev.lambdify4j.core.ElementType.I64;
import static dev.lambdify4j.kernel.Operation.FLOOR_MODULO;
import static dev.lambdify4j.kernel.Operation.SHIFT_LEFT;

import dev.lambdify4j.kernel.Operation;

/** Rounding to whole numbers, and the remainder. All of these are exact. */
final class Rounding {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private Rounding() {}

  static Value roundMagnitude(Value magnitude) {
    double whole = Precision.of(magnitude).wholeFrom();
    return magnitude.below(whole).select(magnitude.plus(whole).minus(whole), magnitude);
  }

  static Value round(Value x) {
    return Bits.negatedBy(roundMagnitude(x.abs()), x);
  }

  static Value floor(Value x) {
    Value nearest = round(x);
    return x.below(nearest).select(nearest.minus(1), nearest);
  }

  static Value remainder(Value dividend, Value divisor, Cases cases) {
    Value size = dividend.abs();
    Value modulus = divisor.abs();
    Value quotient = size.over(modulus);
    double whole = Precision.of(size).wholeFrom();
    // Less than the modulus away from 0, and a multiple of an operand's last place, so exact.
    Value signed = quotient.plus(whole).subtractedFrom(whole).timesPlus(modulus, size);
    Value rest = signed.below(0).select(signed.plus(modulus), signed);
    Value rare = quotient.above(whole / 2).or(modulus.equalTo(INFINITY));
    if (cases.include(rare)) {
      Value far = farRemainder(size.to(F64), modulus.to(F64)).to(size.element());
      Value defined = size.below(INFINITY).and(modulus.above(0));
      Value any = defined.select(size.below(modulus).select(size, far), size.number(Double.NaN));
      rest = rare.select(any, rest);
    }
    return Bits.negatedBy(rest, dividend);
  }

  /** A positive {@code f64} as an integer times 2^(exponent - 1075). */
  private record Unpacked(Value integer, Bits exponent) {
    static Unpacked of(Value x) {
      Value biased = Bits.of(x).shiftRight(52).integer();
      Bits exponent = new Bits(biased.apply(Operation.MAX, biased.number(1)), Precision.DOUBLE);
      return new Unpacked(Bits.of(x).minus(exponent.plus(-1).shiftLeft(52)).integer(), exponent);
    }
  }

  /** Finds the power of 2 between the operands by repeated squaring, modulo the divisor. */
  private static Value farRemainder(Value size, Value modulus) {
    Unpacked dividend = Unpacked.of(size);
    Unpacked divisor = Unpacked.of(modulus);
    Value m = divisor.integer();
    Bits distance = dividend.exponent().minus(divisor.exponent());
    Value power =
        m.number(1).apply(SHIFT_LEFT, distance.shiftRight(6).integer()).apply(FLOOR_MODULO, m);
    for (int bit = 5; bit >= 0; bit--) {
      Value doubling = distance.apply(Operation.SHIFT_RIGHT, bit).and(1).integer();
      power = productModulo(power, power.apply(SHIFT_LEFT, doubling), m);
    }
    Value rest = productModulo(power, dividend.integer(), m);
    return rest.to(F64).times(0x1p-52).times(divisor.exponent().shiftLeft(52).toReal());
  }

  /** The quotient is off by a few units at most, so the difference is right though both wrap. */
  private static Value productModulo(Value a, Value b, Value modulus) {
    Value quotient = a.to(F64).times(b.to(F64)).over(modulus.to(F64)).to(I64);
    return a.times(b).minus(quotient.times(modulus)).apply(FLOOR_MODULO, modulus);
  }
}
