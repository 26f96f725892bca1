package dev.lambdify4j.ir.library;

import dev.lambdify4j.ir.math.Expint;
import dev.lambdify4j.kernel.Operation;

/** The exponential, trigonometric, Fresnel and complete elliptic integrals (DLMF 6, 7 and 19). */
public final class NamedIntegrals {
  private static final double EULER_GAMMA = 0.5772156649015329;

  /** Ei has overflowed by then, and an infinity would meet a zero. */
  private static final double MOST = 800;

  private NamedIntegrals() {}

  public static Value expint(Value order, Value x) {
    if (order.isConstant(0)) {
      // The sum turns -0 into 0, as the other orders see it.
      return x.negated().exp().over(x.plus(0));
    }
    return order.isConstant(1) ? e1(x) : new Host("expint", Expint.class, "value").call(order, x);
  }

  public static Value e1(Value x) {
    return e1(x, x.negated().exp());
  }

  private static Value e1(Value x, Value decay) {
    Value far = IntegralCoefficients.E1_FAR.at(x.reciprocal()).over(x).times(decay);
    return x.below(1).select(IntegralCoefficients.E1.at(x).minus(x.log()), far);
  }

  public static Value ei(Value x) {
    Value bounded = x.min(MOST);
    return ei(bounded, bounded.times(0.5).exp(), bounded.exp());
  }

  /** Takes the exponentials from {@link #li}, which knows them better than their logarithm. */
  private static Value ei(Value x, Value halfGrowth, Value growth) {
    double zero = IntegralCoefficients.EI_ZERO;
    Value fromZero = x.minus(zero).minus(IntegralCoefficients.EI_ZERO_ERROR);
    Value log =
        x.below(zero / 2)
            .select(x.log().minus(StrictMath.log(zero)), fromZero.times(1 / zero).log1p());
    Value near = fromZero.timesPlus(IntegralCoefficients.EI.at(x), log);
    Value far = scaledEi(x).times(halfGrowth).times(halfGrowth);
    return x.below(0).select(e1(x.negated(), growth).negated(), x.below(6).select(near, far));
  }

  /** Returns {@code exp(-x)*Ei(x)}, from {@code x = 6}. */
  private static Value scaledEi(Value x) {
    Value inverse = x.reciprocal();
    Value from6 = IntegralCoefficients.EI_FROM_6.at(inverse.timesPlus(8, -1));
    Value from12 = IntegralCoefficients.EI_FROM_12.at(inverse.timesPlus(16, -1));
    Value from24 = IntegralCoefficients.EI_FROM_24.at(inverse.timesPlus(64, -1));
    return x.below(12).select(from6, x.below(24).select(from12, from24)).times(inverse);
  }

  public static Value li(Value x) {
    return ei(x.log().min(MOST), x.sqrt(), x);
  }

  /** Returns {@code li(x) - li(2)}. */
  public static Value offsetLi(Value x) {
    Value step = x.minus(2);
    Value near = step.times(IntegralCoefficients.LI.at(step));
    return x.above(1.7).and(x.below(2.7)).select(near, li(x).minus(IntegralCoefficients.LI_AT_TWO));
  }

  public static Value si(Value x) {
    Value size = x.abs();
    Value rest = IntegralCoefficients.SI.at(size.timesPlus(size, -8));
    Value near = size.squared().times(rest).timesPlus(size, size);
    Value far = tail(size, Operation.COS, Operation.SIN, 1).subtractedFrom(Math.PI / 2);
    return size.below(4).select(near, far).withSignOf(x);
  }

  public static Value ci(Value x) {
    Value rest = IntegralCoefficients.CI.at(x.timesPlus(x, -8));
    Value near = x.squared().timesPlus(rest, EULER_GAMMA).plus(x.log());
    return x.below(4).select(near, tail(x, Operation.SIN, Operation.COS, -1));
  }

