package dev.lambdify4j.ir.math;

/**
 * Bessel functions from two lower orders, by the recurrence in DLMF 10.6.1 and 10.29.1. The start
 * is {@link Debye}'s expansion, or else an order {@code mu} from -1/2 to 1/2 by the methods of
 * Temme (J. Comput. Phys. 19, 1975, and 21, 1976). The order is not negative, and {@code x > 0}.
 */
final class BesselRecurrence {
  private static final double SERIES_LIMIT = 2;

  private BesselRecurrence() {}

  /** Tells whether an order is a few steps from 1/2, where the functions are elementary. */
  static boolean isElementary(double order) {
    return order < 32 && order - Math.floor(order) == 0.5;
  }

  /** Returns {@code a*J + b*Y}. J needs {@code x} to be at least the order. */
  static double ordinary(double order, double x, double a, double b) {
    return x <= SERIES_LIMIT && a == 0
        ? fromSeries(order, x, -1, b)
        : fromWaves(order, x, a, b, Double.NaN);
  }

  /** Returns J where it falls with the order, from Y and their Wronskian (DLMF 10.5.2). */
  static double j(double order, double x) {
    double value = 1;
    double rise = -1;
    for (int k = (int) (8 * StrictMath.cbrt(order)) + 6; k > 0; k--) {
      rise = Fma.of(-2 * (order - x + k) / x, value, rise);
      value -= rise;
    }
    return 2 / (Math.PI * x * fromWaves(order, x, 0, 1, rise / value));
  }

  static double k(double order, double x, double factor) {
    if (isElementary(order)) {
      double first = factor * StrictMath.exp(-x) / (Bessel.ROOT_TWO_OVER_PI * Math.sqrt(x));
      return climbK(-0.5, order, x, first, first);
    }
    if (x <= SERIES_LIMIT) {
      return fromSeries(order, x, 1, factor);
    }
    double mu = order - Math.rint(order);
    double value = 1;
    double above = 0;
    double sum = 1;
    for (int k = (int) (170 / x) + 9; k > 0; k--) {
      double inverse = 1.0 / k;
      double weight = (k - 0.5 - mu) * (k - 0.5 + mu) * inverse;
      double below = Fma.of(2 * (k + x) * inverse, value, -above * inverse);
      above = weight * value;
      value = below;
      sum = Fma.of(weight * inverse, sum, value);
    }
    double first =
        factor * StrictMath.exp(-x) * value / (sum * Bessel.ROOT_TWO_OVER_PI * Math.sqrt(x));
    return climbK(mu, order, x, first, first * (mu + 0.5 + x - above / value) / x);
  }

  /** Returns {@code a*J + b*Y} as {@link #climb} does. */
  private static double fromWaves(double order, double x, double a, double b, double growth) {
    if (isElementary(order)) {
      double size = Bessel.ROOT_TWO_OVER_PI / Math.sqrt(x);
      double phase = HalfTurns.ofAngle(x, 0);
      double cos = size * HalfTurns.cos(phase, 0);
      double sin = size * HalfTurns.sin(phase, 0);
      return climb(-0.5, order, x, a * cos + b * sin, a * sin - b * cos, growth);
    }
    double steps = x < 30 ? order + 1 : Math.ceil(order - x + 10 * StrictMath.cbrt(x));
    for (steps = Math.max(steps, 1); steps <= order; steps += 1 + Math.floor(steps / 8)) {
      double start = order - steps;
      if (Debye.oscillates(start + 1, x)) {
        return climb(
            start, order, x, Debye.wave(start, x, a, b), Debye.wave(start + 1, x, a, b), growth);
      }
    }
    return fromHankel(order, x, a, b, growth);
  }

