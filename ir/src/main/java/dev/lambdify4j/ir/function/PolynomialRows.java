package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.SpecialRows.binary;
import static dev.lambdify4j.ir.function.SpecialRows.library;
import static dev.lambdify4j.ir.function.SpecialRows.noSlope;
import static dev.lambdify4j.ir.function.SpecialRows.slopes;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.library.OrthogonalPolynomials;
import java.util.List;
import java.util.function.Function;

/** The table's entries for the orthogonal polynomials, with the derivatives in DLMF 18.9(iii). */
final class PolynomialRows {
  private static final String FERRERS = "(part of a derivative of assoc_legendre)";
  private static final String HARMONIC = "(Ynm on the first meridian)";

  private PolynomialRows() {}

  static List<Entry> entries() {
    Function<Use, Term> degree = noSlope("degree");
    Function<Use, Term> parameter = noSlope("parameter");
    return List.of(
        binary("legendre", OrthogonalPolynomials::legendre)
            .aliases("eval_legendre")
            .latex("P_{#1}(#2)")
            .derivative(
                slopes(
                    degree,
                    use ->
                        lowered(
                            reflected(use.x(), -1), "gegenbauer", use.x().number(1.5), use.y()))),
        binary("chebyshevt", OrthogonalPolynomials::chebyshevT)
            .aliases("eval_chebyt")
            .latex("T_{#1}(#2)")
            .derivative(
                slopes(degree, use -> use.x().times(use.x().minus(1).call("chebyshevu", use.y())))),
        binary("chebyshevu", OrthogonalPolynomials::chebyshevU)
            .aliases("eval_chebyu")
            .latex("U_{#1}(#2)")
            .derivative(slopes(degree, PolynomialRows::slopeOfU)),
        binary("hermite", (n, x) -> OrthogonalPolynomials.hermite(n, x, 2))
            .aliases("eval_hermite")
            .latex("H_{#1}(#2)")
            .derivative(
                slopes(
                    degree, use -> use.x().times(2).times(lowered(use.x(), "hermite", use.y())))),
        binary("hermite_prob", (n, x) -> OrthogonalPolynomials.hermite(n, x, 1))
            .aliases("eval_hermitenorm")
            .latex("\\mathit{He}_{#1}(#2)")
            .derivative(
                slopes(degree, use -> use.x().times(lowered(use.x(), "hermite_prob", use.y())))),
        binary("laguerre", (n, x) -> OrthogonalPolynomials.laguerre(n, x.number(0), x))
            .aliases("eval_laguerre")
            .latex("L_{#1}(#2)")
            .derivative(
                slopes(
                    degree,
                    use ->
                        lowered(use.x(), "assoc_laguerre", use.x().number(1), use.y()).negated())),
        library(
                "assoc_laguerre",
                3,
                x -> OrthogonalPolynomials.laguerre(x.get(0), x.get(1), x.get(2)))
            .aliases("eval_genlaguerre")
            .latex("L_{#1}^{(#2)}(#3)")
            .derivative(slopes(degree, parameter, use -> raised(use).negated())),
        library(
                "gegenbauer",
                3,
                x -> OrthogonalPolynomials.gegenbauer(x.get(0), x.get(1), x.get(2)))
            .aliases("eval_gegenbauer")
            .latex("C_{#1}^{(#2)}(#3)")
            .derivative(slopes(degree, parameter, use -> use.y().times(2).times(raised(use)))),
        library(
                "jacobi",
                4,
                x -> OrthogonalPolynomials.jacobi(x.get(0), x.get(1), x.get(2), x.get(3)))
            .aliases("eval_jacobi")
            .latex("P_{#1}^{(#2, #3)}(#4)")
            .derivative(
                slopes(
                    degree,
                    parameter,
                    parameter,
                    use ->
                        use.x()
                            .plus(1)
                            .plus(use.y())
                            .plus(use.operand(2))
                            .times(0.5)
                            .times(raised(use)))));
  }

