package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.ContractionOrder;
import dev.lambdify4j.ir.tensor.Subscripts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * A {@link Form.Kind#CONTRACT} in einsum's notation.
 *
 * @param labelled the axis of each label
 */
public record Contraction(Subscripts subscripts, List<Node> labelled) {
  public static Contraction of(IndexGraph index, Node contract) {
    List<Node> labelled = new ArrayList<>();
    List<List<Integer>> inputs = new ArrayList<>();
    for (Node factor : contract.operands()) {
      inputs.add(labels(axesOf(index, factor), labelled));
    }
    List<Integer> output = labels(axesOf(index, contract), labelled);
    labels(Form.of(contract).consumed(), labelled);
    return new Contraction(new Subscripts(inputs, output), List.copyOf(labelled));
  }

  /** Returns a factor's axes in the order in which its array has them. */
  private static List<Node> axesOf(IndexGraph index, Node factor) {
    Axes axes = index.axes();
    Form at = Form.of(factor);
    if (!index.isView(factor)) {
      return axes.inOrder(axes.along(factor));
    }
    return axes.inOrder(axes.along(factor.operand(0))).stream()
        .map(own -> at.bound().contains(own) ? factor.operand(1 + at.bound().indexOf(own)) : own)
        .map(IndexGraph::baseOf)
        .filter(axes::isAxis)
        .toList();
  }

  private static List<Integer> labels(List<Node> own, List<Node> labelled) {
    own.stream().distinct().filter(axis -> !labelled.contains(axis)).forEachOrdered(labelled::add);
    return own.stream().map(labelled::indexOf).toList();
  }

  /** Plans this for the given size of each axis. */
  public ContractionOrder order(ToIntFunction<Node> extent) {
    return ContractionOrder.of(subscripts, labelled.stream().map(extent::applyAsInt).toList());
  }
}
