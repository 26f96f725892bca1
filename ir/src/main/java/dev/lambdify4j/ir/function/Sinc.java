package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;

/**
 * {@code sin(x)/x} and its derivatives, which the quotient rule would ruin near 0. The n-th obeys
 * {@code x f(n) + n f(n-1) = sin(x + n pi/2)}, stable upwards for {@code |x| > n} and downwards
 * elsewhere.
 */
final class Sinc {
  private static final String DERIVATIVE = "(sinc derivative)";

  private Sinc() {}

  static Term of(Term x) {
    return x.equalTo(0).select(x.number(1), x.call("sin").over(x));
  }

  static Term derivative(Term x, int order) {
    return x.call(DERIVATIVE, x.number(order));
  }

  static Entry derivativeEntry() {
    return new Entry(DERIVATIVE, 2, StandardRule.FLOATING)
        .definition(use -> byRecurrence(use.x(), orderOf(use)))
        .slope(use -> derivative(use.x(), orderOf(use) + 1));
  }

  private static int orderOf(Use use) {
    Node order = use.y().node();
    if (!order.isConstant() || use.y().isComplex() || !(order.doubleValue() >= 1)) {
      throw new FormulaException(ErrorKind.TYPE, "the order of a derivative must be a literal");
    }
    use.y().graph().limits().require(Limit.DERIVATIVE_ORDER, (long) order.doubleValue());
    return (int) order.doubleValue();
  }

  private static Term byRecurrence(Term x, int order) {
    Term upwards = x.call("sin").over(x);
    for (int n = 1; n <= order; n++) {
      upwards = derivativeOfSine(x, n).minus(upwards.times(n)).over(x);
    }
    int start = order;
    for (double error = 1; error > 0x1p-56; error *= (double) order / start) {
      start++;
    }
    Term downwards = x.number(0);
    for (int n = start; n > order; n--) {
      downwards = derivativeOfSine(x, n).minus(x.times(downwards)).times(1.0 / n);
    }
    return x.call("Abs").call(">", x.number(order)).select(upwards, downwards);
  }

  private static Term derivativeOfSine(Term x, int order) {
    Term wave = x.call(order % 2 == 0 ? "sin" : "cos");
    return order % 4 < 2 ? wave : wave.negated();
  }
}
