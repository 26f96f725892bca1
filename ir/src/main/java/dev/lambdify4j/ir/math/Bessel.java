package dev.lambdify4j.ir.math;

/**
 * The Bessel functions of a real order and a real argument. Negative ones are reflected. Then
 * {@link Debye}'s expansions, the power series or a {@link BesselRecurrence} give the value.
 */
public final class Bessel {
  static final double ROOT_TWO_OVER_PI = 0.7978845608028654;

  /** Near {@code x = order}, a value takes {@code 20*cbrt(order)} steps. */
  private static final double LARGEST_ORDER = 1e10;

  private Bessel() {}

  public static double j(double order, double x) {
    return x < 0 ? parity(order) * j(order, -x) : ordinary(order, x, 1, 0, false);
  }

  public static double y(double order, double x) {
    return ordinary(order, x, 0, 1, false);
  }

  public static double i(double order, double x) {
    return x < 0 ? parity(order) * i(order, -x) : modified(order, x, 1, 0, false, 0);
  }

  public static double k(double order, double x) {
    return modified(order, x, 0, 1, false, 0);
  }

  /** Returns {@code I*exp(-abs(x))}. */
  public static double scaledI(double order, double x) {
    return x < 0 ? parity(order) * scaledI(order, -x) : modified(order, x, 1, 0, false, -x);
  }

  /** Returns {@code K*exp(x)}. */
  public static double scaledK(double order, double x) {
    return modified(order, x, 0, 1, false, x);
  }

  public static double sphericalJ(double order, double x) {
    return x < 0 ? parity(order) * sphericalJ(order, -x) : ordinary(order + 0.5, x, 1, 0, true);
  }

  public static double sphericalY(double order, double x) {
    return x < 0 ? -parity(order) * sphericalY(order, -x) : ordinary(order + 0.5, x, 0, 1, true);
  }

  public static double sphericalI(double order, double x) {
    return x < 0 ? parity(order) * sphericalI(order, -x) : modified(order + 0.5, x, 1, 0, true, 0);
  }

  public static double sphericalK(double order, double x) {
    return modified(order + 0.5, x, 0, 1, true, 0);
  }

  /** Only a whole order has real values at a negative argument. */
  private static double parity(double order) {
    return Special.isInteger(order) ? Special.parity(order) : Double.NaN;
  }

  /** Returns {@code a*J + b*Y}. */
  private static double ordinary(double order, double x, double a, double b, boolean spherical) {
    if (!(Math.abs(order) <= LARGEST_ORDER && x >= 0)) {
      return Double.NaN;
    }
    if (order < 0) {
      double cos = HalfTurns.cos(order, 0);
      double sin = HalfTurns.sin(order, 0);
      return ordinary(-order, x, a * cos - b * sin, a * sin + b * cos, spherical);
    }
    if (x == 0) {
      return atZero(order, a, -b, spherical);
    }
    if (x == Double.POSITIVE_INFINITY) {
      return 0;
    }
    double scale = scale(x, spherical);
    if (order <= x && BesselRecurrence.isElementary(order)) {
      return BesselRecurrence.ordinary(order, x, a * scale, b * scale);
    }
    if (Debye.oscillates(order, x)) {
      return Debye.wave(order, x, a * scale, b * scale);
    }
    boolean isMonotonic = Debye.isMonotonic(order, x);
    boolean hasSeries = x * x <= 4 * (order + 1);
    if (order <= x && !hasSeries) {
      return BesselRecurrence.ordinary(order, x, a * scale, b * scale);
    }
    double sum = 0;
    if (a != 0) {
      if (isMonotonic) {
        sum = Debye.monotonic(order, x, 1, a * scale);
      } else {
        sum =
            hasSeries ? series(order, x, -1, a * scale) : a * scale * BesselRecurrence.j(order, x);
      }
    }
    if (b != 0) {
      sum +=
          isMonotonic
              ? Debye.monotonic(order, x, -1, b * scale)
              : BesselRecurrence.ordinary(order, x, 0, b * scale);
    }
    return sum;
  }

  /** Returns {@code (a*I + b*K)*exp(shift)}, where the shift is 0, {@code x} or {@code -x}. */
  private static double modified(
      double order, double x, double a, double b, boolean spherical, double shift) {
    if (!(Math.abs(order) <= LARGEST_ORDER && x >= 0)) {
      return Double.NaN;
    }
    if (order < 0) {
      double reflected = b - a * HalfTurns.sin(order, 0) * (2 / Math.PI);
      return modified(-order, x, a, reflected, spherical, shift);
    }
    if (x == 0) {
      return atZero(order, a, b, spherical);
    }
    if (x == Double.POSITIVE_INFINITY) {
      return a != 0 && shift == 0 ? x : 0;
    }
    double scale = scale(x, spherical);
    if (Debye.reachesModified(order, x)) {
      return (a == 0 ? 0 : Debye.modified(order, x, 1, a * scale, shift))
          + (b == 0 ? 0 : Debye.modified(order, x, -1, b * scale, shift));
    }
    double growth = shift == 0 ? scale : scale * StrictMath.exp(shift);
    return (a == 0 ? 0 : series(order, x, 1, a * growth))
        + (b == 0 ? 0 : BesselRecurrence.k(order, x, b * growth));
  }

  private static double scale(double x, boolean spherical) {
    return spherical ? 1 / (ROOT_TWO_OVER_PI * Math.sqrt(x)) : 1;
  }

  private static double atZero(double order, double regular, double singular, boolean spherical) {
    double power = spherical ? order - 0.5 : order;
    if (singular != 0 || power < 0) {
      return (singular != 0 ? singular : regular) * Double.POSITIVE_INFINITY;
    }
    return power == 0 ? regular : 0;
  }

  /** Returns {@code factor*J} for the sign -1, and {@code factor*I} for 1 (DLMF 10.2.2). */
  private static double series(double order, double x, double sign, double factor) {
    double step = sign * x * x / 4;
    double term = 1;
    double sum = 1;
    for (int k = 1; Math.abs(term) > 0x1p-56 * Math.abs(sum); k++) {
      term *= step / (k * (order + k));
      sum += term;
    }
    return Prefactor.power(x, -1, order, factor * (sum / GammaRatios.factorial(order)));
  }
}
