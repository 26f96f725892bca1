package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.DERIVATIVE;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.NONE;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.pass.Derivatives;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Replaces each {@link Form.Kind#DERIVATIVE} by array work, whatever the sizes turn out to be. */
public final class ArrayDifferentiation {
  private ArrayDifferentiation() {}

  public static IndexedProgram run(IndexedProgram program) {
    return program.with(expand(program.index(), program.results()));
  }

  static List<Node> expand(IndexGraph index, List<Node> roots) {
    return Nodes.rewrite(
        roots,
        (node, operands) -> {
          Form derivative = Form.of(node);
          if (!derivative.is(DERIVATIVE)) {
            return index.graph().rebuild(node, operands);
          }
          Node function = operands.get(0);
          List<Node> variables = operands.subList(1, operands.size());
          return derivative.isReverse()
              ? Derivatives.byParts(
                      index.graph(),
                      function,
                      real -> List.of(gradient(index, real, variables, derivative.produced())))
                  .get(0)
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
          array.is(NONE)
              ? List.of(index.graph().i64(i))
              : array.produced().stream().filter(axis -> !index.axes().isUnit(axis)).toList();
      Node seed = index.cast(index.coincide(seedAxes, own), variable.element());
      seeds.merge(variable, seed, index.scalars()::plus);
    }
    return new ForwardSweep(index, new Partials(index, function, variables), seeds).of(function);
  }

  private static Node gradient(
      IndexGraph index, Node function, List<Node> variables, List<Node> along) {
    ReverseSweep sweep =
        new ReverseSweep(index, new Partials(index, function, variables), function);
    List<Node> entries = new ArrayList<>();
    for (Node variable : variables) {
      entries.add(index.cast(index.scalars().realPart(sweep.of(variable)), function.element()));
    }
    Form array = Form.of(variables.get(0));
    return array.is(NONE)
        ? index.stack(along, entries)
        : index.at(entries.get(0), array.produced(), along);
  }
}
