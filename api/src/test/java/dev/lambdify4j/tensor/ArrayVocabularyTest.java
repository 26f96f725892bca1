package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static dev.lambdify4j.tensor.Fixtures.bothWays;
import static dev.lambdify4j.tensor.Fixtures.numbers;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.spi.UserFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The array functions that are defined by others. */
class ArrayVocabularyTest {
  private record Input(String name, String type, NdArray value) {}

  private static final List<Input> INPUTS =
      List.of(
          new Input("u", "f64[m:2]", wave(1, 2)),
          new Input("v", "f64[n:3]", wave(2, 3)),
          new Input("w", "f64[n:3]", wave(3, 3)),
          new Input("A", "f64[m:2, n:3]", wave(4, 2, 3)),
          new Input("S", "f64[n:3, n:3]", wave(5, 3, 3)),
          new Input("T", "f64[k:2, m:2, n:3]", wave(6, 2, 2, 3)),
          new Input("gaps", "f64[m:2, n:3]", vector(numbers("1 NaN 1 NaN NaN -2")).reshape(2, 3)),
          new Input("whole", "i64[n:3]", Fixtures.integers(3, -1, 3)),
          new Input("z", "c128[n:3]", NdArray.wrapComplex(numbers("1 2 0 -1 3 0"))),
          new Input("M", "Matrix[m:2, m:2]", vector(1, 2, 3, 4).reshape(2, 2)));

  private static NdArray wave(int seed, int... shape) {
    int size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    return vector(
            IntStream.rangeClosed(1, size).mapToDouble(i -> 2 * Math.sin(seed * i * i)).toArray())
        .reshape(shape);
  }

