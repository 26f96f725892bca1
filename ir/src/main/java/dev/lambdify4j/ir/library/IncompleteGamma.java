package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.GammaCoefficients.ATANH;
import static dev.lambdify4j.ir.library.GammaCoefficients.RECIPROCAL_GAMMA;
import static dev.lambdify4j.ir.library.GammaCoefficients.TEMME;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;

/**
 * The integrals of {@code t**(a - 1) * exp(-t)} below and above {@code x}, for {@code f64} values.
 *
 * <p>The tail on the side of {@code x} away from the peak is {@code x**a * exp(-x)} times a power
 * series, a continued fraction, or near a high peak Temme's expansion. The other tail is what
 * remains. Each method has a fixed number of terms, so that a constant {@code a} folds into it.
 */
public final class IncompleteGamma {
  /** From here up, Temme's expansion serves around the peak. */
  private static final double LARGE_A = 12;

  /** Below this, the continued fraction converges too slowly. */
  private static final double SMALL_X = 1.5;

  /** Below this, it converges for any {@code x}. */
  private static final double VERY_NEGATIVE_A = -20;

  private static final int SERIES_TERMS = 41;
  private static final int FRACTION_TERMS = 44;
  private static final int SMALL_X_TERMS = 21;

  /** The product of this many partial denominators of at most {@link #WIDEST} is finite. */
  private static final int TERMS_A_DIVISION = 8;

  private static final double WIDEST = 1e30;

  private final Value a;
  private final Value x;
  private final Value isLarge;
  private final Value isBelowPeak;
  private final Value relativeOffset;
  private final Value isCentral;
  private final Value bothInfinite;

  public IncompleteGamma(Value order, Value limit) {
    a = order.min(Double.MAX_VALUE).plus(0);
    x = limit.min(Double.MAX_VALUE);
    bothInfinite = order.isInfinite().and(limit.isInfinite());
    isLarge = a.above(LARGE_A);
    isBelowPeak = x.below(a.max(SMALL_X));
    relativeOffset = x.minus(a).over(a);
    isCentral = relativeOffset.above(-0.7).and(relativeOffset.below(1.35));
  }

  public Value lowerRegularized() {
    Value tail = regularizedTail();
    return ofPositive(isBelowPeak.select(tail.min(1), tail.subtractedFrom(1)));
  }

  public Value upperRegularized() {
    Value tail = regularizedTail();
    Value small = upperOfSmall(a).times(a.times(RECIPROCAL_GAMMA.at(a).timesPlus(a, 1))).min(1);
    return ofPositive(withSmall(small, isBelowPeak.select(tail.subtractedFrom(1), tail)));
  }

  public Value lower() {
    Value tail = plainTail();
    return ofPositive(x.equalTo(0).select(0, isBelowPeak.select(tail, rest(tail))));
  }

  public Value upper() {
    Value tail = plainTail();
    Value small = a.below(-0.5).select(timesPeak(ratioByRecurrence()), upperOfSmall(a));
    Value ordinary = withSmall(small, isBelowPeak.select(rest(tail), tail));
    Value upper = a.below(VERY_NEGATIVE_A).select(timesPeak(fraction()), ordinary);
    Value atZero = a.above(0).select(upper, x.number(Double.POSITIVE_INFINITY));
    Value defined = x.above(0).select(upper, x.equalTo(0).select(atZero, x.number(Double.NaN)));
    return bothInfinite.or(a.isNan()).select(Double.NaN, defined);
  }

  /** Returns the slope of {@link #lowerRegularized}, also for an order that is not positive. */
  public Value density() {
    Value scale = GammaFunctions.reciprocal(a);
    Value decay = x.times(-0.5).exp();
    Value low = x.min(1500).apply(Operation.POW, a.minus(1)).times(decay).times(scale).times(decay);
    Value high = x.equalTo(0).select(0, timesPoisson(a).over(x));
    return x.below(0).select(Double.NaN, isLarge.select(high, scale.equalTo(0).select(0, low)));
  }

  private Value withSmall(Value small, Value otherwise) {
    return a.below(1).select(x.below(SMALL_X).select(small, otherwise), otherwise);
  }

  private Value ofPositive(Value result) {
    Value outside = a.below(0).or(x.below(0)).or(bothInfinite);
    return a.plus(x).above(0).and(outside.not()).select(result, x.number(Double.NaN));
  }

  private Value rest(Value tail) {
    return GammaFunctions.gamma(a).minus(tail.min(Double.MAX_VALUE));
  }

  private Value regularizedTail() {
    Value far = isBelowPeak.select(series(), fraction().times(a));
    Value decay = x.times(-0.5).exp();
    Value low = x.min(1500).apply(Operation.POW, a).times(decay).over(GammaFunctions.factorial(a));
    Value ratio = withTemme(temme(), far);
    return isLarge.select(timesPoisson(ratio), ratio.times(low).times(decay));
  }

  /** Multiplies by {@code x**a * exp(-x) / gamma(a + 1)}, for a large {@code a}. */
  private Value timesPoisson(Value factor) {
    Value exponent = a.timesPlus(depth(), GammaFunctions.stirlingRest(a)).negated();
    return factor.over(a.sqrt().times(Math.sqrt(2 * Math.PI))).times(exponent.exp());
  }

  private Value plainTail() {
    return timesPeak(withTemme(temme().over(a), isBelowPeak.select(series().over(a), fraction())));
  }

  private Value withTemme(Value central, Value far) {
    return isLarge.and(isCentral).select(central, far);
  }

