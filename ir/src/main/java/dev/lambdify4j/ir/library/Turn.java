package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.Coefficients.COS;
import static dev.lambdify4j.ir.library.Coefficients.HALF_PI;
import static dev.lambdify4j.ir.library.Coefficients.SIN;

import dev.lambdify4j.core.ElementType;

/**
 * An angle as a rest of at most an eighth turn, less some quarter turns. The circular functions
 * follow from the formulas for a difference, in which each product is exact. That takes no mask and
 * no bit operation, which C2 would not vectorise.
 *
 * @param square that of the rest
 * @param quarters a whole number from -2 to 2
 */
record Turn(Value rest, Value square, Value quarters) {
  static Turn of(Value x, Cases cases) {
    double shifter = Precision.of(x).shifter();
    Value count = x.timesPlus(2 / Math.PI, shifter).minus(shifter);
    Value rough = count.timesPlus(-HALF_PI.part(1, x), count.timesPlus(-HALF_PI.part(0, x), x));
    Value rest = count.timesPlus(-HALF_PI.part(2, x), rough);
    // The third part is too small to show in the polynomials, which need not wait for it.
    Value square = rough.squared();
    Value quarters = x.timesPlus(2 / Math.PI, 4 * shifter).minus(4 * shifter).minus(count);
    // Beyond this, three parts of pi are too few.
    Value huge = x.abs().above(Precision.pick(x, 0x1p40, 0x1p17));
    if (!cases.include(huge)) {
      return new Turn(rest, square, quarters);
    }
    Turn exact = HugeAngles.reduce(x.to(ElementType.F64));
    return new Turn(
        huge.select(exact.rest.to(x.element()), rest),
        huge.select(exact.square.to(x.element()), square),
        huge.select(exact.quarters.to(x.element()), quarters));
  }

  /** The order of the signs here and in {@link #sineOfRest} takes -0 to -0. */
  Value sin() {
    Value negatedSineOfQuarters = quarters.times(quarters.abs().minus(2));
    return sineOfRest().timesPlus(cosineOfQuarters(), cosineOfRest().times(negatedSineOfQuarters));
  }

  Value cos() {
    Value sineOfQuarters = quarters.times(quarters.abs().subtractedFrom(2));
    return cosineOfRest().timesPlus(cosineOfQuarters(), sineOfRest().times(sineOfQuarters));
  }

  Value tan() {
    return sin().over(cos());
  }

  private Value cosineOfQuarters() {
    return quarters.abs().subtractedFrom(1);
  }

  private Value sineOfRest() {
    return rest.timesPlus(square, rest.number(0)).timesPlus(SIN.at(square), rest);
  }

  private Value cosineOfRest() {
    return square.timesPlus(COS.at(square), rest.number(1));
  }
}
