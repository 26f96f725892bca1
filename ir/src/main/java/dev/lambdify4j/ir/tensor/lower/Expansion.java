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
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.tensor.indexed.Affine;
import dev.lambdify4j.ir.tensor.indexed.Axes;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.indexed.ScalarBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Writes as kernel code all that a kernel can do. What remains are views, gathers, stacks,
 * contractions, strided and flat scatters, determinants, cofactors and solves.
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
    List<Node> counted = List.copyOf(index.axes().counts().keySet());
    List<Node> roots =
        Nodes.rewrite(
            Stream.concat(program.results().stream(), index.axes().counts().values().stream())
                .toList(),
            (node, operands) -> expansion.expand(index.graph().rebuild(node, operands)));
    int outputs = program.results().size();
    Map<Node, Node> counts = new HashMap<>();
    for (int i = 0; i < counted.size(); i++) {
      counts.put(counted.get(i), roots.get(outputs + i));
    }
    return new IndexedProgram(
        program.source(), index, roots.subList(0, outputs), program.fused(), counts);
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
      case FOLD -> fold(form.combiner(), node.operand(0), form.consumed());
      case OTHERS -> others(node.operand(0), form.produced());
      case MARKED -> node.operand(0);
      case NONE, INPUT, EXTENT, AFFINE, STACK, DETERMINANT, COFACTORS, SOLVE -> node;
      case DERIVATIVE, GATHER, FLAT_SCATTER -> throw form.misplaced();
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
    Node flat = positions.isEmpty() ? graph.i64(0) : valueOf(positions.get(0));
    for (int i = 1; i < along.size(); i++) {
      flat =
          scalars.plus(scalars.times(flat, index.length(along.get(i))), valueOf(positions.get(i)));
    }
    return flat;
  }

  private Node valueOf(Node position) {
    Node value = IndexGraph.baseOf(position);
    for (Affine step : IndexGraph.stepsOf(position)) {
      value = step.at(value, index);
    }
    return value;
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
    Node renaming = arrays.stream().filter(this::renamesComputed).findFirst().orElse(null);
    if (renaming == null) {
      boolean saves = arrays.size() > 2 || arrays.stream().anyMatch(f -> !Staging.isGiven(f, axes));
      return saves ? pointwise(node.operands(), summed, contract.zeroWins()) : node;
    }
    // Summing along that factor's own axes leaves no view between its kernel and the sum.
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

  private boolean renamesComputed(Node factor) {
    if (!Form.of(factor).is(AT) || Staging.isGiven(factor.operand(0), axes)) {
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

  private Node fold(Combiner combiner, Node array, List<Node> over) {
    Node result = loop(combiner, array, over, position -> gather(array, over, position));
    return scalars.requireTerms(
        combiner, graph.apply(Form.binding(AT, List.of()), result), index.count(over));
  }

  private Node loop(Combiner combiner, Node like, List<Node> over, UnaryOperator<Node> entry) {
    Node position = graph.variable("position", Type.scalar(ElementType.I64));
    Node total = graph.variable("total", Type.scalar(like.element()));
    Node initial =
        combiner.identity().isPresent()
            ? scalars.like(like, combiner.identity().getAsDouble())
            : entry.apply(graph.i64(0));
    Node next = scalars.call(combiner.function(), total, entry.apply(position));
    Node last = scalars.plus(index.count(over), graph.i64(-1));
    return graph
        .loop(
            new LoopParts(
                position, graph.i64(0), last, List.of(total), List.of(initial), List.of(next)))
        .get(0);
  }

  /**
   * Divides the product by each factor, and multiplies the others out only if it is out of range.
   */
  private Node others(Node array, List<Node> over) {
    Node zero = scalars.like(array, 0);
    Node one = scalars.like(array, 1);
    Node isZero = scalars.cast(scalars.isZero(array), ElementType.F64);
    Node divisor = scalars.where(scalars.isZero(array), one, array);
    Node product = fold(Combiner.PRODUCT, divisor, over);
    Node alone = scalars.call("==", index.contract(List.of(isZero), over), isZero);
    Node quick = scalars.where(alone, scalars.call("/", product, divisor), zero);
    Node own = rowMajor(over, over);
    Node exact =
        loop(
            Combiner.PRODUCT,
            array,
            over,
            position ->
                scalars.where(
                    scalars.call("==", position, own), one, gather(array, over, position)));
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
