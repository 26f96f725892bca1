package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.COFACTORS;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.OTHERS;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Combiner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The derivative of each form, stated once for both sweeps: as a linear map and its transpose. */
final class FormDerivatives {
  private final IndexGraph index;
  private final Axes axes;
  private final ScalarBuilder scalars;

  /** The axes of enclosing series, which no sensitivity is summed over. */
  private final List<Node> enclosing;

  /**
   * How a form changes with its operands.
   *
   * @param forward gives the form's change, from the change of any operand
   * @param backward hands the form's sensitivity on to its operands
   */
  record LinearMap(
      Function<UnaryOperator<Node>, Node> forward, BiConsumer<Node, ReverseSweep> backward) {}

  FormDerivatives(IndexGraph index, List<Node> enclosing) {
    this.index = index;
    this.enclosing = enclosing;
    axes = index.axes();
    scalars = index.scalars();
  }

  /** Returns the derivative of a form, or of a scalar variable that marks a value. */
  LinearMap of(Node node) {
    Form form = Form.of(node);
    return switch (form.kind()) {
      case NONE, MARKED -> scaling(node, 1, i -> List.of());
      case CONTRACT -> scaling(node, node.operands().size(), i -> otherFactors(node, i));
      case FOLD -> scaling(node, 1, i -> List.of(slopeOfFold(node, form)));
      case DETERMINANT ->
          scaling(
              node,
              1,
              i ->
                  List.of(
                      index
                          .graph()
                          .apply(
                              Form.along(COFACTORS, List.of(), form.consumed()), node.operand(0))));
      case OTHERS -> symmetric(node, (i, change) -> throughOthers(node, change));
      case COFACTORS -> symmetric(node, (i, change) -> throughCofactors(node, i, change));
      case STACK -> stack(node, form.produced());
      case AT -> at(node, form.bound());
      case SCATTER -> scatter(node, form);
      case SOLVE -> solve(node, form);
      case INPUT, EXTENT, AFFINE, DERIVATIVE, GATHER, FLAT_SCATTER -> throw form.misplaced();
    };
  }

  /** Each operand's change is multiplied by some factors, and summed over the consumed axes. */
  private LinearMap scaling(Node node, int operands, IntFunction<List<Node>> factors) {
    List<Node> consumed = Form.of(node).consumed();
    return new LinearMap(
        changeOf ->
            total(
                node,
                operands,
                i ->
                    index.chain(
                        inserting(factors.apply(i), i, changeOf.apply(node.operand(i))), consumed)),
        (sensitivity, sweep) -> {
          for (int i = 0; i < operands; i++) {
            sweep.pull(node.operand(i), inserting(factors.apply(i), 0, sensitivity), domain(node));
          }
        });
  }

  /** The map of each operand is its own transpose. */
  private LinearMap symmetric(Node node, BiFunction<Integer, Node, Node> map) {
    int operands = node.operands().size();
    return new LinearMap(
        changeOf -> total(node, operands, i -> map.apply(i, changeOf.apply(node.operand(i)))),
        (sensitivity, sweep) -> {
          for (int i = 0; i < operands; i++) {
            sweep.pull(node.operand(i), List.of(map.apply(i, sensitivity)), domain(node));
          }
        });
  }

  private LinearMap stack(Node node, List<Node> stacked) {
    return new LinearMap(
        changeOf -> index.stack(stacked, node.operands().stream().map(changeOf).toList()),
        (sensitivity, sweep) -> {
          for (int i = 0; i < node.operands().size(); i++) {
            Node own = index.at(sensitivity, stacked, index.positionsOfEntry(stacked, i));
            sweep.pull(node.operand(i), List.of(own), Nodes.without(domain(node), stacked));
          }
        });
  }

  private LinearMap at(Node node, List<Node> bound) {
    Node array = node.operand(0);
    List<Node> positions = IndexGraph.positions(node);
    List<Node> passing = Nodes.without(axes.along(array), bound);
    List<Node> over = Nodes.without(Nodes.without(domain(node), passing), enclosing);
    return new LinearMap(
        changeOf -> index.at(changeOf.apply(array), bound, positions),
        (sensitivity, sweep) ->
            sweep.pull(
                array,
                List.of(index.scatter(sensitivity, over, bound, positions)),
                Nodes.union(passing, bound)));
  }

