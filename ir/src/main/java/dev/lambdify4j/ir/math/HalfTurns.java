package dev.lambdify4j.ir.math;

/** The sine and cosine of {@code pi*(t + error)}, which is reduced exactly. */
final class HalfTurns {
  private static final double INVERSE_PI = 0.3183098861837907;
  private static final double INVERSE_PI_ERROR = -1.9678676675182486e-17;

  /** Beyond this, 32 digits of pi are too few to reduce an angle. */
  private static final double HUGE_ANGLE = 0x1p45;

  private static final double[] INVERSE_FACTORIALS = new double[18];

  static {
    double factorial = 1;
    for (int k = 1; k < INVERSE_FACTORIALS.length; k++) {
      factorial *= k;
      INVERSE_FACTORIALS[k] = 1 / factorial;
    }
  }

  private HalfTurns() {}

  static double sin(double t, double error) {
    return shiftedSine(t, error, 0);
  }

  static double cos(double t, double error) {
    return shiftedSine(t, error, 1);
  }

  /** Returns an angle in half turns, less a whole number of turns. */
  static double ofAngle(double angle, double error) {
    if (Math.abs(angle) > HUGE_ANGLE) {
      return (StrictMath.atan2(StrictMath.sin(angle), StrictMath.cos(angle)) + error) * INVERSE_PI;
    }
    return reduced(angle * INVERSE_PI)
        + Rounding.ofProduct(angle, error, INVERSE_PI, INVERSE_PI_ERROR);
  }

  /** Returns the sine of an angle plus 0 or 1 quarter turns. */
  static double sinOfAngle(double angle, int quarterTurns) {
    if (Math.abs(angle) > HUGE_ANGLE || Math.abs(angle) < 0x1p-900) {
      return quarterTurns == 0 ? StrictMath.sin(angle) : StrictMath.cos(angle);
    }
    double error = Rounding.ofProduct(angle, 0, INVERSE_PI, INVERSE_PI_ERROR);
    return shiftedSine(angle * INVERSE_PI, error, quarterTurns);
  }

  /** Takes away whole turns, which leaves a number from -1 to 1. */
  static double reduced(double t) {
    return t - 2 * Math.rint(t / 2);
  }

  private static double shiftedSine(double t, double error, int quarterTurns) {
    double turn = reduced(t);
    double quarters = Math.rint(2 * (turn + error));
    double angle = Math.PI * (turn - quarters / 2 + error);
    int quadrant = (int) quarters + quarterTurns;
    boolean isSine = (quadrant & 1) == 0;
    double square = angle * angle;
    double sum = 0;
    for (int k = isSine ? 17 : 16; k > 1; k -= 2) {
      sum = Fma.of(sum, -square, INVERSE_FACTORIALS[k]);
    }
    double value = isSine ? Fma.of(-square * sum, angle, angle) : Fma.of(-square, sum, 1);
    return (quadrant & 2) == 0 ? value : -value;
  }
}
