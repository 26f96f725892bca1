package dev.lambdify4j;

import static dev.lambdify4j.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.spi.Expression;
import dev.lambdify4j.spi.Pass;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Untyped parameters that an array function meets. The expected values are NumPy's. */
class WholeArraysTest {
  private static final Engine ENGINE = Lambdify.builder().backend("interpreter").build();
  private static final Map<String, NdArray> VALUES =
      Map.of(
          "x", vector(1, 2, 4),
          "y", vector(0.5, -1, 3),
          "a", NdArray.scalar(2.0),
          "one", vector(10),
          "none", vector(),
          "B", vector(1, 2, 3, 0, -1, 5).reshape(2, 3),
          "S", vector(2, 0, 1, 4).reshape(2, 2));

  public interface OfMatrix {
    double[] apply(double[][] matrix, double[] vector);
  }

  public interface IntoArray {
    void apply(double[] x, double scale, double[] out);
  }

  public interface OfVector {
    double apply(double[] x);
  }

  private static NdArray vector(double... values) {
    return NdArray.wrap(values);
  }

  private static String evaluate(Formula formula) {
    Call call = formula.call();
    formula.parameters().stream()
        .filter(parameter -> VALUES.containsKey(parameter.name()))
        .forEach(parameter -> call.with(parameter.name(), VALUES.get(parameter.name())));
    return call.evaluate()
        .get(0)
        .toString()
        .replace(".0,", ",")
        .replace(".0]", "]")
        .replaceFirst("\\.0$", "");
  }

  /** Checks a formula, its text and its saved form. */
  private static void assertGives(Formula formula, String expected) {
    assertThat(evaluate(formula)).isEqualTo(expected);
    for (Formula copy :
        List.of(ENGINE.compile(formula.toString()), ENGINE.load(formula.toBytes()))) {
      assertThat(copy.parameters())
          .as(formula.toString())
          .hasToString(formula.parameters().toString());
      assertThat(evaluate(copy)).as(formula.toString()).isEqualTo(expected);
    }
    assertThat(formula.toLatex()).isNotEmpty();
    assertThat(formula.explain()).contains("== backend");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
      np.sum(2*x) => 14
      sum(2*B) => 20
      sum(a) + mean(a) + prod(a) + norm(a) + dot(a, a) + max(a) => 14
      x/np.max(x) => [0.25, 0.5, 1]
      y*x/amax(x) - x.min() => [-0.875, -1.5, 2]
      max(where(x > 1, 1, 2)) => 2
      sum(x > 1) => 2
      np.max(B, axis=0) - B.min(axis=0) => [1, 3, 2]
      amin(B, axis=-1) + np.max(x, axis=None) => [5, 3]
      sum(max([x, y*y*4], axis=0)) => 41
      where(np.any(B < 0, axis=1), 1, 0) + 2*B.all(axis=1) => [2, 1]
      any(none) + 2*all(none) + 4*(x > 3).any() + 8*all(x > 3) => 6
      B - B.mean(axis=0) => [[0.5, 1.5, -1], [-0.5, -1.5, 1]]
      B.T => [[1, 0], [2, -1], [3, 5]]
      B @ x => [17, 18]
      dot(2*B, y) => [15, 32]
      sum(x*one) => 70
      sum(none) + prod(none) => 1
      x[0]*x[-1] + y => [4.5, 3, 7]
      x[1:] - x[:-1] => [1, 2]
      B[1, 2] - B[0] => [4, 3, 2]
      sum([x, y]) + x[0] => 10.5
      [x, [0, 1, 0]]*x[1] => [[2, 4, 8], [0, 2, 0]]
      outer(x, one) => [[10], [20], [40]]
      cross(x, y) => [10, -1, -2]
      det(S) + trace(S) => 14
      inv(S) => [[0.5, 0], [-0.125, 0.25]]
      Matrix(S)**2 - I => [[3, 0], [6, 15]]
      einsum('i,i', 2*x, y) => 21
      einsum('ij,j->i', B, x) + sum(y) => [19.5, 20.5]
      Sum(x[k]**2, (k, 0, a)) => 21
      f(u) = u - u.min(); f(x) + f(y) => [1.5, 1, 7]
      inputs x, w = [1, 0, 1], k = 2; k*sum(w*x) => 10
      inputs x, y: f64; y*sum(x) => [3.5, -7, 21]
      inputs x: i64[...], y; x*[1, 0, 2] + y => [1.5, -1, 11]
      unused = sum(x); outputs r; r = x*[1, 0, 2] => [1, 0, 8]
      unused = x[0, 0]; outputs r; r = sum(x) => 7
      grad(sum(x**2), x) => [2, 4, 8]
      grad(sum(a**3), a) => 12
      grad(sum(a*x*y), [a]) => [10.5]
      hessian(sum(one**3), one) => [[60]]
      jacobian(x[:2]**2, x) => [[2, 0, 0], [0, 4, 0]]
      diff(sum((y - a*x)**2), a) => 63
      diff(x**3, x, 2)/max(x) => [1.5, 3, 6]
      diff(a, x) + x[0] => [1, 1, 1]
      """)
  void aWholeArrayMeansWhatItDoesInNumPy(String text, String expected) {
    assertGives(ENGINE.compile(text), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
      sum([x, y]) => [1.5, 1, 7]
      Max(x) => [1, 2, 4]
      max(x, y) => [1, 2, 4]
      inputs x: f64; sum(2*x) + max(x) => [3, 6, 12]
      inputs x: f64[n], y; sum(y*x) => [3.5, -7, 21]
      inputs y: f64[n], x; y[i64(x/2)] => [0.5, -1, 3]
      inputs one: f64[n], x; multiply(x, one) => [[10], [20], [40]]
      einsum('i->', B) => [6, 4]
      grad(x*y, [x, y]) => [[0.5, 1], [-1, 2], [3, 4]]
      """)
  void otherFormulasKeepTheirBatchAxes(String text, String expected) {
    Formula formula = ENGINE.compile(text);
    assertThat(formula.parameters()).noneMatch(Declaration::isWholeArray);
    assertGives(formula, expected);
  }

