package dev.lambdify4j.parser;

import static dev.lambdify4j.parser.Programs.read;
import static dev.lambdify4j.parser.Programs.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.ir.Node;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '"',
      textBlock =
          """
          a - b - c => (- (- a b) c)
          a + b*c => (+ a (* b c))
          a/b/c // d % e => (% (// (/ (/ a b) c) d) e)
          a**b^c => (** a (** b c))
          -a**-b**c => (neg (** a (neg (** b c))))
          -a^-b/2 => (/ (neg (** a (neg b))) 2)
          -2**a => (neg (** 2 a))
          a*-2 => (* a -2)
          a < b <= c => (and (< a b) (<= b c))
          (a < b) == (b < c) => (== (< a b) (< b c))
          not a < b or b < c and c < a => (or (not (< a b)) (and (< b c) (< c a)))
          (a < b) | (b < c) & ~(c < a) => (| (< a b) (& (< b c) (~ (< c a))))
          inputs v: i64; v >> 1 + v & 1 == 0 => (== (& (>> v (+ 1 v)) 1) 0)
          a if a < b else b if b < c else c => (where (< a b) a (where (< b c) b c))
          Piecewise((a, a < b), (b, True),) => (where (< a b) a b)
          Piecewise((a, a < b)) => (where (< a b) a NaN)
          2x^2 + 3(x+1) => (+ (* 2 (** x 2)) (* 3 (+ x 1)))
          (a)(b)/c => (/ (* a b) c)
          2e + 2e3x + 2jx + 0xy => (+ (+ (+ (* 2 e) (* 2000.0 x)) (* 2 jx)) (* 0 xy))
          2if a < b else 3 => (where (< a b) 2 3)
          a − b×c·d ÷ θ⁻¹² – ẋ₁ => (- (- a (/ (* (* b c) d) (** θ -12))) ẋ₁)
          -x² ≤ y => (<= (neg (** x 2)) y)
          gamma*gamma(gamma) + lambda => (+ (* gamma (gamma gamma)) lambda)
          `a ``b`` (c)`*x'' => (* a `b` (c) x'')
          `pi`*np.pi => (* pi pi)
          numpy.sin(x)*math.e*Math.PI => (* (* (sin x) E) pi)
          np.sinc(x) + sp.sinc(x) => (+ (np.sinc x) (sinc x))
          x*zoo + x*oo => (+ (* x NaN) (* x Infinity))
          diff(a, x, 2, y) => (diff (diff a x 2) y 1)
          Derivative(a, (x, 2), (y, 3), x) => (diff (diff (diff a x 2) y 3) x 1)
          u = x*x; diff(u*x, u) => (diff (* (mark (* x x) 'u') x) (mark (* x x) 'u') 1)
          t = x; n = 2; diff(x, t, n) => (diff x (mark x 't') 2)
          g(u) = diff(x, u); g(g(x)) => (diff x (mark (diff x (mark x 'u') 1) 'u#1') 1)
          f32(x)*i64(2.7) => (* ((f32) x) 2)
          Sum(i*j*x, (i, 1, j), (j, 1, 3)) => (Sum (Sum (* (* i j) x) i 1 j) j 1 3)
          Matrix(((a, b), (b, a))).T => (transpose (Matrix ([] ([] a b) ([] b a))))
          inputs A: f64[3, 3]; A[1:, ::2][-1] => (index (index A (slice 1 '' '') (slice '' '' 2)) -1)
          inputs A: f64[3, 3]; A.sum(axis=1) + sum(A, axis=None) => (+ (sum A 1) (sum A))
          inputs sp: f64[3, 3]; np.linalg.det(sp.T) => (det (transpose sp))
          einsum('i,i', a, a, optimize=True) => (einsum 'i,i' a a)
          """)
  void readsAsPythonDoes(String text, String expected) {
    assertThat(tree(read(text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "1_000, 1000",
    "0xFF, 255",
    "0b101, 5",
    "0o17, 15",
    "1., 1.0",
    ".5, 0.5",
    "2.5e−3, 0.0025",
    "1e999, Infinity",
    "-0.0, -0.0",
    "9223372036854775807, 9223372036854775807",
    "-9223372036854775808, -9223372036854775808",
    "9223372036854775808, 9.223372036854776E18",
    "2j, (0.0 + 2.0j)"
  })
  void readsNumbersAsWeakConstants(String text, String expected) {
    Node number = read(text).results().get(0);
    assertThat(number).hasToString(expected);
    assertThat(number.type().weak()).isTrue();
  }

  @Test
  void dividesIntegersBeyondTheRangeOfADoubleExactly() {
    BigInteger huge = BigInteger.TEN.pow(400);
    BigInteger fourTimes = huge.shiftLeft(2);
    assertThat(tree(read(huge + "/" + fourTimes))).isEqualTo("0.25");
    assertThat(tree(read("-" + huge + "*x/" + fourTimes))).isEqualTo("(* -0.25 x)");
    assertThat(tree(read("Rational(" + fourTimes + ", " + huge + ")"))).isEqualTo("4.0");
  }

  @Test
  void typedConstantsAreStrong() {
    Node single = read("np.float32(0.1)").results().get(0);
    assertThat(single.value()).isEqualTo((double) 0.1f);
    assertThat(single.type()).hasToString("f32");
    assertThat(single.type().weak()).isFalse();
  }
}
