package dev.lambdify4j.ir.math;

/** The principal solution of {@code w * exp(w) = x}, by Newton's method. */
final class LambertW {
  private static final double INVERSE_E = 0.36787944117144233;
  private static final double INVERSE_E_LOW = -1.2428753672788363e-17;
  private static final int MOST_STEPS = 8;
  private static final int SERIES_TERMS = 20;

  /** Newton's method squares the error, so after a step this small there is none. */
  private static final double CONVERGED = 1e-9;

  private LambertW() {}

  static double value(double x) {
    if (x <= -INVERSE_E) {
      // The double nearest to -1/e lies just outside the domain, and is taken for its end.
      return x == -INVERSE_E ? -1 : Double.NaN;
    }
    if (x == 0 || !Double.isFinite(x)) {
      return x;
    }
    if (x < -0.3) {
      return distanceFromBranch(Math.E * ((x + INVERSE_E) + INVERSE_E_LOW)) - 1;
    }
    double log = Math.log1p(x);
    double w = log * (1 - Math.log1p(log) / (2 + log));
    for (int i = 0; i < MOST_STEPS; i++) {
      double step = (Math.log(x / w) - w) / (1 + w);
      w += w * step;
      if (Math.abs(step) < CONVERGED) {
        break;
      }
    }
    return w;
  }

  /** Solves {@code 1 + (u - 1) exp(u) = height}, whose left side is summed to avoid cancelling. */
  private static double distanceFromBranch(double height) {
    double root = Math.sqrt(2 * height);
    double u = root * (1 - root / 3 + root * root * 11 / 72);
    for (int i = 0; i < MOST_STEPS; i++) {
      double series = 0;
      for (int k = SERIES_TERMS; k >= 2; k--) {
        series = (series + (k - 1)) * u / k;
      }
      double step = (series * u - height) / (u * Math.exp(u));
      u -= step;
      if (Math.abs(step) < CONVERGED * u) {
        break;
      }
    }
    return u;
  }
}
