package dev.lambdify4j.ir;

import java.util.List;
import java.util.Optional;

/**
 * A function or operator of the language, as {@link Node.Kind#APPLY} holds it. All that varies
 * between two uses is in the operands, so a name and operands are enough to rebuild a node.
 */
public interface Operator {
  /** Returns the canonical name, under which the function table finds this again. */
  String canonicalName();

  /**
   * Returns the result's type.
   *
   * @throws dev.lambdify4j.core.FormulaException without a position, if the operands do not fit
   */
  Type resultType(List<Node> operands);

  /** Tells whether this is the language's own. A user's function may have the name of one. */
  default boolean isBuiltIn() {
    return true;
  }

  /**
   * Returns how LaTeX writes a use, if not as a name before its arguments. In the template, {@code
   * #1} is the first argument, {@code #b1} the same in brackets unless it is a single symbol,
   * {@code #n1} its length if it is a tuple, and {@code #*} all of them. Round brackets grow to
   * fit. A template without {@code #} only replaces the name.
   */
  default Optional<String> latex(int arguments) {
    return Optional.empty();
  }

  /** Returns the variables that a use binds. Most operators bind none. */
  default Binding binding(List<Node> operands) {
    return Binding.none(operands);
  }

  /** Returns the node for a use. An operator may override this to fold literals, for example. */
  default Node apply(Graph graph, List<Node> operands) {
    return graph.application(this, operands);
  }
}
