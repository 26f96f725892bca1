package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.LambertCoefficients.E_LOW;
import static dev.lambdify4j.ir.library.LambertCoefficients.LOWER_GUESS;
import static dev.lambdify4j.ir.library.LambertCoefficients.LOWER_NEAR;
import static dev.lambdify4j.ir.library.LambertCoefficients.UPPER_GUESS;
import static dev.lambdify4j.ir.library.LambertCoefficients.UPPER_NEAR;

/** The two real solutions of {@code w * exp(w) = x}, for {@code f64} values. */
public final class Lambert {
  /** The double nearest to -1/e lies just outside the domain, and is taken for its end. */
  private static final double BRANCH_POINT = -0.36787944117144233;

  /** Below this, the equation is too flat to refine a guess. */
  private static final double NEAR_BRANCH_POINT = -0.27;

  private Lambert() {}

  /** Returns NaN on any branch but 0 and -1, since those are not real. */
  public static Value onBranch(Value x, Value branch) {
    Value other = branch.equalTo(-1).select(lower(x), x.number(Double.NaN));
    return branch.equalTo(0).select(principal(x), other);
  }

  public static Value principal(Value x) {
    Value log = x.log1p();
    Value guess = UPPER_GUESS.at(log).times(log);
    Value far = refined(guess, x.over(guess).log().minus(guess));
    Value w = x.below(NEAR_BRANCH_POINT).select(near(UPPER_NEAR, distance(x)), far);
    return x.abs()
        .below(1 / ComplexValue.LARGE)
        .or(x.equalTo(Double.POSITIVE_INFINITY))
        .select(x, w);
  }

  private static Value lower(Value x) {
    Value log = x.negated().log();
    Value guess = LOWER_GUESS.at(log.negated()).times(log);
    Value far = refined(guess, log.minus(guess).minus(guess.negated().log()));
    Value w = x.below(NEAR_BRANCH_POINT).select(near(LOWER_NEAR, distance(x).negated()), far);
    return x.equalTo(0).select(Double.NEGATIVE_INFINITY, w);
  }

  private static Value distance(Value x) {
    Value square = x.timesPlus(2 * E_LOW, x.timesPlus(2 * Math.E, 2));
    return x.equalTo(BRANCH_POINT).select(0, square).sqrt();
  }

  private static Value near(RationalFunction rest, Value p) {
    return rest.at(p).timesPlus(p.squared(), p.minus(1));
  }

  /**
   * Takes one step of the fourth order. The relative change {@code c} solves {@code w*c + log1p(c)
   * = residual}, where the residual is {@code log(x/w) - w}.
   */
  private static Value refined(Value w, Value residual) {
    Value inverse = w.plus(1).reciprocal();
    Value newton = residual.times(inverse);
    Value bend = inverse.timesPlus(0.5, -1.0 / 3).timesPlus(newton, 0.5).times(inverse);
    return w.timesPlus(newton.squared().timesPlus(bend, newton), w);
  }
}