  @Test
  void declarationsTellWhichAreWholeArrays() {
    Formula formula = ENGINE.compile("inputs x, t: f64; total = t*sum(x); share = x/sum(x)");
    assertThat(formula.parameters()).hasToString("[x: f64[...], t: f64]");
    assertThat(formula.parameters()).map(Declaration::isWholeArray).containsExactly(true, false);
    assertThat(formula.outputs())
        .map(Declaration::coreShape)
        .containsExactly(List.of(), List.of("..."));
    assertThat(ENGINE.compile("x/np.max(x)")).hasToString("x/max(x)");
  }

  @Test
  void oneCallTakesOtherRanksInTurn() {
    Call call = ENGINE.compile("sum(x)").call().into("result", new double[1]);
    assertThat(call.with("x", 3).evaluate().get(0).getDouble()).isEqualTo(3);
    assertThat(call.with("x", VALUES.get("B")).evaluate().get(0).getDouble()).isEqualTo(10);
    assertThat(call.with("x", 5).evaluate().get(0).getDouble()).isEqualTo(5);
  }

  @Test
  void itIsCompiledOnceForEachCombinationOfRanks() {
    List<Integer> ranks = new ArrayList<>();
    Pass watcher =
        new Pass() {
          @Override
          public String name() {
            return "watcher";
          }

          @Override
          public Expression rewrite(Expression node, Expression.Factory factory) {
            node.parameter().ifPresent(name -> ranks.add(node.rank()));
            return node;
          }
        };
    Formula formula = Lambdify.builder().pass(watcher).build().compile("x - mean(x)");
    for (int size = 1; size < 5; size++) {
      formula.apply(NdArray.zeros(ElementType.F64, size));
      formula.apply(NdArray.zeros(ElementType.F64, size, 2));
    }
    assertThat(ranks).containsExactly(1, 2);
  }

