package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.Compensated.exact;
import static dev.lambdify4j.ir.library.ThreeTermRecurrence.isCount;
import static dev.lambdify4j.ir.library.ThreeTermRecurrence.parity;
import static dev.lambdify4j.ir.library.ThreeTermRecurrence.product;

import dev.lambdify4j.ir.library.ThreeTermRecurrence.Weights;
import dev.lambdify4j.kernel.Operation;
import java.util.function.Function;

/**
 * The classical orthogonal polynomials by their recurrences (DLMF 18.9), and Ferrers' functions.
 */
public final class OrthogonalPolynomials {
  private OrthogonalPolynomials() {}

  public static Value legendre(Value n, Value x) {
    return gegenbauer(reflected(n, -1), x.number(0.5), x);
  }

  public static Value chebyshevT(Value n, Value x) {
    return chebyshev(n.abs(), x, x);
  }

  public static Value chebyshevU(Value n, Value x) {
    Value value = chebyshev(reflected(n, -2), x, x.times(2));
    return n.equalTo(-1).select(0, n.below(0).select(value.negated(), value));
  }

  private static Value chebyshev(Value n, Value x, Value first) {
    Compensated one = exact(x.number(1));
    return withoutParameters(n, x, first, k -> new Weights(exact(x.times(2)), one, one));
  }

  /** Returns H for the scale 2, and the probabilists' He for 1. */
  public static Value hermite(Value n, Value x, double scale) {
    Value first = x.times(scale);
    return withoutParameters(
        n, x, first, k -> new Weights(exact(first), exact(k.times(scale)), exact(x.number(1))));
  }

  private static Value withoutParameters(
      Value n, Value x, Value first, Function<Value, Weights> steps) {
    Value zero = x.number(0);
    return new ThreeTermRecurrence(exact(first), steps, zero, zero, x).at(n).value();
  }

  /** Returns the larger of two degrees that have this sum and the same polynomial. */
  private static Value reflected(Value n, double sum) {
    return n.apply(Operation.MAX, n.subtractedFrom(sum));
  }

  public static Value gegenbauer(Value n, Value a, Value x) {
    return gegenbauer(n, a, exact(x)).value();
  }

  private static Scaled gegenbauer(Value n, Value a, Compensated x) {
    Compensated twice = exact(a.times(2));
    Function<Value, Weights> steps =
        k ->
            new Weights(
                twice.plus(exact(k.times(2))).times(x),
                twice.plus(exact(k.minus(1))),
                exact(k.plus(1)));
    return new ThreeTermRecurrence(twice.times(x), steps, a.minus(0.5), a, x.value()).at(n);
  }

  public static Value laguerre(Value n, Value a, Value x) {
    Value skipped = orderOfZero(n, a);
    Value degree = n.minus(skipped);
    Scaled factor = product(skipped, k -> x.negated().over(degree.plus(k)));
    Compensated alpha = exact(skipped.timesPlus(2, a));
    Function<Value, Weights> steps =
        k ->
            new Weights(
                alpha.plus(exact(k.timesPlus(2, 1))).minus(exact(x)),
                alpha.plus(exact(k)),
                exact(k.plus(1)));

    return new ThreeTermRecurrence(
            alpha.plus(1).minus(exact(x)), steps, alpha.value(), alpha.value(), x.negated())
        .at(degree)
        .times(factor)
        .value();
  }

  public static Value jacobi(Value n, Value a, Value b, Value x) {
    Value atOne = orderOfZero(n, a);
    Value rest = n.minus(atOne);
    Value alpha = atOne.timesPlus(2, a);
    Scaled first =
        product(atOne, k -> rest.plus(k).plus(b).over(rest.plus(k)).times(x.minus(1).times(0.5)));
    Value atMinusOne = orderOfZero(rest, b);
    Value degree = rest.minus(atMinusOne);
    Scaled second =
        product(
            atMinusOne,
            k -> degree.plus(k).plus(alpha).over(degree.plus(k)).times(x.plus(1).times(0.5)));
    Scaled value =
        withoutZeros(degree, alpha, atMinusOne.timesPlus(2, b), x).times(first).times(second);
    return first.mantissa().equalTo(0).select(0, value.value());
  }

  /**
   * With a parameter {@code -k} and a degree from {@code k}, a polynomial has a k-fold zero at an
   * end, which the recurrence would find by cancellation. The other factor has the parameter k.
   */
  private static Value orderOfZero(Value n, Value a) {
    Value hasZero = a.below(0).and(isCount(a.negated())).and(isCount(n)).and(n.plus(a).above(-1));
    return hasZero.select(a.negated(), a.number(0));
  }

