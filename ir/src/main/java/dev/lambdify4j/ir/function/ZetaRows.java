package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.SpecialRows.binary;
import static dev.lambdify4j.ir.function.SpecialRows.host;
import static dev.lambdify4j.ir.function.SpecialRows.library;
import static dev.lambdify4j.ir.function.SpecialRows.noSlope;
import static dev.lambdify4j.ir.function.SpecialRows.slopes;

import dev.lambdify4j.ir.library.GammaFunctions;
import dev.lambdify4j.ir.library.Host;
import dev.lambdify4j.ir.library.PowerSums;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.ir.math.Polylogarithm;
import dev.lambdify4j.ir.math.Zeta;
import java.util.List;

/** The table's rows for the sums of powers: zeta, the harmonic numbers and the polylogarithm. */
final class ZetaRows {
  /** Of {@code (s, a, count)}: see {@link Zeta#partialSum}. */
  static final String PARTIAL_SUM = "(partial zeta)";

  /** Of {@code (s, a, order)}: the derivative in {@code s}. */
  private static final String ZETA_SLOPE = "(zeta derivative)";

  /** Of {@code (s, x, order)}: the derivative in {@code x}. */
  private static final String POLYLOG_SLOPE = "(polylog derivative)";

  private ZetaRows() {}

  static List<Entry> entries() {
    return List.of(
        library("zeta", 1, x -> zeta(x.get(0), secondOrOne(x)))
            .upTo(2)
            .latex("\\zeta")
            .derivative(
                slopes(
                    use -> use.x().call(ZETA_SLOPE, secondOrOne(use), use.x().number(1)),
                    use -> shiftSlope(use.x(), use.y()))),
        host(ZETA_SLOPE, 3, Zeta.class, "derivative")
            .derivative(
                slopes(
                    use -> use.x().call(ZETA_SLOPE, use.y(), use.operand(2).plus(1)),
                    ZetaRows::mixedSlope,
                    noSlope("order"))),
        library("harmonic", 1, x -> harmonic(x.get(0), secondOrOne(x)))
            .upTo(2)
            .latex("H_{#1}", "H_{#1, #2}")
            .derivative(slopes(ZetaRows::harmonicSlope, noSlope("order"))),
        host(PARTIAL_SUM, 3, Zeta.class, "partialSum")
            .derivative(
                slopes(
                    noSlope("order"),
                    use ->
                        use.x()
                            .plus(1)
                            .call(PARTIAL_SUM, use.y(), use.operand(2))
                            .times(use.x().negated()),
                    use -> shiftSlope(use.x(), use.y().plus(use.operand(2))).negated())),
        binary("polylog", ZetaRows::polylog)
            .latex("\\operatorname{Li}_{#1}(#2)")
            .derivative(
                slopes(
                    noSlope("order"),
                    use -> use.x().call(POLYLOG_SLOPE, use.y(), use.x().number(1)))),
        host(POLYLOG_SLOPE, 3, Polylogarithm.class, "derivative")
            .derivative(
                slopes(
                    noSlope("order"),
                    use -> use.x().call(POLYLOG_SLOPE, use.y(), use.operand(2).plus(1)),
                    noSlope("order"))));
  }

  private static Value secondOrOne(List<Value> operands) {
    return operands.size() > 1 ? operands.get(1) : operands.get(0).number(1);
  }

  private static Term secondOrOne(Use use) {
    return use.count() > 1 ? use.y() : use.x().number(1);
  }

  /**
   * Returns the slope of {@code zeta(s, a)} in {@code a}. At {@code s = 0} a zero meets the pole.
   */
  private static Term shiftSlope(Term s, Term a) {
    boolean isZero = s.node().isConstant() && s.node().doubleValue() == 0;
    return isZero ? s.number(-1) : s.negated().times(s.plus(1).call("zeta", a));
  }

  private static Term mixedSlope(Use use) {
    Term next = use.x().plus(1);
    Term order = use.operand(2);
    Term lower = next.call(ZETA_SLOPE, use.y(), order.minus(1)).times(order);
    return next.call(ZETA_SLOPE, use.y(), order).times(use.x()).plus(lower).negated();
  }

  private static Value zeta(Value s, Value a) {
    Value general = new Host("zeta", Zeta.class, "value").call(s, a);
    return a.isConstant(1) ? s.below(0).select(general, PowerSums.zeta(s)) : general;
  }

  private static Value harmonic(Value x, Value order) {
    Value general = new Host("harmonic", Zeta.class, "partialSum").call(order, x.number(1), x);
    return order.equalTo(1).select(GammaFunctions.harmonic(x), general);
  }

  private static Term harmonicSlope(Use use) {
    Term next = use.x().plus(1);
    return use.count() == 1 ? next.call("trigamma") : shiftSlope(use.y(), next).negated();
  }

  private static Value polylog(Value order, Value x) {
    Value general = new Host("polylog", Polylogarithm.class, "value").call(order, x);
    return order.equalTo(2).select(PowerSums.dilogarithm(x), general);
  }
}
