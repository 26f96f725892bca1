package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Carries the sensitivity of one real function back through the forms. A leaf's sensitivity s means
 * that the function changes by the real part of s times the leaf's change, summed over its axes.
 */
final class ReverseSweep {
  private final IndexGraph index;
  private final Axes axes;
  private final ScalarBuilder scalars;

  private final Partials partials;

  /** The axes of enclosing series. Each position along them has a function of its own. */
  private final List<Node> enclosing;

  private final Map<Node, Node> sensitivities = new HashMap<>();

  ReverseSweep(IndexGraph index, Partials partials, Node function) {
    this.index = index;
    this.partials = partials;
    axes = index.axes();
    scalars = index.scalars();
    enclosing = axes.along(function);
    FormDerivatives rules = new FormDerivatives(index, enclosing);
    pull(function, List.of(scalars.like(function, 1)), List.of());
    List<Node> forms = partials.forms();
    for (int i = forms.size() - 1; i >= 0; i--) {
      Node sensitivity = of(forms.get(i));
      if (!ScalarBuilder.isConstant(sensitivity, 0)) {
        rules.of(forms.get(i)).backward().accept(sensitivity, this);
      }
    }
  }

  Node of(Node leaf) {
    return sensitivities.getOrDefault(leaf, scalars.like(leaf, 0));
  }

  /** Hands on to the leaves of a value its sensitivity: a product, summed over a domain. */
  void pull(Node value, List<Node> factors, List<Node> domain) {
    if (!partials.isActive(value)) {
      return;
    }
    List<Node> over = Nodes.without(domain, enclosing);
    Node own = index.chain(factors, Nodes.without(over, axes.along(value)));
    if (partials.isLeaf(value)) {
      sensitivities.merge(value, own, scalars::plusChange);
      return;
    }
    for (Partials.LeafSlope partial : partials.of(value)) {
      Node leaf = partial.leaf();
      List<Node> summed =
          Nodes.without(Nodes.without(axes.along(value), enclosing), axes.along(leaf));
      Node part = scalars.realPart(index.chain(List.of(own, partial.byReal()), summed));
      Node byImaginary = partial.byImaginary();
      if (byImaginary != null) {
        part =
            scalars.complex(
                part, -1, scalars.realPart(index.chain(List.of(own, byImaginary), summed)));
      }
      sensitivities.merge(leaf, scalars.cast(part, leaf.element()), scalars::plusChange);
    }
  }
}
