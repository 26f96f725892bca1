package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.SpecialRows.binary;
import static dev.lambdify4j.ir.function.SpecialRows.host;
import static dev.lambdify4j.ir.function.SpecialRows.library;
import static dev.lambdify4j.ir.function.SpecialRows.noSlope;
import static dev.lambdify4j.ir.function.SpecialRows.slopes;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.library.Host;
import dev.lambdify4j.ir.library.PositiveBeta;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.ir.math.BetaFunction;
import dev.lambdify4j.ir.math.Factorials;
import dev.lambdify4j.ir.math.IncompleteBeta;
import java.util.List;
import java.util.function.Function;

/** The table's rows for the quotients of gamma functions, and for the incomplete beta function. */
final class BetaRows {
  /** A factorial of up to this many factors is written out, if their number is a constant. */
  private static final int MOST_FACTORS = 16;

  /** Of {@code (a, b, x)}: the slope of the regularised integral. */
  private static final String DENSITY = "(beta density)";

  private BetaRows() {}

  static List<Entry> entries() {
    return List.of(
        binary(
                "beta",
                (x, y) ->
                    PositiveBeta.value(
                        x, y, new Host("beta", BetaFunction.class, "value").call(x, y)))
            .derivative(
                slopes(
                    use -> use.result().times(digammaRise(use.x(), use.y())).negated(),
                    use -> use.result().times(digammaRise(use.y(), use.x())).negated())),
        binary(
                "betaln",
                (x, y) ->
                    PositiveBeta.log(
                        x, y, new Host("betaln", BetaFunction.class, "log").call(x, y)))
            .latex("\\log\\mathrm{B}")
            .derivative(
                slopes(
                    use -> digammaRise(use.x(), use.y()).negated(),
                    use -> digammaRise(use.y(), use.x()).negated())),
        host("binomial", 2, BetaFunction.class, "binomial")
            .aliases("binom")
            .derivative(
                slopes(
                    use ->
                        use.result()
                            .times(digammaRise(use.x().plus(1), use.y().negated()))
                            .negated(),
                    use ->
                        use.result()
                            .times(
                                rest(use).call("digamma").minus(use.y().plus(1).call("digamma"))))),
        binary("RisingFactorial", (x, k) -> factorial("RisingFactorial", "rising", x, k, 1))
            .aliases("rf", "poch")
            .latex("{#b1}^{(#2)}")
            .derivative(
                slopes(
                    use -> factorialSlope(use, 1, digammaRise(use.x(), use.y())),
                    use -> use.result().times(use.x().plus(use.y()).call("digamma")))),
        binary("FallingFactorial", (x, k) -> factorial("FallingFactorial", "falling", x, k, -1))
            .aliases("ff")
            .latex("{(#1)}_{#2}")
            .derivative(
                slopes(
                    use ->
                        factorialSlope(
                            use, -1, digammaRise(use.x().plus(1), use.y().negated()).negated()),
                    use -> use.result().times(rest(use).call("digamma")))),
        host("factorial2", 1, Factorials.class, "doubled")
            .latex("#b1!!")
            .slope(BetaRows::doubledSlope),
        interval("betainc", "plain", false).latex("\\mathrm{B}_{(#3, #4)}(#1, #2)"),
        interval("betainc_regularized", "regularized", true).latex("I_{(#3, #4)}(#1, #2)"),
        host(DENSITY, 3, IncompleteBeta.class, "density")
            .derivative(
                slopes(noSlope("parameters"), noSlope("parameters"), BetaRows::densitySlope)),
        tail("special.betainc", false).latex("I_{#3}(#1, #2)"),
        tail("betaincc", true).latex("I^{c}_{#3}(#1, #2)"));
  }

  /** Returns {@code digamma(x + step) - digamma(x)}, which does not cancel for a large x. */
  private static Term digammaRise(Term x, Term step) {
    return x.number(1).call(ZetaRows.PARTIAL_SUM, x, step);
  }

  private static Term rest(Use use) {
    return use.x().minus(use.y()).plus(1);
  }

  private static boolean isShort(Node count) {
    double k = count.isConstant() ? count.doubleValue() : -1;
    return k >= 1 && k <= MOST_FACTORS && k == Math.rint(k);
  }

  private static Value factorial(String name, String method, Value x, Value k, int step) {
    if (!isShort(k.node())) {
      return new Host(name, Factorials.class, method).call(x, k);
    }
    Value product = x;
    for (int i = 1; i < k.node().doubleValue(); i++) {
      product = product.times(x.plus(i * step));
    }
    return product.plus(0);
  }

  /** Uses the product rule where it can, since the logarithm has no slope at a zero. */
  private static Term factorialSlope(Use use, int step, Term logarithmicSlope) {
    if (!isShort(use.y().node())) {
      return use.result().times(logarithmicSlope);
    }
    Term product = use.x();
    Term slope = product.number(1);
    for (int i = 1; i < use.y().node().doubleValue(); i++) {
      Term factor = use.x().plus(i * step);
      slope = slope.times(factor).plus(product);
      product = product.times(factor);
    }
    return slope;
  }

  private static Term doubledSlope(Use use) {
    Term wave = use.x().times(Math.PI).call("sin").times(Math.PI / 4 * StrictMath.log(Math.PI / 2));
    Term growth = use.x().times(0.5).plus(1).call("digamma").plus(StrictMath.log(2)).times(0.5);
    return use.result().times(growth.minus(wave));
  }

  private static Entry interval(String name, String method, boolean regularized) {
    return host(name, 4, IncompleteBeta.class, method)
        .derivative(
            slopes(
                noSlope("parameters"),
                noSlope("parameters"),
                use -> integrand(use, 2, regularized).negated(),
                use -> integrand(use, 3, regularized)));
  }

  /** SciPy's functions, which integrate from 0 or to 1. */
  private static Entry tail(String name, boolean upper) {
    Function<List<Value>, Value> rule =
        x -> {
          Value end = x.get(2).number(upper ? 1 : 0);
          return new Host(name, IncompleteBeta.class, "regularized")
              .call(x.get(0), x.get(1), upper ? x.get(2) : end, upper ? end : x.get(2));
        };
    return library(name, 3, rule)
        .derivative(
            slopes(
                noSlope("parameters"),
                noSlope("parameters"),
                use -> integrand(use, 2, true).times(upper ? -1 : 1)));
  }

  private static Term integrand(Use use, int limit, boolean regularized) {
    Term x = use.operand(limit);
    if (regularized) {
      return use.x().call(DENSITY, use.y(), x);
    }
    Term log =
        use.x().minus(1).call("xlogy", x).plus(use.y().minus(1).call("xlog1py", x.negated()));
    return log.call("exp");
  }

  private static Term densitySlope(Use use) {
    Term x = use.operand(2);
    return use.result().times(use.x().minus(1).over(x).plus(use.y().minus(1).over(x.minus(1))));
  }
}
