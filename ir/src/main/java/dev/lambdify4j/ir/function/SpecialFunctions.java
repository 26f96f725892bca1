package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.math.Special;
import java.util.List;
import java.util.function.UnaryOperator;

/** The table's entries for the functions that are calls of {@link Special}. */
final class SpecialFunctions {
  private static final double TWO_OVER_ROOT_PI = 1.1283791670955126;

  private SpecialFunctions() {}

  static List<Entry> entries() {
    return List.of(
        special("gamma", 1).slope(use -> use.result().times(use.x().call("digamma"))),
        special("loggamma", 1).aliases("lgamma").slope(use -> use.x().call("digamma")),
        special("digamma", 1).slope(use -> use.x().number(1).call("polygamma", use.x())),
        special("polygamma", 2).derivative(SpecialFunctions::polygammaRule),
        special("beta", 2).derivative(SpecialFunctions::betaRule),
        Entry.floating("factorial")
            .realDefinition(use -> use.x().plus(1).call("gamma"))
            .slope(use -> use.result().times(use.x().plus(1).call("digamma"))),
        special("binomial", 2).derivative(SpecialFunctions::binomialRule),
        special("erf", 1).slope(use -> bell(use.x())),
        special("erfc", 1).slope(use -> bell(use.x()).negated()),
        special("erfinv", 1)
            .slope(use -> use.result().squared().call("exp").times(1 / TWO_OVER_ROOT_PI)),
        special("LambertW", "lambertW", 1)
            .slope(use -> use.result().negated().call("exp").over(use.result().plus(1))));
  }

  private static Entry special(String name, int arity) {
    return special(name, name, arity);
  }

  private static Entry special(String name, String method, int arity) {
    return SpecialRows.host(name, arity, Special.class, method);
  }

  private static Term bell(Term x) {
    return x.squared().negated().call("exp").times(TWO_OVER_ROOT_PI);
  }

  private static Differential polygammaRule(Use use) {
    UnaryOperator<Term> refusal =
        change -> {
          throw new FormulaException(
              ErrorKind.TYPE, "cannot differentiate 'polygamma' with respect to its order");
        };
    return Differential.of(
        new Partial(0, refusal),
        new Partial(1, change -> use.x().plus(1).call("polygamma", use.y()).times(change)));
  }

  private static Differential betaRule(Use use) {
    Term sum = use.x().plus(use.y());
    return Differential.of(
        new Partial(0, timesDigammas(use, use.x(), sum)),
        new Partial(1, timesDigammas(use, use.y(), sum)));
  }

  private static Differential binomialRule(Use use) {
    Term rest = use.x().minus(use.y()).plus(1);
    return Differential.of(
        new Partial(0, timesDigammas(use, use.x().plus(1), rest)),
        new Partial(1, timesDigammas(use, rest, use.y().plus(1))));
  }

  private static UnaryOperator<Term> timesDigammas(Use use, Term added, Term subtracted) {
    return change ->
        use.result().times(added.call("digamma").minus(subtracted.call("digamma"))).times(change);
  }
}
