package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Engine;
import dev.lambdify4j.core.ElementType;
import java.util.List;

/** Section 2: the operations whose results are exact. */
final class OperationRules {
  private OperationRules() {}

  static List<Rule> all() {
    return List.of(
        everywhere("2.1", "f64 arithmetic follows IEEE 754", doubles()),
        everywhere("2.2", "f32 arithmetic follows IEEE 754 in single precision", floats()),
        everywhere("2.3", "i64 arithmetic wraps, and its division floors", integers()),
        everywhere("2.4", "Comparisons and logic give the right booleans", booleans()),
        everywhere("2.5", "Conversions are Java's casts", conversions()),
        everywhere("2.6", "Constants keep every bit", constants()),
        everywhere("2.7", "Nothing is fused, reordered or simplified", unfused()),
        new Rule("2.8", "With fastMath only the last digits change", OperationRules::fastMath));
  }

  private static Rule everywhere(String number, String title, Sheet sheet) {
    return new Rule(
        number,
        title,
        subject -> sheet.verify(subject, Samples.ordinary(600, 2), Samples.special()));
  }

  private static Sheet doubles() {
    return new Sheet()
        .expect("x + y", at -> at.x() + at.y())
        .expect("x - y", at -> at.x() - at.y())
        .expect("x * y", at -> at.x() * at.y())
        .expect("x / y", at -> at.x() / at.y())
        .expect("x % y", at -> modulo(at.x(), at.y()))
        .expect("-x", at -> -at.x())
        .expect("Abs(x)", at -> Math.abs(at.x()))
        .expect("sqrt(x)", at -> Math.sqrt(at.x()))
        .expect("Min(x, y)", at -> Math.min(at.x(), at.y()))
        .expect("Max(x, y)", at -> Math.max(at.x(), at.y()))
        .expect("floor(x)", at -> Math.floor(at.x()))
        .expect("ceiling(x)", at -> Math.ceil(at.x()))
        .expect("round(x)", at -> Math.rint(at.x()))
        .expect("trunc(x)", at -> at.x() < 0 ? Math.ceil(at.x()) : Math.floor(at.x()))
        .expect("where(p, x, y)", at -> at.p() ? at.x() : at.y())
        .interpret("x // y", "sign(x)");
  }

  private static Sheet floats() {
    return new Sheet()
        .expect("u + v", at -> at.u() + at.v())
        .expect("u - v", at -> at.u() - at.v())
        .expect("u * v", at -> at.u() * at.v())
        .expect("(u + v) * w - u", at -> (at.u() + at.v()) * at.w() - at.u())
        .expect("u % v", at -> (float) modulo(at.u(), at.v()))
        .expect("-u", at -> -at.u())
        .expect("Abs(u)", at -> Math.abs(at.u()))
        .expect("Min(u, v)", at -> Math.min(at.u(), at.v()))
        .expect("Max(u, v)", at -> Math.max(at.u(), at.v()))
        .expect("floor(u)", at -> (float) Math.floor(at.u()))
        .expect("ceiling(u)", at -> (float) Math.ceil(at.u()))
        .expect("round(u)", at -> (float) Math.rint(at.u()))
        .expect("trunc(u)", at -> (float) (at.u() < 0 ? Math.ceil(at.u()) : Math.floor(at.u())))
        .expect("where(p, u, v)", at -> at.p() ? at.u() : at.v())
        .interpret("sign(u)");
  }

  /** The language's remainder, which takes the divisor's sign. */
  private static double modulo(double dividend, double divisor) {
    double remainder = dividend % divisor;
    if (remainder == 0) {
      return Math.copySign(0, divisor);
    }
    return (remainder < 0) == (divisor < 0) ? remainder : remainder + divisor;
  }

  private static Sheet integers() {
    return new Sheet()
        .expect("i + j", at -> at.i() + at.j())
        .expect("i - j", at -> at.i() - at.j())
        .expect("i * j", at -> at.i() * at.j())
        .expect("where(j != 0, i // j, 9)", at -> at.j() != 0 ? Math.floorDiv(at.i(), at.j()) : 9)
        .expect("where(j != 0, i % j, 9)", at -> at.j() != 0 ? Math.floorMod(at.i(), at.j()) : 9)
        .expect("i // 8", at -> Math.floorDiv(at.i(), 8L))
        .expect("i % -7", at -> Math.floorMod(at.i(), -7L))
        .expect("-i", at -> -at.i())
        .expect("Abs(i)", at -> Math.abs(at.i()))
        .expect("i + 1 > i", at -> at.i() != Long.MAX_VALUE)
        .expect("Min(i, j)", at -> Math.min(at.i(), at.j()))
        .expect("Max(i, j)", at -> Math.max(at.i(), at.j()))
        .expect("i & j", at -> at.i() & at.j())
        .expect("i | j", at -> at.i() | at.j())
        .expect("Xor(i, j)", at -> at.i() ^ at.j())
        .expect("~i", at -> ~at.i())
        .expect("i << (j & 63)", at -> at.i() << at.j())
        .expect("i >> (j & 63)", at -> at.i() >> at.j())
        .expect("where(p, i, j)", at -> at.p() ? at.i() : at.j())
        .interpret("i << (j & 127)", "i >> (j & 127)");
  }

