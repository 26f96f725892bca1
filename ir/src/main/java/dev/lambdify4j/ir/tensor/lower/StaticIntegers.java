package dev.lambdify4j.ir.tensor.lower;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.indexed.Axes;
import dev.lambdify4j.ir.tensor.indexed.Form;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the integer arithmetic on positions and sizes, which unrolling works out. A subscript such
 * as that of {@code roll} then picks an entry, where it would else choose among all.
 */
final class StaticIntegers {
  private static final Set<String> FUNCTIONS =
      Set.of(
          "+", "-", "*", "//", "%", "Min", "Max", "<", "<=", ">", ">=", "==", "&", "where",
          "(i64)");

  private final BitSet known = new BitSet();

  /** Takes nodes that hold all their own operands, operands first. */
  StaticIntegers(Axes axes, List<Node> nodes) {
    for (Node node : nodes) {
      Form form = Form.of(node);
      boolean follows =
          node.isConstant()
              || axes.isAxis(node)
              || form.is(Form.Kind.EXTENT)
              || form.is(Form.Kind.AFFINE)
              || form.is(Form.Kind.AT)
              || isArithmetic(node);
      known.set(
          node.id(),
          follows && !node.type().isInexact() && node.operands().stream().allMatch(this::contains));
    }
  }

  private static boolean isArithmetic(Node node) {
    return node.kind() == Node.Kind.APPLY
        && FUNCTIONS.contains(node.name())
        && !node.type().weak()
        && node.operands().size() <= (node.isChoice() ? 3 : 2);
  }

  boolean contains(Node node) {
    return known.get(node.id());
  }

  /** Returns the value of one of these for the entries of its operands, unless that may fail. */
  Optional<Node> evaluate(Graph graph, Node node, List<Node> entries) {
    if (!contains(node) || entries.isEmpty() || !entries.stream().allMatch(Node::isConstant)) {
      return Optional.empty();
    }
    long first = entries.get(0).longValue();
    long last = entries.get(entries.size() - 1).longValue();
    if (last == 0 && (node.applies("//") || node.applies("%"))) {
      return Optional.empty();
    }
    long value =
        switch (node.name()) {
          case "+" -> first + last;
          case "-" -> first - last;
          case "*" -> first * last;
          case "//" -> Math.floorDiv(first, last);
          case "%" -> Math.floorMod(first, last);
          case "Min" -> Math.min(first, last);
          case "Max" -> Math.max(first, last);
          case "<" -> first < last ? 1 : 0;
          case "<=" -> first <= last ? 1 : 0;
          case ">" -> first > last ? 1 : 0;
          case ">=" -> first >= last ? 1 : 0;
          case "==" -> first == last ? 1 : 0;
          case "&" -> first & last;
          case "where" -> first != 0 ? entries.get(1).longValue() : last;
          default -> first;
        };
    return Optional.of(
        node.element() == ElementType.BOOL ? graph.bool(value != 0) : graph.i64(value));
  }
}
