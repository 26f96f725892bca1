package dev.lambdify4j.backend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Formula;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.lang.reflect.Proxy;
import java.util.Iterator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleToLongFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code as} means the same on compiled methods and through the array runtime. */
@ParameterizedClass
@ValueSource(strings = {"bytecode", "interpreter"})
record InterfaceTest(String backend) {
  private interface Mixed {
    float apply(float x, int n, boolean negated);

    default float once(float x) {
      return apply(x, 1, false);
    }

    @Override
    boolean equals(Object other);
  }

  interface Rates {
    double[] at(double t, double[] y);
  }

  interface RatesInto {
    void at(double t, double[] y, double[] out);
  }

  interface Jacobian {
    double[][] at(double[] p);
  }

  interface Objective {
    double at(double[] point);
  }

  interface Both {
    void at(double[] p, double[] value, double[][] jacobian);
  }

  interface Product {
    double[] of(double[][] a, double[] v);
  }

  interface Mapping extends Function<double[], double[]> {
    @Override
    double[] apply(double[] point);
  }

  sealed interface Closed {
    double at(double x);

    record Only() implements Closed {
      @Override
      public double at(double x) {
        return x;
      }
    }
  }

  private Formula compile(String text) {
    return Engines.named(backend).compile(text);
  }

  @Test
  void implementsTheInterfacesOfTheJdk() {
    assertThat(compile("x*x + 1").as(DoubleUnaryOperator.class).applyAsDouble(3)).isEqualTo(10);
    assertThat(compile("a - b").as(DoubleBinaryOperator.class).applyAsDouble(5, 3)).isEqualTo(2);
    assertThat(compile("2 + 3").as(DoubleSupplier.class).getAsDouble()).isEqualTo(5);
    assertThat(compile("x > 1").as(DoublePredicate.class).negate().test(0)).isTrue();
    assertThat(compile("x / 2").as(IntToDoubleFunction.class).applyAsDouble(3)).isEqualTo(1.5);
    assertThat(
            compile("inputs a: i64, b: i64; a + b")
                .as(LongBinaryOperator.class)
                .applyAsLong(1L << 60, 1))
        .isEqualTo((1L << 60) + 1);
  }

  @Test
  void implementsAPrivateInterfaceWithItsDefaultMethods() {
    Mixed mixed =
        compile("inputs x: f32, n: i64, b: bool; where(b and n > 1, -x, x) / 3").as(Mixed.class);
    assertThat(mixed.apply(1, 2, true)).isEqualTo(-1f / 3);
    assertThat(mixed.once(2)).isEqualTo(2f / 3);
    assertThat(mixed).isEqualTo(mixed).isNotEqualTo("other");
    assertThat(Proxy.isProxyClass(mixed.getClass())).isEqualTo(backend.equals("interpreter"));
  }

  @Test
  void implementsANarrowedGenericInterface() {
    Function<double[], double[]> swap = compile("inputs x, y; a = y; b = x").as(Mapping.class);
    assertThat(swap.apply(new double[] {1, 2})).containsExactly(2, 1);
  }

  @Test
  void leavesOffDefaults() {
    assertThat(
            compile("inputs x, a = 2, n: i64 = 3, w: f64[2] = [4, 5]; a*x + n + w[1]")
                .as(DoubleUnaryOperator.class)
                .applyAsDouble(10))
        .isEqualTo(28);
  }

  @Test
  void packsScalarsInOneArray() {
    assertThat(compile("x + 10*y + 100*z").as(Objective.class).at(new double[] {1, 2, 3}))
        .isEqualTo(321);
    assertThat(
            compile("inputs t, q, p; dq = p; dp = t - q; late = t > 1")
                .as(Rates.class)
                .at(5, new double[] {1, 2}))
        .containsExactly(2, 4, 1);
  }

  @Test
  void writesIntoAnArrayThatIsAlsoTheInput() {
    double[] state = {1, 2};
    compile("inputs t, y: f64[2]; [y[1], t - y[0]]").as(RatesInto.class).at(5, state, state);
    assertThat(state).containsExactly(2, 4);
  }

  @Test
  void returnsAndFillsMatrices() {
    double[][] expected = {{3, 2}, {1, 1}, {4, 0}};
    assertThat(
            compile("inputs a, b; jacobian([a*b, a + b, a*a], [a, b])")
                .as(Jacobian.class)
                .at(new double[] {2, 3}))
        .isDeepEqualTo(expected);
    double[] value = new double[3];
    double[][] jacobian = new double[3][2];
    compile("inputs p: f64[2]; f = [p[0]*p[1], p[0] + p[1], p[0]**2]; J = jacobian(f, p)")
        .as(Both.class)
        .at(new double[] {2, 3}, value, jacobian);
    assertThat(value).containsExactly(6, 5, 4);
    assertThat(jacobian).isDeepEqualTo(expected);
  }

