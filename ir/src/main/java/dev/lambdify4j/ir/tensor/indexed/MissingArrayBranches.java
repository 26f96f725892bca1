package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.pass.MissingBranches;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Follows the sources of a conditional through the forms, entry by entry. It evaluates nothing of
 * the branches that are not taken, so a computed subscript counts as reading its whole axis.
 */
final class MissingArrayBranches extends MissingBranches {
  private final IndexGraph index;

  MissingArrayBranches(IndexGraph index) {
    super(index.graph());
    this.index = index;
  }

  @Override
  protected List<Node> findSources(Node node) {
    Form form = Form.of(node);
    if (form instanceof Form.Input || form instanceof Form.Marked) {
      return withItself(node);
    }
    if (form == null || sourcesOf(node.operands()).isEmpty()) {
      return super.findSources(node);
    }
    if (form instanceof Form.Derivative) {
      return sourcesOf(node.operands().subList(0, 1));
    }
    if (form instanceof Form.Stack) {
      List<Node> entries = node.operands().stream().map(entry -> joined(List.of(entry))).toList();
      return List.of(index.stack(form.produced(), entries));
    }
    if (form instanceof Form.At at) {
      return List.of(
          read(joined(node.operands().subList(0, 1)), at.bound(), IndexGraph.positions(node)));
    }
    List<Node> mixed = Axes.union(form.consumed(), form.produced());
    return List.of(index.contract(List.of(joined(node.operands())), mixed));
  }

  private Node read(Node array, List<Node> bound, List<Node> positions) {
    Scalars scalars = index.scalars();
    Map<Node, Node> strided = new LinkedHashMap<>();
    Node entries = array;
    for (int i = 0; i < bound.size(); i++) {
      Node position = positions.get(i);
      if (index.isStrided(position)) {
        strided.put(bound.get(i), position);
      } else if (position.kind() == Node.Kind.CHECK && position.operand(2).isConstant()) {
        // A constant subscript of a named size is known without its check.
        Node isThere = scalars.call("==", bound.get(i), position.operand(1));
        Node isRead = scalars.call("|", isThere, scalars.call("not", position.operand(0)));
        entries = scalars.where(isRead, entries, scalars.like(entries, 0));
      }
    }
    return index.at(
        index.contract(List.of(entries), Axes.without(bound, strided.keySet())), strided);
  }

  private Node joined(List<Node> operands) {
    return index.cast(undefined(sourcesOf(operands)), ElementType.F64);
  }
}
