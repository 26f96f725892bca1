package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Carries a change of the variables forward through the forms. It may have axes of its own. */
final class ForwardSweep {
  private final IndexGraph index;
  private final Scalars scalars;
  private final Slopes slopes;
  private final Partials partials;
  private final Map<Node, Node> changes;

  ForwardSweep(IndexGraph index, Partials partials, Map<Node, Node> seeds) {
    this.index = index;
    this.partials = partials;
    scalars = index.scalars();
    slopes = new Slopes(index);
    changes = new HashMap<>(seeds);
    for (Node form : partials.forms()) {
      changes.put(form, through(form));
    }
  }

  /** Returns the change of a value, in its type. */
  Node of(Node value) {
    Node total = changes.get(value);
    if (total != null) {
      return total;
    }
    total = scalars.like(value, 0);
    for (Partials.Partial partial : partials.of(value)) {
      Node change = Objects.requireNonNull(changes.get(partial.leaf()));
      Node byImaginary = partial.byImaginary();
      if (byImaginary != null) {
        total = slopes.sum(total, scaled(byImaginary, scalars.call("im", change)));
      }
      Node real = change.element() == ElementType.C128 ? scalars.call("re", change) : change;
      total = slopes.sum(total, scaled(partial.byReal(), real));
    }
    return total;
  }

  /** The slope comes first: it is 0 in an untaken branch, where the change must not be read. */
  private Node scaled(Node slope, Node change) {
    return index.chain(List.of(slope, scalars.cast(change, slope.element())), List.of());
  }

  private Node through(Node node) {
    Form form = Objects.requireNonNull(Form.of(node));
    List<Node> operands = node.operands();
    if (form instanceof Form.Stack) {
      return index.stack(form.produced(), operands.stream().map(this::of).toList());
    }
    if (form instanceof Form.Contract) {
      Node total = scalars.like(node, 0);
      for (int i = 0; i < operands.size(); i++) {
        List<Node> factors = Slopes.replacing(operands, i, of(operands.get(i)));
        total = slopes.sum(total, index.chain(factors, form.consumed()));
      }
      return total;
    }
    if (form instanceof Form.Cofactors) {
      Node total = scalars.like(node, 0);
      for (int i = 0; i < operands.size(); i++) {
        total = slopes.sum(total, slopes.throughCofactors(node, i, of(operands.get(i))));
      }
      return total;
    }
    Node change = of(node.operand(0));
    if (form instanceof Form.At at) {
      return index.at(change, at.bound(), IndexGraph.positions(node));
    }
    if (form instanceof Form.Scatter) {
      return index.scatter(change, form.consumed(), form.produced(), IndexGraph.positions(node));
    }
    if (form instanceof Form.Solve solve) {
      Node moved = index.chain(List.of(change, node), List.of(solve.column()));
      Node residual = scalars.call("-", of(node.operand(1)), moved);
      return index.chain(List.of(residual, slopes.inverse(node, solve)), List.of(solve.row()));
    }
    if (form instanceof Form.Others) {
      return slopes.throughOthers(node, change);
    }
    return form instanceof Form.Marked
        ? change
        : index.chain(List.of(change, slopes.ofReduction(node)), form.consumed());
  }
}
