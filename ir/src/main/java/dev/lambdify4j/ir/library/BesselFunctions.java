package dev.lambdify4j.ir.library;

import dev.lambdify4j.ir.math.Bessel;
import dev.lambdify4j.kernel.Operation;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntFunction;

/**
 * The Bessel functions. A small whole order that is a constant comes from the orders 0 and 1, in
 * kernel operations. Any other is a call of {@link Bessel}.
 */
public final class BesselFunctions {
  private static final int LARGEST_ORDER = 32;

  /** The recurrence of I is stable only from {@code order^2/2}, which its series has to reach. */
  private static final int LARGEST_ORDER_OF_I = 8;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private BesselFunctions() {}

  public static Value j(Value order, Value x) {
    return byOrder("besselj", "j", order, x, n -> signed(n, ordinaryJ(Math.abs(n), x)));
  }

  public static Value y(Value order, Value x) {
    return byOrder("bessely", "y", order, x, n -> signed(n, ordinaryY(Math.abs(n), x)));
  }

  /** Returns I, times {@code exp(-abs(x))} if it is scaled. */
  public static Value i(Value order, Value x, boolean scaled) {
    OptionalInt n = small(order, -LARGEST_ORDER_OF_I, LARGEST_ORDER_OF_I);
    return n.isPresent()
        ? modifiedI(Math.abs(n.getAsInt()), x, scaled)
        : new Host(scaled ? "ive" : "besseli", Bessel.class, scaled ? "scaledI" : "i")
            .call(order, x);
  }

  /** Returns K, times {@code exp(x)} if it is scaled. */
  public static Value k(Value order, Value x, boolean scaled) {
    return byOrder(
        scaled ? "kve" : "besselk",
        scaled ? "scaledK" : "k",
        order,
        x,
        n -> modifiedK(Math.abs(n), x, scaled));
  }

  public static Value sphericalJ(Value order, Value x) {
    return byOrder(
        "jn",
        "sphericalJ",
        order,
        x,
        n -> n < 0 ? signed(n, sphericalY(-1 - n, x)) : sphericalJ(n, x));
  }

  public static Value sphericalY(Value order, Value x) {
    return byOrder(
        "yn",
        "sphericalY",
        order,
        x,
        n -> n < 0 ? signed(n + 1, sphericalJ(-1 - n, x)) : sphericalY(n, x));
  }

  private static Value byOrder(
      String name, String method, Value order, Value x, IntFunction<Value> ofSmallOrder) {
    OptionalInt n = small(order, -LARGEST_ORDER, LARGEST_ORDER);
    return n.isPresent()
        ? ofSmallOrder.apply(n.getAsInt())
        : new Host(name, Bessel.class, method).call(order, x);
  }

  private static OptionalInt small(Value order, int least, int most) {
    double n = order.node().isConstant() ? order.node().doubleValue() : Double.NaN;
    return n == Math.rint(n) && n >= least && n <= most
        ? OptionalInt.of((int) n)
        : OptionalInt.empty();
  }

  /** Changes the sign for an order that is odd and negative. */
  private static Value signed(int order, Value value) {
    return order % 2 == -1 ? value.negated() : value;
  }

  /** Extends a function of {@code abs(x)} as an even or an odd one. */
  private static Value withParity(int order, Value x, Value value) {
    return order % 2 == 0 ? value : value.times(x.number(1).withSignOf(x));
  }

  private static Value ordinaryJ(int n, Value x) {
    Value size = x.abs();
    Value far = climb(0, n, size, -1, wave(0, size, false), wave(1, size, false));
    Value near = n < 2 ? nearJ(n, size) : belowTurningPoint(n, 0, Math.max(n, 5), size);
    return withParity(n, x, size.below(Math.max(n, 5)).select(near, far));
  }

  private static Value nearJ(int n, Value x) {
    Polynomial rest = n == 0 ? BesselCoefficients.J0 : BesselCoefficients.J1;
    Value even = x.squared().timesPlus(rest.at(x.timesPlus(x, -12.5)), n == 0 ? 1 : 0.5);
    return n == 0 ? even : even.times(x);
  }

  private static Value ordinaryY(int n, Value x) {
    Value log = x.log().times(2 / Math.PI);
    Value centred = x.timesPlus(x, -12.5);
    Value nearZeroth = log.timesPlus(nearJ(0, x), BesselCoefficients.Y0.at(centred));
    Value nearFirst =
        log.timesPlus(nearJ(1, x), x.times(BesselCoefficients.Y1.at(centred)))
            .minus(x.number(2 / Math.PI).over(x));
    Value isNear = x.below(5);
    Value zeroth = isNear.select(nearZeroth, wave(0, x, true));
    Value first = isNear.select(nearFirst, wave(1, x, true));
    return n == 0 ? zeroth : orOverflow(climb(0, n, x, -1, zeroth, first), x, -INFINITY);
  }

  /** Hankel's form of J or Y of order 0 or 1 (DLMF 10.17.3). The phase is never rounded. */
  private static Value wave(int n, Value x, boolean isSecondKind) {
    Value angle = x.min(Double.MAX_VALUE);
    Value sin = angle.apply(Operation.SIN);
    Value cos = angle.apply(Operation.COS);
    Value inverse = x.reciprocal();
    Value p = (n == 0 ? BesselCoefficients.P0 : BesselCoefficients.P1).at(inverse.squared());
    Value q = (n == 0 ? BesselCoefficients.Q0 : BesselCoefficients.Q1).at(inverse.squared());
    // Each order, and the second kind, is a quarter turn behind.
    Value[] quarters = {cos.plus(sin), sin.minus(cos), cos.plus(sin).negated(), cos.minus(sin)};
    int behind = isSecondKind ? n + 1 : n;
    return p.timesPlus(quarters[behind], q.times(inverse).times(quarters[(behind + 3) % 4]))
        .over(x.sqrt());
  }