  private static Sheet booleans() {
    return new Sheet()
        .expect("x == y", at -> at.x() == at.y())
        .expect("x != y", at -> at.x() != at.y())
        .expect("x < y", at -> at.x() < at.y())
        .expect("x <= y", at -> at.x() <= at.y())
        .expect("not (x < y)", at -> !(at.x() < at.y()))
        .expect("where(x >= y, 1.5, 2.5)", at -> at.x() >= at.y() ? 1.5 : 2.5)
        .expect("isnan(x)", at -> Double.isNaN(at.x()))
        .expect("u == v", at -> at.u() == at.v())
        .expect("u != v", at -> at.u() != at.v())
        .expect("u < v", at -> at.u() < at.v())
        .expect("u <= v", at -> at.u() <= at.v())
        .expect("i == j", at -> at.i() == at.j())
        .expect("i != j", at -> at.i() != at.j())
        .expect("i < j", at -> at.i() < at.j())
        .expect("i <= j", at -> at.i() <= at.j())
        .expect("p & q", at -> at.p() && at.q())
        .expect("p | q", at -> at.p() || at.q())
        .expect("Xor(p, q)", at -> at.p() != at.q())
        .expect("~p", at -> !at.p())
        .expect("where(x < y, p, q)", at -> at.x() < at.y() ? at.p() : at.q())
        .expect(
            "(u < v) & (x < z) | (i > j)",
            at -> (at.u() < at.v() && at.x() < at.z()) || at.i() > at.j());
  }

  private static Sheet conversions() {
    return new Sheet()
        .expect("f64(i)", at -> (double) at.i())
        .expect("f32(i)", at -> (float) at.i())
        .expect("f32(x)", at -> (float) at.x())
        .expect("f64(f32(y))", at -> (double) (float) at.y())
        .expect("i64(x)", at -> (long) at.x())
        .expect("i64(u)", at -> (long) at.u())
        .expect("bool(x)", at -> at.x() != 0)
        .expect("bool(u)", at -> at.u() != 0)
        .expect("bool(i)", at -> at.i() != 0)
        .expect("u + y", at -> at.u() + at.y())
        .expect("p * y", at -> (at.p() ? 1.0 : 0.0) * at.y())
        .expect("p * v", at -> (at.p() ? 1f : 0f) * at.v())
        .expect("p + j", at -> (at.p() ? 1 : 0) + at.j())
        .expect("(x < y) + j", at -> (at.x() < at.y() ? 1 : 0) + at.j())
        .expect("(u < v) * x", at -> (at.u() < at.v() ? 1.0 : 0.0) * at.x())
        .expect("where(x < y, u, v)", at -> at.x() < at.y() ? at.u() : at.v())
        .expect("where(u < v, i, j)", at -> at.u() < at.v() ? at.i() : at.j());
  }

  private static Sheet constants() {
    Sheet sheet = new Sheet();
    double[] doubles = {
      0.1, Math.PI, Math.nextUp(1.0), Double.MIN_VALUE, Double.MAX_VALUE, 1e22, 123456789.0
    };
    for (double constant : doubles) {
      sheet.expect("x * " + constant, at -> at.x() * constant);
    }
    for (float constant : new float[] {0.1f, Math.nextUp(1f), Float.MIN_VALUE, Float.MAX_VALUE}) {
      sheet.expect("u * " + (double) constant, at -> at.u() * constant);
    }
    for (long constant : new long[] {-1, 1L << 31, (1L << 53) + 1, Long.MAX_VALUE}) {
      sheet.expect("i + " + constant, at -> at.i() + constant);
    }
    return sheet
        .expect("where(p, i, -9223372036854775807 - 1)", at -> at.p() ? at.i() : Long.MIN_VALUE)
        .expect("where(p, x, -0.0)", at -> at.p() ? at.x() : -0.0)
        .expect("where(p, x, -oo)", at -> at.p() ? at.x() : Double.NEGATIVE_INFINITY)
        .expect("where(p, x, nan)", at -> at.p() ? at.x() : Double.NaN)
        .expect("where(p, u, -0.0)", at -> at.p() ? at.u() : -0f)
        .expect("where(p, u, oo)", at -> at.p() ? at.u() : Float.POSITIVE_INFINITY)
        .expect("where(p, u, nan)", at -> at.p() ? at.u() : Float.NaN);
  }

  private static Sheet unfused() {
    return new Sheet()
        .expect("x * y + z", at -> at.x() * at.y() + at.z())
        .expect("z - x * x", at -> at.z() - at.x() * at.x())
        .expect("u * v + w", at -> at.u() * at.v() + at.w())
        .expect("(x + y) + z", at -> (at.x() + at.y()) + at.z())
        .expect("(x + 1e16) - 1e16", at -> (at.x() + 1e16) - 1e16)
        .expect("x / 3", at -> at.x() / 3)
        .expect("x / x", at -> at.x() == 0 || !Double.isFinite(at.x()) ? Double.NaN : 1.0)
        .expect("0 * x", at -> Double.isFinite(at.x()) ? Math.copySign(0.0, at.x()) : Double.NaN)
        .expect("x + 0", at -> at.x() == 0 ? 0.0 : at.x())
        .expect("0 - x", at -> at.x() == 0 ? 0.0 : -at.x());
  }

  private static void fastMath(Subject subject) {
    // Sums of positive terms, which no order or fusion can move far.
    Sheet sheet =
        new Sheet()
            .expect(
                "x*x + y*y + 3*z*z + 1",
                at ->
                    Near.of(
                        ElementType.F64,
                        at.x() * at.x() + at.y() * at.y() + 3 * at.z() * at.z() + 1,
                        8))
            .expect("100 - x*y", at -> Near.of(ElementType.F64, 100 - at.x() * at.y(), 8))
            .expect(
                "u*u + v*v + 1",
                at -> Near.of(ElementType.F32, at.u() * at.u() + at.v() * at.v() + 1, 8))
            .expect("i * j + i", at -> at.i() * at.j() + at.i());
    try (Engine engine = subject.builder().fastMath(true).build()) {
      sheet.verify(sheet.compile(engine), Samples.ordinary(600, 28));
    }
  }
}