  /** DLMF 6.2.19 and 6.2.20. */
  private static Value tail(Value x, Operation withF, Operation withG, double sign) {
    Value angle = x.min(Double.MAX_VALUE);
    Value inverse = x.reciprocal();
    Value f = IntegralCoefficients.SINE_F.at(inverse.squared().times(16));
    Value g =
        IntegralCoefficients.SINE_G.at(inverse.squared().times(16)).times(inverse).times(sign);
    return f.timesPlus(angle.apply(withF), g.times(angle.apply(withG))).times(inverse);
  }

  public static Value shi(Value x) {
    Value size = x.abs();
    Value near =
        size.squared().times(IntegralCoefficients.SHI.at(size.squared())).timesPlus(size, size);
    return size.below(6).select(near, hyperbolic(size, 1)).withSignOf(x);
  }

  public static Value chi(Value x) {
    Value near =
        x.squared().timesPlus(IntegralCoefficients.CHI.at(x.squared()), EULER_GAMMA).plus(x.log());
    return x.below(6).select(near, hyperbolic(x, -1));
  }

  /** Returns {@code (Ei + sign*E1)/2}, from {@code x = 6}. */
  private static Value hyperbolic(Value x, double sign) {
    Value bounded = x.min(MOST);
    Value half = bounded.times(0.5).exp();
    Value e1 =
        IntegralCoefficients.E1_FAR.at(bounded.reciprocal()).over(bounded.times(half.squared()));
    return scaledEi(bounded).times(0.5).times(half).timesPlus(half, e1.times(sign / 2));
  }

  public static Value fresnelS(Value x) {
    Value square = x.squared();
    Value rest = IntegralCoefficients.FRESNEL_S.at(square.timesPlus(square, -2.53125));
    return fresnel(x, rest.times(square).times(x), Operation.COS, Operation.SIN, -1);
  }

  public static Value fresnelC(Value x) {
    Value square = x.squared();
    Value rest = IntegralCoefficients.FRESNEL_C.at(square.timesPlus(square, -2.53125));
    return fresnel(
        x, square.squared().times(rest).timesPlus(x, x), Operation.SIN, Operation.COS, 1);
  }

  /** DLMF 7.5.3 and 7.5.4. */
  private static Value fresnel(Value x, Value near, Operation withF, Operation withG, double sign) {
    Value inverse = x.abs().reciprocal();
    Value fourth = inverse.squared().squared();
    Value f = IntegralCoefficients.FRESNEL_F.at(fourth).times(sign);
    Value g = IntegralCoefficients.FRESNEL_G.at(fourth).times(inverse.squared());
    Value angle = fresnelAngle(x);
    Value wave = f.times(angle.apply(withF)).minus(g.times(angle.apply(withG)));
    return x.abs().below(1.5).select(near, wave.timesPlus(inverse, 0.5)).withSignOf(x);
  }

  /** Returns {@code pi*x^2/2}, less whole turns. From 2^54 it is all whole turns. */
  public static Value fresnelAngle(Value x) {
    Compensated half = Compensated.exact(x.abs().min(0x1p54).times(0.5));
    return half.times(half).angle(x.number(-0.0));
  }

  /** Returns K of the parameter {@code 1 - complement}. */
  public static Value ellipticK(Value complement) {
    Value u = belowOne(complement);
    Value k =
        u.log()
            .negated()
            .timesPlus(
                IntegralCoefficients.ELLIPTIC_K_LOG.at(u), IntegralCoefficients.ELLIPTIC_K.at(u));
    return k.over(complement.max(1).sqrt());
  }

  /** Returns E of the parameter {@code 1 - complement}. */
  public static Value ellipticE(Value complement) {
    Value u = belowOne(complement);
    Value rest =
        u.log()
            .negated()
            .timesPlus(
                IntegralCoefficients.ELLIPTIC_E_LOG.at(u), IntegralCoefficients.ELLIPTIC_E.at(u));
    return complement.equalTo(0).select(1, u.timesPlus(rest, 1).times(complement.max(1).sqrt()));
  }

  /** A negative parameter has the integrals of the inverse complement (DLMF 19.7.2). */
  private static Value belowOne(Value complement) {
    return complement.above(1).select(complement.min(Double.MAX_VALUE).reciprocal(), complement);
  }
}
