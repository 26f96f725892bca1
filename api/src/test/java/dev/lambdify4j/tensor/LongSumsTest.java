package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static dev.lambdify4j.tensor.Fixtures.bothWays;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.InterpreterBackend;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Settings;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Equal terms round the same way each time, and their exact sum is one multiplication. */
class LongSumsTest {
  private static NdArray tenths(ElementType type, int... shape) {
    double[] values = new double[Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
    float[] floats = new float[values.length];
    Arrays.fill(values, 0.1);
    Arrays.fill(floats, 0.1f);
    return (type == ElementType.F32 ? NdArray.wrap(floats) : NdArray.wrap(values)).reshape(shape);
  }

  private static void assertNear(NdArray actual, double expected, double roundings) {
    double unit = actual.type() == ElementType.F32 ? 0x1p-24 : 0x1p-53;
    assertThat(actual.toDoubleArray()).isNotEmpty();
    for (double value : actual.toDoubleArray()) {
      assertThat(value).isCloseTo(expected, within(roundings * unit * Math.abs(expected)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(A)                                            | 20000 | 5     | 100000 | 1 | 4
          mean(A.T[::2])                                    | 20000 | 5     | 1      | 1 | 4
          sum(A, axis=0)                                    | 20000 | 3     | 20000  | 1 | 4
          sum(A, axis=0)                                    | 300   | 5000  | 300    | 1 | 8
          sum(A, axis=1)                                    | 3     | 20000 | 20000  | 1 | 4
          sum(abs(A))                                       | 20000 | 5     | 100000 | 1 | 4
          sum(abs(A), axis=0)                               | 20000 | 5     | 20000  | 1 | 4
          re(sum(A*(1 + I)))                                | 20000 | 2     | 40000  | 1 | 4
          trace(A)                                          | 1000  | 1000  | 1000   | 1 | 4
          A[0] @ A[1]                                       | 2     | 50000 | 50000  | 2 | 8
          A @ A[0]                                          | 8     | 50000 | 50000  | 2 | 64
          A[:, 0] @ A                                       | 50000 | 8     | 50000  | 2 | 64
          A.T @ A                                           | 50000 | 4     | 50000  | 2 | 64
          Sum(A[k, 0], (k, 0, m - 1))                       | 50000 | 1     | 50000  | 1 | 2
          im(Sum(I*A[k, 0], (k, 0, m - 1)))                 | 50000 | 1     | 50000  | 1 | 2
          Sum(A[i, j], (j, 0, n - 1), (i, 0, m - 1))        | 200   | 200   | 40000  | 1 | 3
          Sum(sum(A[i]), (i, 0, m - 1))                     | 20000 | 2     | 40000  | 1 | 4
          grad(Sum(A[k % 2, 0]**2/2, (k, 1, 40000)), A)     | 2     | 1     | 20000  | 1 | 6
          """)
  void equalTermsAddUp(String text, int m, int n, int count, int power, int roundings) {
    for (ElementType type : new ElementType[] {ElementType.F32, ElementType.F64}) {
      NdArray a = tenths(type, m, n);
      double term = Math.pow(a.getDouble(0, 0), power);
      NdArray result = ENGINE.compile("inputs A: " + type + "[m, n]\n" + text).apply(a);
      assertNear(result, count * term, roundings);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Sum(x, (k, 1, 30000))                              | 30000
          diff(Sum(x*x/2, (k, 1, 30000)), x)                 | 30000
          diff(Sum(-(x*x/2), (k, 1, 30000)), x)              | -30000
          diff(Sum(x*x/2 if k > 15000 else 1, (k, 1, 30000)), x) | 15000
          grad(Sum(x*y, (k, 1, 30000)), [x, y])              | 30000
          """)
  void soDoASeriesAndItsDerivatives(String text, int count) {
    for (ElementType type : new ElementType[] {ElementType.F32, ElementType.F64}) {
      NdArray x = tenths(type, 1);
      Formula formula = ENGINE.compile("inputs x: " + type + ", y: " + type + "\n" + text);
      assertNear(formula.apply(x, x), count * x.getDouble(0), 2);
    }
  }

  @Test
  void anUnrolledSumIsPairwise() {
    for (Formula sum : bothWays("inputs p: f32[n:400]\nsum(p)")) {
      assertNear(sum.apply(tenths(ElementType.F32, 400)), 400.0 * 0.1f, 2);
    }
  }

  @Test
  void aWideFusedSumCarriesBetweenItsPieces() {
    Formula sum = ENGINE.compile("inputs a: f64[m], b: f64[n]\nsum(abs(outer(b, a)), axis=0)");
    double[] ones = new double[20000];
    Arrays.fill(ones, 1);
    assertNear(sum.apply(vector(ones), tenths(ElementType.F64, 100)), 10, 4);
  }

  @Test
  void randomTermsAgreeWithTheExactSum() {
    double[] terms = new Random(15).doubles(30001).toArray();
    double exact =
        Arrays.stream(terms)
            .mapToObj(BigDecimal::new)
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue();
    for (String text : new String[] {"sum(p)", "Sum(p[k], (k, 0, n - 1))"}) {
      assertNear(ENGINE.compile("inputs p: f64[n]\n" + text).apply(vector(terms)), exact, 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Infinity, 1, Infinity",
    "-Infinity, 1, -Infinity",
    "Infinity, -Infinity, NaN",
    "NaN, 1, NaN",
    "1e308, 1e308, Infinity",
    "-0.0, -0.0, 0.0"
  })
  void specialValuesAreThoseOfAPlainSum(double first, double others, double expected) {
    double[] terms = new double[1200];
    Arrays.fill(terms, others);
    terms[0] = first;
    for (String text :
        new String[] {
          "sum(p)", "Sum(p[k], (k, 0, n - 1))", "([[1], [1], [1], [1]]*(p != 7) @ p)[0]"
        }) {
      NdArray sum = ENGINE.compile("inputs p: f64[n]\n" + text).apply(vector(terms));
      assertThat(Double.valueOf(sum.getDouble())).as(text).isEqualTo(Double.valueOf(expected));
    }
  }

  @Test
  void integersStayExact() {
    Formula sum = ENGINE.compile("inputs c: i64\nSum(c + k, (k, 1, 1000))");
    assertThat(sum.apply(NdArray.scalar(1L << 52)).getLong()).isEqualTo((1000L << 52) + 500500);
  }

  @Test
  void aDeviceWithoutDoublesSumsFloatsAccurately() {
    try (Engine engine = Lambdify.builder().backend(new WithoutDoubles()).build()) {
      NdArray sums =
          engine
              .compile("inputs x: f32\nSum(x, (k, 1, 50000))")
              .apply(NdArray.wrap(new float[] {0.1f, Float.POSITIVE_INFINITY}));
      assertNear(sums.select(0, 0), 50000.0 * 0.1f, 2);
      assertThat(sums.getDouble(1)).isEqualTo(Double.POSITIVE_INFINITY);
      for (Formula norm : bothWays(engine, "inputs p: f32[n:2]\nnorm(p)")) {
        assertNear(norm.apply(NdArray.wrap(new float[] {3e30f, 4e30f})), 5e30, 3);
      }
    }
  }

  private static final class WithoutDoubles implements Backend {
    @Override
    public String name() {
      return "floats";
    }

    @Override
    public Optional<String> declines(Kernel kernel, Settings settings) {
      return kernel.instructions().stream()
          .filter(instruction -> instruction.type() == ElementType.F64)
          .findFirst()
          .map(instruction -> "no f64");
    }

    @Override
    public CompiledKernel compile(Kernel kernel, Settings settings) {
      return new InterpreterBackend().compile(kernel, settings);
    }
  }
}
