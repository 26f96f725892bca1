package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Carries the sensitivity of one real function back through the forms. A leaf's sensitivity s means
 * that the function changes by the real part of s times the leaf's change, summed over its axes.
 */
final class ReverseSweep {
  private final IndexGraph index;
  private final Axes axes;
  private final Scalars scalars;
  private final Slopes slopes;
  private final Partials partials;

  /** The axes of enclosing series. Each position along them has a function of its own. */
  private final List<Node> enclosing;

  private final Map<Node, Node> sensitivities = new HashMap<>();

  ReverseSweep(IndexGraph index, Partials partials, Node function) {
    this.index = index;
    this.partials = partials;
    axes = index.axes();
    scalars = index.scalars();
    slopes = new Slopes(index);
    enclosing = axes.along(function);
    pull(function, List.of(scalars.like(function, 1)), List.of());
    List<Node> forms = partials.forms();
    for (int i = forms.size() - 1; i >= 0; i--) {
      Node sensitivity = of(forms.get(i));
      if (!Scalars.isConstant(sensitivity, 0)) {
        through(forms.get(i), sensitivity);
      }
    }
  }

  Node of(Node leaf) {
    return sensitivities.getOrDefault(leaf, scalars.like(leaf, 0));
  }

  private void through(Node node, Node sensitivity) {
    Form form = Objects.requireNonNull(Form.of(node));
    Node operand = node.operand(0);
    List<Node> all = Axes.union(axes.along(node), form.consumed());
    if (form instanceof Form.Contract) {
      for (int i = 0; i < node.operands().size(); i++) {
        List<Node> factors = new ArrayList<>(node.operands());
        factors.remove(i);
        factors.add(0, sensitivity);
        pull(node.operand(i), factors, all);
      }
    } else if (form instanceof Form.Stack) {
      for (int i = 0; i < node.operands().size(); i++) {
        List<Node> entry = index.positionsOfEntry(form.produced(), i);
        Node own = index.at(sensitivity, form.produced(), entry);
        pull(node.operand(i), List.of(own), Axes.without(all, form.produced()));
      }
    } else if (form instanceof Form.At at && partials.isActive(operand)) {
      List<Node> passing = Axes.without(axes.along(operand), at.bound());
      List<Node> over = Axes.without(Axes.without(all, passing), enclosing);
      Node sent = index.scatter(sensitivity, over, at.bound(), IndexGraph.positions(node));
      pull(operand, List.of(sent), Axes.union(passing, at.bound()));
    } else if (form instanceof Form.Scatter) {
      Node read = index.at(sensitivity, form.produced(), IndexGraph.positions(node));
      List<Node> rest = Axes.without(axes.along(node), form.produced());
      pull(operand, List.of(read), Axes.union(rest, form.consumed()));
    } else if (form instanceof Form.Solve solve) {
      throughSolve(node, solve, sensitivity);
    } else if (form instanceof Form.Others) {
      pull(operand, List.of(slopes.throughOthers(node, sensitivity)), all);
    } else if (form instanceof Form.Cofactors) {
      for (int i = 0; i < node.operands().size(); i++) {
        pull(node.operand(i), List.of(slopes.throughCofactors(node, i, sensitivity)), all);
      }
    } else if (form instanceof Form.Marked) {
      pull(operand, List.of(sensitivity), all);
    } else {
      pull(operand, List.of(sensitivity, slopes.ofReduction(node)), all);
    }
  }

  private void throughSolve(Node solution, Form.Solve solve, Node sensitivity) {
    List<Node> column = List.of(solve.column());
    Node ofRight = index.chain(List.of(sensitivity, slopes.inverse(solution, solve)), column);
    List<Node> all = Axes.union(axes.along(solution), solve.consumed());
    pull(solution.operand(1), List.of(ofRight), Axes.without(all, column));
    pull(solution.operand(0), List.of(scalars.call("neg", ofRight), solution), all);
  }

  /** Hands on to the leaves of a value its sensitivity: a product, summed over a domain. */
  private void pull(Node value, List<Node> factors, List<Node> domain) {
    if (!partials.isActive(value)) {
      return;
    }
    List<Node> over = Axes.without(domain, enclosing);
    Node own = index.chain(factors, Axes.without(over, axes.along(value)));
    if (partials.isLeaf(value)) {
      sensitivities.merge(value, own, slopes::sum);
      return;
    }
    for (Partials.Partial partial : partials.of(value)) {
      Node leaf = partial.leaf();
      List<Node> summed =
          Axes.without(Axes.without(axes.along(value), enclosing), axes.along(leaf));
      Node part = realPart(index.chain(List.of(own, partial.byReal()), summed));
      Node byImaginary = partial.byImaginary();
      if (byImaginary != null) {
        part = scalars.complex(part, -1, realPart(index.chain(List.of(own, byImaginary), summed)));
      }
      sensitivities.merge(leaf, scalars.cast(part, leaf.element()), slopes::sum);
    }
  }

  private Node realPart(Node value) {
    return value.element() == ElementType.C128 ? scalars.call("re", value) : value;
  }
}
