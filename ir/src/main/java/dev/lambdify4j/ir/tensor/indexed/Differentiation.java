package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Replaces each {@link Form.Derivative} by array work, whatever the sizes turn out to be. */
final class Differentiation {
  private Differentiation() {}

  static List<Node> expand(IndexGraph index, List<Node> roots) {
    return Nodes.rewrite(
        roots,
        (node, operands) -> {
          if (!(Form.of(node) instanceof Form.Derivative derivative)) {
            return index.graph().rebuild(node, operands);
          }
          Node function = operands.get(0);
          List<Node> variables = operands.subList(1, operands.size());
          return derivative.reverse()
              ? gradient(index, function, variables, derivative.produced())
              : tangent(index, function, variables, derivative.produced());
        });
  }

  private static Node tangent(
      IndexGraph index, Node function, List<Node> variables, List<Node> along) {
    List<Node> seedAxes = along.stream().filter(axis -> !index.axes().isUnit(axis)).toList();
    Map<Node, Node> seeds = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      Node variable = variables.get(i);
      Form array = Form.of(variable);
      List<Node> own =
          array == null
              ? List.of(index.graph().i64(i))
              : array.produced().stream().filter(axis -> !index.axes().isUnit(axis)).toList();
      Node seed = index.cast(index.coincide(seedAxes, own), variable.element());
      seeds.merge(variable, seed, index.scalars()::plus);
    }
    return new ForwardSweep(index, new Partials(index, function, variables), seeds).of(function);
  }

  private static Node gradient(
      IndexGraph index, Node function, List<Node> variables, List<Node> along) {
    Scalars scalars = index.scalars();
    if (function.element() == ElementType.C128) {
      return scalars.complex(
          gradient(index, scalars.call("re", function), variables, along),
          1,
          gradient(index, scalars.call("im", function), variables, along));
    }
    ReverseSweep sweep =
        new ReverseSweep(index, new Partials(index, function, variables), function);
    List<Node> entries = new ArrayList<>();
    for (Node variable : variables) {
      Node change = sweep.of(variable);
      Node real = change.element() == ElementType.C128 ? scalars.call("re", change) : change;
      entries.add(index.cast(real, function.element()));
    }
    Form array = Form.of(variables.get(0));
    return array == null
        ? index.stack(along, entries)
        : index.at(entries.get(0), array.produced(), along);
  }
}