  private static Scaled withoutZeros(Value n, Value a, Value b, Value x) {
    Compensated sum = exact(a).plus(exact(b));
    Compensated difference = exact(a).minus(exact(b));
    Function<Value, Weights> steps =
        k -> {
          Compensated own = shifted(sum, k.times(2));
          Compensated next = shifted(sum, k.timesPlus(2, 2));
          Compensated linear = own.times(next).times(exact(x)).plus(sum.times(difference));
          return new Weights(
              shifted(sum, k.timesPlus(2, 1)).times(linear),
              exact(a)
                  .plus(exact(k))
                  .times(exact(b).plus(exact(k)))
                  .times(next)
                  .scaled(k.number(2)),
              exact(k.timesPlus(2, 2)).times(shifted(sum, k.plus(1))).times(own));
        };
    Compensated first = sum.plus(2).times(exact(x)).plus(difference).scaled(x.number(0.5));
    return new ThreeTermRecurrence(
            first, steps, a.apply(Operation.MIN, b), a.apply(Operation.MAX, b), x)
        .at(n);
  }

  private static Compensated shifted(Compensated sum, Value whole) {
    return sum.plus(exact(whole)).normalized();
  }

  /**
   * Returns the associated Legendre function, whose derivatives in {@code x} are sums of the same
   * with more derivatives of the polynomial and fewer powers of {@code sqrt(1 - x^2)}.
   */
  public static Value ferrers(
      Value degree, Value m, Value moreDerivatives, Value fewerPowers, Value x) {
    Value n = reflected(degree, -1);
    Value square = x.subtractedFrom(1).times(x.plus(1));
    Value powers = m.abs().minus(fewerPowers);
    Value sine = square.abs().sqrt();
    // Outside the interval, only even powers of the root are real.
    Value sign = parity(powers).above(0).select(parity(powers.times(0.5)), x.number(Double.NaN));
    Value value =
        legendreDerivative(
            n,
            m,
            m.abs().plus(moreDerivatives),
            powers,
            sine,
            exact(x),
            pair -> m.below(0).select(pair.reciprocal(), pair.number(-1)));
    Value inverse =
        fewerPowers.isConstant(0) ? x.number(1) : sine.apply(Operation.POW, powers.min(0));
    Value signed = value.times(inverse).times(square.below(0).select(sign, x.number(1)));
    return n.plus(m).below(0).select(Double.NaN, signed);
  }

  /** Returns the spherical harmonic where the azimuth is 0. */
  public static Value harmonic(Value n, Value m, Value polar) {
    Value sine = polar.apply(Operation.SIN).abs();
    Value cosine = polar.apply(Operation.COS);
    // Near a pole, the sine tells how far the cosine is from 1 better than the cosine itself.
    Value error = cosine.abs().subtractedFrom(1).minus(sine.squared().over(cosine.abs().plus(1)));
    Compensated x =
        new Compensated(
            cosine,
            sine.below(0.5).select(error, n.number(0)).times(n.number(1).withSignOf(cosine)));
    Value sign = m.below(0).select(1, m.number(-1));
    Value value =
        legendreDerivative(n, m, m.abs(), m.abs(), sine, x, pair -> sign.over(pair.sqrt()));
    return value.times(n.timesPlus(2, 1).times(0.25 / Math.PI).sqrt());
  }

  /**
   * Returns a derivative of the Legendre polynomial (DLMF 18.9.19), times powers of a sine, times a
   * weight for each pair of factors in {@code (n + abs(m))!/(n - abs(m))!}.
   */
  private static Value legendreDerivative(
      Value n,
      Value m,
      Value derivatives,
      Value powers,
      Value sine,
      Compensated x,
      Function<Value, Value> weight) {
    Value isValid = isCount(n).and(m.equalTo(m.rounded()));
    Value vanishes = n.below(derivatives);
    Value count = isValid.and(vanishes.not()).select(derivatives, n.number(0));
    Value one = n.number(1);
    Scaled factor =
        product(
            count,
            k -> {
              Value top = n.minus(m.abs()).plus(k.times(2));
              Value weighed = m.abs().below(k).select(one, weight.apply(top.times(top.minus(1))));
              return k.timesPlus(2, -1).times(weighed).times(powers.below(k).select(one, sine));
            });
    Value value = gegenbauer(n.minus(count), count.plus(0.5), x).times(factor).value();
    return isValid.and(sine.isNan().not()).select(vanishes.select(0, value), n.number(Double.NaN));
  }
}
