package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.SpecialRows.binary;
import static dev.lambdify4j.ir.function.SpecialRows.host;
import static dev.lambdify4j.ir.function.SpecialRows.library;
import static dev.lambdify4j.ir.function.SpecialRows.noSlope;
import static dev.lambdify4j.ir.function.SpecialRows.slopes;
import static dev.lambdify4j.ir.function.SpecialRows.unary;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.library.Host;
import dev.lambdify4j.ir.library.NamedIntegrals;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.ir.math.IncompleteElliptic;
import java.util.List;
import java.util.function.Function;

/** The table's entries for the exponential, trigonometric, Fresnel and elliptic integrals. */
final class IntegralRows {
  private static final String FRESNEL_ANGLE = "(Fresnel angle)";
  private static final String F_SLOPE = "(slope of elliptic_f)";
  private static final String E_SLOPE = "(slope of elliptic_e)";
  private static final String PI_SLOPE = "(slope of elliptic_pi)";

  private IntegralRows() {}

  static List<Entry> entries() {
    Function<Use, Term> noSecond =
        use -> {
          throw new FormulaException(
              ErrorKind.TYPE,
              "cannot differentiate this elliptic integral again after a derivative in its parameter");
        };
    return List.of(
        unary("Ei", NamedIntegrals::ei)
            .aliases("expi")
            .slope(use -> use.x().call("exp").over(use.x())),
        unary("E1", NamedIntegrals::e1)
            .aliases("exp1")
            .latex("E_{1}")
            .slope(use -> use.x().negated().call("exp").over(use.x()).negated()),
        binary("expint", NamedIntegrals::expint)
            .aliases("expn")
            .latex("E_{#1}(#2)")
            .derivative(
                slopes(
                    noSlope("order"), use -> use.x().minus(1).call("expint", use.y()).negated())),
        unary("li", NamedIntegrals::li).inverseSlope(use -> use.x().call("log")),
        unary("Li", NamedIntegrals::offsetLi).inverseSlope(use -> use.x().call("log")),
        unary("Si", NamedIntegrals::si).slope(use -> use.x().call("sinc")),
        unary("Ci", NamedIntegrals::ci).slope(use -> use.x().call("cos").over(use.x())),
        unary("Shi", NamedIntegrals::shi).slope(use -> sinhOverX(use.x())),
        unary("Chi", NamedIntegrals::chi).slope(use -> use.x().call("cosh").over(use.x())),
        unary("fresnels", NamedIntegrals::fresnelS)
            .latex("S")
            .slope(use -> fresnelAngle(use).call("sin")),
        unary("fresnelc", NamedIntegrals::fresnelC)
            .latex("C")
            .slope(use -> fresnelAngle(use).call("cos")),
        unary(FRESNEL_ANGLE, NamedIntegrals::fresnelAngle).slope(use -> use.x().times(Math.PI)),
        unary("elliptic_k", m -> NamedIntegrals.ellipticK(m.subtractedFrom(1)))
            .aliases("ellipk")
            .latex("K")
            .slope(use -> slopeOfK(use.x(), use.x().number(1).minus(use.x()), use.result())),
        unary("ellipkm1", NamedIntegrals::ellipticK)
            .latex("K'")
            .slope(
                use -> slopeOfK(use.x().number(1).minus(use.x()), use.x(), use.result()).negated()),
        host("elliptic_f", 2, IncompleteElliptic.class, "f")
            .aliases("ellipkinc")
            .latex("F(#1 \\mid #2)")
            .derivative(
                slopes(
                    use -> delta(use.x(), use.y()).reciprocal(),
                    use -> use.x().call(F_SLOPE, use.y()))),
        library("elliptic_e", 1, IntegralRows::ellipticE)
            .upTo(2)
            .aliases("ellipe", "ellipeinc")
            .latex("E(#1)", "E(#1 \\mid #2)")
            .derivative(
                slopes(
                    use -> use.count() == 1 ? slopeOfE(use) : delta(use.x(), use.y()),
                    use -> use.x().call(E_SLOPE, use.y()))),
        host("elliptic_pi", 2, IncompleteElliptic.class, "pi")
            .upTo(3)
            .latex("\\Pi(#1 \\mid #2)", "\\Pi(#1; #2 \\mid #3)")
            .derivative(
                slopes(
                    noSlope("characteristic"),
                    IntegralRows::slopeOfPi,
                    use -> use.x().call(PI_SLOPE, use.y(), use.operand(2)))),
        host(PI_SLOPE, 2, IncompleteElliptic.class, "piSlope")
            .upTo(3)
            .derivative(slopes(noSecond, noSecond, noSecond)),
        host(F_SLOPE, 2, IncompleteElliptic.class, "fSlope")
            .derivative(
                slopes(use -> integrandSlope(use).over(oneLess(use.y(), use.x())), noSecond)),
        host(E_SLOPE, 2, IncompleteElliptic.class, "eSlope")
            .derivative(slopes(use -> integrandSlope(use).negated(), noSecond)));
  }

  /** Has a series near 0, so that its own derivatives do not cancel there. */
  private static Term sinhOverX(Term x) {
    Term series = x.number(1);
    for (int k = 25; k > 1; k -= 2) {
      series = series.times(x.squared()).times(1.0 / (k * (k - 1))).plus(1);
    }
    return x.call("Abs").call("<", x.number(1)).select(series, x.call("sinh").over(x));
  }

  private static Term fresnelAngle(Use use) {
    return use.x().call(FRESNEL_ANGLE);
  }

  private static Value ellipticE(List<Value> operands) {
    return operands.size() == 1
        ? NamedIntegrals.ellipticE(operands.get(0).subtractedFrom(1))
        : new Host("elliptic_e", IncompleteElliptic.class, "e")
            .call(operands.get(0), operands.get(1));
  }

  /** DLMF 19.4.1. */
  private static Term slopeOfK(Term m, Term complement, Term k) {
    return withSeries(m, 0.5, m.call("elliptic_e").over(complement).minus(k).over(m.times(2)));
  }

  /** DLMF 19.4.2. */
  private static Term slopeOfE(Use use) {
    Term m = use.x();
    return withSeries(m, -0.5, use.result().minus(m.call("elliptic_k")).over(m.times(2)));
  }

  /** Near 0, where the closed forms cancel, differentiates {@code pi/2*2F1(a, 1/2; 1; m)}. */
  private static Term withSeries(Term m, double a, Term closedForm) {
    Term series = m.number(1);
    for (int k = 20; k > 0; k--) {
      series = series.times(m).times((a + k) * (0.5 + k) / (k * (k + 1))).plus(1);
    }
    return m.call("Abs").call("<", m.number(0.1)).select(series.times(a * Math.PI / 4), closedForm);
  }

  private static Term slopeOfPi(Use use) {
    return use.count() == 2
        ? use.x().call(PI_SLOPE, use.y())
        : oneLess(use.x(), use.y()).times(delta(use.y(), use.operand(2))).reciprocal();
  }

  private static Term integrandSlope(Use use) {
    return use.x().call("sin").squared().over(delta(use.x(), use.y()).times(2));
  }

  private static Term delta(Term angle, Term m) {
    return oneLess(m, angle).call("sqrt");
  }

  /** Returns {@code 1 - m*sin(angle)^2}, without cancellation up to {@code m = 1}. */
  private static Term oneLess(Term m, Term angle) {
    return m.number(1)
        .minus(m)
        .times(angle.call("sin").squared())
        .plus(angle.call("cos").squared());
  }
}
