package dev.lambdify4j.ir.math;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.InverseErf;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The special functions of the language. Each returns promptly for any argument and never throws:
 * NaN outside its domain, and at a pole an infinity if the two sides agree on its sign.
 */
public final class Special {
  private Special() {}

  public static double erf(double x) {
    return Erf.value(x);
  }

  public static double erfc(double x) {
    return Erfc.value(x);
  }

  public static double erfinv(double x) {
    return InverseErf.value(x);
  }

  public static double gamma(double x) {
    if (Math.abs(x) < 0x1p-60) {
      return 1 / x;
    }
    if (x > 172) {
      return Double.POSITIVE_INFINITY;
    }
    if (x < -170 && !isPole(x)) {
      return Math.copySign(Math.exp(loggamma(x)), sinPi(x));
    }
    return isPole(x) || Double.isNaN(x) ? Double.NaN : Gamma.value(x);
  }

  /** The logarithm of the absolute value of {@link #gamma}. */
  public static double loggamma(double x) {
    if (isPole(x) || Double.isInfinite(x)) {
      return Double.POSITIVE_INFINITY;
    }
    if (Math.abs(x) < 0x1p-60) {
      return -Math.log(Math.abs(x));
    }
    if (x > 0x1p60) {
      return x * (Math.log(x) - 1);
    }
    if (x < -20) {
      return Math.log(Math.PI / Math.abs(x * sinPi(x))) - LogGamma.value(-x);
    }
    return x < 0 ? Math.log(Math.abs(Gamma.value(x))) : LogGamma.value(x);
  }

  public static double digamma(double x) {
    return Polygamma.digamma(x);
  }

  public static double polygamma(double order, double x) {
    return Polygamma.value(order, x);
  }

  public static double beta(double a, double b) {
    return BetaFunction.value(a, b);
  }

  public static double binomial(double n, double k) {
    return BetaFunction.binomial(n, k);
  }

  /** The principal branch. */
  public static double lambertW(double x) {
    return LambertW.value(x);
  }

  static boolean isInteger(double x) {
    return x == Math.rint(x);
  }

  static boolean isPole(double x) {
    return x <= 0 && isInteger(x);
  }

  /** Returns {@code sin(pi * x)}, reducing {@code x} exactly. */
  static double sinPi(double x) {
    double nearest = Math.rint(x);
    return parity(nearest) * Math.sin(Math.PI * (x - nearest));
  }

  /** Returns -1 to an integer power. */
  static double parity(double integer) {
    return isInteger(integer / 2) ? 1 : -1;
  }
}
