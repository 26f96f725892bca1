package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.DERIVATIVE;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.INPUT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.MARKED;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.NONE;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.pass.MissingBranches;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Follows the sources of a conditional through the forms, entry by entry. It evaluates nothing of
 * the branches that are not taken, so a computed subscript counts as reading its whole axis.
 */
public final class MissingArrayBranches extends MissingBranches {
  private final IndexGraph index;

  private MissingArrayBranches(IndexGraph index) {
    super(index.graph());
    this.index = index;
  }

  public static IndexedProgram run(IndexedProgram program) {
    return Nodes.reachable(program.results()).stream()
            .anyMatch(node -> Form.of(node).is(DERIVATIVE))
        ? program.with(new MissingArrayBranches(program.index()).rewrite(program.results()))
        : program;
  }

  @Override
  protected List<Node> findSources(Node node) {
    Form form = Form.of(node);
    List<Node> operands = node.operands();
    if (!form.is(NONE) && !form.is(INPUT) && !form.is(MARKED) && sourcesOf(operands).isEmpty()) {
      return List.of();
    }
    return switch (form.kind()) {
      case NONE -> super.findSources(node);
      case INPUT, MARKED -> withItself(node);
      case DERIVATIVE -> sourcesOf(operands.subList(0, 1));
      case STACK ->
          List.of(
              index.stack(
                  form.produced(), operands.stream().map(x -> joined(List.of(x))).toList()));
      case AT ->
          List.of(read(joined(operands.subList(0, 1)), form.bound(), IndexGraph.positions(node)));
      case EXTENT, AFFINE, CONTRACT, FOLD, OTHERS, SCATTER, DETERMINANT, COFACTORS, SOLVE ->
          List.of(
              index.contract(
                  List.of(joined(operands)), Nodes.union(form.consumed(), form.produced())));
      case RESHAPE, CONCATENATE ->
          List.of(
              index.graph().apply(form, operands.stream().map(x -> joined(List.of(x))).toList()));
      case ACCUMULATE ->
          List.of(
              index.accumulate(Combiner.SUM, form.produced().get(0), List.of(joined(operands))));
      case CHOLESKY -> List.of(index.contract(List.of(joined(operands)), form.produced()));
      case ARGSORT -> List.of();
      case GATHER, SCAN, FLAT_SCATTER -> throw form.misplaced();
    };
  }

  private Node read(Node array, List<Node> bound, List<Node> positions) {
    ScalarBuilder scalars = index.scalars();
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
        index.contract(List.of(entries), Nodes.without(bound, strided.keySet())), strided);
  }

  private Node joined(List<Node> operands) {
    return index.cast(undefined(sourcesOf(operands)), ElementType.F64);
  }
}