  static Stream<Arguments> numPysValues() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/arrays.txt")).stream()
        .skip(1)
        .map(line -> line.split(" => ?", -1))
        .map(parts -> Arguments.of(parts[0], parts[1], parts[2].isEmpty() ? null : parts[2]));
  }

  private static List<Input> inputsOf(String expression) {
    return INPUTS.stream()
        .filter(
            input ->
                Pattern.compile("(?<![\\w.])" + input.name() + "\\b(?!=)")
                    .matcher(expression)
                    .find())
        .toList();
  }

  private static String declared(String expression) {
    return inputsOf(expression).isEmpty()
        ? expression
        : inputsOf(expression).stream()
            .map(input -> input.name() + ": " + input.type())
            .collect(Collectors.joining(", ", "inputs ", "\n" + expression));
  }

  private static NdArray evaluate(Formula formula, Map<String, NdArray> changed) {
    Call call = formula.call();
    for (Input input : inputsOf(formula.toString())) {
      call.with(input.name(), changed.getOrDefault(input.name(), input.value()));
    }
    return call.evaluate().get("result");
  }

  private static void assertGives(Formula formula, String shape, String entries) {
    NdArray result = evaluate(formula, Map.of());
    assertThat(Arrays.toString(result.shape())).isEqualTo(shape);
    assertClose(result.toDoubleArray(), numbers(entries), 1e-8);
  }

  private static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      double size = Double.isFinite(expected[i]) ? 1 + Math.abs(expected[i]) : 0;
      assertThat(actual[i]).isCloseTo(expected[i], within(tolerance * size));
    }
  }

  @ParameterizedTest
  @MethodSource("numPysValues")
  void meansWhatNumPyMeans(String expression, String shape, String entries) {
    List<Formula> formulas = new ArrayList<>(bothWays(declared(expression)));
    Formula whole = ENGINE.compile(declared(expression).replaceAll("\\[[a-z]:\\d[^]]*]", "[...]"));
    formulas.add(ENGINE.load(ENGINE.compile(whole.toString()).toBytes()));
    formulas.forEach(formula -> assertGives(formula, shape, entries));
    assertThat(whole.toLatex()).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Adjoint(M)*M                                       | [2, 2] | 10 14 14 20
          im((M*I).H)                                        | [2, 2] | -1 -3 -2 -4
          HadamardProduct(M, M)*M                            | [2, 2] | 13 18 57 82
          HadamardPower(M, -1)[1, 1]                         | []     | 0.25
          KroneckerProduct(M[0, :], M)                       | [2, 4] | 1 2 2 4 3 4 6 8
          Matrix([[M[0, :], 0], [0, M[:, 1]]])               | [3, 3] | 1 2 0 0 0 2 0 0 4
          Matrix([M, M[0, :]])                               | [3, 2] | 1 2 3 4 1 2
          DiagMatrix(DiagonalOf(M))*M + DiagonalMatrix(M)    | [2, 2] | 2 2 12 20
          DotProduct(M[0, :], M[:, 0])                       | []     | 7
          MatrixSolve(M, vector=M[:, 1])                     | [2, 1] | 0 1
          MatMul(2, M, Inverse(M)) + sp.ones(2)*sp.eye(2)    | [2, 2] | 3 1 1 3
          M.reshape(1, 4)*M.reshape(4, 1)                    | [1, 1] | 30
          ArrayContraction(ArrayTensorProduct(M, M), (1, 2)) | [2, 2] | 7 10 15 22
          ArrayDiagonal(ArrayTensorProduct(M, M), (0, 3), (1, 2)) | [2, 2] | 1 6 6 16
          ArrayAdd(OneArray(2, 2), ZeroArray(2, 2), M)       | [2, 2] | 2 3 4 5
          math.dist([1, 2], [4, 6])                          | []     | 5
          cholesky([[4, 0], [2, 1]])                         | [2, 2] | 2 0 1 NaN
          Integral(interp(t, arange(3), whole), (t, 0, 2))   | []     | 2
          nsolve(polyval(whole, t) - 13, t, 3)               | []     | 2
          Sum(median(j*whole) + cumsum(whole)[j], (j, 0, len(whole) - 1)) | [] | 19
          """)
  void meansWhatItsLibraryMeans(String expression, String shape, String entries) {
    for (Formula formula : bothWays(declared(expression))) {
      assertGives(formula, shape, entries);
      assertGives(ENGINE.compile(formula.toString()), shape, entries);
    }
  }

  /** Each form's rules, back and forward over back, against central differences. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cumsum(A, axis=1)
          cumprod(A*[1, 0, 1] + [0, 1e-300, 0], axis=1)
          cumprod(A)
          np.maximum.accumulate(A, axis=1)
          sort(A)*[1, 2, 3] + median(A) + percentile(A, 30)
          A.T.reshape(2, 3)*[1, 2, 3]
          concatenate([A[:1], 2*A, A[:0]])
          cholesky(A @ A.T)
          interp(A[0], 2*cumsum(A[1]**2) - 2, A[1])
          polyval(A[0], A[1])
          convolve(A[0], A[1, :2])
          roll(A, 1)*diag(A, 1)[:, None] + pad(A, 1, 'reflect')[:2, 1:4]
          std(A, axis=0) + norm(A, axis=0) + A[:, len(A):]
          """)
  void hasDerivatives(String expression) {
    String function = "sum(sin(" + expression + "))";
    List<String> texts =
        List.of(function, "grad(" + function + ", A)", "hessian(" + function + ", A)");
    for (int order = 1; order < texts.size(); order++) {
      double[] expected = differences(bothWays(declared(texts.get(order - 1))).get(0));
      for (Formula formula : bothWays(declared(texts.get(order)))) {
        assertClose(evaluate(formula, Map.of()).toDoubleArray(), expected, 1e-5);
      }
    }
  }

  private static double[] differences(Formula formula) {
    Map<Integer, double[]> values = new HashMap<>();
    for (int moved = 0; moved < 12; moved++) {
      double[] entries = wave(4, 2, 3).toDoubleArray();
      entries[moved / 2] += moved % 2 == 0 ? 1e-6 : -1e-6;
      values.put(
          moved, evaluate(formula, Map.of("A", vector(entries).reshape(2, 3))).toDoubleArray());
    }
    return IntStream.range(0, 6 * values.get(0).length)
        .mapToDouble(i -> (values.get(i % 6 * 2)[i / 6] - values.get(i % 6 * 2 + 1)[i / 6]) / 2e-6)
        .toArray();
  }

  @Test
  void anElementwiseArgumentKeepsItsBatchAndItsDerivative() {
    Formula line = ENGINE.compile("np.interp(x, [0, 1], [2, 5]) + polyval([1, 0, 0], x)");
    assertThat(line.parameters().get(0).isWholeArray()).isFalse();
    assertThat(line.derivative("x").applyAsDouble(0.5)).isEqualTo(4);
    assertThat(ENGINE.compile("diff(polyval(p, x), x)").apply(vector(1, 0, 0), vector(1, 2)))
        .hasToString("[2.0, 4.0]");
    assertThat(ENGINE.compile("np.std(x) + np.cumsum(x)").apply(NdArray.scalar(2)))
        .hasToString("[2.0]");
    assertThat(ENGINE.compile("len(np.ones_like(x))").apply(vector(1, 2))).hasToString("2");
    for (Formula formula : bothWays("inputs v: f64[n:2]\nhstack([cumsum(sort(v)), argmax(v)])")) {
      assertThat(formula.apply(vector(2, 1, 3, 5).reshape(2, 2)))
          .hasToString("[[1.0, 3.0, 0.0], [3.0, 8.0, 1.0]]");
    }
  }

  /** Work that grew with the square of this length would pass the limits, or never end. */
  @Test
  void longArraysAreSortedSearchedAndSummed() {
    Random random = new Random(1);
    double[] special = numbers("NaN Infinity -Infinity 0 -0.0 1");
    double[] x =
        IntStream.range(0, 70_000)
            .mapToDouble(
                i ->
                    i % 9 == 0
                        ? special[random.nextInt(6)]
                        : Math.scalb(random.nextGaussian(), random.nextInt(9)))
            .toArray();
    int[] order =
        IntStream.range(0, x.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> x[i] + 0.0))
            .mapToInt(i -> i)
            .toArray();
    assertThat(ENGINE.compile("argsort(x)").apply(vector(x)).toDoubleArray())
        .isEqualTo(IntStream.of(order).asDoubleStream().toArray());
    NdArray count = vector(IntStream.range(0, x.length).asDoubleStream().toArray());
    assertThat(ENGINE.compile("all(searchsorted(k, k + 0.5) == k + 1)").apply(count))
        .hasToString("true");
    assertThat(ENGINE.compile("all(grad(sum(cumsum(k)), k) == len(k) - k)").apply(count))
        .hasToString("true");
    assertThat(ENGINE.compile("all(cumsum(k) == k*(k + 1)/2)").apply(count)).hasToString("true");
  }

  @Test
  void yieldsToAUsersNames() {
    assertThat(ENGINE.compile("std(a) = 2*a; std(x)").applyAsDouble(3)).isEqualTo(6);
    assertThat(ENGINE.compile("size = 2*len; size + var").applyAsDouble(3, 1)).isEqualTo(7);
    Engine engine = Lambdify.builder().function(UserFunction.of("median", a -> -a)).build();
    assertThat(engine.compile("median(x)").applyAsDouble(3)).isEqualTo(-3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          np.sum(v, where=v > 0)           | does not support the argument 'where'
          np.std(v, 0, 1)                  | by name
          np.std(v, 0, axis=0)             | a second 'axis'
          np.std(A, axis=(0, -2))          | twice
          np.cumsum(v, axis=1)             | an axis 1
          np.quantile(v)                   | the argument q
          np.quantile(v, 1.5)              | q from 0 to 1
          np.quantile(v, 1, method='hazen') | 'linear'
          np.argmax(v[3:])                 | empty
          np.nanargmax(gaps, axis=0)       | not NaN
          np.sort(z)                       | no order
          np.zeros(whole[0])               | before the data
          np.zeros(len(v) - 4)             | negative
          np.reshape(A, (4, -1))           | 6 elements
          np.reshape(A, 5)                 | 6 elements, not for 5
          np.concatenate([A, S], axis=1)   | 'concatenate'
          np.average(v, weights=u)         | 'average'
          np.interp(1, v, u)               | 'interp'
          np.broadcast_to(v, u.shape)      | 3 does not to 2
          np.linalg.norm(A, 2)             | singular values
          np.linalg.cholesky(np.diag(z))   | complex
          v[v > 0]                         | where(
          v[:whole[0]]                     | sizes
          A[..., 0, ...]                   | once
          len(M)                           | A.size
          Matrix([[M, 1]])                 | Identity(n)
          KroneckerProduct(I, M)           | Identity(n)
          ArrayTensorProduct(I, M)         | Identity(n)
          """)
  void refusesByName(String expression, String reason) {
    String text = declared(expression);
    for (String sizes : List.of("$2", "$1")) {
      assertThatThrownBy(
              () -> evaluate(ENGINE.compile(text.replaceAll("\\b([a-z]):(\\d)", sizes)), Map.of()))
          .isInstanceOfSatisfying(
              FormulaException.class, refusal -> assertThat(refusal.reason()).contains(reason));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          A.std(0, ddof=1)         | std(A, axis=0, ddof=1)   | \\operatorname{std}\\left(A, \\mathrm{axis} = 0, \\mathrm{ddof} = 1\\right)
          np.kron(A, A)[..., None] | kron(A, A)[..., None]    | {\\left(A \\otimes A\\right)}_{\\dots, \\mathrm{None}}
          M.H*sp.eye(2)            | Adjoint(M)*Identity(2)   | M^{\\dagger} \\, I_{2}
          """)
  void prints(String expression, String text, String latex) {
    Formula formula = bothWays(declared(expression)).get(0);
    assertThat(formula.toString()).endsWith(text);
    assertThat(formula.toLatex()).isEqualTo(latex);
  }
}
