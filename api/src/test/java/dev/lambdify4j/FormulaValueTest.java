package dev.lambdify4j;

import static dev.lambdify4j.Refusals.assertRefused;
import static dev.lambdify4j.core.ErrorKind.ARGUMENT;
import static dev.lambdify4j.core.ErrorKind.SHAPE;
import static dev.lambdify4j.core.ErrorKind.TYPE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FormulaValueTest {
  private static List<String> names(List<Declaration> declarations) {
    return declarations.stream().map(Declaration::name).toList();
  }

  @Test
  void aFormulaDescribesItself() {
    Formula formula =
        Lambdify.compile(
            "inputs A: f32[m, 3], n: i64 = 2**4, t = pi/2\nrows = sum(A, axis=1)\nok = arcsin(t) < n");
    assertThat(formula.parameters())
        .map(Object::toString)
        .containsExactly("A: f32[m, 3]", "n: i64 = 16", "t: f64 = " + Math.PI / 2);
    assertThat(formula.parameters().get(0).coreShape()).containsExactly("m", "3");
    assertThat(formula.outputs()).map(Object::toString).containsExactly("rows: f32[m]", "ok: bool");
    assertThat(formula.functions()).containsExactly("asin", "sum");
    assertThat(Lambdify.builder().build().freeNames("u = b*pi; a + u")).containsExactly("b", "a");
  }

  @Test
  void defaultsFillWhatIsLeftOff() {
    Formula formula = Lambdify.compile("inputs x, scale = 3\nx*scale");
    assertThat(formula.applyAsDouble(2)).isEqualTo(6);
    assertThat(formula.call().with("x", 2).with("scale", 5).evaluate().get(0).getDouble())
        .isEqualTo(10);
    assertRefused(() -> formula.applyAsDouble(1, 2, 3), ARGUMENT, "3");
  }

  @Test
  void bindFoldsTheValueIn() {
    Formula bound = Lambdify.compile("exp(a)*x").bind("a", 1);
    assertThat(names(bound.parameters())).containsExactly("x");
    assertThat(bound.explain().replaceAll("(?s).*== kernel", "")).doesNotContain("exp");
    assertThat(Lambdify.compile("inputs n: i64\nn + 1").bind("n", 1L << 53).apply().getLong())
        .isEqualTo((1L << 53) + 1);
    assertThat(Lambdify.compile("inputs a, x: f32\na*x").bind("a", 0.1).applyAsDouble(1))
        .isEqualTo(0.1);
    assertRefused(
        () -> Lambdify.compile("a").bind("a", NdArray.wrap(new double[2])), SHAPE, "'a'", "(2)");
  }

  @Test
  void bindingAnArrayFixesItsSizes() {
    Formula bound =
        Lambdify.compile("inputs A: f64[m, k], v: f64[k]\nA @ v + k")
            .bind("A", NdArray.copyOf(new double[][] {{1, 2}, {3, 4}, {5, 6}}));
    assertThat(bound.parameters()).map(Object::toString).containsExactly("v: f64[2]");
    assertThat(bound.apply(NdArray.wrap(new double[] {10, 1})).toDoubleArray())
        .containsExactly(14, 36, 58);
  }

  @Test
  void aDerivativeIsTakenBeforeItsVariableIsReplaced() {
    Formula slope = Lambdify.compile("t*x**3").derivative("x");
    assertThat(slope.bind("x", 2).applyAsDouble(5)).isEqualTo(60);
    Formula composed = slope.substitute("x", Lambdify.compile("2*t"));
    assertThat(composed.applyAsDouble(3)).isEqualTo(12 * 27);
    assertThat(composed.derivative("t").applyAsDouble(3)).isEqualTo(36 * 9);
    assertThat(
            Lambdify.compile("diff(t*x, t)")
                .substitute("x", Lambdify.compile("t*t"))
                .applyAsDouble(3))
        .isEqualTo(9);
    assertThat(Lambdify.compile(composed.toString()).applyAsDouble(3)).isEqualTo(12 * 27);
    Formula gradient = Lambdify.compile("inputs p: f64[2]\ngrad(p[0]*p[1]**2, p)");
    assertThat(gradient.bind("p", NdArray.wrap(new double[] {3, 3})).apply().toDoubleArray())
        .containsExactly(9, 18);
  }

  @Test
  void substitutionJoinsParametersByName() {
    Formula outer = Lambdify.compile("a + r*y");
    Formula composed = outer.substitute("r", Lambdify.compile("inputs x, y, s = 2\ns*hypot(x, y)"));
    assertThat(names(composed.parameters())).containsExactly("a", "x", "s", "y");
    assertThat(composed.call().with("a", 1).with("x", 3).with("y", 4).evaluate().get(0).getDouble())
        .isEqualTo(41);
    assertThat(
            outer
                .substitute("r", outer)
                .call()
                .with("a", 1)
                .with("r", 2)
                .with("y", 3)
                .evaluate()
                .get(0)
                .getDouble())
        .isEqualTo(22);
    assertRefused(() -> outer.substitute("r", Lambdify.compile("2j")), TYPE, "'r'", "c128");
    assertRefused(() -> outer.substitute("r", Lambdify.compile("[1, 2]")), SHAPE, "'r'");
    assertRefused(
        () -> outer.substitute("r", Lambdify.compile("inputs y: f32\ny")), TYPE, "'y'", "f32");
  }

  @Test
  void aSeriesCanBeSubstitutedIntoItself() {
    Formula series = Lambdify.compile("Sum(k*x, (k, 1, 3))");
    assertThat(series.substitute("x", series).applyAsDouble(1)).isEqualTo(36);
  }

  @Test
  void selectKeepsSomeOutputs() {
    Formula formula = Lambdify.compile("u = x + 1; v = 2*u");
    assertThat(formula.select("v").applyAsDouble(1)).isEqualTo(4);
    assertThat(formula.select("v", "u").call().with("x", 1).evaluate().names())
        .containsExactly("v", "u");
  }
}
