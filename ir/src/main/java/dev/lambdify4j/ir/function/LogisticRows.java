package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.SpecialRows.slopes;

import dev.lambdify4j.ir.library.Logistic;
import dev.lambdify4j.ir.library.Value;
import java.util.List;
import java.util.function.BinaryOperator;

/** The table's rows for the logistic function and its relatives. */
final class LogisticRows {
  private static final double LOG_TWO = 0.6931471805599453;

  private LogisticRows() {}

  static List<Entry> entries() {
    return List.of(
        Entry.floating("expit")
            .lowering(Logistic::expit)
            .slope(use -> use.result().times(use.x().negated().call("expit"))),
        Entry.floating("log_expit")
            .latex("\\log\\operatorname{expit}")
            .lowering(Logistic::logExpit)
            .slope(use -> use.x().negated().call("expit")),
        Entry.floating("logit")
            .lowering(Logistic::logit)
            .inverseSlope(use -> use.x().times(use.x().negated().plus(1))),
        pair("xlogy", Logistic::xlogy)
            .derivative(slopes(use -> use.y().call("log"), use -> quotient(use.x(), use.y()))),
        pair("xlog1py", Logistic::xlog1py)
            .derivative(
                slopes(use -> use.y().call("log1p"), use -> quotient(use.x(), use.y().plus(1)))),
        logSum("logaddexp", Logistic::logaddexp, 1).latex("\\log(e^{#1} + e^{#2})"),
        logSum("logaddexp2", Logistic::logaddexp2, LOG_TWO).latex("\\log_{2}(2^{#1} + 2^{#2})"));
  }

  private static Entry pair(String name, BinaryOperator<Value> rule) {
    return new Entry(name, 2, StandardRule.FLOATING).pairwise(rule);
  }

  private static Entry logSum(String name, BinaryOperator<Value> rule, double logOfBase) {
    return pair(name, rule)
        .derivative(
            slopes(
                use -> use.x().minus(use.y()).times(logOfBase).call("expit"),
                use -> use.y().minus(use.x()).times(logOfBase).call("expit")));
  }

  /** Returns 0 for 0/0, since the function is 0 for every {@code y} there. */
  private static Term quotient(Term x, Term y) {
    return x.over(x.equalTo(0).call("and", y.equalTo(0)).select(y.number(1), y));
  }
}
