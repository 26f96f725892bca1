package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;

/** Writes out the array functions that are defined by others. */
public final class ArrayInlining {
  private ArrayInlining() {}

  public static Program run(Program source) {
    if (source.nodes().stream().noneMatch(DerivedFunction::isApplied)) {
      return source;
    }
    Graph graph = Graph.extending(source);
    return Nodes.rewrite(
        source,
        graph,
        (node, operands) ->
            DerivedFunction.isApplied(node)
                ? ((DerivedFunction) node.operator()).inline(graph, node, operands)
                : graph.rebuild(node, operands));
  }
}
