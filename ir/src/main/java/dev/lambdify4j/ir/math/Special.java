package dev.lambdify4j.ir.math;

/**
 * What the special functions of this package share. Each of those returns promptly for any argument
 * and never throws: NaN outside its domain, and at a pole an infinity if the two sides agree on its
 * sign. Formulas get gamma and its derivatives from the library, and not from here.
 */
final class Special {
  /** The Bernoulli numbers B(2), B(4), and so on. */
  static final double[] BERNOULLI = {
    1.0 / 6,
    -1.0 / 30,
    1.0 / 42,
    -1.0 / 30,
    5.0 / 66,
    -691.0 / 2730,
    7.0 / 6,
    -3617.0 / 510,
    43867.0 / 798,
    -174611.0 / 330
  };

  /** From here up, those are enough for an asymptotic series. */
  static final int SERIES_START = 10;

  static final double ROOT_TWO_PI = 2.5066282746310007;

  private Special() {}

  static double gamma(double x) {
    if (Math.abs(x) < 0x1p-60) {
      return 1 / x;
    }
    if (x > 172) {
      return Double.POSITIVE_INFINITY;
    }
    if (isPole(x) || Double.isNaN(x)) {
      return Double.NaN;
    }
    if (x < -170) {
      return Math.copySign(StrictMath.exp(loggamma(x)), sinPi(x));
    }
    if (x < 0) {
      return -Math.PI / (x * sinPi(x)) / gamma(-x);
    }
    double product = 1;
    if (isInteger(x) && x < 24) {
      for (int k = 2; k < x; k++) {
        product *= k;
      }
      return product;
    }
    int steps = 0;
    for (; x + steps < SERIES_START; steps++) {
      product *= x + steps;
    }
    double z = x + steps;
    double root = StrictMath.pow(z, z / 2 - 0.25);
    // Near 10, gamma grows by 2.3 times what the rounding of z lost.
    double rest = StrictMath.exp(stirlingRest(z) + 2.3 * Rounding.ofSum(x, steps));
    return root * StrictMath.exp(-z) * (ROOT_TWO_PI * rest / product) * root;
  }

  /** The logarithm of the absolute value of {@link #gamma}. Near a zero its error is absolute. */
  static double loggamma(double x) {
    if (isPole(x) || Double.isInfinite(x)) {
      return Double.POSITIVE_INFINITY;
    }
    if (Math.abs(x) < 0x1p-60) {
      return -StrictMath.log(Math.abs(x));
    }
    if (x < -20) {
      return StrictMath.log(Math.PI / Math.abs(x * sinPi(x))) - loggamma(-x);
    }
    return x < SERIES_START
        ? StrictMath.log(Math.abs(gamma(x)))
        : (x - 0.5) * (StrictMath.log(x) - 1) + (0.4189385332046727 + stirlingRest(x));
  }

  /** Near a zero its error is absolute. */
  static double digamma(double x) {
    if (x <= 0) {
      return isInteger(x) ? Double.NaN : digamma(1 - x) - Math.PI * cosPi(x) / sinPi(x);
    }
    double sum = 0;
    int steps = 0;
    for (; x + steps < SERIES_START; steps++) {
      sum += 1 / (x + steps);
    }
    double z = x + steps;
    double series = 0;
    for (int j = BERNOULLI.length; j >= 1; j--) {
      series = (series + BERNOULLI[j - 1] / (2 * j)) / (z * z);
    }
    return StrictMath.log(z) - 0.5 / z - series - sum;
  }

  /** Returns what Stirling's formula lacks of loggamma, from {@link #SERIES_START} up. */
  static double stirlingRest(double x) {
    double inverseSquare = 1 / (x * x);
    double series = 0;
    for (int j = BERNOULLI.length; j >= 1; j--) {
      series = series * inverseSquare + BERNOULLI[j - 1] / (2 * j * (2 * j - 1));
    }
    return series / x;
  }

  static boolean isInteger(double x) {
    return x == Math.rint(x);
  }

  static boolean isPole(double x) {
    return x <= 0 && isInteger(x);
  }

  /** Returns {@code sin(pi * x)}, reducing {@code x} exactly. */
  static double sinPi(double x) {
    return HalfTurns.sin(x, 0);
  }

  /** Returns {@code sin(pi * (a + b))}, without rounding the sum. */
  static double sinPi(double a, double b) {
    double first = HalfTurns.reduced(a);
    double second = HalfTurns.reduced(b);
    return HalfTurns.sin(first + second, Rounding.ofSum(first, second));
  }

  static double cosPi(double x) {
    return HalfTurns.cos(x, 0);
  }

  /** Returns -1 to an integer power. */
  static double parity(double integer) {
    return isInteger(integer / 2) ? 1 : -1;
  }
}