  @Test
  void bindsNamedSizesAtEachCall() {
    Product product = compile("inputs A: f64[m, k], v: f64[k]; A @ v").as(Product.class);
    assertThat(product.of(new double[][] {{1, 2}, {3, 4}, {5, 6}}, new double[] {1, 10}))
        .containsExactly(21, 43, 65);
    assertThat(product.of(new double[][] {{2}}, new double[] {4})).containsExactly(8);
    assertThatThrownBy(() -> product.of(new double[][] {{1, 2}, {3}}, new double[2]))
        .hasMessage("a row of argument 1 (A: f64[m, k]) has length 1, but needs 2");
  }

  @Test
  void takesComplexNumbersAsPairs() {
    assertThat(compile("inputs t, z: c128; t*z*z").as(Rates.class).at(2, new double[] {1, 2}))
        .containsExactly(-6, 8);
  }

  @Test
  void checksLengthsBeforeItWrites() {
    RatesInto rates = compile("inputs t, q, p; dq = p; dp = t - q").as(RatesInto.class);
    double[] out = {7, 7, 7};
    assertThatThrownBy(() -> rates.at(0, new double[3], new double[2]))
        .isInstanceOfSatisfying(
            FormulaException.class, error -> assertThat(error.kind()).isEqualTo(ErrorKind.SHAPE))
        .hasMessage("argument 2 (q: f64, p: f64) has length 3, but needs 2");
    assertThatThrownBy(() -> rates.at(0, new double[2], out))
        .hasMessage("argument 3 (dq: f64, dp: f64) has length 3, but needs 2");
    assertThat(out).containsOnly(7);
    Product product = compile("inputs A: f64[2, 2], v: f64[2]; A @ v").as(Product.class);
    assertThatThrownBy(() -> product.of(new double[][] {{1, 2}, {3}}, new double[2]))
        .hasMessage("a row of argument 1 (A: f64[2, 2]) has length 1, but needs 2");
  }

  @Test
  void takesThousandsOfParametersAndOutputs() {
    int count = 3000;
    String text =
        IntStream.range(0, count)
                .mapToObj(i -> "x" + i)
                .collect(Collectors.joining(", ", "inputs t, ", "\n"))
            + IntStream.range(0, count)
                .mapToObj(i -> "y" + i + " = t*x" + (count - 1 - i) + " + " + i)
                .collect(Collectors.joining("\n"));
    double[] state = IntStream.range(0, count).asDoubleStream().toArray();
    compile(text).as(RatesInto.class).at(2, state, state);
    assertThat(state)
        .containsExactly(
            IntStream.range(0, count).mapToDouble(i -> 2 * (count - 1 - i) + i).toArray());
  }

  @Test
  void returnsALargeMatrixOfScalars() {
    String text =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    IntStream.range(0, 50)
                        .mapToObj(j -> "a*" + i + " + b*" + j)
                        .collect(Collectors.joining(", ", "[", "]")))
            .collect(Collectors.joining(", ", "inputs a, b; [", "]"));
    double[][] matrix = compile(text).as(Jacobian.class).at(new double[] {100, 1});
    assertThat(matrix).hasDimensions(40, 50);
    for (int i = 0; i < 40; i++) {
      assertThat(matrix[i])
          .containsExactly(IntStream.range(100 * i, 100 * i + 50).asDoubleStream().toArray());
    }
  }

  @Test
  void saysWhatDiffers() {
    assertRefused(
        "a*x",
        DoubleUnaryOperator.class,
        "double DoubleUnaryOperator.applyAsDouble(double) does not fit the formula: it takes 1 argument, but the formula has 2 parameters (a: f64, x: f64)");
    assertRefused(
        "x",
        DoubleBinaryOperator.class,
        "it takes 2 arguments, but the formula has 1 parameter (x: f64)");
    assertRefused(
        "x",
        DoubleToLongFunction.class,
        "the result is a long, but the output result: f64 is a double");
    assertRefused(
        "x > 0",
        DoubleUnaryOperator.class,
        "the result is a double, but the output result: bool is a boolean");
    assertRefused(
        "inputs n: i64; n",
        DoubleUnaryOperator.class,
        "argument 1 is a double, but the parameter n: i64 is a long");
    assertRefused(
        "inputs v: f64[2]; v[0]",
        DoubleUnaryOperator.class,
        "the parameter v: f64[2] is a double[]");
    assertRefused(
        "a = x; b = -x",
        DoubleUnaryOperator.class,
        "the formula has 2 outputs (a: f64, b: f64), which need a double[]");
    assertRefused("inputs a, v: f64[n]; a*v[0]", Objective.class, "v: f64[n] has a named size");
    assertRefused("x", Function.class, "argument 1 has the type Object");
    assertRefused("x", Runnable.class, "it returns nothing");
    assertRefused("x", Iterator.class, "it has hasNext, next");
    assertRefused("x", String.class, "it is not an interface");
    assertRefused("x", Closed.class, "it is sealed");
  }

  private void assertRefused(String text, Class<?> type, String message) {
    assertThatThrownBy(() -> compile(text).as(type))
        .isInstanceOfSatisfying(
            FormulaException.class, error -> assertThat(error.kind()).isEqualTo(ErrorKind.ARGUMENT))
        .hasMessageContaining(message);
  }
}
