package dev.lambdify4j.ir.math;

/** Legendre's elliptic integrals, from Carlson's symmetric ones (DLMF 19.25(i), 19.36(i)). */
public final class IncompleteElliptic {
  private static final int FIRST = 0;
  private static final int SECOND = 1;
  private static final int THIRD = 2;
  private static final int FIRST_SLOPE = 3;
  private static final int SECOND_SLOPE = 4;
  private static final int THIRD_SLOPE = 5;

  /** The spread of Carlson's arguments at which a series of degree 7 has every digit. */
  private static final double CLOSE = 0.01;

  private IncompleteElliptic() {}

  public static double f(double angle, double m) {
    return periodic(FIRST, 0, angle, m);
  }

  public static double e(double angle, double m) {
    return periodic(SECOND, 0, angle, m);
  }

  public static double pi(double n, double angle, double m) {
    return periodic(THIRD, n, angle, m);
  }

  public static double pi(double n, double m) {
    return withinQuadrant(THIRD, n, 1, 0, m);
  }

  /** Returns the derivative of {@link #f} in {@code m}. */
  public static double fSlope(double angle, double m) {
    return periodic(FIRST_SLOPE, 0, angle, m);
  }

  public static double eSlope(double angle, double m) {
    return periodic(SECOND_SLOPE, 0, angle, m);
  }

  public static double piSlope(double n, double angle, double m) {
    return periodic(THIRD_SLOPE, n, angle, m);
  }

  public static double piSlope(double n, double m) {
    return withinQuadrant(THIRD_SLOPE, n, 1, 0, m);
  }

  /** Each half turn adds twice the complete integral. */
  private static double periodic(int kind, double n, double angle, double m) {
    double halfTurns = Math.rint(angle / Math.PI);
    double sign = Special.parity(halfTurns);
    double sin = Double.isInfinite(angle) ? 0 : sign * HalfTurns.sinOfAngle(angle, 0);
    double cos = Double.isInfinite(angle) ? 1 : sign * HalfTurns.sinOfAngle(angle, 1);
    if (cos < 0) {
      halfTurns += Math.signum(sin);
      sin = -sin;
    }
    double part = withinQuadrant(kind, n, sin, Math.abs(cos), m);
    return halfTurns == 0 ? part : part + 2 * halfTurns * withinQuadrant(kind, n, 1, 0, m);
  }

