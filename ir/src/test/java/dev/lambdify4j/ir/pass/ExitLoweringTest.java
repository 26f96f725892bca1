package dev.lambdify4j.ir.pass;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExitLoweringTest {
  /** Counts the steps of Collatz's sequence down to 1, up to a most. */
  @ParameterizedTest
  @CsvSource({
    "2, 500, 1",
    "8, 500, 3",
    "16, 500, 4",
    "27, 500, 111",
    "27, 64, 64",
    "27, 1, 1",
    "27, 0, 0",
    "27, 9e18, 111"
  })
  void countedLoopsGiveWhatALoopWithAnExitDoes(double start, double most, double steps) {
    Graph graph = new Graph(Limits.STANDARD);
    Folder folder = new Folder(graph);
    Value first = new Value(folder, graph.parameter("first", Type.scalar(ElementType.I64)));
    Value limit = first.wrap(graph.parameter("most", Type.scalar(ElementType.I64)));
    Repetition loop = new Repetition(folder);
    Value n = loop.carry("n", first);
    Value count = loop.carry("count", first.number(0));
    Value even = n.and(n.number(1)).equalTo(0);
    Value next = even.select(n.apply(Operation.SHIFT_RIGHT, n.number(1)), n.times(3).plus(1));
    loop.set(n, next);
    loop.set(count, loop.round().plus(1));
    loop.repeat(limit, next.equalTo(1));
    List<Node> parameters = List.of(first.node(), limit.node());
    Program program =
        new Program(graph, parameters, List.of(new Named("steps", loop.last(count).node())));

    Program counted = ExitLowering.run(program);

    assertThat(counted.nodes())
        .filteredOn(node -> node.kind() == Node.Kind.LOOP)
        .allMatch(node -> LoopParts.of(node).exit() == null);
    for (Program either : List.of(program, counted)) {
      assertThat(
              new Evaluation(Graph.extending(either), parameters, either.results()).at(start, most))
          .containsExactly(steps);
    }
  }
}
