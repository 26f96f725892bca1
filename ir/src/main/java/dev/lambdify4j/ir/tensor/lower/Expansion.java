package dev.lambdify4j.ir.tensor.lower;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Slice;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.indexed.Axes;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.indexed.Scalars;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Writes as kernel code all that a kernel can do. What remains are views, gathers, stacks,
 * contractions, strided and flat scatters, determinants, cofactors and solves.
 */
final class Expansion {
  private final IndexGraph index;
  private final Graph graph;
  private final Axes axes;
  private final Scalars scalars;

  private Expansion(IndexGraph index) {
    this.index = index;
    graph = index.graph();
    axes = index.axes();
    scalars = index.scalars();
  }

  static List<Node> expand(IndexGraph index, List<Node> roots) {
    Expansion expansion = new Expansion(index);
    return Nodes.rewrite(
        roots, (node, operands) -> expansion.expand(index.graph().rebuild(node, operands)));
  }

  private Node expand(Node node) {
    Form form = Form.of(node);
    if (form instanceof Form.At at && !index.isView(node)) {
      Node position = rowMajor(at.bound(), IndexGraph.positions(node));
      return graph.apply(new Form.Gather(at.bound()), node.operand(0), position);
    }
    if (form instanceof Form.Scatter
        && !IndexGraph.positions(node).stream().allMatch(index::isStrided)) {
      Node position = rowMajor(form.produced(), IndexGraph.positions(node));
      // Zeros come from untaken branches, whose positions may be out of range.
      position = scalars.where(scalars.isZero(node.operand(0)), graph.i64(-1), position);
      return graph.apply(
          new Form.FlatScatter(form.consumed(), form.produced()), node.operand(0), position);
    }
    if (form instanceof Form.Contract contract) {
      return contraction(node, contract);
    }
    if (form instanceof Form.Fold fold) {
      return fold(fold.combiner(), node.operand(0), fold.consumed());
    }
    if (form instanceof Form.Others) {
      return others(node.operand(0), form.produced());
    }
    return form instanceof Form.Marked ? node.operand(0) : node;
  }

  private Node rowMajor(List<Node> along, List<Node> positions) {
    Node flat = positions.isEmpty() ? graph.i64(0) : valueOf(positions.get(0));
    for (int i = 1; i < along.size(); i++) {
      flat =
          scalars.plus(scalars.times(flat, index.length(along.get(i))), valueOf(positions.get(i)));
    }
    return flat;
  }

  private Node valueOf(Node position) {
    Node value = IndexGraph.baseOf(position);
    for (Form.Affine step : IndexGraph.stepsOf(position)) {
      if (step instanceof Form.Stepped stepped) {
        Node first = first(stepped.slice(), index.extent(stepped.whole()));
        value = scalars.plus(first, scalars.times(graph.i64(stepped.slice().step()), value));
      } else {
        Node size = index.extent(((Form.Stretched) step).own());
        value = scalars.times(value, scalars.call("!=", size, graph.i64(1)));
      }
    }
    return value;
  }

  /** Computes {@link Slice#first}, for a slice that is not empty. */
  private Node first(Slice slice, Node size) {
    long start = slice.start().orElse(slice.step() > 0 ? 0 : -1);
    return start < 0
        ? scalars.call("Max", scalars.plus(size, graph.i64(start)), graph.i64(0))
        : scalars.call("Min", scalars.plus(size, graph.i64(-1)), graph.i64(start));
  }