  /** The functions that have an order besides their degree. */
  static List<Entry> associated() {
    Function<Use, Term> degree = noSlope("degree");
    Function<Use, Term> order = noSlope("order");
    return List.of(
        library(
                "assoc_legendre",
                3,
                x ->
                    OrthogonalPolynomials.ferrers(
                        x.get(0), x.get(1), x.get(2).number(0), x.get(2).number(0), x.get(2)))
            .latex("P_{#1}^{#2}(#3)")
            .derivative(
                slopes(
                    degree,
                    order,
                    use -> slopeOfFerrers(use, use.x().number(0), use.x().number(0)))),
        library(
                FERRERS,
                5,
                x ->
                    OrthogonalPolynomials.ferrers(x.get(0), x.get(1), x.get(2), x.get(3), x.get(4)))
            .derivative(
                slopes(
                    degree,
                    order,
                    order,
                    order,
                    use -> slopeOfFerrers(use, use.operand(2), use.operand(3)))),
        new Entry("Ynm", 4, new ComplexOfReals())
            .aliases("sph_harm_y")
            .latex("Y_{#1}^{#2}(#3, #4)")
            .realDefinition(PolynomialRows::harmonic)
            .derivative(
                slopes(
                    degree,
                    order,
                    use -> slopeOfHarmonic(use).times(azimuthal(use)),
                    use -> use.y().imaginary(1).times(use.y()).times(use.result()))),
        library(HARMONIC, 3, x -> OrthogonalPolynomials.harmonic(x.get(0), x.get(1), x.get(2)))
            .derivative(slopes(degree, order, PolynomialRows::slopeOfHarmonic)));
  }

  /** Returns a polynomial of the degree before {@code n}, or 0 if there is none. */
  private static Term lowered(Term n, String function, Term... others) {
    return n.equalTo(0).select(n.number(0), n.minus(1).call(function, others));
  }

  /** Returns the same polynomial with the degree 1 lower, and each parameter 1 higher. */
  private static Term raised(Use use) {
    Term[] others = new Term[use.count() - 1];
    for (int i = 1; i < use.count(); i++) {
      others[i - 1] = i < others.length ? use.operand(i).plus(1) : use.operand(i);
    }
    return lowered(use.x(), use.result().node().name(), others);
  }

  private static Term reflected(Term n, double sum) {
    return n.call("Max", n.number(sum).minus(n));
  }

  private static Term slopeOfU(Use use) {
    Term n = use.x();
    Term slope = lowered(reflected(n, -2), "gegenbauer", n.number(2), use.y());
    return n.equalTo(-1).select(n.number(0), n.plus(1).call("sign").times(2).times(slope));
  }

  /** The product rule, which unlike the usual recurrences holds at the ends of the interval. */
  private static Term slopeOfFerrers(Use use, Term moreDerivatives, Term fewerPowers) {
    Term x = use.operand(use.count() - 1);
    Term powers = use.y().call("Abs").minus(fewerPowers);
    Term ofPolynomial = use.x().call(FERRERS, use.y(), moreDerivatives.plus(1), fewerPowers, x);
    Term ofPower = use.x().call(FERRERS, use.y(), moreDerivatives, fewerPowers.plus(2), x);
    return powers
        .equalTo(0)
        .select(ofPolynomial, ofPolynomial.minus(powers.times(x).times(ofPower)));
  }

  private static Term harmonic(Use use) {
    return use.x()
        .call(HARMONIC, use.y(), use.operand(2).to(ElementType.F64))
        .times(azimuthal(use));
  }

  private static Term azimuthal(Use use) {
    Term angle = use.y().times(use.operand(3).to(ElementType.F64));
    return angle.call("cos").plus(angle.imaginary(1).times(angle.call("sin")));
  }

  /** By the ladder operators. As in SymPy, the harmonic is even in the polar angle. */
  private static Term slopeOfHarmonic(Use use) {
    Term polar = use.operand(2).to(ElementType.F64);
    Term slope = rung(use.x(), use.y(), polar, 1).minus(rung(use.x(), use.y(), polar, -1));
    Term sine = polar.call("sin");
    return sine.call("<", sine.number(0)).select(slope.times(-0.5), slope.times(0.5));
  }

  private static Term rung(Term n, Term m, Term polar, double step) {
    Term wide = m.to(ElementType.F64);
    Term square = n.minus(wide.times(step)).times(n.plus(wide.times(step)).plus(1));
    return square
        .call("Max", n.number(0))
        .call("sqrt")
        .times(n.call(HARMONIC, BesselRows.plusWhole(m, step), polar));
  }
}