  /**
   * Returns J of the order {@code n + shift}, where the shift 1/2 gives the spherical function, up
   * to an end before its first zero. The multiplication theorem (DLMF 10.23.1) about that end is a
   * series with no negative term.
   */
  private static Value belowTurningPoint(int n, double shift, double end, Value x) {
    double[] coefficients = new double[4 * LARGEST_ORDER];
    double weight = 1;
    double sum = 0;
    int k = 0;
    do {
      double bessel = shift == 0 ? Bessel.j(n + k, end) : Bessel.sphericalJ(n + k, end);
      coefficients[k] = weight * bessel * StrictMath.pow(end, -n - 2 * k);
      sum += weight * bessel;
      k++;
      weight *= end / (2 * k);
    } while (coefficients[k - 1] * StrictMath.pow(end, n + 2 * k - 2) > 0x1p-54 * sum);
    Value series =
        new Polynomial(Arrays.copyOf(coefficients, k)).at(x.negated().timesPlus(x, end * end));
    return n == 0 ? series : series.times(power(x, n));
  }

  private static Value sphericalJ(int n, Value x) {
    Value size = x.abs();
    Value angle = size.min(Double.MAX_VALUE);
    Value zeroth = angle.apply(Operation.SIN).over(size);
    if (n == 0) {
      return x.equalTo(0).select(1, zeroth);
    }
    Value first = zeroth.minus(angle.apply(Operation.COS)).over(size);
    Value near = belowTurningPoint(n, 0.5, n + 1, size);
    return withParity(n, x, size.below(n + 1).select(near, climb(0.5, n, size, -1, zeroth, first)));
  }

  private static Value sphericalY(int n, Value x) {
    Value size = x.abs();
    Value angle = size.min(Double.MAX_VALUE);
    Value zeroth = angle.apply(Operation.COS).negated().over(size);
    Value first = zeroth.minus(angle.apply(Operation.SIN)).over(size);
    return withParity(
        n + 1, x, orOverflow(climb(0.5, n, size, -1, zeroth, first), size, -INFINITY));
  }

  private static Value modifiedI(int n, Value x, boolean scaled) {
    Value size = x.abs();
    // Every order here has overflowed by 800, and an infinity would meet a zero.
    Value bounded = scaled ? size : size.min(800);
    Value centred = bounded.reciprocal().minus(0.0625);
    Value zeroth = BesselCoefficients.I0_FAR.at(centred);
    Value first = BesselCoefficients.I1_FAR.at(centred);
    Value far = signed(-n, climb(0, n, bounded, 1, zeroth, first.negated())).over(bounded.sqrt());
    Value half = bounded.times(0.5).exp();
    double end = Math.max(8, n * n / 2);
    Value near = nearI(n, size, end);
    Value value =
        size.below(end)
            .select(
                scaled ? near.times(size.negated().exp()) : near,
                scaled ? far : far.times(half).times(half));
    return withParity(n, x, value);
  }

  /** DLMF 10.25.2. */
  private static Value nearI(int n, Value x, double end) {
    Value square = x.squared();
    if (n == 0) {
      return square.timesPlus(BesselCoefficients.I0.at(square), 1);
    }
    if (n == 1) {
      return square.timesPlus(BesselCoefficients.I1.at(square), 0.5).times(x);
    }
    double first = 1;
    for (int k = 1; k <= n; k++) {
      first *= 2 * k;
    }
    return TaylorSeries.of(1 / first, k -> 0.25 / (k * (k + n)), end * end)
        .at(square)
        .times(power(x, n));
  }

  private static Value modifiedK(int n, Value x, boolean scaled) {
    Value square = x.squared();
    Value log = x.log();
    Value nearZeroth =
        log.timesPlus(BesselCoefficients.K0_LOG.at(square), BesselCoefficients.K0.at(square));
    Value nearFirst =
        log.timesPlus(BesselCoefficients.K1_LOG.at(square), BesselCoefficients.K1.at(square))
            .timesPlus(x, x.reciprocal());
    Value near = n == 0 ? nearZeroth : climb(0, n, x, 1, nearZeroth, nearFirst);
    Value zeroth = BesselCoefficients.K0_FAR.at(x.reciprocal());
    Value first = BesselCoefficients.K1_FAR.at(x.reciprocal());
    Value far = climb(0, n, x, 1, zeroth, first).over(x.sqrt());
    Value value =
        x.below(1)
            .select(
                scaled ? near.times(x.exp()) : near, scaled ? far : far.times(x.negated().exp()));
    return n == 0 ? value : x.equalTo(0).select(INFINITY, value);
  }

  /** Takes the recurrence in DLMF 10.6.1, or 10.29.1 for the sign 1, up from two orders. */
  private static Value climb(
      double start, int steps, Value x, int sign, Value zeroth, Value first) {
    Value value = zeroth;
    Value next = first;
    for (int k = 1; k <= steps; k++) {
      Value factor = x.reciprocal().times(2 * (start + k));
      Value after = factor.timesPlus(next, sign > 0 ? value : value.negated());
      value = next;
      next = after;
    }
    return value;
  }

  /** Near 0 the terms overflow, and their differences are NaN. */
  private static Value orOverflow(Value value, Value x, double infinity) {
    return value.isNan().and(x.number(0).apply(Operation.LESS_EQUAL, x)).select(infinity, value);
  }

  private static Value power(Value x, int n) {
    return n == 1 ? x : n % 2 == 0 ? power(x, n / 2).squared() : power(x, n - 1).times(x);
  }
}
