package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.SpecialRows.binary;
import static dev.lambdify4j.ir.function.SpecialRows.isBelow;
import static dev.lambdify4j.ir.function.SpecialRows.slopes;
import static dev.lambdify4j.ir.function.SpecialRows.unary;
import static dev.lambdify4j.ir.library.ErrorFunctions.TWO_OVER_ROOT_PI;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.library.ErrorFunctions;
import dev.lambdify4j.ir.library.Faddeeva;
import java.util.List;

/** The table's rows for the error functions and the normal distribution. */
final class ErrorRows {
  private static final double ROOT_TWO_PI = 2.5066282746310007;

  /** Beyond this, the differential equation of a scaled function cancels, and its series serves. */
  private static final double FAR = 20;

  private static final int FAR_TERMS = 10;

  private ErrorRows() {}

  static List<Entry> entries() {
    return List.of(
        unary("erf", ErrorFunctions::erf).complex(Faddeeva::erf).slope(use -> bell(use.x())),
        unary("erfc", ErrorFunctions::erfc)
            .complex(Faddeeva::erfc)
            .slope(use -> bell(use.x()).negated()),
        binary("erf2", ErrorFunctions::erf2)
            .latex("\\operatorname{erf}")
            .derivative(slopes(use -> bell(use.x()).negated(), use -> bell(use.y()))),
        unary("erfi", ErrorFunctions::erfi)
            .complex(Faddeeva::erfi)
            .slope(use -> use.x().squared().call("exp").times(TWO_OVER_ROOT_PI)),
        unary("erfcx", ErrorFunctions::erfcx)
            .complex(Faddeeva::erfcx)
            .slope(use -> scaledSlope(use.x(), use.result())),
        unary("dawsn", ErrorFunctions::dawsn).latex("D_{+}").slope(ErrorRows::dawsonSlope),
        new Entry(
                "wofz",
                1,
                (name, operands) -> Promotion.type(ElementType.C128, Promotion.of(operands).weak()))
            .latex("w")
            .complex(Faddeeva::wofz)
            .slope(ErrorRows::faddeevaSlope),
        unary("erfinv", ErrorFunctions::erfinv)
            .latex("\\operatorname{erf}^{-1}")
            .slope(use -> steepness(use.result())),
        unary("erfcinv", ErrorFunctions::erfcinv)
            .latex("\\operatorname{erfc}^{-1}")
            .slope(use -> steepness(use.result()).negated()),
        unary("ndtr", ErrorFunctions::ndtr).latex("\\Phi").slope(use -> normalDensity(use.x())),
        unary("log_ndtr", ErrorFunctions::logNdtr)
            .latex("\\log\\Phi")
            .slope(ErrorRows::logNormalSlope),
        unary("ndtri", ErrorFunctions::ndtri)
            .latex("\\Phi^{-1}")
            .slope(use -> use.result().squared().times(0.5).call("exp").times(ROOT_TWO_PI)));
  }

  private static Term bell(Term x) {
    return x.squared().negated().call("exp").times(TWO_OVER_ROOT_PI);
  }

  private static Term steepness(Term x) {
    return x.squared().call("exp").times(1 / TWO_OVER_ROOT_PI);
  }

  private static Term normalDensity(Term x) {
    return x.squared().times(-0.5).call("exp").times(1 / ROOT_TWO_PI);
  }

  private static Term logNormalSlope(Use use) {
    Term x = use.x();
    Term left = x.number(2 / ROOT_TWO_PI).over(x.times(-Math.sqrt(0.5)).call("erfcx"));
    return isBelow(x, 0).select(left, normalDensity(x).over(x.call("ndtr")));
  }

  /** Returns the slope of {@code erfcx}, given its value. */
  private static Term scaledSlope(Term z, Term value) {
    Term near = z.times(value).times(2).minus(TWO_OVER_ROOT_PI);
    Term series = farSeries(z.squared().reciprocal().times(-0.5)).times(TWO_OVER_ROOT_PI);
    Term far =
        isBelow(z.call("re"), 0)
            .select(z.times(z.squared().call("exp")).times(4).plus(series), series);
    return isBelow(z.call("Abs"), FAR).select(near, far);
  }

  private static Term faddeevaSlope(Use use) {
    Term turn = use.x().imaginary(-1);
    return scaledSlope(use.x().times(turn), use.result()).times(turn);
  }

  private static Term dawsonSlope(Use use) {
    Term x = use.x();
    Term near = x.times(use.result()).times(-2).plus(1);
    return isBelow(x.call("Abs"), FAR)
        .select(near, farSeries(x.squared().reciprocal().times(0.5)).negated());
  }

  /** Returns the sum over {@code k >= 1} of {@code (2k - 1)!! t**k}. */
  private static Term farSeries(Term t) {
    Term sum = t.times(2 * FAR_TERMS - 1);
    for (int k = FAR_TERMS - 1; k >= 1; k--) {
      sum = sum.plus(1).times(t).times(2 * k - 1);
    }
    return sum;
  }
}
