package dev.lambdify4j.ir.library;

import dev.lambdify4j.kernel.Operation;

/** The Airy functions, or their derivatives (DLMF 9.4, 9.7 and 9.8). */
public final class AiryFunctions {
  private static final double WAVES_BELOW = -2.5;

  /** Below this, 32 digits of the phase are too few. */
  private static final double LEAST = -1e11;

  /** Ai has underflowed by then, and Bi overflowed. */
  private static final double MOST = 120;

  private AiryFunctions() {}

  public static Value ai(Value x, boolean slope) {
    Value inverse = zeta(x.min(MOST)).value().reciprocal();
    Value rest = (slope ? AiryCoefficients.AI_SLOPE : AiryCoefficients.AI).at(inverse);
    Value near =
        series(x, slope, AiryCoefficients.AI_AT_ZERO, AiryCoefficients.AI_SLOPE_AT_ZERO, 2.5);
    return x.below(WAVES_BELOW)
        .select(wave(x, slope, 0.125), x.below(1).select(near, exponential(x, slope, -1, rest)));
  }

  public static Value bi(Value x, boolean slope) {
    Value inverse = zeta(x.min(MOST)).value().reciprocal();
    Value rest = (slope ? AiryCoefficients.BI_SLOPE : AiryCoefficients.BI).at(inverse);
    Value near =
        series(x, slope, AiryCoefficients.BI_AT_ZERO, AiryCoefficients.BI_SLOPE_AT_ZERO, 9.5);
    return x.below(WAVES_BELOW)
        .select(wave(x, slope, 0.375), x.below(9.5).select(near, exponential(x, slope, 1, rest)));
  }

  private static Value series(
      Value x, boolean slope, double atZero, double slopeAtZero, double reach) {
    Value cube = x.squared().times(x);
    double most = reach * reach * reach;
    Polynomial rest =
        TaylorSeries.of(slopeAtZero, k -> 1.0 / (3 * k * (slope ? 3 * k - 2 : 3 * k + 1)), most);
    Polynomial own =
        TaylorSeries.of(
            slope ? atZero / 2 : atZero,
            k -> 1.0 / (3 * k * (slope ? 3 * k + 2 : 3 * k - 1)),
            most);
    return slope
        ? own.at(cube).timesPlus(x.squared(), rest.at(cube))
        : rest.at(cube).timesPlus(x, own.at(cube));
  }

  private static Value exponential(Value x, boolean slope, double sign, Value rest) {
    Compensated zeta = zeta(x.min(MOST));
    Value half = zeta.value().times(sign / 2).exp();
    Value size = timesPower(zeta.error().times(sign).timesPlus(rest, rest), x.min(MOST), slope);
    return size.times(half).times(half);
  }

  private static Value wave(Value x, boolean slope, double turns) {
    Value size = x.negated().min(-LEAST);
    Value inverse = zeta(size).value().reciprocal();
    Value square = inverse.squared();
    Value modulus = (slope ? AiryCoefficients.MODULUS_SLOPE : AiryCoefficients.MODULUS).at(square);
    Value lead = (slope ? AiryCoefficients.PHASE_SLOPE : AiryCoefficients.PHASE).at(square);
    // The phase in turns is zeta/(2*pi).
    Compensated overThreePi =
        new Compensated(x.number(0.1061032953945969), x.number(-6.559558891727496e-18));
    Value angle =
        threeHalves(size)
            .times(overThreePi)
            .angle(lead.timesPlus(inverse, slope ? turns - 0.25 : turns));
    Value value = timesPower(modulus, size, slope).times(angle.apply(Operation.SIN));
    Value beyond = slope ? x.number(Double.NaN) : x.isInfinite().select(0, x.number(Double.NaN));
    return x.below(LEAST).select(beyond, value);
  }

  private static Value timesPower(Value value, Value x, boolean slope) {
    return slope ? value.times(x.sqrt().sqrt()) : value.over(x.sqrt().sqrt());
  }

  private static Compensated zeta(Value x) {
    return threeHalves(x).times(new Compensated(x.number(2.0 / 3), x.number(0x1p-53 / 3)));
  }

  private static Compensated threeHalves(Value x) {
    return Compensated.exact(x).sqrt().times(Compensated.exact(x));
  }
}
