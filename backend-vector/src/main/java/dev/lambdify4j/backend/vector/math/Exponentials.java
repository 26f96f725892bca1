package dev.lambdify4j.backend.vector.math;

import static dev.lambdify4j.backend.vector.math.Coefficients.EXP;
import static dev.lambdify4j.backend.vector.math.Coefficients.EXPM1;
import static dev.lambdify4j.backend.vector.math.Coefficients.LN_2;
import static dev.lambdify4j.backend.vector.math.Coefficients.LOG2_E;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.Value;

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
      Kind kind = x.kind();
      double shifter = Rounding.shifter(kind) + offset;
      Value shifted = x.fma(LOG2_E.part(0, kind), shifter);
      Value k = shifted.minus(shifter);
      return new Reduction(shifted, k, k.fma(-LN_2.part(0, kind), x));
    }

    /** Returns a value less k times the small part of ln 2. */
    Value corrected(Value value) {
      return k.fma(-LN_2.part(1, k.kind()), value);
    }

    Value scale() {
      return powerOfTwo(shifted.bits());
    }
  }

  private static Value powerOfTwo(Value biasedExponent) {
    return biasedExponent.shiftLeft(biasedExponent.kind().fractionBits()).fromBits();
  }

  private static Value expLessOne(Value r) {
    return r.times(r).fma(EXP.at(r), r);
  }

  /** 2^k as two factors, with which a result overflows and underflows just where it should. */
  private record Scale(Value first, Value second) {
    static Scale of(Value twiceBiased) {
      Value half = twiceBiased.bits().shiftRightUnsigned(1);
      return new Scale(powerOfTwo(half), powerOfTwo(twiceBiased.bits().minus(half)));
    }
  }

  private static Value scaled(Value r, Value twiceBiased) {
    Value rest = expLessOne(r);
    Scale scale = Scale.of(twiceBiased);
    return rest.fma(scale.first(), scale.first()).times(scale.second());
  }

  /** Limits a magnitude with one mask, which on JDK 17 costs as much as four additions. */
  private static Value within(Value x, double most) {
    Value limit = x.bits().and(x.kind().signBit()).or(x.kind().bitsOf(most)).fromBits();
    return x.abs().greater(most).select(limit, x);
  }

  private static Value clamped(Value x) {
    return within(x, x.kind().pick(746, 105));
  }

  /** Returns a magnitude up to which every exponential is a normal number. */
  private static double normalUpTo(Kind kind) {
    return kind.pick(700, 86);
  }

  static Value exp(Value x) {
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
  static Value exp(Value x, Value low) {
    boolean normal = x.mayBeAssumedOrdinary();
    if (normal) {
      x.abs().less(normalUpTo(x.kind())).assume(true);
    }
    int bias = x.kind().exponentBias();
    Reduction reduction = normal ? Reduction.of(x, bias) : Reduction.of(clamped(x), 2 * bias);
    Value small = reduction.corrected(low);
    Value r = reduction.head().plus(small);
    // 1 + r keeps its rounding error, so that a power which a lane can hold comes out exactly.
    Value sum = reduction.head().plus(1);
    Value lost = x.real(1).minus(sum).plus(reduction.head());
    Value unscaled = sum.plus(r.times(r).fma(EXP.at(r), lost.plus(small)));
    if (normal) {
      return unscaled.times(reduction.scale());
    }
    Scale scale = Scale.of(reduction.shifted());
    return unscaled.times(scale.first()).times(scale.second());
  }

  /** Returns exp(x) for an x at which that is a normal number. */
  static Value normalExp(Value x) {
    Reduction reduction = Reduction.of(x, x.kind().exponentBias());
    Value scale = reduction.scale();
    return expLessOne(reduction.corrected(reduction.head())).fma(scale, scale);
  }

  static Value exp2(Value x) {
    Kind kind = x.kind();
    Value bounded = within(x, kind.pick(1077, 152));
    double shifter = Rounding.shifter(kind) + 2 * kind.exponentBias();
    Value shifted = bounded.plus(shifter);
    Value fraction = bounded.minus(shifted.minus(shifter));
    return scaled(fraction.fma(LN_2.part(0, kind), fraction.times(LN_2.part(1, kind))), shifted);
  }

  /** Returns (exp(x) - 1) * 2^power, for an x at which 2^(k + power) is a normal number. */
  private static Value scaledExpm1(Value x, int power) {
    Reduction reduction = Reduction.of(x, x.kind().exponentBias() + power);
    Value low = reduction.k().times(-LN_2.part(1, x.kind()));
    Value r = reduction.head().plus(low);
    Value tail = r.times(r).fma(EXPM1.at(r), low);
    Value scale = reduction.scale();
    return scale.fma(tail, scale.fma(reduction.head(), scale.minus(Math.scalb(1.0, power))));
  }

  /** Returns a quarter of exp(x) - 1, which is finite until sinh has overflowed. */
  private static Value quarterExpm1(Value x) {
    return scaledExpm1(x.atMost(x.kind().pick(710.6, 89.5)), -2);
  }

  /** Returns x itself where a quarter of it might lose digits or its sign. */
  private static Value unlessTiny(Value x, Value result) {
    return x.abs().less(0x1p-60).select(x, result);
  }

  static Value expm1(Value x) {
    return unlessTiny(x, quarterExpm1(x.atLeast(-40)).times(4));
  }

  static Value sinh(Value x) {
    Value quarter = quarterExpm1(x.abs());
    Value magnitude = quarter.fma(2, quarter.over(quarter.plus(0.25)).times(0.5));
    return unlessTiny(x, magnitude.negatedBy(x.bits()));
  }

  static Value cosh(Value x) {
    Kind kind = x.kind();
    Reduction reduction =
        Reduction.of(x.abs().atMost(kind.pick(711, 90)), 2 * kind.exponentBias() - 1);
    Value half = scaled(reduction.corrected(reduction.head()), reduction.shifted());
    return half.plus(x.real(0.25).over(half));
  }

  static Value tanh(Value x) {
    Value size = x.abs().atMost(20);
    Value grown = scaledExpm1(size.plus(size), 0);
    return grown.over(grown.plus(2)).negatedBy(x.bits());
  }
}