  /** Runs the recurrence of {@link #k} at {@code -i*x}, where it gives {@code J + i*Y}. */
  private static double fromHankel(double order, double x, double a, double b, double growth) {
    double mu = order - Math.rint(order);
    double re = 1;
    double im = 0;
    double aboveRe = 0;
    double aboveIm = 0;
    double sumRe = 1;
    double sumIm = 0;
    for (int k = (int) (330 / x) + 7; k > 0; k--) {
      double inverse = 1.0 / k;
      double weight = (k - 0.5 - mu) * (k - 0.5 + mu) * inverse;
      double turn = 2 * x * inverse;
      double belowRe = Fma.of(turn, im, Fma.of(2, re, -aboveRe * inverse));
      double belowIm = Fma.of(-turn, re, Fma.of(2, im, -aboveIm * inverse));
      aboveRe = weight * re;
      aboveIm = weight * im;
      re = belowRe;
      im = belowIm;
      sumRe = Fma.of(weight * inverse, sumRe, re);
      sumIm = Fma.of(weight * inverse, sumIm, im);
    }
    // The result is the real part of (a - i*b)*exp(i*phase)/sum, times a value of the recurrence.
    double phase = HalfTurns.ofAngle(x, 0);
    double cos = HalfTurns.cos(phase, -mu / 2 - 0.25);
    double sin = HalfTurns.sin(phase, -mu / 2 - 0.25);
    double size = Bessel.ROOT_TWO_OVER_PI / (Math.sqrt(x) * (sumRe * sumRe + sumIm * sumIm));
    double waveRe = size * (a * cos + b * sin);
    double waveIm = size * (a * sin - b * cos);
    double factorRe = waveRe * sumRe + waveIm * sumIm;
    double factorIm = waveIm * sumRe - waveRe * sumIm;
    double nextRe = ((mu + 0.5) * re - aboveRe) / x + im;
    double nextIm = ((mu + 0.5) * im - aboveIm) / x - re;
    return climb(
        mu, order, x, factorRe * re - factorIm * im, factorRe * nextRe - factorIm * nextIm, growth);
  }

  /** Returns {@code factor*K} for the sign 1, and {@code factor*Y} for -1. */
  private static double fromSeries(double order, double x, double sign, double factor) {
    double mu = order - Math.rint(order);
    double log = Rounding.LN2 - StrictMath.log(x);
    double power;
    double sinhOverMu;
    if (Math.abs(mu * log) < 1) {
      double slope = GammaRatios.slopeOfExp(log, mu);
      power = 1 + mu * slope;
      sinhOverMu = slope * (1 + 1 / power) / 2;
    } else {
      power = Prefactor.power(x, -1, -mu, 1);
      sinhOverMu = (power - 1 / power) / (2 * mu);
    }
    double up = GammaRatios.reciprocalSlope(mu);
    double down = GammaRatios.reciprocalSlope(-mu);
    double p = power / (2 * (1 + mu * up));
    double q = 1 / (2 * power * (1 - mu * down));
    // 4*p*q is pi*mu/sin(pi*mu).
    double f =
        p * q * (sinhOverMu * (4 + 2 * mu * (up - down)) - (power + 1 / power) * (up + down));
    double halfSine = sign > 0 || mu == 0 ? 0 : HalfTurns.sin(mu / 2, 0);
    double ofQ = halfSine == 0 ? 0 : 2 * halfSine * (halfSine / mu);
    double step = sign * x * x / 4;
    double weight = 1;
    double first = f + ofQ * q;
    double second = p;
    for (int k = 1; Math.abs(weight) > 0x1p-56; k++) {
      double inverse = 1 / ((k - mu) * (k + mu));
      f = (k * f + p + q) * inverse;
      p *= (k + mu) * inverse;
      q *= (k - mu) * inverse;
      weight *= step / k;
      first += weight * (f + ofQ * q);
      second += weight * (p - k * (f + ofQ * q));
      if (Math.abs(weight) * (Math.abs(f) + p + q) * k < 0x1p-58 * Math.abs(second)) {
        break;
      }
    }
    double size = sign > 0 ? factor : -2 / Math.PI * factor;
    return sign > 0
        ? climbK(mu, order, x, size * first, 2 * size * second / x)
        : climb(mu, order, x, size * first, 2 * size * second / x, Double.NaN);
  }

  /**
   * Goes from the values at {@code start} and {@code start + 1} to the value {@code f} at the
   * order. With a growth that is a number, returns {@code (1 + growth)*f} less the next value.
   */
  private static double climb(
      double start, double order, double x, double first, double second, double growth) {
    double value = first;
    // Near x = order the values change slowly, and only their differences keep all digits.
    double rise = second - first;
    for (double at = start + 1; at <= order && Math.abs(value) < Double.POSITIVE_INFINITY; at++) {
      value += rise;
      rise = Fma.of((at - x) / x * 2, value, rise);
    }
    return Double.isNaN(growth) ? value : growth * value - rise;
  }

  private static double climbK(double start, double order, double x, double first, double second) {
    double value = first;
    double next = second;
    for (double at = start + 1; at <= order; at++) {
      double after = Fma.of(2 * at / x, next, value);
      value = next;
      next = after;
    }
    return value;
  }
}
