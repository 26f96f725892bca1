package dev.lambdify4j.ir.math;

/** Arithmetic on the first Taylor coefficients of a function, which carries its derivatives. */
final class Jets {
  private Jets() {}

  /** Returns the jet of {@code value * exp(rate * t)}. */
  static double[] exponential(double value, double rate, int length) {
    double[] jet = new double[length];
    jet[0] = value;
    for (int k = 1; k < length; k++) {
      jet[k] = jet[k - 1] * rate / k;
    }
    return jet;
  }

  /** Returns the jet of {@code base**-(s + t)}. */
  static double[] power(double base, double s, int length) {
    return exponential(StrictMath.pow(base, -s), length > 1 ? -StrictMath.log(base) : 0, length);
  }

  static void add(double[] sum, double factor, double[] jet) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * jet[k];
    }
  }

  /** Multiplies in place by {@code (constant + t) * scale}. */
  static void timesLinear(double[] jet, double constant, double scale) {
    for (int k = jet.length - 1; k >= 0; k--) {
      jet[k] = jet[k] * (constant * scale) + (k > 0 ? jet[k - 1] * scale : 0);
    }
  }

  /** Divides in place by {@code constant + t}. */
  static void overLinear(double[] jet, double constant) {
    for (int k = 0; k < jet.length; k++) {
      jet[k] = (jet[k] - (k > 0 ? jet[k - 1] : 0)) / constant;
    }
  }

  static double[] product(double[] first, double[] second) {
    double[] product = new double[first.length];
    for (int k = 0; k < product.length; k++) {
      for (int j = 0; j <= k; j++) {
        product[k] += first[j] * second[k - j];
      }
    }
    return product;
  }

  /** Returns the jet of the function that has this value, and this jet of its logarithm's slope. */
  static double[] ofLogarithmicSlope(double value, double[] slope) {
    double[] jet = new double[slope.length + 1];
    jet[0] = value;
    for (int k = 1; k < jet.length; k++) {
      for (int j = 0; j < k; j++) {
        jet[k] += slope[j] * jet[k - 1 - j] / k;
      }
    }
    return jet;
  }
}