  /** Multiplies by {@code x**a * exp(-x)}, as two square roots that stay in range longer. */
  private Value timesPeak(Value ratio) {
    Value power = x.apply(Operation.POW, a.times(0.5));
    Value inRange = x.below(1400).and(power.below(Double.POSITIVE_INFINITY));
    Value byLogarithm = a.timesPlus(x.log(), x.negated()).times(0.5);
    Value decay = inRange.select(x.times(-0.5), byLogarithm).exp();
    Value root = inRange.select(power.times(decay), decay);
    return root.times(ratio).times(root);
  }

  /** Sums {@code x**n / ((a + 1) ... (a + n))}, DLMF 8.7.1, as one quotient. */
  private Value series() {
    Value scale = a.plus(1).reciprocal();
    Value scaledA = a.times(scale);
    Value scaledX = x.times(scale);
    Value numerator = x.number(1);
    Value denominator = numerator;
    for (int n = SERIES_TERMS; n >= 1; n--) {
      denominator = denominator.times(scale.timesPlus(n, scaledA));
      numerator = numerator.timesPlus(scaledX, denominator);
    }
    return numerator.over(denominator);
  }

  /** Returns the upper tail over {@code x**a * exp(-x)}, by Legendre's continued fraction. */
  private Value fraction() {
    Value order = a.max(-WIDEST).min(WIDEST);
    Value offset = x.minus(a).min(WIDEST);
    // What is cut off is near the fixed point of one more step, with a correction for its drift.
    double cut = FRACTION_TERMS + 1;
    Value radicand = offset.times(0.25).timesPlus(offset, x.min(WIDEST).times(cut));
    Value numerator = offset.timesPlus(0.5, cut - 0.75).plus(radicand.sqrt());
    Value denominator = x.number(1);
    for (int k = FRACTION_TERMS; k >= 1; k--) {
      Value term = k == 1 ? x.minus(a).plus(1) : offset.plus(2 * k - 1);
      Value next = term.timesPlus(numerator, order.timesPlus(k, -k * k).times(denominator));
      boolean divides = k % TERMS_A_DIVISION == 2;
      denominator = divides ? x.number(1) : numerator;
      numerator = divides ? next.over(numerator) : next;
    }
    return denominator.over(numerator);
  }

  /** Returns {@code t - 1 - log(t)} for {@code t = x/a}, without cancelling near 1. */
  private Value depth() {
    Value s = relativeOffset.over(relativeOffset.plus(2));
    Value square = s.squared();
    Value central = ATANH.at(square).times(square).timesPlus(-2, relativeOffset).times(s);
    return isCentral.select(central, relativeOffset.minus(x.over(a).log()));
  }

  /**
   * Returns {@code a} times the tail over {@code x**a * exp(-x)}, by Temme's uniform expansion,
   * DLMF 8.12, with its double series summed by a recurrence for the coefficient of each power of
   * eta.
   */
  private Value temme() {
    Value side = isBelowPeak.select(-1, x.number(1));
    Value eta = depth().times(2).sqrt().times(side);
    Value inverse = a.reciprocal();
    Value sum = x.number(0);
    Value last = sum;
    Value beforeLast = sum;
    for (int m = TEMME.degree(); m >= 1; m--) {
      Value next = beforeLast.times(m + 1).timesPlus(inverse, TEMME.coefficient(m));
      sum = sum.timesPlus(eta, next);
      beforeLast = last;
      last = next;
    }
    Value gammaOverStirling = beforeLast.timesPlus(inverse, 1);
    Value width = a.sqrt().times(Math.sqrt(Math.PI / 2)).times(gammaOverStirling);
    return ErrorFunctions.erfcxOfPositive(a.times(depth()).sqrt())
        .timesPlus(width, sum.times(side));
  }

  /**
   * Returns the upper tail for an order from -1/2 to 1 and a small {@code x}: DLMF 8.7.3, with the
   * poles at the order 0 cancelled by hand.
   */
  private Value upperOfSmall(Value order) {
    Value slope = RECIPROCAL_GAMMA.at(order);
    Value log = x.log();
    Value exponent = order.times(log);
    Value power = x.apply(Operation.POW, order);
    Value growth = exponent.abs().below(1).select(exponent.apply(Operation.EXPM1), power.minus(1));
    Value powerPart = order.abs().below(0x1p-70).select(log, growth.over(order));
    double[] factorials = new double[SMALL_X_TERMS + 1];
    factorials[0] = 1;
    for (int n = 1; n <= SMALL_X_TERMS; n++) {
      factorials[n] = factorials[n - 1] * n;
    }
    Value sum = x.number(0);
    for (int n = SMALL_X_TERMS; n >= 1; n--) {
      sum = sum.timesPlus(x.negated(), x.number(1 / factorials[n]).over(order.plus(n)));
    }
    return sum.times(x)
        .timesPlus(power, slope.over(slope.timesPlus(order, 1)).plus(powerPart).negated());
  }

  /** Returns the upper tail over {@code x**a * exp(-x)} for a negative order, by DLMF 8.8.2. */
  private Value ratioByRecurrence() {
    Value steps = a.max(VERY_NEGATIVE_A).rounded().negated();
    Value start = a.plus(steps);
    Value first = upperOfSmall(start).times(x.exp()).over(x.apply(Operation.POW, start));
    Repetition loop = new Repetition(x.folder());
    Value ratio = loop.carry("ratio", first);
    Value divisor = loop.round().to(ElementType.F64).plus(1).minus(start);
    loop.set(ratio, x.negated().timesPlus(ratio, 1).over(divisor));
    loop.repeat(steps.to(ElementType.I64));
    return loop.last(ratio);
  }
}
