package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.SpecialRows.binary;
import static dev.lambdify4j.ir.function.SpecialRows.isBelow;
import static dev.lambdify4j.ir.function.SpecialRows.library;
import static dev.lambdify4j.ir.function.SpecialRows.noSlope;
import static dev.lambdify4j.ir.function.SpecialRows.slopes;
import static dev.lambdify4j.ir.function.SpecialRows.unary;

import dev.lambdify4j.ir.library.ComplexGamma;
import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.GammaFunctions;
import dev.lambdify4j.ir.library.Host;
import dev.lambdify4j.ir.library.IncompleteGamma;
import dev.lambdify4j.ir.library.Lambert;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.ir.math.Polygamma;
import java.util.List;
import java.util.function.Function;

/** The table's rows for the gamma functions and Lambert's. */
final class GammaRows {
  /** The slope of {@code gammainc}, whose power and gamma would overflow apart. */
  private static final String DENSITY = "(gamma density)";

  private GammaRows() {}

  static List<Entry> entries() {
    return List.of(
        unary("gamma", GammaFunctions::gamma)
            .complex(z -> new ComplexGamma(z).gamma())
            .slope(use -> use.result().times(use.x().call("digamma"))),
        unary("loggamma", GammaFunctions::loggamma)
            .aliases("lgamma", "gammaln")
            .latex("\\log\\Gamma")
            .complex(z -> new ComplexGamma(z).loggamma())
            .slope(use -> use.x().call("digamma")),
        unary("rgamma", GammaFunctions::reciprocal)
            .latex("\\Gamma(#1)^{-1}")
            .slope(GammaRows::reciprocalSlope),
        unary("gammasgn", GammaFunctions::sign).latex("\\operatorname{sgn}\\Gamma"),
        unary("factorial", GammaFunctions::factorial).slope(GammaRows::factorialSlope),
        unary("special.factorial", x -> x.below(0).select(0, GammaFunctions.factorial(x)))
            .latex("#b1!")
            .slope(use -> isBelow(use.x(), 0).select(use.x().number(0), factorialSlope(use))),
        unary("digamma", GammaFunctions::digamma)
            .aliases("psi")
            .complex(z -> new ComplexGamma(z).digamma())
            .slope(use -> use.x().call("trigamma")),
        unary("trigamma", GammaFunctions::trigamma)
            .latex("\\psi^{(1)}(#1)")
            .complex(z -> complexPolygamma(z.re().number(1), z))
            .slope(use -> use.x().number(2).call("polygamma", use.x())),
        binary("polygamma", GammaRows::polygamma)
            .latex("\\psi^{(#1)}(#2)")
            .complexPair(
                (n, z) ->
                    complexPolygamma(
                        n.im().equalTo(0).select(n.re(), n.re().number(Double.NaN)), z))
            .derivative(
                slopes(noSlope("order"), use -> use.x().plus(1).call("polygamma", use.y()))),
        incomplete("lowergamma", IncompleteGamma::lower, GammaRows::integrand).latex("\\gamma"),
        incomplete("uppergamma", IncompleteGamma::upper, use -> integrand(use).negated())
            .latex("\\Gamma"),
        incomplete("gammainc", IncompleteGamma::lowerRegularized, GammaRows::density).latex("P"),
        incomplete("gammaincc", IncompleteGamma::upperRegularized, use -> density(use).negated())
            .latex("Q"),
        binary(DENSITY, (a, x) -> new IncompleteGamma(a, x).density())
            .derivative(slopes(noSlope("order"), GammaRows::densitySlope)),
        library(
                "LambertW",
                1,
                x ->
                    x.size() == 1
                        ? Lambert.principal(x.get(0))
                        : Lambert.onBranch(x.get(0), x.get(1)))
            .upTo(2)
            .aliases("lambertw")
            .latex("W", "W_{#2}(#1)")
            .derivative(slopes(GammaRows::lambertSlope, noSlope("branch"))));
  }

  private static Entry incomplete(
      String name, Function<IncompleteGamma, Value> rule, Function<Use, Term> slope) {
    return binary(name, (a, x) -> rule.apply(new IncompleteGamma(a, x)))
        .derivative(slopes(noSlope("order"), slope));
  }

  private static Value polygamma(Value order, Value x) {
    Value higher = new Host("polygamma", Polygamma.class, "value").call(order, x);
    return order
        .equalTo(0)
        .select(
            GammaFunctions.digamma(x), order.equalTo(1).select(GammaFunctions.trigamma(x), higher));
  }

  private static ComplexValue complexPolygamma(Value order, ComplexValue z) {
    Host part = new Host("polygamma", Polygamma.class, "part");
    ComplexValue higher =
        new ComplexValue(
            part.call(order, z.re(), z.im(), order.number(0)),
            part.call(order, z.re(), z.im(), order.number(1)));
    return new ComplexGamma(z).digamma().where(order.equalTo(0), higher);
  }

  private static Term factorialSlope(Use use) {
    return use.result().times(use.x().plus(1).call("digamma"));
  }

  /** On the left it is the slope of the reflection formula, which is finite at gamma's poles. */
  private static Term reciprocalSlope(Use use) {
    Term mirror = use.x().negated().plus(1);
    Term whole = use.x().call("round");
    Term sign = whole.number(-1).call("**", whole);
    Term wave = use.x().minus(whole).times(Math.PI).call("cos").times(sign);
    Term left = mirror.call("gamma").times(wave).minus(use.result().times(mirror.call("digamma")));
    return isBelow(use.x(), 0.5)
        .select(left, use.result().times(use.x().call("digamma")).negated());
  }

  /** Returns {@code x**(a - 1) * exp(-x)}, whose factors may leave the range apart. */
  private static Term integrand(Use use) {
    Term a = use.x();
    Term x = use.y();
    Term near = x.call("**", a.minus(1)).times(x.negated().call("exp"));
    return isBelow(x, 1).select(near, a.minus(1).times(x.call("log")).minus(x).call("exp"));
  }

  private static Term density(Use use) {
    return use.x().call(DENSITY, use.y());
  }

  /** The density of the next lower order is 0 for the order 1, as {@code 1/gamma(0)} is. */
  private static Term densitySlope(Use use) {
    return use.x().minus(1).call(DENSITY, use.y()).minus(use.result());
  }

  private static Term lambertSlope(Use use) {
    return use.result().negated().call("exp").over(use.result().plus(1));
  }
}