  private static double withinQuadrant(int kind, double n, double sin, double cos, double m) {
    double x = cos * cos;
    double y = oneLess(m, sin, cos);
    double p = oneLess(n, sin, cos);
    if (!(y >= 0 && p >= 0 && y + p < Double.POSITIVE_INFINITY)) {
      return Double.NaN;
    }
    if (kind == SECOND && m == 1) {
      return sin;
    }
    if (x + y == 0 || p == 0) {
      return sin * (kind == SECOND_SLOPE ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    double third = sin * sin / 3;
    if (kind == SECOND && m > 0 && m < 1) {
      // This form has no negative term.
      return sin * ((1 - m) * (rf(x, y) + m * third * rj(x, 1, y, y)) + m * cos / Math.sqrt(y));
    }
    if (kind == THIRD && n < -1 && n < 2 * m) {
      // DLMF 19.7.9, since the plain form cancels.
      double q = oneLess(m / n, sin, cos);
      return sin * (rc(x * y, p * q) - m / n * third * rj(x, y, 1, q));
    }

    return sin
        * switch (kind) {
          case FIRST -> rf(x, y);
          case SECOND -> rf(x, y) - m * third * rj(x, y, 1, 1);
          case THIRD -> rf(x, y) + n * third * rj(x, y, 1, p);
          case FIRST_SLOPE -> y == 0 ? Double.POSITIVE_INFINITY : third / 2 * rj(x, 1, y, y);
          case THIRD_SLOPE ->
              y == 0 ? Double.POSITIVE_INFINITY : third / 2 * slopeOfThird(n, sin, cos, m);
          default -> -third / 2 * rj(x, y, 1, 1);
        };
  }

  /** By partial fractions. Where {@code n} is near {@code m} those cancel, so it interpolates. */
  private static double slopeOfThird(double n, double sin, double cos, double m) {
    double x = cos * cos;
    double y = oneLess(m, sin, cos);
    double step = 0x1p-11 * y / Math.max(sin * sin, 0x1p-100);
    double ofM = m * rj(x, 1, y, y);
    if (Math.abs(n - m) > step / 2) {
      return (n * rj(x, y, 1, oneLess(n, sin, cos)) - ofM) / (n - m);
    }
    double sum = 0;
    for (int k = -2; k <= 2; k += k == -1 ? 2 : 1) {
      double gap = n - m + k * step;
      sum += ((m + gap) * rj(x, y, 1, y - gap * sin * sin) - ofM) / gap * (k % 2 == 0 ? -1 : 4);
    }
    return sum / 6;
  }

  /** Returns {@code 1 - m*sin^2}. */
  private static double oneLess(double m, double sin, double cos) {
    return Fma.of((1 - m) * sin, sin, cos * cos);
  }

  /** By the arithmetic-geometric mean (DLMF 19.8.5), which is quicker than duplication. */
  private static double completeFirst(double complement) {
    double a = 1;
    double g = Math.sqrt(complement);
    while (Math.abs(a - g) > 0x1p-27 * a) {
      double mean = (a + g) / 2;
      g = Math.sqrt(a * g);
      a = mean;
    }
    return Math.PI / (a + g);
  }

  /** Returns RF of these and 1. */
  private static double rf(double firstX, double firstY) {
    if (firstX == 0) {
      return completeFirst(firstY);
    }
    double x = firstX;
    double y = firstY;
    double z = 1;
    double mean = (x + y + z) / 3;
    double spread = Math.max(Math.abs(mean - x), Math.max(Math.abs(mean - y), Math.abs(mean - z)));
    for (; spread > CLOSE * mean; spread /= 4) {
      double rootX = Math.sqrt(x);
      double rootY = Math.sqrt(y);
      double shift = (rootX * rootY + Math.sqrt(z) * (rootX + rootY)) / 4;
      x = x / 4 + shift;
      y = y / 4 + shift;
      z = z / 4 + shift;
      mean = mean / 4 + shift;
    }
    mean = (x + y + z) / 3;
    double dx = (mean - x) / mean;
    double dy = (mean - y) / mean;
    double e2 = dx * dy - (dx + dy) * (dx + dy);
    double e3 = -dx * dy * (dx + dy);
    double series =
        e2 * (-1.0 / 10 + e2 * (1.0 / 24 - 5.0 / 208 * e2 + e3 / 16) - 3.0 / 44 * e3)
            + e3 * (1.0 / 14 + 3.0 / 104 * e3);
    return (1 + series) / Math.sqrt(mean);
  }

  /** With {@code p = z}, this is RD. */
  private static double rj(double firstX, double firstY, double firstZ, double firstP) {
    double x = firstX;
    double y = firstY;
    double z = firstZ;
    double p = firstP;
    double mean = x / 5 + y / 5 + z / 5 + p / 2.5;
    double spread =
        Math.max(
            Math.max(Math.abs(mean - x), Math.abs(mean - y)),
            Math.max(Math.abs(mean - z), Math.abs(mean - p)));
    double sum = 0;
    double weight = 1;
    for (; spread * weight > CLOSE * mean; weight /= 4) {
      double rootX = Math.sqrt(x);
      double rootY = Math.sqrt(y);
      double rootZ = Math.sqrt(z);
      double rootP = Math.sqrt(p);
      double shift = (rootX * rootY + rootZ * (rootX + rootY)) / 4;
      double inverse = 1 / ((rootP + rootX) * (rootP + rootY) * (rootP + rootZ));
      double factor = p == z ? 1 : rc(1, 8 * rootP * inverse * (p / 4 + shift));
      sum += 6 * weight * inverse * factor;
      x = x / 4 + shift;
      y = y / 4 + shift;
      z = z / 4 + shift;
      p = p / 4 + shift;
      mean = mean / 4 + shift;
    }
    mean = (x + y + z + 2 * p) / 5;
    double dx = (mean - x) / mean;
    double dy = (mean - y) / mean;
    double dz = (mean - z) / mean;
    double dp = -(dx + dy + dz) / 2;
    double product = dx * dy * dz;
    double e2 = dx * dy + dx * dz + dy * dz - 3 * dp * dp;
    double e3 = product + dp * (2 * e2 + 4 * dp * dp);
    double e4 = dp * (2 * product + dp * (e2 + 3 * dp * dp));
    double e5 = product * dp * dp;
    double series =
        e2 * (-3.0 / 14 + e2 * (9.0 / 88 - e2 / 16 + 45.0 / 272 * e3) - 9.0 / 52 * e3)
            + e3 * (1.0 / 6 + 3.0 / 40 * e3 - 9.0 / 68 * e4)
            + e4 * (-3.0 / 22 + 3.0 / 20 * e2)
            + e5 * (3.0 / 26 - 9.0 / 68 * e2);
    return sum + weight * (1 + series) / (mean * Math.sqrt(mean));
  }

  /** DLMF 19.2.18 and 19.2.19. */
  private static double rc(double x, double y) {
    double gap = Math.sqrt(Math.abs(y - x));
    double rootX = Math.sqrt(x);
    if (y > x) {
      return StrictMath.atan(gap / rootX) / gap;
    }
    return y == x ? 1 / rootX : StrictMath.log1p(2 * gap * (rootX + gap) / y) / (2 * gap);
  }
}
