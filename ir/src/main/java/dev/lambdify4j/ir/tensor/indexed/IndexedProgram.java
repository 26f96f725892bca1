package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.tensor.ArrayOperator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A program at the index level. For one thread, as its graph is.
 *
 * @param results the outputs, each along {@link Axes#of} its shape
 * @param fused for each contraction, those of the text that it stands for
 * @param counts after expansion, the value whose greatest element is the size of each counted axis
 */
public record IndexedProgram(
    Program source,
    IndexGraph index,
    List<Node> results,
    Map<Node, List<Node>> fused,
    Map<Node, Node> counts) {
  /** Tells whether a source-level program has anything but scalars. */
  public static boolean isNeededFor(Program source) {
    return source.parameters().stream().anyMatch(parameter -> parameter.type().rank() > 0)
        || source.nodes().stream()
            .anyMatch(node -> ArrayOperator.isApplied(node) || node.type().rank() > 0);
  }

  /** Returns the results, and then the count of each counted axis. */
  public List<Node> roots() {
    return Stream.concat(
            results.stream(),
            index.axes().counts().entrySet().stream()
                .map(axis -> counts.getOrDefault(axis.getKey(), axis.getValue())))
        .toList();
  }

  /** Returns this with replacements for its {@link #roots}. */
  public IndexedProgram withRoots(List<Node> roots) {
    Map<Node, Node> renewed = new HashMap<>();
    Iterator<Node> rest = roots.listIterator(results.size());
    index.axes().counts().keySet().forEach(axis -> renewed.put(axis, rest.next()));
    return roots.equals(roots()) && renewed.equals(counts)
        ? this
        : new IndexedProgram(source, index, roots.subList(0, results.size()), fused, renewed);
  }

  /** Returns this with other results, or itself if they are the same. */
  IndexedProgram with(List<Node> others) {
    return others.equals(results) ? this : new IndexedProgram(source, index, others, fused, counts);
  }

  @Override
  public String toString() {
    return source.withResults(index.graph(), results).toString();
  }
}
