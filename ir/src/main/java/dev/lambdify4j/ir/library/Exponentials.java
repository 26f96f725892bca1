package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.Coefficients.EXP;
import static dev.lambdify4j.ir.library.Coefficients.EXPM1;
import static dev.lambdify4j.ir.library.Coefficients.LN_2;
import static dev.lambdify4j.ir.library.Coefficients.LOG2_E;

/** The exponentials and hyperbolic functions, from exp(x) = 2^k exp(r) with r = x - k ln 2. */
final class Exponentials {
  private Exponentials() {}

  /**
   * An argument's reduction.
   *
   * @param shifted has k plus an offset in its low bits
   * @param head r without the small part of ln 2, which is exact
   */
  private record Reduction(Value shifted, Value k, Value head) {
    static Reduction of(Value x, int offset) {
      double shifter = Precision.of(x).shifter() + offset;
      Value shifted = x.timesPlus(LOG2_E.part(0, x), shifter);
      Value k = shifted.minus(shifter);
      return new Reduction(shifted, k, k.timesPlus(-LN_2.part(0, x), x));
    }

    /** Returns a value less k times the small part of ln 2. */
    Value corrected(Value value) {
      return k.timesPlus(-LN_2.part(1, k), value);
    }

    Value scale() {
      return powerOfTwo(Bits.of(shifted));
    }
  }

  private static Value powerOfTwo(Bits biasedExponent) {
    return biasedExponent.shiftLeft(biasedExponent.precision().fractionBits).toReal();
  }

  private static Value expLessOne(Value r) {
    return r.squared().timesPlus(EXP.at(r), r);
  }

  /** 2^k as two factors, with which a result overflows and underflows just where it should. */
  private record Scale(Value first, Value second) {
    static Scale of(Value twiceBiased) {
      Bits half = Bits.of(twiceBiased).shiftRight(1);
      return new Scale(powerOfTwo(half), powerOfTwo(Bits.of(twiceBiased).minus(half)));
    }
  }

  private static Value scaled(Value r, Value twiceBiased) {
    Value rest = expLessOne(r);
    Scale scale = Scale.of(twiceBiased);
    return rest.timesPlus(scale.first(), scale.first()).times(scale.second());
  }

  /** Limits a magnitude with one mask, which on JDK 17 costs as much as four additions. */
  private static Value within(Value x, double most) {
    Value limit = Bits.of(x).sign().orBitsOf(most).toReal();
    return x.abs().above(most).select(limit, x);
  }

  /** Keeps NaN, and is several times cheaper than a minimum with Java's rules for zeros. */
  static Value atMost(Value x, double most) {
    return x.above(most).select(most, x);
  }

  private static Value clamped(Value x) {
    return within(x, Precision.pick(x, 746, 105));
  }

  /** Returns a magnitude up to which every exponential is a normal number. */
  private static double normalUpTo(Value x) {
    return Precision.pick(x, 700, 86);
  }

  /**
   * Tells whether an exponent may be taken to give a normal number, and if so leaves others out.
   */
  private static boolean staysNormal(Value x, Cases cases) {
    if (cases.areOrdinary()) {
      // NaN passes, so that missing values cost nothing.
      cases.leaveOut(x.abs().above(normalUpTo(x)));
    }
    return cases.areOrdinary();
  }

  static Value exp(Value x, Cases cases) {
    if (staysNormal(x, cases)) {
      return normalExp(x);
    }
    Reduction reduction = Reduction.of(clamped(x), 2 * Precision.of(x).exponentBias);
    return scaled(reduction.corrected(reduction.head()), reduction.shifted());
  }

  /**
   * Returns exp(x + low), where low is finite and about the size of x's last place. An ordinary
   * result is a normal number.
   */
  static Value exp(Value x, Value low, Cases cases) {
    boolean normal = cases.areOrdinary();
    if (normal) {
      cases.leaveOut(x.abs().below(normalUpTo(x)).not());
    }
    int bias = Precision.of(x).exponentBias;
    Reduction reduction = normal ? Reduction.of(x, bias) : Reduction.of(clamped(x), 2 * bias);
    Value small = reduction.corrected(low);
    Value r = reduction.head().plus(small);
    // 1 + r keeps its rounding error, so that a power which a real can hold comes out exactly.
    Value sum = reduction.head().plus(1);
    Value lost = x.number(1).minus(sum).plus(reduction.head());
    Value unscaled = sum.plus(r.squared().timesPlus(EXP.at(r), lost.plus(small)));
    if (normal) {
      return unscaled.times(reduction.scale());
    }
    Scale scale = Scale.of(reduction.shifted());
    return unscaled.times(scale.first()).times(scale.second());
  }

