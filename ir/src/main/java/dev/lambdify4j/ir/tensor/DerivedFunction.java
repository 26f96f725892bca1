package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import java.util.List;

/**
 * An array function that is defined by others. A use keeps its name in text and in saved files, and
 * {@link ArrayInlining} replaces it once the ranks are known.
 */
public interface DerivedFunction extends ArrayOperator {
  Signature signature();

  /**
   * Returns the definition of a use.
   *
   * @param operands the use's own, with the derived functions in them written out already
   */
  Node inline(Graph graph, Node use, List<Node> operands);

  /** Tells whether a use is a scalar if its operands of unknown rank are. */
  boolean isScalarOfScalars(List<Node> operands);

  static boolean isApplied(Node node) {
    return node.kind() == Node.Kind.APPLY && node.operator() instanceof DerivedFunction;
  }
}
