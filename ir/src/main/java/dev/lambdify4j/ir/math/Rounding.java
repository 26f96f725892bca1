package dev.lambdify4j.ir.math;

/**
 * What an operation on doubles loses: the true result less the rounded one. A number and its error
 * together have about 32 digits, and need no object.
 */
final class Rounding {
  static final double LN2 = 0.6931471805599453;
  static final double LN2_ERROR = 2.3190468138462996e-17;

  private Rounding() {}

  static double ofSum(double a, double b) {
    double sum = a + b;
    double partOfB = sum - a;
    return (a - (sum - partOfB)) + (b - partOfB);
  }

  static double ofProduct(double a, double aError, double b, double bError) {
    return Fma.of(a, bError, Fma.of(aError, b, Fma.of(a, b, -a * b)));
  }

  static double ofQuotient(double a, double aError, double b, double bError) {
    double quotient = a / b;
    return (Fma.of(-quotient, b, a) + aError - quotient * bError) / b;
  }

  static double ofRoot(double x, double xError) {
    double root = Math.sqrt(x);
    return (Fma.of(-root, root, x) + xError) / (2 * root);
  }

  /** Returns the error of {@code log}, an approximate logarithm of a positive, finite number. */
  static double ofLog(double x, double xError, double log) {
    int twos = (int) Math.rint(log / LN2);
    double m = Math.scalb(x, -twos);
    double s = (m - 1) / (m + 1);
    double sError = ofQuotient(m - 1, 0, m + 1, ofSum(m, 1));
    double rest = log - twos * LN2;
    double restError = ofSum(log, -twos * LN2) - ofProduct(twos, 0, LN2, LN2_ERROR);
    return 2 * ofOddSeries(s, sError, 1, rest / 2) - restError + xError / x;
  }

  /** Returns the error of {@code angle}, an approximate inverse tangent of a number up to 1. */
  static double ofAtan(double x, double xError, double angle) {
    if (x < 0.17) {
      return ofOddSeries(x, xError, -1, angle);
    }
    double square = 1 + x * x;
    double root = Math.sqrt(square);
    double rootError = ofRoot(square, ofSum(1, x * x) + ofProduct(x, xError, x, xError));
    double halfError = ofQuotient(x, xError, 1 + root, ofSum(1, root) + rootError);
    return 2 * ofAtan(x / (1 + root), halfError, angle / 2);
  }

  /** Returns {@code atanh(s)}, or {@code atan(s)} for the sign -1, less an approximation of it. */
  private static double ofOddSeries(double s, double sError, double sign, double approximation) {
    double square = sign * s * s;
    double squareError = sign * ofProduct(s, sError, s, sError);
    double sum = 0;
    double error = 0;
    for (int odd = 39; odd > 21; odd -= 2) {
      sum = Fma.of(sum, square, 1.0 / odd);
    }
    for (int odd = 21; odd > 0; odd -= 2) {
      double inverse = 1.0 / odd;
      double own = ofSum(sum * square, inverse) + Fma.of(-inverse, odd, 1) * inverse;
      error = ofProduct(square, squareError, sum, error) + own;
      sum = sum * square + inverse;
    }
    return (s * sum - approximation) + ofProduct(s, sError, sum, error);
  }
}
