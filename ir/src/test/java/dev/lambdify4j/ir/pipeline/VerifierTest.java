package dev.lambdify4j.ir.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    Pipeline.explaining((name, text) -> reported.add(text.equals("no change") ? "" : name))
        .lower(program(sine), false);
    assertThat(reported)
        .filteredOn(name -> !name.isEmpty())
        .containsExactly("after real lowering (RealLowering)");
  }

  @Test
  void anAxisMustNotEscapeItsOutput() {
    Node vector =
        graph.parameter("v", Type.array(ElementType.F64, List.of(new Dimension.Fixed(3))));
    Program source =
        new Program(
            graph,
            List.of(vector),
            List.of(new Named("total", graph.apply(ArrayFunction.SUM, vector))));
    IndexedProgram sound = Pipeline.SILENT.index(source);
    IndexedProgram broken =
        new IndexedProgram(
            source, sound.index(), sound.results().get(0).operands(), Map.of(), Map.of());
    assertThatThrownBy(() -> Verifier.verify(broken, Level.INDEX))
        .hasMessageContaining("an axis that its output lacks");
  }

  @Test
  void aStageMustNotReadWhatIsNotThere() {
    Node vector =
        graph.parameter("v", Type.array(ElementType.F64, List.of(new Dimension.Named("n"))));
    Node share =
        graph.apply(
            FunctionTable.standard().get("/"), vector, graph.apply(ArrayFunction.SUM, vector));
    ArrayPlan sound =
        Pipeline.SILENT.stage(
            Pipeline.SILENT.index(
                new Program(graph, List.of(vector), List.of(new Named("share", share)))),
            Set.of());
    ArrayPlan broken =
        new ArrayPlan(
            sound.inputs(),
            List.of(sound.stages().get(1), sound.stages().get(0)),
            sound.outputs(),
            sound.sizes(),
            sound.counts(),
            sound.windows());
    assertThatThrownBy(() -> Verifier.verify(broken, Level.STAGES))
        .hasMessageContaining("too soon");
  }

  private void assertRefused(Node result, Level level, String fault) {
    assertThatThrownBy(() -> Verifier.verify(program(result), level)).hasMessageContaining(fault);
  }

  private Program program(Node result) {
    return new Program(graph, List.of(x), List.of(new Named("result", result)));
  }
}
