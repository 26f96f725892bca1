package dev.lambdify4j.ir.math;

/** The forms of the gamma function that stay accurate where two of its values nearly cancel. */
final class GammaRatios {
  /** The Taylor series of {@code 1/gamma(1 + t)} from its second term (DLMF 5.7.1). */
  private static final double[] RECIPROCAL = {
    0.5772156649015329,
    -0.6558780715202539,
    -0.04200263503409524,
    0.16653861138229148,
    -0.04219773455554433,
    -0.009621971527876973,
    0.0072189432466631,
    -0.0011651675918590652,
    -0.00021524167411495098,
    0.0001280502823881162,
    -2.013485478078824e-05,
    -1.2504934821426706e-06,
    1.133027231981696e-06,
    -2.056338416977607e-07,
    6.116095104481416e-09,
    5.002007644469223e-09,
    -1.18127457048702e-09,
    1.0434267116911005e-10,
    7.782263439905071e-12,
    -3.696805618642206e-12,
    5.100370287454476e-13,
    -2.0583260535665066e-14
  };

  private GammaRatios() {}

  /** Returns {@code (1/gamma(1 + t) - 1)/t} for {@code t} from -1/2 to 1/2. */
  static double reciprocalSlope(double t) {
    double sum = 0;
    for (int k = RECIPROCAL.length - 1; k >= 0; k--) {
      sum = Fma.of(sum, t, RECIPROCAL[k]);
    }
    return sum;
  }

  /** Returns {@code gamma(1 + x)} for {@code x} from -1/2 to 170. */
  static double factorial(double x) {
    double product = 1;
    double rest = x;
    for (; rest > 0.5; rest--) {
      product *= rest;
    }
    return product / Fma.of(rest, reciprocalSlope(rest), 1);
  }

  /**
   * Returns {@code (gamma(end)/gamma(end - step) - 1)/step}, for a step from -1/2 to 1/2. The time
   * grows with {@code -end}.
   */
  static double slope(double end, double endError, double step) {
    double slope = 0;
    int shift = 0;
    for (; end + shift < Special.SERIES_START; shift++) {
      slope = slopeOfProduct(slope, -1 / (end + shift + endError), step);
    }
    double to = end + shift;
    double from = to - step;
    // Horner's rule for the divided difference of Stirling's series, in 1/x^2.
    double toSquare = 1 / (to * to);
    double fromSquare = 1 / (from * from);
    double sum = 0;
    double difference = 0;
    for (int k = Special.BERNOULLI.length; k > 0; k--) {
      difference = Fma.of(difference, fromSquare, sum);
      sum = Fma.of(sum, toSquare, Special.BERNOULLI[k - 1] / (2 * k * (2 * k - 1)));
    }
    double rest = (sum + difference * (1 / to + 1 / from) / from) / (to * from);
    double ratio = step / from;
    double logRatio = Math.abs(ratio) < 0x1p-60 ? 1 : StrictMath.log1p(ratio) / ratio;
    double logSlope = (from - 0.5) / from * logRatio - 1 + StrictMath.log(to) - rest;
    return slopeOfProduct(slope, slopeOfExp(logSlope, step), step);
  }

  /** Returns {@code (exp(rate*step) - 1)/step}. */
  static double slopeOfExp(double rate, double step) {
    return Math.abs(rate * step) < 0x1p-60 ? rate : StrictMath.expm1(rate * step) / step;
  }

  /** Returns {@code ((1 + first*step)*(1 + second*step) - 1)/step}. */
  static double slopeOfProduct(double first, double second, double step) {
    return Fma.of(first, Fma.of(second, step, 1), second);
  }
}
