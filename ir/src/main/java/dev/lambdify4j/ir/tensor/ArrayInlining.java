package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;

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
        (node, operands) -> {
          if (node.applies("slice")) {
            return graph.rebuild(
                node, node.operands().stream().map(part -> asSize(graph, part)).toList());
          }
          return DerivedFunction.isApplied(node)
              ? ((DerivedFunction) node.operator()).inline(graph, node, operands)
              : graph.rebuild(node, operands);
        });
  }

  /** Written out, the {@code X.shape[0]} that ends a slice would no longer be known as a size. */
  private static Node asSize(Graph graph, Node part) {
    return Selection.isConstant(part)
        ? part
        : graph.apply(
            new Primitive(
                Primitive.Kind.EXTENT,
                Type.scalar(ElementType.I64),
                Sizes.RANKED.of(part).orElseThrow()));
  }
}
