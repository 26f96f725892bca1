package dev.lambdify4j.ir.tensor.lower;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.AT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.FLAT_SCATTER;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.GATHER;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.indexed.Axes;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.indexed.ScalarBuilder;
import java.util.Comparator;
import java.util.List;

/**
 * Writes as kernel code all that a kernel can do. What remains are views, gathers, stacks,
 * reductions, contractions, scatters and linear algebra.
 */
public final class Expansion {
  private final IndexGraph index;
  private final Graph graph;
  private final Axes axes;
  private final ScalarBuilder scalars;

  private Expansion(IndexGraph index) {
    this.index = index;
    graph = index.graph();
    axes = index.axes();
    scalars = index.scalars();
  }

  public static IndexedProgram run(IndexedProgram program) {
    IndexGraph index = program.index();
    Expansion expansion = new Expansion(index);
    return program.withRoots(
        Nodes.rewrite(
            program.roots(),
            (node, operands) -> expansion.expand(index.graph().rebuild(node, operands))));
  }

  private Node expand(Node node) {
    Form form = Form.of(node);
    return switch (form.kind()) {
      case AT ->
          index.isView(node)
              ? node
              : gather(
                  node.operand(0),
                  form.bound(),
                  rowMajor(form.bound(), IndexGraph.positions(node)));
      case SCATTER ->
          IndexGraph.positions(node).stream().allMatch(index::isStrided)
              ? node
              : flatScatter(node, form);
      case CONTRACT -> contraction(node, form);
      case FOLD -> fold(node, form);
      case MARKED -> node.operand(0);

      case RESHAPE, CONCATENATE, ACCUMULATE, ARGSORT, CHOLESKY -> node;
      case NONE, INPUT, EXTENT, AFFINE, STACK, OTHERS, DETERMINANT, COFACTORS, SOLVE -> node;
      case DERIVATIVE, GATHER, SCAN, FLAT_SCATTER -> throw form.misplaced();
    };
  }

  private Node gather(Node array, List<Node> bound, Node position) {
    return graph.apply(Form.binding(GATHER, bound), array, position);
  }

  private Node flatScatter(Node node, Form form) {
    Node position = rowMajor(form.produced(), IndexGraph.positions(node));
    // Zeros come from untaken branches, whose positions may be out of range.
    position = scalars.where(scalars.isZero(node.operand(0)), graph.i64(-1), position);
    return graph.apply(
        Form.along(FLAT_SCATTER, form.consumed(), form.produced()), node.operand(0), position);
  }

  private Node rowMajor(List<Node> along, List<Node> positions) {
    Node flat = positions.isEmpty() ? graph.i64(0) : index.valueOf(positions.get(0));
    for (int i = 1; i < along.size(); i++) {
      flat =
          scalars.plus(
              scalars.times(flat, index.length(along.get(i))), index.valueOf(positions.get(i)));
    }
    return flat;
  }

  /** Multiplies in the kernel that computes the factors, where that saves a pass over them. */
  private Node contraction(Node node, Form contract) {
    List<Node> summed = contract.consumed();
    if (summed.isEmpty()) {
      return pointwise(node.operands(), summed, contract.zeroWins());
    }
    List<Node> all = Nodes.union(axes.along(node), summed);
    List<Node> arrays = node.operands().stream().filter(f -> !axes.along(f).isEmpty()).toList();
    if (!arrays.stream().allMatch(factor -> axes.along(factor).equals(all))) {
      return node;
    }
    // Along a factor's own axes there is no view between its kernel and the sum, and other sums of
    // the same array can share that kernel.
    Node renaming =
        arrays.stream()
            .filter(this::renames)
            .min(Comparator.comparing(view -> Staging.isGiven(view.operand(0), axes)))
            .orElse(null);
    if (renaming == null) {
      return pointwise(node.operands(), summed, contract.zeroWins());
    }
    List<Node> own = Form.of(renaming).bound();
    List<Node> renamed = IndexGraph.positions(renaming);
    Node sum =
        pointwise(
            node.operands().stream().map(factor -> index.at(factor, renamed, own)).toList(),
            summed.stream()
                .map(a -> renamed.contains(a) ? own.get(renamed.indexOf(a)) : a)
                .toList(),
            contract.zeroWins());
    return index.at(sum, own, renamed);
  }

  private boolean renames(Node factor) {
    if (!Form.of(factor).is(AT)) {
      return false;
    }
    List<Node> positions = IndexGraph.positions(factor);
    return !positions.isEmpty()
        && positions.stream().allMatch(axes::isAxis)
        && axes.along(factor).size() == axes.along(factor.operand(0)).size()
        && axes.along(factor.operand(0)).containsAll(Form.of(factor).bound());
  }

  private Node pointwise(List<Node> factors, List<Node> summed, boolean zeroWins) {
    Node product = index.contract(factors, List.of());
    for (int i = factors.size() - 1; i >= 0 && zeroWins; i--) {
      product = scalars.where(scalars.isZero(factors.get(i)), scalars.like(product, 0), product);
    }
    return index.contract(List.of(product), summed);
  }

  private Node fold(Node node, Form form) {
    Node array = node.operand(0);
    List<Node> over = form.consumed();
    Node result =
        over.isEmpty()
            ? array
            : node.element() == ElementType.C128 ? complexProduct(array, over) : node;
    return scalars.requireTerms(form.combiner(), result, index.count(over));
  }

  /** A backend reduces each output by itself, which the two parts of a product do not allow. */
  private Node complexProduct(Node array, List<Node> over) {
    Node position = graph.variable("position", Type.scalar(ElementType.I64));
    Node total = graph.variable("total", Type.scalar(array.element()));
    Node last = scalars.plus(index.count(over), graph.i64(-1));
    Node next = scalars.times(total, gather(array, over, position));
    LoopParts loop =
        new LoopParts(
            position,
            graph.i64(0),
            last,
            List.of(total),
            List.of(scalars.like(array, 1)),
            List.of(next));
    return graph.apply(Form.binding(AT, List.of()), graph.loop(loop).get(0));
  }
}
