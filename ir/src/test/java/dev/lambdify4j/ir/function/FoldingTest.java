package dev.lambdify4j.ir.function;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.pass.Evaluation;
import dev.lambdify4j.kernel.Operation;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FoldingTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double[] AWKWARD = {
    0, -0.0, 1, -1, 2, 0.5, -0.25, 3, 0.1, 0x1p1023, 0x1p-1074, INFINITY, -INFINITY, Double.NaN
  };

  private final Graph graph = new Graph(Limits.STANDARD);
  private final Node x = graph.parameter("x", Type.scalar(ElementType.F64));
  private final Node y = graph.parameter("y", Type.scalar(ElementType.F64));

  @ParameterizedTest
  @ValueSource(strings = {"+", "-", "*", "/", "//", "%", "Min", "Max", "atan2", "Heaviside"})
  void aConstantOperandGivesWhatAParameterGives(String name) {
    Evaluation general = evaluation(apply(name, x, y));
    for (double constant : AWKWARD) {
      Node literal = graph.literal(constant);
      Evaluation folded = evaluation(apply(name, x, literal), apply(name, literal, x));
      for (double value : AWKWARD) {
        assertThat(folded.at(value, 0))
            .as("%s of %s and %s", name, value, constant)
            .containsExactly(general.at(value, constant)[0], general.at(constant, value)[0]);
      }
    }
  }

  @Test
  void rewrittenPowersKeepTheirSpecialValues() {
    Evaluation general = evaluation(apply("**", x, y));
    Evaluation rewritten =
        evaluation(
            apply("**", x, graph.literal(0.5)),
            apply("**", x, graph.literal(0)),
            apply("**", x, graph.literal(-1)),
            apply("**", graph.literal(-1), x),
            apply("**", graph.literal(2), x));
    for (double value : AWKWARD) {
      assertThat(rewritten.at(value, 0))
          .as("at %s", value)
          .containsExactly(
              general.at(value, 0.5)[0],
              1,
              general.at(value, -1)[0],
              general.at(-1, value)[0],
              general.at(2, value)[0]);
    }
  }

  @Test
  void smallPowersAndHalvingBecomeProducts() {
    Node half = apply("/", apply("**", x, graph.literal(5)), graph.literal(2));
    assertThat(evaluation(half).lowered().nodes())
        .filteredOn(node -> node.kind() == Node.Kind.COMPUTE)
        .hasSize(4)
        .allMatch(node -> node.is(Operation.MULTIPLY));
  }

  @Test
  void builtInFunctionsOfConstantsFoldAndEffectsDoNot() {
    Operator user = UserFunctions.of("user", MethodHandles.identity(double.class), List.of());
    Node one = graph.literal(1);
    Evaluation evaluation =
        evaluation(
            apply("erf", one), graph.apply(user, one), apply("//", graph.i64(1), graph.i64(0)));
    assertThat(evaluation.lowered().results())
        .extracting(Node::kind)
        .containsExactly(Node.Kind.CONSTANT, Node.Kind.CALL, Node.Kind.CHECK);
  }

  private Node apply(String name, Node... operands) {
    return graph.apply(FunctionTable.standard().get(name), operands);
  }

  private Evaluation evaluation(Node... results) {
    return new Evaluation(graph, List.of(x, y), List.of(results));
  }
}
