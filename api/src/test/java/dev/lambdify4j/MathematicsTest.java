package dev.lambdify4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.spi.UserFunction;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types, series, complex numbers and derivatives, from text. Values are NumPy's and SymPy's. */
class MathematicsTest {
  private static final String INPUTS =
      "inputs x = 0.5, s: f32 = 1, n: i64 = 30, zero: i64 = 0, b: bool = True, z: c128 = -4\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          s*(1/3) + pi + sqrt(2); f32
          s*where(b, 1, 2) + b; f32
          Sum(s**k/factorial(k), (k, 0, n)); f32
          diff(sinc(s)*erf(s), s); f32
          s*n; f64
          s*x; f64
          n + b + 1; i64
          floor(n)**2; i64
          n**-1; f64
          n*0.5; f64
          b + b; f64
          2**53; f64
          2**53 + 1; i64
          where(b, 2**62 + 1, 0); i64
          b & ~b; bool
          s*I; c128
          Abs(z); f64
          """)
  void typesCombineAsInNumPy(String text, String type) {
    assertThat(compile(text).outputs().get(0).type()).hasToString(type);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (2**62 + 1) - 2**62; 1
          10**23; 1e23
          1 << 70; 1180591620717411303424
          b + b; 2
          (n << 64) + (-n >> 64); -1
          n**13; -2503514073709551616
          n**(n - 17); -2503514073709551616
          (-1)**(-n - 1); -1
          Product(k, (k, 1, 25)); 15511210043330985984000000
          Sum(2**k, (k, -1, 70)); 2361183241434822606847.5
          Sum(k**-2 + (-1)**k, (k, 1, 3)); 0.3611111111111111
          Sum(k*k*k*k*k, (k, 100000, 100000)); 1e25
          Sum(k**n + n**k, (k, 20, 20)); 1.0737418243486784e39
          Sum(k**5 > 10**18, (k, 9999, 10000)); 2
          Sum(1/(-k), (k, 0, 0)); Infinity
          Sum([1, 10, 100, 1000][2*k + 1], (k, 0, 1)); 1010
          Sum(k, (k, 5, 1)) + Product(k, (k, 5, 1)); 1
          Sum(k, (k, 1, floor(n/4))); 28
          Sum(KroneckerDelta(k, 2)*k, (k, 0, n)); 2
          im(sqrt(z)) - im(sqrt(conj(z))); 4
          im(log(conj(z))); -3.141592653589793
          im(asin(z)) - im(acosh(conj(z))); 5.205029722485354
          re(I*inf*x); 0
          re(Product(1 + I*k, (k, 1, 3))); -10
          re(exp(710 + 1.5j + 0*z)); 1.5802653829857376e307
          re((1e308 + 1e308j*b)/(1e308 - 1e308j*b)*I); -1
          diff(Sum(x**k, (k, 0, n)), x, 2); 15.999996297061443
          u = 0*x\\ndiff(Sum(u**k, (k, 0, n)), u, 2); 2
          u = 0*x\\ndiff(sinc(u), u, 4); 0.2
          diff(zero**x, x); 0
          diff(n**12*x*n**12, x); 2.82429536481e35
          diff(Max(x, 0.5), x); 0.5
          diff(clip(x, 0, 1) + clip(2, 0, 3*x) + Mod(2.25, x), x); 0
          diff(Abs(x + I)**2 + arg(exp(I*x)), x); 2
          diff(log(8, x), x); -8.65617024533378
          diff(exp(sin(x)), x, 20); -520354149.18288237
          diff(where(zero != 0, x*(n // zero), x), x); 1
          """)
  void values(String text, double expected) {
    double actual = compile(text.replace("\\n", "\n")).apply().getDouble();
    double error = Double.isFinite(expected) ? 1e-13 * Math.abs(expected) : 0;
    assertThat(actual).isCloseTo(expected, within(error));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          n % zero; EVALUATION; zero
          1 // 0; EVALUATION; zero
          n**(zero - 1); EVALUATION; negative power -1
          Sum(k**15 % 7, (k, 1, n)); EVALUATION; overflow
          Sum(k, (k, 1, x)); EVALUATION; integers
          floor(z); TYPE; complex
          x and b; TYPE; boolean
          diff(x*n, n); TYPE; i64
          diff(Abs(z), z); TYPE; Abs
          diff(polygamma(x, 1), x); TYPE; order
          diff(diff(sin(x), x, 40), x, 40); LIMIT; derivative-order
          """)
  void refusals(String text, ErrorKind kind, String cause) {
    Refusals.assertRefused(() -> compile(text).apply(), kind, cause);
  }

  @Test
  void aDerivativeCallsUserFunctionsOnlyInTheBranchThatIsTaken() {
    List<Double> seen = new ArrayList<>();
    UserFunction slope =
        UserFunction.of(
            "slope",
            t -> {
              seen.add(t);
              return 3 * t * t;
            });
    Engine engine =
        Lambdify.builder()
            .function(UserFunction.of("cube", t -> t * t * t).withDerivatives(slope))
            .function("opaque", t -> Double.parseDouble("never"))
            .build();
    for (String derivative : List.of("diff(f, x)", "grad(f, [x])[0]")) {
      seen.clear();
      Formula formula =
          engine.compile("f = cube(x if x > 0 else 1) + opaque(floor(x))\n" + derivative);
      assertThat(formula.apply(NdArray.wrap(new double[] {-1, 2})).toDoubleArray())
          .containsExactly(0, 12);
      assertThat(seen).containsExactly(2.0);
    }
    Refusals.assertRefused(
        () -> engine.compile("diff(opaque(x), x)"), ErrorKind.TYPE, "opaque", "no derivative");
  }

  private static Formula compile(String text) {
    return Lambdify.compile(INPUTS + text);
  }
}
