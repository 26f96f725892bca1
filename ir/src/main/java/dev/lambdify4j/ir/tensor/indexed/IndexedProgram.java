package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.tensor.ArrayFunctions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A program at the index level, with its contractions fused. For one thread, as its graph is.
 *
 * @param results the outputs, each along {@link Axes#of} its shape
 * @param fused for each contraction, those of the text that it stands for
 */
public record IndexedProgram(
    Program source, IndexGraph index, List<Node> results, Map<Node, List<Node>> fused) {
  /** Lowers a source-level program. */
  public static IndexedProgram of(Program source) {
    IndexGraph index = new IndexGraph(Graph.extending(source));
    Map<Node, List<Node>> fused = new LinkedHashMap<>();
    List<Node> results = Fusion.fuse(index, Indexing.lower(source, index), fused::put);
    return new IndexedProgram(source, index, results, fused);
  }

  /** Tells whether a source-level program has anything but scalars. */
  public static boolean isNeededFor(Program source) {
    return source.parameters().stream().anyMatch(parameter -> parameter.type().rank() > 0)
        || source.nodes().stream().anyMatch(ArrayFunctions::isApplied);
  }

  /** Returns the results with no derivative left, in a form that may run array by array. */
  public List<Node> inWholeArrays() {
    return Differentiation.expand(index, new Guarding(index).guard(results));
  }
}
