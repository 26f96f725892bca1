package dev.lambdify4j.ir.math;

/**
 * Debye's expansions of the Bessel functions (DLMF 10.19(ii), 10.41(ii)). They hold where the order
 * or the argument is large, and the two are not close.
 *
 * <p>The k-th term is below {@code (k - 1)!/(2*reach)^k}, where the reach is the phase or the
 * exponent, counted from the point where the argument equals the order.
 */
final class Debye {
  private static final double LEAST_REACH = 30;
  private static final int TERMS = 18;

  /** Beyond this, a square may overflow, and no order is large enough to count beside it. */
  private static final double HUGE = 1e100;

  /** The coefficient of {@code p^(k + 2*j)} in the k-th polynomial is at {@code [k][j]}. */
  private static final double[][] POLYNOMIALS = polynomials();

  private Debye() {}

  /** DLMF 10.41.9. */
  private static double[][] polynomials() {
    double[][] all = new double[TERMS][TERMS];
    all[0][0] = 1;
    for (int k = 0; k + 1 < TERMS; k++) {
      for (int j = 0; j <= k; j++) {
        double power = k + 2 * j;
        all[k + 1][j] += all[k][j] * (power / 2 + 1 / (8 * (power + 1)));
        all[k + 1][j + 1] -= all[k][j] * (power / 2 + 5 / (8 * (power + 3)));
      }
    }
    return all;
  }

  /** Tells whether {@link #wave} holds. */
  static boolean oscillates(double order, double x) {
    return x > order && waveReach(order, root(x, order, -1)) >= LEAST_REACH;
  }

  /** Tells whether {@link #monotonic} holds. */
  static boolean isMonotonic(double order, double x) {
    return x < order && monotonicReach(order, root(order, x, -1)) >= LEAST_REACH;
  }

  /** Tells whether {@link #modified} holds. */
  static boolean reachesModified(double order, double x) {
    return order * order + x * x >= LEAST_REACH * LEAST_REACH;
  }

  /** A lower bound of {@code w - order*atan(w/order)}. */
  private static double waveReach(double order, double w) {
    double p = order / w;
    return w / (1 + p * (1.6 + 3 * p));
  }

  private static double monotonicReach(double order, double w) {
    return w * w * w / (3 * order * order);
  }

  /** Returns {@code a*J + b*Y}. */
  static double wave(double order, double x, double a, double b) {
    double w = root(x, order, -1);
    // The phase is x - order*pi/2 - pi/4 + order*(2*atan(h) - h).
    double h = order / (x + w);
    double angle = StrictMath.atan(h);
    double lead = 2 * angle - h;
    double leadError = 0;
    if (order * lead > 0.5) {
      double sumError = Rounding.ofSum(x, w) + rootError(x, order, -1);
      double hError = Rounding.ofQuotient(order, 0, x + w, sumError);
      leadError = 2 * Rounding.ofAtan(h, hError, angle) - hError + Rounding.ofSum(2 * angle, -h);
    }
    double own = HalfTurns.ofAngle(x, 0);
    double offset =
        HalfTurns.ofAngle(order * lead, Rounding.ofProduct(order, 0, lead, leadError))
            - HalfTurns.reduced(order / 2)
            - 0.25;
    double p = order / w;
    double reach = waveReach(order, w);
    double even = terms(0, -p * p, -1 / (w * w), reach);
    double odd = terms(1, -p * p, -1 / (w * w), reach) / w;
    return (HalfTurns.cos(own, offset) * (a * even - b * odd)
            + HalfTurns.sin(own, offset) * (a * odd + b * even))
        * (Bessel.ROOT_TWO_OVER_PI / Math.sqrt(w));
  }

  /** Returns {@code factor*J} for the sign 1, and {@code factor*Y} for -1. */
  static double monotonic(double order, double x, double sign, double factor) {
    double w = root(order, x, -1);
    double wError = rootError(order, x, -1);
    double size = sign > 0 ? factor / 2 : -factor;
    return exponential(order, x, w, wError, w, wError, sign, size, monotonicReach(order, w));
  }

  /**
   * Returns {@code factor*I} for the sign 1, and {@code factor*K} for -1, times {@code exp(shift)}.
   */
  static double modified(double order, double x, double sign, double factor, double shift) {
    double w = root(x, order, 1);
    double wError = rootError(x, order, 1);
    // The exponent starts with w - x, which is order^2/(w + x).
    double square = order * order;
    double gap = square / (w + x);
    double gapError =
        x > HUGE
            ? 0
            : Rounding.ofQuotient(
                square, Fma.of(order, order, -square), w + x, Rounding.ofSum(w, x) + wError);
    double rest = x + sign * shift;
    double leadError = gapError + Rounding.ofSum(gap, rest);
    double size = factor * (sign > 0 ? 0.5 : Math.PI / 2);
    return exponential(order, x, w, wError, gap + rest, leadError, sign, size, w);
  }

  /** The part of all four that has the exponent {@code sign*(lead - order*log((order + w)/x))}. */
  private static double exponential(
      double order,
      double x,
      double w,
      double wError,
      double lead,
      double leadError,
      double sign,
      double factor,
      double reach) {
    double ratio = (order + w) / x;
    double log = StrictMath.log(ratio);
    double logError = 0;
    if (order > 0 && ratio < Double.POSITIVE_INFINITY) {
      double ratioError = Rounding.ofQuotient(order + w, Rounding.ofSum(order, w) + wError, x, 0);
      logError = order * log < 1 ? ratioError / ratio : Rounding.ofLog(ratio, ratioError, log);
    }
    double error =
        leadError
            + Rounding.ofSum(lead, -order * log)
            - Rounding.ofProduct(order, 0, log, logError);
    double p = order / w;
    double sum =
        terms(0, p * p, 1 / (w * w), reach) + sign * terms(1, p * p, 1 / (w * w), reach) / w;
    double size = factor * sum * (Bessel.ROOT_TWO_OVER_PI / Math.sqrt(w));
    return Prefactor.expTimes(sign * (lead - order * log), sign * error, size, 0);
  }

  /** Sums every other polynomial from the first, times the powers of a step. */
  private static double terms(int first, double pSquared, double step, double reach) {
    double sum = 0;
    double power = step;
    double shrink = 0.25 / (reach * reach);
    double bound = first == 0 ? shrink : shrink / reach;
    for (int k = first + 2; k < TERMS && bound > 0x1p-56; k += 2) {
      double[] coefficients = POLYNOMIALS[k];
      double value = coefficients[k];
      for (int j = k - 1; j >= 0; j--) {
        value = Fma.of(value, pSquared, coefficients[j]);
      }
      sum = Fma.of(power, value, sum);
      power *= step;
      bound *= k * (k + 1) * shrink;
    }
    return sum + (first == 0 ? 1 : (3 - 5 * pSquared) / 24);
  }

  /** Returns {@code sqrt(a^2 + sign*b^2)}. */
  private static double root(double a, double b, double sign) {
    return a > HUGE ? a : Math.sqrt(sign > 0 ? a * a + b * b : (a - b) * (a + b));
  }

  private static double rootError(double a, double b, double sign) {
    if (a > HUGE) {
      return 0;
    }
    if (sign > 0) {
      double products = Fma.of(a, a, -a * a) + Fma.of(b, b, -b * b);
      return Rounding.ofRoot(a * a + b * b, Rounding.ofSum(a * a, b * b) + products);
    }
    return Rounding.ofRoot(
        (a - b) * (a + b),
        Rounding.ofProduct(a - b, Rounding.ofSum(a, -b), a + b, Rounding.ofSum(a, b)));
  }
}
