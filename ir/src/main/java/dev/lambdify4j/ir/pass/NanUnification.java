package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.List;

/**
 * Puts Java's own NaN in the place of any other, wherever its bits would show: in an output, and as
 * a sign to copy. Which NaN an operation gives depends on the CPU, and on the order in which a
 * compiler happens to put its operands.
 */
public final class NanUnification {
  private NanUnification() {}

  /** Rewrites a kernel-level program. */
  public static Program run(Program program) {
    Graph graph = Graph.extending(program);
    Folder folder = new Folder(graph);
    Program signed =
        Nodes.rewrite(
            program,
            graph,
            (node, operands) ->
                node.is(Operation.COPY_SIGN)
                    ? graph.rebuild(
                        node, List.of(operands.get(0), unified(operands.get(1), folder)))
                    : graph.rebuild(node, operands));
    return signed.withResults(
        graph, signed.results().stream().map(result -> unified(result, folder)).toList());
  }

  private static Node unified(Node node, Folder folder) {
    Value value = new Value(folder, node);
    return node.element().isFloating() ? value.isNan().select(Double.NaN, value).node() : node;
  }
}
