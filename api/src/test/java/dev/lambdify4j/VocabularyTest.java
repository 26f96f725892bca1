package dev.lambdify4j;

import static dev.lambdify4j.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.spi.UserFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Text from other libraries means what it means there. */
class VocabularyTest {
  static List<String> references() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/vocabulary.txt"));
  }

  @ParameterizedTest
  @MethodSource("references")
  void givesWhatTheLibraryGives(String line) {
    String[] parts = line.split(" => ", -1);
    Formula formula = Lambdify.compile(Lambdify.compile(parts[0]).toString());
    Call call = formula.call();
    for (int i = 0; i < formula.parameters().size(); i++) {
      Declaration parameter = formula.parameters().get(i);
      List<String> words = List.of(parts[2 + i].split(" ", -1));
      call.with(
          parameter.name(),
          parameter.type() == ElementType.I64
              ? NdArray.wrap(words.stream().mapToLong(Long::parseLong).toArray())
              : NdArray.wrap(words.stream().mapToDouble(Double::parseDouble).toArray()));
    }
    NdArray actual = call.evaluate().get("result");
    String[] expected = parts[parts.length - 1].split(" ", -1);
    int ulps = Integer.parseInt(parts[1]);
    for (int i = 0; i < expected.length; i++) {
      double wanted = Double.parseDouble(expected[i]);
      if (actual.type() == ElementType.I64 && !expected[i].contains(".")) {
        assertThat(actual.getLong(i)).as("case %s", i).isEqualTo(Long.parseLong(expected[i]));
      } else if (ulps == 0 || !Double.isFinite(wanted)) {
        assertThat("" + actual.getDouble(i)).as("case %s", i).isEqualTo("" + wanted);
      } else {
        double error = ulps * Math.ulp(wanted == 0 ? 1 : wanted);
        assertThat(actual.getDouble(i)).as("case %s", i).isCloseTo(wanted, within(error));
      }
    }
  }

  @Test
  void javasFunctionsAreJavas() {
    Formula all =
        Lambdify.compile(
            """
            [Math.toRadians(x), Math.toDegrees(x), Math.signum(x), Math.rint(x), Math.ulp(x), Math.nextUp(x),
             Math.nextDown(x), Math.nextAfter(x, 1), Math.copySign(x, -1), Math.IEEEremainder(x, 2),
             Math.scalb(x, -1073), StrictMath.fma(x, 10, -1), Math.getExponent(x)]""");
    for (double x : new double[] {-0.0, 0.1, -2.5, 3, Double.MAX_VALUE, Double.NaN, -1 / 0.0}) {
      double[] expected = {
        Math.toRadians(x),
        Math.toDegrees(x),
        Math.signum(x),
        Math.rint(x),
        Math.ulp(x),
        Math.nextUp(x),
        Math.nextDown(x),
        Math.nextAfter(x, 1),
        Math.copySign(x, -1),
        Math.IEEEremainder(x, 2),
        Math.scalb(x, -1073),
        Math.fma(x, 10, -1),
        Math.getExponent(x)
      };
      assertThat(Arrays.toString(all.apply(NdArray.scalar(x)).toDoubleArray()))
          .isEqualTo(Arrays.toString(expected));
    }
  }

  @Test
  void exactArithmeticFailsWhereJavasDoes() {
    Map<String, LongBinaryOperator> functions =
        Map.of(
            "addExact(m, n)", Math::addExact,
            "subtractExact(m, n)", Math::subtractExact,
            "multiplyExact(m, n)", Math::multiplyExact,
            "absExact(m) + 0*n", (m, n) -> Math.absExact(m));
    long[] values = {0, 1, -1, 3037000500L, Long.MAX_VALUE, Long.MIN_VALUE};
    functions.forEach(
        (text, java) -> {
          Formula formula = Lambdify.compile("inputs m: i64, n: i64; Math." + text);
          for (long m : values) {
            for (long n : values) {
              LongSupplier ours =
                  () -> formula.apply(NdArray.scalar(m), NdArray.scalar(n)).getLong();
              if (catchThrowable(() -> java.applyAsLong(m, n)) == null) {
                assertThat(ours.getAsLong()).isEqualTo(java.applyAsLong(m, n));
              } else {
                assertRefused(ours::getAsLong, ErrorKind.EVALUATION, "i64");
              }
            }
          }
        });
  }

  /** Each row is a text (¶ breaks a line) and its value where x is 3. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          x < 0 ? 1 : x < 5 ? 2 : 4 => 2
          x > 0 ? x > 5 ? 1 : 2 : 4 => 2
          x > 0¶? 1¶: 2 => 1
          [5, 6, 7][x > 0 ? 1 : 2] => 6
          x > 5 && x > 9 || !(x > 5) => 1
          y = 2¶if(x > 0, y, 9) => 2
          y = 2¶if (x > 5) else 7¶y => 7
          y = x > 5¶!y => 1
          IF(AND(x <> 2, NOT(FALSE)), 1, 2) => 1
          piecewise(1, lt(x, 0), 2, and(gt(x, 0), true), 4) => 2
          piecewise(1, x < 0) => NaN
          ~(x > 0) ^ (x > 1) ^ (x > 5) | (x > 9) => 1
          u = x**3; Subs(diff(u, x), x, x + 1) + x => 51
          Subs(x - y, (x, y), (1, x)) => -2
          diff(Subs(Derivative(t**3, t), t, x**2), x) => 324
          principal(Abs(sqrt(-x - 1)) == 2) => 1
          principal(Max(sqrt(-x), 1)) => NaN
          principal((-x)**x < 0) => 1
          diff(fmod(10, x) + math.remainder(11, x), x) => -7
          diff(copysign(x, -1) + ldexp(x, 3) + fma(x, x, x), x) => 14
          im(sqrt(complex(-x - 1, -0.0))) => -2
          Math.ceilDiv(-7, 2) + 10*Math.ceilMod(7, 4) + 100*Math.clamp(x, 0, 2) => 187
          lcm(2**40 + 1, 2**40 - 1) => 0x1p80
          gcd(x, 1.5) => NaN
          KroneckerDelta(x, 3, (0, 5)) => 1
          (square(Matrix([[x, 1]]))*square(Matrix([[1], [2]])))[0, 0] => 13
          pi = 3; sin(u) = 0; radians(60*x)/np.pi + cosm1(x)/(cos(x) - 1) > 1.9 => 1
          radians(u) = 7; radians(x) => 7
          """)
  void readsOtherSpellings(String text, double expected) {
    Formula formula = Lambdify.compile(text.replace('¶', '\n'), List.of("x"));
    assertThat(formula.apply(NdArray.scalar(3.0)).getDouble()).isEqualTo(Double.valueOf(expected));
  }

  @Test
  void aTupleIsAResult() {
    assertThat(Lambdify.compile("[(x, 1), (2, x)]")).hasToString("[[x, 1], [2, x]]");
    assertThat(Lambdify.compile("(x, 2*x)").apply(NdArray.scalar(3.0)).toDoubleArray())
        .containsExactly(3, 6);
  }

  @Test
  void listedNamesMayBeLatex() {
    List<String> names = List.of("\\alpha", "\\alpha_1", "x_{1}", "\\dot{x}");
    Formula formula = Lambdify.compile("2\\alpha*x_{1}^2 + \\alpha_1 - \\dot{x}", names);
    assertThat(formula.applyAsDouble(3, 5, 2, 1)).isEqualTo(28);
    assertRefused(() -> Lambdify.compile("x_{1}"), ErrorKind.SYNTAX, "listed");
  }

  @Test
  void newNamesYieldToTheTextsOwn() {
    assertThat(Lambdify.compile("Catalan + true + atan2(1, None)").parameters()).hasSize(3);
    assertThat(Lambdify.compile("Catalan", List.of("Catalan")).applyAsDouble(2)).isEqualTo(2);
    for (String name : List.of("root", "select", "Subs", "gcd", "principal", "real", "astype")) {
      String call = name + "(t)";
      assertThat(Lambdify.compile(call, List.of(call)).applyAsDouble(2)).isEqualTo(2);
      Engine engine = Lambdify.builder().function(UserFunction.of(name, t -> t + 1)).build();
      assertThat(engine.compile(call).applyAsDouble(2)).isEqualTo(3);
    }
    Engine engine = Lambdify.builder().function(UserFunction.of("copysign", (a, b) -> 7)).build();
    assertThat(engine.compile("signum(x)").applyAsDouble(-2)).isEqualTo(-1);
  }

  @Test
  void principalValuesAreComplexOnlyWhereTheyMayBe() {
    assertThat(Lambdify.compile("principal(sqrt(2)*x**3/sqrt(x**2 + 1))").outputs().get(0).type())
        .isEqualTo(ElementType.F64);
    assertThat(
            Lambdify.compile("principal(max(Abs(sqrt(x))))")
                .apply(NdArray.wrap(new double[] {-1, -4})))
        .hasToString("2.0");
    assertRefused(
        () -> Lambdify.compile("u = sqrt(x); diff(principal(u**2), u)"), ErrorKind.TYPE, "whole");
    assertRefused(
        () -> Lambdify.compile("int(x)").apply(NdArray.scalar(Double.NaN)),
        ErrorKind.EVALUATION,
        "int");
  }
}
