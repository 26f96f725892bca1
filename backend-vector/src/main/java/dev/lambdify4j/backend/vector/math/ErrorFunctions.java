package dev.lambdify4j.backend.vector.math;

import static dev.lambdify4j.backend.vector.math.Coefficients.ERFC;
import static dev.lambdify4j.backend.vector.math.Coefficients.ERF_FAR;
import static dev.lambdify4j.backend.vector.math.Coefficients.ERF_NEAR;

import dev.lambdify4j.backend.vector.lane.LaneValue;

/** The error function and its complement, which as calls are always of doubles. */
final class ErrorFunctions {
  private ErrorFunctions() {}

  static LaneValue erf(LaneValue x) {
    LaneValue size = x.abs();
    LaneValue logComplement = ERF_FAR.at(size.atMost(6).minus(1));
    LaneValue far = x.real(1).minus(Exponentials.normalExp(logComplement)).negatedBy(x.bits());
    return size.less(1).select(x.fma(ERF_NEAR.at(x.times(x)), x), far);
  }

  static LaneValue erfc(LaneValue x) {
    LaneValue size = x.mayBeAssumedOrdinary() ? x.abs() : x.abs().atMost(27.3);
    LaneValue exponent = size.negate().times(size);
    LaneValue gaussian = Exponentials.exp(exponent, size.negate().fma(size, exponent.negate()));
    LaneValue u = size.over(size.plus(3));
    LaneValue tail = gaussian.fma(u.times(ERFC.at(u.fma(2, -1))), gaussian).over(size.fma(2, 1));
    return x.less(0).select(x.real(2).minus(tail), tail);
  }
}
