package dev.lambdify4j.backend.vector.math;

import static dev.lambdify4j.backend.vector.math.Coefficients.EXP;
import static dev.lambdify4j.backend.vector.math.Coefficients.EXPM1;
import static dev.lambdify4j.backend.vector.math.Coefficients.LN_2;
import static dev.lambdify4j.backend.vector.math.Coefficients.LOG2_E;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.LaneValue;

/** The exponentials and hyperbolic functions, from exp(x) = 2^k exp(r) with r = x - k ln 2. */
final class Exponentials {
  private Exponentials() {}

  /**
   * An argument's reduction.
   *
   * @param shifted has k plus an offset in its low bits
   * @param head r without the small part of ln 2, which is exact
   */
  private record Reduction(LaneValue shifted, LaneValue k, LaneValue head) {
    static Reduction of(LaneValue x, int offset) {
      Kind kind = x.kind();
      double shifter = Rounding.shifter(kind) + offset;
      LaneValue shifted = x.fma(LOG2_E.part(0, kind), shifter);
      LaneValue k = shifted.minus(shifter);
      return new Reduction(shifted, k, k.fma(-LN_2.part(0, kind), x));
    }

    /** Returns a value less k times the small part of ln 2. */
    LaneValue corrected(LaneValue value) {
      return k.fma(-LN_2.part(1, k.kind()), value);
    }

    LaneValue scale() {
      return powerOfTwo(shifted.bits());
    }
  }

  private static LaneValue powerOfTwo(LaneValue biasedExponent) {
    return biasedExponent.shiftLeft(biasedExponent.kind().fractionBits()).fromBits();
  }

  private static LaneValue expLessOne(LaneValue r) {
    return r.times(r).fma(EXP.at(r), r);
  }

  /** 2^k as two factors, with which a result overflows and underflows just where it should. */
  private record Scale(LaneValue first, LaneValue second) {
    static Scale of(LaneValue twiceBiased) {
      LaneValue half = twiceBiased.bits().shiftRightUnsigned(1);
      return new Scale(powerOfTwo(half), powerOfTwo(twiceBiased.bits().minus(half)));
    }
  }

  private static LaneValue scaled(LaneValue r, LaneValue twiceBiased) {
    LaneValue rest = expLessOne(r);
    Scale scale = Scale.of(twiceBiased);
    return rest.fma(scale.first(), scale.first()).times(scale.second());
  }

  /** Limits a magnitude with one mask, which on JDK 17 costs as much as four additions. */
  private static LaneValue within(LaneValue x, double most) {
    LaneValue limit = x.bits().and(x.kind().signBit()).or(x.kind().bitsOf(most)).fromBits();
    return x.abs().greater(most).select(limit, x);
  }

  private static LaneValue clamped(LaneValue x) {
    return within(x, x.kind().pick(746, 105));
  }

  /** Returns a magnitude up to which every exponential is a normal number. */
  private static double normalUpTo(Kind kind) {
    return kind.pick(700, 86);
  }

  static LaneValue exp(LaneValue x) {
    if (x.mayBeAssumedOrdinary()) {
      // NaN passes, so that missing values cost nothing.
      x.abs().greater(normalUpTo(x.kind())).assume(false);
      return normalExp(x);
    }
    Reduction reduction = Reduction.of(clamped(x), 2 * x.kind().exponentBias());
    return scaled(reduction.corrected(reduction.head()), reduction.shifted());
  }

  /**
   * Returns exp(x + low), where low is finite and about the size of x's last place. If x may be
   * assumed ordinary, then so is the result: a normal number.
   */
  static LaneValue exp(LaneValue x, LaneValue low) {
    boolean normal = x.mayBeAssumedOrdinary();
    if (normal) {
      x.abs().less(normalUpTo(x.kind())).assume(true);
    }
    int bias = x.kind().exponentBias();
    Reduction reduction = normal ? Reduction.of(x, bias) : Reduction.of(clamped(x), 2 * bias);
    LaneValue small = reduction.corrected(low);
    LaneValue r = reduction.head().plus(small);
    // 1 + r keeps its rounding error, so that a power which a lane can hold comes out exactly.
    LaneValue sum = reduction.head().plus(1);
    LaneValue lost = x.real(1).minus(sum).plus(reduction.head());
    LaneValue unscaled = sum.plus(r.times(r).fma(EXP.at(r), lost.plus(small)));
    if (normal) {
      return unscaled.times(reduction.scale());
    }
    Scale scale = Scale.of(reduction.shifted());
    return unscaled.times(scale.first()).times(scale.second());
  }

  /** Returns exp(x) for an x at which that is a normal number. */
  static LaneValue normalExp(LaneValue x) {
    Reduction reduction = Reduction.of(x, x.kind().exponentBias());
    LaneValue scale = reduction.scale();
    return expLessOne(reduction.corrected(reduction.head())).fma(scale, scale);
  }

  static LaneValue exp2(LaneValue x) {
    Kind kind = x.kind();
    LaneValue bounded = within(x, kind.pick(1077, 152));
    double shifter = Rounding.shifter(kind) + 2 * kind.exponentBias();
    LaneValue shifted = bounded.plus(shifter);
    LaneValue fraction = bounded.minus(shifted.minus(shifter));
    return scaled(fraction.fma(LN_2.part(0, kind), fraction.times(LN_2.part(1, kind))), shifted);
  }

  /** Returns (exp(x) - 1) * 2^power, for an x at which 2^(k + power) is a normal number. */
  private static LaneValue scaledExpm1(LaneValue x, int power) {
    Reduction reduction = Reduction.of(x, x.kind().exponentBias() + power);
    LaneValue low = reduction.k().times(-LN_2.part(1, x.kind()));
    LaneValue r = reduction.head().plus(low);
    LaneValue tail = r.times(r).fma(EXPM1.at(r), low);
    LaneValue scale = reduction.scale();
    return scale.fma(tail, scale.fma(reduction.head(), scale.minus(Math.scalb(1.0, power))));
  }

  /** Returns a quarter of exp(x) - 1, which is finite until sinh has overflowed. */
  private static LaneValue quarterExpm1(LaneValue x) {
    return scaledExpm1(x.atMost(x.kind().pick(710.6, 89.5)), -2);
  }

  /** Returns x itself where a quarter of it might lose digits or its sign. */
  private static LaneValue unlessTiny(LaneValue x, LaneValue result) {
    return x.abs().less(0x1p-60).select(x, result);
  }

  static LaneValue expm1(LaneValue x) {
    return unlessTiny(x, quarterExpm1(x.atLeast(-40)).times(4));
  }

  static LaneValue sinh(LaneValue x) {
    LaneValue quarter = quarterExpm1(x.abs());
    LaneValue magnitude = quarter.fma(2, quarter.over(quarter.plus(0.25)).times(0.5));
    return unlessTiny(x, magnitude.negatedBy(x.bits()));
  }

  static LaneValue cosh(LaneValue x) {
    Kind kind = x.kind();
    Reduction reduction =
        Reduction.of(x.abs().atMost(kind.pick(711, 90)), 2 * kind.exponentBias() - 1);
    LaneValue half = scaled(reduction.corrected(reduction.head()), reduction.shifted());
    return half.plus(x.real(0.25).over(half));
  }

  static LaneValue tanh(LaneValue x) {
    LaneValue size = x.abs().atMost(20);
    LaneValue grown = scaledExpm1(size.plus(size), 0);
    return grown.over(grown.plus(2)).negatedBy(x.bits());
  }
}