  private LinearMap scatter(Node node, Form form) {
    Node terms = node.operand(0);
    List<Node> positions = IndexGraph.positions(node);
    List<Node> rest = Nodes.without(axes.along(node), form.produced());
    return new LinearMap(
        changeOf ->
            index.scatter(changeOf.apply(terms), form.consumed(), form.produced(), positions),
        (sensitivity, sweep) ->
            sweep.pull(
                terms,
                List.of(index.at(sensitivity, form.produced(), positions)),
                Nodes.union(rest, form.consumed())));
  }

  /** From {@code A x = b} follows {@code dx = inv(A) (db - dA x)}. */
  private LinearMap solve(Node node, Form form) {
    List<Node> square = List.of(form.row(), form.column());
    Node inverse =
        index.at(
            new Algebra(index).inverse(node.operand(0), form.row(), form.column()),
            square,
            List.of(form.column(), form.row()));
    return new LinearMap(
        changeOf -> {
          Node moved = index.chain(List.of(changeOf.apply(node.operand(0)), node), form.produced());
          Node residual = scalars.call("-", changeOf.apply(node.operand(1)), moved);
          return index.chain(List.of(residual, inverse), form.consumed());
        },
        (sensitivity, sweep) -> {
          Node ofRight = index.chain(List.of(sensitivity, inverse), form.produced());
          sweep.pull(
              node.operand(1), List.of(ofRight), Nodes.without(domain(node), form.produced()));
          sweep.pull(node.operand(0), List.of(scalars.call("neg", ofRight), node), domain(node));
        });
  }

  private List<Node> domain(Node node) {
    return Nodes.union(axes.along(node), Form.of(node).consumed());
  }

  private Node total(Node like, int count, IntFunction<Node> term) {
    return IntStream.range(0, count)
        .mapToObj(term)
        .reduce(scalars.like(like, 0), scalars::plusChange);
  }

  private static List<Node> otherFactors(Node contraction, int operand) {
    List<Node> others = new ArrayList<>(contraction.operands());
    others.remove(operand);
    return others;
  }

  private static List<Node> inserting(List<Node> factors, int position, Node factor) {
    List<Node> all = new ArrayList<>(factors);
    all.add(position, factor);
    return all;
  }

  /** Equal extremes share their slope. */
  private Node slopeOfFold(Node reduction, Form form) {
    Node operand = reduction.operand(0);
    if (form.combiner() == Combiner.PRODUCT) {
      return index.graph().apply(Form.along(OTHERS, List.of(), form.consumed()), operand);
    }
    Node attained = scalars.cast(scalars.call("==", operand, reduction), operand.element());
    return scalars.call("/", attained, index.contract(List.of(attained), form.consumed()));
  }

  /** Applies the symmetric matrix of a product's second derivatives to a change. */
  private Node throughOthers(Node others, Node change) {
    List<Node> own = Form.of(others).produced();
    List<Node> second = own.stream().map(index.axes()::like).toList();
    Node same = index.coincide(own, second);
    Node factor = index.at(others.operand(0), own, second);
    Node without = scalars.where(same, scalars.like(factor, 1), factor);
    Node withoutBoth = index.graph().apply(Form.along(OTHERS, List.of(), second), without);
    Node slope = scalars.where(same, scalars.like(factor, 0), withoutBoth);
    return index.chain(List.of(index.at(change, own, second), slope), second);
  }

  /** Applies the symmetric matrix of the derivatives of cofactors by one operand to a change. */
  private Node throughCofactors(Node cofactors, int operand, Node change) {
    if (ScalarBuilder.isConstant(change, 0)) {
      return change;
    }
    List<Node> operands = new ArrayList<>(cofactors.operands());
    if (operand > 0) {
      operands.remove(operand);
    }
    operands.add(change);
    // In one order, the equal terms of a higher derivative are one node.
    operands.subList(1, operands.size()).sort(Comparator.comparingInt(Node::id));
    return index.graph().apply(cofactors.operator(), operands);
  }
}
