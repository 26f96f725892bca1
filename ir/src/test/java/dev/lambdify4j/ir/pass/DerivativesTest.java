package dev.lambdify4j.ir.pass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

class DerivativesTest {
  private static final Type REAL = Type.scalar(ElementType.F64);

  private Graph graph = new Graph(Limits.STANDARD);
  private List<Node> variables = parameters(3);

  @Test
  void bothModesAgreeWithDifferencesOnRandomPrograms() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      graph = new Graph(Limits.STANDARD);
      variables = parameters(3);
      Node function = grow(random, new ArrayList<>(variables), 3 + seed % 6, 2);
      Node slope = Derivatives.gradient(graph, function, variables).get(seed % 3);
      double[] point = random.doubles(3, -1, 1).toArray();
      assertAgreesWithDifferences(function, point, seed);
      assertAgreesWithDifferences(slope, point, seed);
    }
  }

  @Test
  void noModeGetsANanFromABranchThatIsNotTaken() {
    Node x = variables.get(0);
    Node positive = apply(">", x, graph.literal(0));
    Node root = apply("sqrt", x);
    List<Node> functions =
        List.of(
            graph.select(positive, root, graph.f64(0)),
            apply("sqrt", apply("where", positive, x, graph.literal(0))),
            apply("sqrt", apply("Max", x, graph.literal(0))),
            apply("sqrt", series("Sum", 3, k -> apply("Max", x, graph.literal(0)))),
            series("Sum", 0, k -> apply("*", k, root)),
            series("Product", 3, k -> apply("where", apply(">", k, graph.literal(5)), root, k)));
    for (Node function : functions) {
      assertThat(bothModes(function).at(-1, 0, 0)).as("%s", function).containsOnly(0);
    }
  }

  @Test
  void aGradientCostsASmallMultipleOfItsFunctionAlsoThroughASeries() {
    variables = parameters(300);
    Node function =
        series(
            "Sum",
            10,
            k -> variables.stream().reduce(k, (inner, x) -> apply("sin", apply("*", inner, x))));
    assertThat(size(Derivatives.gradient(graph, function, variables)))
        .isLessThan(6 * size(List.of(function)));
  }

  @Test
  void highOrdersDoNotGrowExponentially() {
    Node x = variables.get(0);
    Node wave = apply("sin", x);
    List<Node> functions =
        List.of(
            apply("/", apply("exp", wave), apply("+", wave, graph.literal(2))),
            apply("**", x, x),
            apply("*", apply("Max", wave, graph.literal(0)), apply("Min", x, apply("cos", x))),
            series("Product", 4, k -> apply("+", wave, k)));
    for (Node function : functions) {
      int low = size(List.of(apply("diff", function, x, graph.literal(8))));
      int high = size(List.of(apply("diff", function, x, graph.literal(16))));
      assertThat(high).as("%s", function).isLessThan(32 * low);
    }
  }

  /** The first and second derivatives are from mpmath. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          asin, 1.0, 1e-40, 5e+19, 5e+19, -2.5e+59, 2.5e+59
          asin, 2.0, -0.0, 0, -0.57735026918963, -0, 0.38490017945975
          asin, -2.0, 0.0, 0, -0.57735026918963, 0, -0.38490017945975
          asin, 1e-30, 1e-30, 1, 1e-60, 1e-30, 1e-30
          acos, -1.0, -1e-40, -5e+19, -5e+19, -2.5e+59, 2.5e+59
          acos, 1e+100, -1e+100, -5e-101, 5e-101, 5e-201, 0
          atan, 1e-40, 1.0, 0.25, -5e+39, -1.25e-41, 5e+79
          acot, 1e-09, -1.000000001, 249999999.75, -249999979.31491, -2.4999997931491e+17, -20685090166.839
          asec, 1.0, 1e-40, 5e+19, -5e+19, 2.5e+59, 2.5e+59
          asec, 0.5, -0.0, -0, 2.3094010767585, 0, -3.079201435678
          acsc, -1.0, 1e-40, -5e+19, -5e+19, 2.5e+59, -2.5e+59
          acsc, 1e-100, 1e-100, 5e+99, 5e+99, -5e+199, 0.5
          asinh, 1e-40, 1.0, 5e+19, -5e+19, -2.5e+59, 2.5e+59
          asinh, -0.0, 2.0, 0, 0.57735026918963, -0.38490017945975, 0
          acosh, -1.0, 1e-40, -5e+19, -5e+19, 2.5e+59, -2.5e+59
          acosh, 0.5, -0.0, 0, 1.1547005383793, 0, 0.7698003589195
          acosh, -2.0, 0.0, -0.57735026918963, -0, -0.38490017945975, -0
          atanh, 1.0, 1e-40, 0.25, 5e+39, -5e+79, 1.25e-41
          atanh, 1e-30, 0.0, 1, 0, 2e-30, 0
          """)
  void inverseFunctionsKeepTheirDigitsAndTheirSideOfEachCut(ArgumentsAccessor row) {
    Node z = graph.parameter("z", Type.scalar(ElementType.C128));
    for (int order = 1; order <= 2; order++) {
      Node derivative = apply("diff", apply(row.getString(0), z), z, graph.literal(order));
      double[] expected = {row.getDouble(2 * order + 1), row.getDouble(2 * order + 2)};
      assertThat(
              new Evaluation(graph, List.of(z), List.of(derivative))
                  .at(row.getDouble(1), row.getDouble(2)))
          .containsExactly(expected, within(1e-13 * Math.hypot(expected[0], expected[1])));
    }
  }

  @Test
  void aDeepChainNeedsNoStack() {
    Node chain = variables.get(0);
    for (int i = 0; i < 20_000; i++) {
      chain = apply("+", chain, variables.get(0));
    }
    assertThat(bothModes(chain).at(1, 0, 0)).containsExactly(20_001, 0, 0, 20_001, 0, 0);
  }

  private void assertAgreesWithDifferences(Node function, double[] point, int seed) {
    Evaluation plain = new Evaluation(graph, variables, List.of(function));
    double[] slopes = bothModes(function).at(point);
    for (int i = 0; i < 3; i++) {
      double[] above = point.clone();
      double[] below = point.clone();
      above[i] += 1e-6;
      below[i] -= 1e-6;
      double difference = (plain.at(above)[0] - plain.at(below)[0]) / 2e-6;
      double scale = 1 + Math.abs(difference) + Math.abs(plain.at(point)[0]);
      assertThat(slopes[i]).as("seed %d", seed).isCloseTo(difference, within(1e-5 * scale));
      assertThat(slopes[3 + i]).as("seed %d", seed).isCloseTo(slopes[i], within(1e-11 * scale));
    }
  }

  /** Returns the gradient by reverse mode, and then by forward mode. */
  private Evaluation bothModes(Node function) {
    List<Node> results = new ArrayList<>(Derivatives.gradient(graph, function, variables));
    variables.forEach(x -> results.addAll(Derivatives.forward(graph, List.of(function), x)));
    return new Evaluation(graph, variables, results);
  }

  private Node grow(Random random, List<Node> pool, int steps, int depth) {
    for (int step = 0; step < steps; step++) {
      Node a = pool.get(pool.size() - 1);
      Node b = pool.get(random.nextInt(pool.size()));
      Node c = pool.get(random.nextInt(pool.size()));
      Node z = apply("+", apply("*", a, graph.literal(new Complex(0.5, 1))), b);
      pool.add(
          switch (random.nextInt(depth > 0 ? 14 : 11)) {
            case 0 -> apply("-", a, b);
            case 1 -> apply("*", a, b);
            case 2 -> apply("/", a, apply("cosh", apply("sin", b)));
            case 3 -> graph.compute(Operation.ATAN, a);
            case 4 -> graph.compute(Operation.FMA, a, b, c);
            case 5 -> apply("where", apply("<", c, graph.literal(0.1)), a, b);
            case 6 -> apply("Max", a, graph.literal(0.2));
            case 7 -> apply("im", apply("*", apply("conjugate", z), apply("sqrt", shifted(z))));
            case 8 -> apply("+", apply("Abs", shifted(z)), apply("arg", shifted(z)));
            case 9 -> graph.select(apply("<", c, graph.literal(0.1)), graph.f64(1), a);
            case 10 -> apply("**", apply("cosh", apply("sin", a)), apply("sin", b));
            case 11 -> series("Sum", random.nextInt(4), k -> term(random, pool, k, depth));
            case 12 -> series("Product", 2, k -> term(random, pool, k, depth));
            default -> coupledLoop(a, b, c);
          });
    }
    return pool.get(pool.size() - 1);
  }

  private Node shifted(Node z) {
    return apply("+", z, graph.literal(new Complex(9, 9)));
  }

  private Node term(Random random, List<Node> pool, Node index, int depth) {
    List<Node> inner = new ArrayList<>(pool);
    inner.add(apply("/", pool.get(pool.size() - 1), index));
    return apply("sin", grow(random, inner, 3, depth - 1));
  }

  private Node coupledLoop(Node a, Node b, Node c) {
    Node index = graph.variable("k", Type.scalar(ElementType.I64));
    Node first = graph.variable("first", REAL);
    Node second = graph.variable("second", REAL);
    List<Node> next = List.of(apply("sin", apply("*", second, c)), apply("+", first, second));
    return graph
        .loop(
            new LoopParts(
                index, graph.i64(1), graph.i64(3), List.of(first, second), List.of(a, b), next))
        .get(0);
  }

  private Node series(String name, int last, UnaryOperator<Node> term) {
    Node index = graph.variable("k", Type.literal(ElementType.I64));
    return apply(name, term.apply(index), index, graph.literal(1), graph.literal(last));
  }

  private int size(List<Node> results) {
    return new Evaluation(graph, variables, results).lowered().nodes().size();
  }

  private Node apply(String name, Node... operands) {
    return graph.apply(FunctionTable.standard().get(name), operands);
  }

  private List<Node> parameters(int count) {
    return IntStream.range(0, count).mapToObj(i -> graph.parameter("x" + i, REAL)).toList();
  }
}
