package dev.lambdify4j.ir.pass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.pass.Verifier.Level;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VerifierTest {
  private static final Type REAL = Type.scalar(ElementType.F64);

  private final Graph graph = new Graph(Limits.STANDARD);
  private final Node x = graph.parameter("x", REAL);
  private final Node sine = graph.apply(FunctionTable.standard().get("sin"), x);

  @Test
  void eachLevelRefusesTheNodesOfOthers() {
    assertThat(Verifier.verify(program(sine), Level.SOURCE)).isTrue();
    assertRefused(sine, Level.KERNEL, "another level");
    assertRefused(graph.compute(Operation.SIN, x), Level.SOURCE, "another level");
    assertRefused(graph.size("n"), Level.SCALAR, "another level");
    assertRefused(graph.literal(1.5), Level.KERNEL, "weak");
  }

  @Test
  void parametersMustBeDeclaredAndVariablesBound() {
    assertRefused(graph.parameter("y", REAL), Level.SCALAR, "undeclared");
    assertRefused(graph.variable("k", REAL), Level.SCALAR, "outside its loop");
  }

  @Test
  void aLoopMustKeepTheTypeOfWhatItCarries() {
    Node index = graph.variable("k", Type.scalar(ElementType.I64));
    List<Node> carried = List.of(graph.variable("total", REAL));
    LoopParts parts =
        new LoopParts(index, graph.i64(0), graph.i64(1), carried, List.of(x), List.of(index));
    assertRefused(graph.loop(parts).get(0), Level.KERNEL, "do not fit");
  }

  @Test
  void onlyPassesWithWorkAreReported() {
    List<String> reported = new ArrayList<>();
    ScalarLowering.lower(program(sine), (name, program) -> reported.add(name));
    assertThat(reported).containsExactly("real lowering and folding");
  }

  private void assertRefused(Node result, Level level, String fault) {
    assertThatThrownBy(() -> Verifier.verify(program(result), level)).hasMessageContaining(fault);
  }

  private Program program(Node result) {
    return new Program(graph, List.of(x), List.of(new Named("result", result)));
  }
}