  @Test
  void javaValuesGiveTheRanks() throws Throwable {
    Formula doubled = ENGINE.compile("sum(2*x)");
    assertThat(doubled.applyAsDouble(3)).isEqualTo(6);
    assertThat((double) doubled.methodHandle().invokeExact(3.0)).isEqualTo(6);
    assertThat(doubled.as(DoubleUnaryOperator.class).applyAsDouble(3)).isEqualTo(6);
    assertThat(doubled.as(OfVector.class).apply(new double[] {1, 2, 4})).isEqualTo(14);
    assertThat(
            ENGINE
                .compile("A @ v")
                .as(OfMatrix.class)
                .apply(new double[][] {{1, 2}, {3, 5}}, new double[] {1, 1}))
        .containsExactly(3, 8);
    double[] out = new double[2];
    ENGINE.compile("x*k/max(x)").as(IntoArray.class).apply(new double[] {1, 4}, 8, out);
    assertThat(out).containsExactly(2, 8);
    assertThat(ENGINE.compile("sum(x*y)").as(OfVector.class).apply(new double[] {3, 4}))
        .isEqualTo(12);
  }

  @Test
  void theOtherParametersStayWholeAfterBindingOrSelecting() {
    assertGives(ENGINE.compile("y*x/max(x)").bind("x", VALUES.get("x")), "[0.125, -0.5, 3]");
    assertGives(ENGINE.compile("sum(x*y)").bind("x", VALUES.get("x")), "10.5");
    assertGives(ENGINE.compile("sum(x*y)").bind("x", 2), "5");
    assertGives(ENGINE.compile("sum(x*y)").bind("x", 2).bind("y", VALUES.get("B")), "20");
    assertGives(ENGINE.compile("sum(diff(x**2, x))").bind("x", VALUES.get("x")), "14");
    assertGives(ENGINE.compile("grad(x @ x, x)").bind("x", VALUES.get("y")), "[1, -2, 6]");
    assertGives(ENGINE.compile("p = sum(x); q = y*[1, 2, 3]").select("q"), "[0.5, -2, 9]");
    assertGives(ENGINE.compile("sum((y - a*x)**2)").derivative("a"), "63");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      sum(u) => 2*x => 14
      x - u => min(x) => [0, 1, 3]
      y*u => x - min(x) => [0, -1, 9]
      u/max(u) => x + max(y) - 3 => [0.25, 0.5, 1]
      inputs u: f64; sum(2*u) => x + 1 => [4, 6, 10]
      inputs u: f64, y: f64[n]; u*y => max(x) => [2, -4, 12]
      sum(u) => inputs x: f64[n], y; y*x => [3.5, -7, 21]
      grad(u @ x, u) => x => [1, 2, 4]
      """)
  void substitutionComposes(String outer, String inner, String expected) {
    assertGives(ENGINE.compile(outer).substitute("u", ENGINE.compile(inner)), expected);
  }

  @Test
  void wrongShapesAreRefusedByName() {
    assertRefused(() -> evaluate(ENGINE.compile("B @ S")), ErrorKind.SHAPE, "'B'", "'S'");
    assertRefused(() -> evaluate(ENGINE.compile("a[0]")), ErrorKind.SHAPE, "'a'");
    assertRefused(() -> evaluate(ENGINE.compile("sum(x*S)")), ErrorKind.SHAPE, "'x'", "'S'");
    assertRefused(() -> evaluate(ENGINE.compile("diff(x/sum(x), x)")), ErrorKind.SHAPE, "jacobian");
    assertRefused(() -> ENGINE.compile("x[0] + (x & 1)"), ErrorKind.TYPE, "1:11", "'&'");
    assertRefused(() -> ENGINE.compile("np.max(x, 0)"), ErrorKind.TYPE, "axis");
    assertRefused(
        () -> ENGINE.compile("inputs u: f64; sum(2*u)").substitute("u", ENGINE.compile("x/max(x)")),
        ErrorKind.SHAPE,
        "'u'");
  }
}
