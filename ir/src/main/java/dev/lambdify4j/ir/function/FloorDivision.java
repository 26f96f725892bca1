package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;

/**
 * Python's {@code //} and {@code %}. While the quotient is small, the floor of the rounded quotient
 * is right or one too high, and one FMA gives what is left over exactly. Only the other cases reach
 * {@code REMAINDER}, which is slow and has no vector form.
 */
final class FloorDivision {
  private final Value divisor;
  private final Value estimate;
  private final Value leftOver;
  private final Value estimateServes;

  private FloorDivision(Value dividend, Value divisor) {
    this.divisor = divisor;
    estimate = dividend.over(divisor).apply(Operation.FLOOR);
    leftOver = estimate.negated().timesPlus(divisor, dividend);
    double limit = dividend.element() == ElementType.F32 ? 0x1p21 : 0x1p50;
    estimateServes = estimate.abs().below(limit).and(divisor.isFinite());
  }

  static Value remainder(Value dividend, Value divisor) {
    FloorDivision division = new FloorDivision(dividend, divisor);
    Value rest =
        division.estimateServes.select(
            division.leftOver, dividend.apply(Operation.REMAINDER, divisor));
    return division.hasWrongSign(rest).select(rest.plus(divisor), rest).withSignOf(divisor);
  }

  static Value quotient(Value dividend, Value divisor) {
    FloorDivision division = new FloorDivision(dividend, divisor);
    return division.estimateServes.select(
        division.corrected(division.estimate, division.leftOver),
        divisor.equalTo(0).select(division.estimate, division.slowQuotient(dividend)));
  }

  static Value ofIntegers(Operation operation, Value dividend, Value divisor) {
    String sign = operation == Operation.FLOOR_DIVIDE ? "//" : "%";
    return dividend
        .apply(operation, divisor)
        .checked(
            "integer division by zero: {0} " + sign + " 0",
            divisor.apply(Operation.NOT_EQUAL, divisor.number(0)),
            dividend);
  }

  private Value slowQuotient(Value dividend) {
    Value rest = dividend.apply(Operation.REMAINDER, divisor);
    Value nearlyWhole = corrected(dividend.minus(rest).over(divisor), rest);
    Value floor = nearlyWhole.apply(Operation.FLOOR);
    return nearlyWhole.minus(floor).above(0.5).select(floor.plus(1), floor).withSignOf(estimate);
  }

  private Value corrected(Value quotient, Value rest) {
    return hasWrongSign(rest).select(quotient.minus(1), quotient);
  }

  private Value hasWrongSign(Value rest) {
    return rest.times(divisor.number(1).withSignOf(divisor)).below(0);
  }
}