  /** Returns exp(x) for an x at which that is a normal number. */
  static Value normalExp(Value x) {
    Reduction reduction = Reduction.of(x, Precision.of(x).exponentBias);
    Value scale = reduction.scale();
    return expLessOne(reduction.corrected(reduction.head())).timesPlus(scale, scale);
  }

  static Value exp2(Value x, Cases cases) {
    Precision precision = Precision.of(x);
    boolean normal = staysNormal(x, cases);
    Value bounded = normal ? x : within(x, Precision.pick(x, 1077, 152));
    double shifter = precision.shifter() + 2 * precision.exponentBias;
    Value shifted = bounded.plus(shifter);
    Value fraction = bounded.minus(shifted.minus(shifter));
    Value r = fraction.timesPlus(LN_2.part(0, x), fraction.times(LN_2.part(1, x)));
    Value scale = powerOfTwo(Bits.of(shifted).plus(-precision.exponentBias));
    return normal ? expLessOne(r).timesPlus(scale, scale) : scaled(r, shifted);
  }

  /** Returns (exp(x) - 1) * 2^power, for an x at which 2^(k + power) is a normal number. */
  private static Value scaledExpm1(Value x, int power) {
    Reduction reduction = Reduction.of(x, Precision.of(x).exponentBias + power);
    Value low = reduction.k().times(-LN_2.part(1, x));
    Value r = reduction.head().plus(low);
    Value tail = r.squared().timesPlus(EXPM1.at(r), low);
    Value scale = reduction.scale();
    return scale.timesPlus(
        tail, scale.timesPlus(reduction.head(), scale.minus(Math.scalb(1.0, power))));
  }

  /** Returns a quarter of exp(x) - 1, which is finite until sinh has overflowed. */
  private static Value quarterExpm1(Value x) {
    return scaledExpm1(atMost(x, Precision.pick(x, 710.6, 89.5)), -2);
  }

  /** Returns x itself where a quarter of it might lose digits or its sign. */
  private static Value unlessTiny(Value x, Value result) {
    return x.abs().below(0x1p-60).select(x, result);
  }

  /** Returns a result that is 0 only where a finite x is, with the sign of x there. */
  static Value keepingZeroOf(Value x, Value result) {
    return x.timesPlus(0, result.subtractedFrom(0).negated());
  }

  static Value expm1(Value x, Cases cases) {
    return staysNormal(x, cases)
        ? keepingZeroOf(x, scaledExpm1(x, 0))
        : unlessTiny(x, quarterExpm1(x.below(-40).select(-40, x)).times(4));
  }

  static Value sinh(Value x, Cases cases) {
    if (staysNormal(x, cases)) {
      Value grown = scaledExpm1(x.abs(), 0);
      return Bits.negatedBy(grown.plus(grown.over(grown.plus(1))).times(0.5), x);
    }
    Value quarter = quarterExpm1(x.abs());
    Value magnitude = quarter.timesPlus(2, quarter.over(quarter.plus(0.25)).times(0.5));
    return unlessTiny(x, Bits.negatedBy(magnitude, x));
  }

  static Value cosh(Value x, Cases cases) {
    Value half = staysNormal(x, cases) ? normalExp(x.abs()).times(0.5) : halfExp(x.abs());
    return half.plus(x.number(0.25).over(half));
  }

  /** Returns half the exponential of a magnitude, which is finite until cosh has overflowed. */
  private static Value halfExp(Value size) {
    Reduction reduction =
        Reduction.of(
            atMost(size, Precision.pick(size, 711, 90)), 2 * Precision.of(size).exponentBias - 1);
    return scaled(reduction.corrected(reduction.head()), reduction.shifted());
  }

  static Value tanh(Value x) {
    Value size = atMost(x.abs(), 20);
    Value grown = scaledExpm1(size.plus(size), 0);
    return Bits.negatedBy(grown.over(grown.plus(2)), x);
  }
}
