package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.DERIVATIVE;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.MARKED;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.NONE;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.pass.Derivatives;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Replaces each {@link Form.Kind#DERIVATIVE} by array work, whatever the sizes turn out to be. */
public final class ArrayDifferentiation {
  /** Shared arithmetic up to this size is differentiated once for each form that reads it. */
  private static final int MOST_REPEATED = 16;

  private ArrayDifferentiation() {}

  public static IndexedProgram run(IndexedProgram program) {
    return program.with(expand(program.index(), program.results()));
  }

  /** Returns some nodes without derivatives in them. */
  public static List<Node> expand(IndexGraph index, List<Node> roots) {
    return Nodes.rewrite(
        roots,
        (node, operands) -> {
          Form derivative = Form.of(node);
          if (!derivative.is(DERIVATIVE)) {
            return index.graph().rebuild(node, operands);
          }
          List<Node> paused = withPauses(index, operands);
          Node function = paused.get(0);
          List<Node> variables = paused.subList(1, operands.size());
          return derivative.isReverse()
              ? Derivatives.byParts(
                      index.graph(),
                      function,
                      real -> List.of(gradient(index, real, variables, derivative.produced())))
                  .get(0)
              : tangent(index, function, variables, derivative.produced());
        });
  }

  /**
   * Marks the large expressions that several forms share, so that a sweep gathers their changes
   * once. Otherwise each step of an iteration would be differentiated all the way back to the
   * first.
   */
  private static List<Node> withPauses(IndexGraph index, List<Node> roots) {
    Set<Node> shared = Regions.shared(roots.subList(0, 1), node -> !Form.of(node).is(NONE));
    Map<Node, Integer> sizes = new HashMap<>();
    Set<Node> effects = new HashSet<>();
    return Nodes.rewrite(
        roots,
        (node, operands) -> {
          Node rebuilt = index.graph().rebuild(node, operands);
          if (!Form.of(node).is(NONE) || operands.isEmpty()) {
            return rebuilt;
          }
          if (ScalarBuilder.hasEffect(node)
              || node.operands().stream().anyMatch(effects::contains)) {
            effects.add(node);
          }
          int size = 1 + node.operands().stream().mapToInt(x -> sizes.getOrDefault(x, 0)).sum();
          boolean pauses =
              size > MOST_REPEATED
                  && shared.contains(node)
                  && !effects.contains(node)
                  && !node.applies("mark")
                  && node.type().isInexact()
                  && !node.type().weak()
                  && index.axes().free(node).equals(index.axes().along(node));
          sizes.put(node, pauses ? 0 : Math.min(size, MOST_REPEATED));
          return pauses
              ? index.graph().apply(Form.along(MARKED, List.of(), List.of()), rebuilt)
              : rebuilt;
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
    return new ForwardSweep(index, new Partials(index, function, variables, false), seeds)
        .of(function);
  }

  private static Node gradient(
      IndexGraph index, Node function, List<Node> variables, List<Node> along) {
    ReverseSweep sweep =
        new ReverseSweep(index, new Partials(index, function, variables, true), function);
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
