package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A random array program means the same however its sizes are declared. */
class ArrayFormsPropertyTest {
  private static final List<String> DECLARATIONS =
      List.of("inputs p: f64[3], A: f64[3, 3]\n", "inputs p: f64[n], A: f64[n, n]\n", "");

  /** In a rule, S stands for any scalar, V for a vector and M for a matrix. */
  private static final List<String> SCALARS =
      List.of(
          "sum(V)",
          "mean(M)",
          "prod(V)",
          "prod(M)",
          "Max(V)",
          "Min(M)",
          "dot(V, V)",
          "trace(M)",
          "det(M)",
          "V[1]",
          "M[-1, 0]",
          "sum(V[1:]*V[:-1])",
          "S*S",
          "S - S",
          "Max(S, S, S)",
          "where(S > 0.1, S, S)",
          "Sum(V[k]*(k + S), (k, 0, 2))",
          "Product(V[k], (k, 1, 2))",
          "norm(2 + sin(V))");

  private static final List<String> VECTORS =
      List.of(
          "sin(V)",
          "V*V",
          "V + S",
          "V/(2 + cos(V))",
          "M @ V",
          "V @ M",
          "V[::-1]",
          "V[[2, 0, 2]]",
          "M[1]",
          "M[:, 2]",
          "sum(M, axis=0)",
          "prod(M, axis=1)",
          "max(M, axis=0)",
          "min(M, axis=1)",
          "where(V > 0.1, V, S)",
          "where(p > 0, sqrt(p), V)",
          "Max(V, V)",
          "Min(V, S, 0.5)",
          "abs(V)",
          "[S, S, 1]",
          "solve(tanh(M) + [[4, 0, 0], [0, 0, 4], [0, 4, 0]], V)");

  private static final List<String> MATRICES =
      List.of(
          "tanh(M)",
          "M.T",
          "M @ M",
          "M*V",
          "M - M",
          "outer(V, V)",
          "M[[1, 1, 0]]",
          "M[:, ::-1]",
          "where(M > 0.1, M, V)",
          "Max(M, V)",
          "M*S");

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void valuesAndDerivativesAgree(int seed) {
    Random random = new Random(seed);
    // The product makes both parameters whole arrays where nothing declares them.
    String function = grow(random, 'S', 2 + seed % 2) + " + sum(A @ p)";
    String body =
        "f = %s; byP = grad(f, p); byA = grad(f, A); second = hessian(f, p)".formatted(function);
    double[] generic = random.doubles(12, -1, 1).toArray();
    // Here entries tie, factors are 0 and matrices are singular.
    double[] special = random.ints(12, -1, 2).asDoubleStream().toArray();
    List<Formula> forms = DECLARATIONS.stream().map(head -> ENGINE.compile(head + body)).toList();
    for (double[] point : List.of(generic, special)) {
      double[] expected = at(forms.get(0), point);
      for (Formula form : forms) {
        assertClose(at(form, point), expected, 1e-10, body + " at " + Arrays.toString(point));
      }
    }
    Function<double[], Double> value = point -> at(forms.get(0), point)[0];
    double[] differences = new double[generic.length];
    Arrays.setAll(
        differences,
        i -> (value.apply(moved(generic, i, 1e-6)) - value.apply(moved(generic, i, -1e-6))) / 2e-6);
    assertClose(Arrays.copyOfRange(at(forms.get(0), generic), 1, 13), differences, 1e-6, body);
  }

  private static String grow(Random random, char kind, int depth) {
    if (depth == 0) {
      return kind == 'S' ? "p[" + random.nextInt(3) + "]" : kind == 'V' ? "p" : "A";
    }
    List<String> rules = kind == 'S' ? SCALARS : kind == 'V' ? VECTORS : MATRICES;
    String rule = rules.get(random.nextInt(rules.size()));
    return Pattern.compile("\\b[SVM]\\b")
        .matcher("(" + rule + ")")
        .replaceAll(hole -> grow(random, hole.group().charAt(0), depth - 1));
  }

  /** Returns all entries of all outputs, at a point that holds p and then A. */
  private static double[] at(Formula formula, double[] point) {
    var outputs =
        formula
            .call()
            .with("p", vector(Arrays.copyOf(point, 3)))
            .with("A", vector(Arrays.copyOfRange(point, 3, 12)).reshape(3, 3))
            .evaluate();
    return Stream.of("f", "byP", "byA", "second")
        .flatMapToDouble(name -> Arrays.stream(outputs.get(name).toDoubleArray()))
        .toArray();
  }

  private static double[] moved(double[] point, int entry, double step) {
    double[] result = point.clone();
    result[entry] += step;
    return result;
  }

  private static void assertClose(
      double[] actual, double[] expected, double tolerance, String what) {
    double scale = Arrays.stream(expected).map(Math::abs).reduce(1, Math::max);
    assertThat(actual).as(what).containsExactly(expected, within(tolerance * scale));
  }
}