  /** Multiplies in the kernel that computes the factors, where that saves a pass over them. */
  private Node contraction(Node node, Form.Contract contract) {
    List<Node> summed = contract.consumed();
    if (summed.isEmpty()) {
      return pointwise(node.operands(), summed, contract.zeroWins());
    }
    List<Node> all = Axes.union(axes.along(node), summed);
    List<Node> arrays = node.operands().stream().filter(f -> !axes.along(f).isEmpty()).toList();
    if (!arrays.stream().allMatch(factor -> axes.along(factor).equals(all))) {
      return node;
    }
    Node renaming = arrays.stream().filter(this::renamesComputed).findFirst().orElse(null);
    if (renaming == null) {
      boolean saves = arrays.size() > 2 || arrays.stream().anyMatch(f -> !Staging.isGiven(f, axes));
      return saves ? pointwise(node.operands(), summed, contract.zeroWins()) : node;
    }
    // Summing along that factor's own axes leaves no view between its kernel and the sum.
    List<Node> own = ((Form.At) renaming.operator()).bound();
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

  private boolean renamesComputed(Node factor) {
    if (!(Form.of(factor) instanceof Form.At) || Staging.isGiven(factor.operand(0), axes)) {
      return false;
    }
    List<Node> positions = IndexGraph.positions(factor);
    return !positions.isEmpty()
        && positions.stream().allMatch(axes::isAxis)
        && axes.along(factor).size() == axes.along(factor.operand(0)).size();
  }

  private Node pointwise(List<Node> factors, List<Node> summed, boolean zeroWins) {
    Node product = index.contract(factors, List.of());
    for (int i = factors.size() - 1; i >= 0 && zeroWins; i--) {
      product = scalars.where(scalars.isZero(factors.get(i)), scalars.like(product, 0), product);
    }
    return index.contract(List.of(product), summed);
  }

  private Node fold(String combiner, Node array, List<Node> over) {
    UnaryOperator<Node> entry = position -> graph.apply(new Form.Gather(over), array, position);
    Node kept = loop(combiner, array, over, entry);
    kept = graph.apply(new Form.At(List.of()), kept);
    Node count = count(over);
    return combiner.equals("*")
        ? kept
        : graph.check(
            Scalars.NO_EXTREME, scalars.call(">", count, graph.i64(0)), kept, count, count);
  }

  private Node loop(String combiner, Node like, List<Node> over, UnaryOperator<Node> entry) {
    Node position = graph.variable("position", Type.scalar(ElementType.I64));
    Node total = graph.variable("total", Type.scalar(like.element()));
    Node initial = combiner.equals("*") ? scalars.like(like, 1) : entry.apply(graph.i64(0));
    Node next = scalars.call(combiner, total, entry.apply(position));
    Node last = scalars.plus(count(over), graph.i64(-1));
    return graph
        .loop(
            new LoopParts(
                position, graph.i64(0), last, List.of(total), List.of(initial), List.of(next)))
        .get(0);
  }

  private Node count(List<Node> over) {
    return over.stream().map(index::length).reduce(graph.i64(1), scalars::times);
  }

  /**
   * Divides the product by each factor, and multiplies the others out only if it is out of range.
   */
  private Node others(Node array, List<Node> over) {
    Node zero = scalars.like(array, 0);
    Node one = scalars.like(array, 1);
    Node isZero = scalars.cast(scalars.isZero(array), ElementType.F64);
    Node divisor = scalars.where(scalars.isZero(array), one, array);
    Node product = fold("*", divisor, over);
    Node alone = scalars.call("==", index.contract(List.of(isZero), over), isZero);
    Node quick = scalars.where(alone, scalars.call("/", product, divisor), zero);
    Node own = rowMajor(over, over);
    Node exact =
        loop(
            "*",
            array,
            over,
            position ->
                scalars.where(
                    scalars.call("==", position, own),
                    one,
                    graph.apply(new Form.Gather(over), array, position)));
    Node size = scalars.call("Abs", product);
    double least = array.element() == ElementType.F32 ? Float.MIN_NORMAL : Double.MIN_NORMAL;
    Node inRange =
        scalars.call(
            "&",
            scalars.call(">=", size, scalars.like(size, least)),
            scalars.call("isfinite", size));
    return scalars.where(inRange, quick, exact);
  }
}
