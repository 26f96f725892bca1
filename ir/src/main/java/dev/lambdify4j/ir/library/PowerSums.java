package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.GammaCoefficients.DILOGARITHM;
import static dev.lambdify4j.ir.library.GammaCoefficients.ZETA;

import dev.lambdify4j.kernel.Operation;

/** The commonest sums of powers, of {@code f64} values. */
public final class PowerSums {
  private static final double AT_ONE = Math.PI * Math.PI / 6;

  private PowerSums() {}

  /** Returns Riemann's zeta function from 0 up. */
  public static Value zeta(Value s) {
    Value bounded = s.min(60);
    Value rest =
        bounded.minus(1).reciprocal().timesPlus(2, ZETA.at(bounded).timesPlus(bounded, 0.5));
    return rest.timesPlus(bounded.negated().apply(Operation.EXP2), 1);
  }

  /** The points {@code 1/x} and {@code 1 - x} bring the rest to the range from -1 to 1/2. */
  public static Value dilogarithm(Value x) {
    Value inverts = x.below(-1);
    Value reflects = x.above(0.5);
    Value point = inverts.select(x.reciprocal(), reflects.select(x.subtractedFrom(1), x));
    Value u = point.negated().log1p().negated();
    Value series = DILOGARITHM.at(u.squared()).timesPlus(u, -0.25).times(u).timesPlus(u, u);
    Value log = inverts.select(x.negated(), point).log();
    Value reflected = x.equalTo(1).select(0, u.times(log)).plus(AT_ONE);
    Value moved = inverts.select(log.squared().timesPlus(-0.5, -AT_ONE), reflected).minus(series);
    return inverts.or(reflects).select(moved, series);
  }
}
