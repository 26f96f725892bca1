package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.ir.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Carries a change of the variables forward through the forms. It may have axes of its own. */
final class ForwardSweep {
  private final IndexGraph index;
  private final ScalarBuilder scalars;

  private final Partials partials;
  private final Map<Node, Node> changes;

  ForwardSweep(IndexGraph index, Partials partials, Map<Node, Node> seeds) {
    this.index = index;
    this.partials = partials;
    scalars = index.scalars();
    FormDerivatives rules = new FormDerivatives(index, List.of());
    changes = new HashMap<>(seeds);
    for (Node form : partials.forms()) {
      changes.merge(form, rules.of(form).forward().apply(this::of), scalars::plusChange);
    }
  }

  /** Returns the change of a value, in its type. */
  Node of(Node value) {
    Node total = changes.get(value);
    if (total != null) {
      return total;
    }
    total = partials.throughLoops(value, read -> Objects.requireNonNull(changes.get(read)));
    for (Partials.LeafSlope partial : partials.of(value)) {
      Node change = Objects.requireNonNull(changes.get(partial.leaf()));
      Node byImaginary = partial.byImaginary();
      if (byImaginary != null) {
        total = scalars.plusChange(total, scaled(byImaginary, scalars.call("im", change)));
      }

      total = scalars.plusChange(total, scaled(partial.byReal(), scalars.realPart(change)));
    }
    return total;
  }

  /** The slope comes first: it is 0 in an untaken branch, where the change must not be read. */
  private Node scaled(Node slope, Node change) {
    return index.chain(List.of(slope, scalars.cast(change, slope.element())), List.of());
  }
}
