package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.COFACTORS;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.OTHERS;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Slice;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.tensor.Dimensions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
      case RESHAPE -> reshape(node, form);
      case CONCATENATE -> concatenation(node, form);
      case ACCUMULATE -> accumulation(node, form);
      case CHOLESKY -> cholesky(node, form.row(), form.column());
      case ARGSORT -> throw form.misplaced();
      case INPUT, EXTENT, AFFINE, DERIVATIVE, GATHER, SCAN, FLAT_SCATTER -> throw form.misplaced();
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

  private LinearMap reshape(Node node, Form form) {
    Node array = node.operand(0);
    return new LinearMap(
        changeOf -> index.reshape(changeOf.apply(array), form.consumed(), form.produced()),
        (sensitivity, sweep) ->
            sweep.pull(
                array,
                List.of(index.reshape(sensitivity, form.produced(), form.consumed())),
                Nodes.union(Nodes.without(axes.along(node), form.produced()), form.consumed())));
  }

  private LinearMap concatenation(Node node, Form form) {
    Dimension whole = axes.size(form.produced().get(0));
    List<Node> rest = Nodes.without(axes.along(node), form.produced());
    return new LinearMap(
        changeOf -> index.graph().apply(form, node.operands().stream().map(changeOf).toList()),
        (sensitivity, sweep) -> {
          Dimension start = Dimensions.ZERO;
          for (int i = 0; i < node.operands().size(); i++) {
            Node own = form.consumed().get(i);
            Affine shift = new Affine.Shifted(whole, new Linear(0, Map.of(start, 1L), Map.of()), 1);
            Node position = index.affine(shift, index.positionAlong(own));
            sweep.pull(
                node.operand(i),
                List.of(index.at(sensitivity, form.produced(), List.of(position))),
                Nodes.union(rest, List.of(own)));
            start = Dimensions.plus(start, axes.size(own));
          }
        });
  }

  /**
   * The change of each total is that of the last times a carry, plus each operand's times a weight.
   * That is an accumulation again, and its transpose one that runs backwards.
   */
  private LinearMap accumulation(Node node, Form form) {
    Node axis = form.produced().get(0);
    Node terms = node.operand(0);
    Node one = scalars.like(node, 1);
    // First the carry, and then the weights.
    List<Node> factors =
        switch (form.combiner()) {
          case SUM ->
              node.operands().size() == 1
                  ? List.of(one, one)
                  : List.of(node.operand(1), one, previous(node, axis, 0));
          case PRODUCT -> List.of(terms, previous(node, axis, 1));
          case MIN, MAX ->
              Stream.of("!=", "==")
                  .map(test -> scalars.cast(scalars.call(test, terms, node), node.element()))
                  .toList();
        };
    Node carry = factors.get(0);
    LinearMap weighted = scaling(node, node.operands().size(), i -> List.of(factors.get(i + 1)));
    return new LinearMap(
        changeOf -> carried(weighted.forward().apply(changeOf), carry, axis),
        (sensitivity, sweep) -> {
          Node back = carry.equals(one) ? one : previous(reversed(carry, axis), axis, 0);
          Node total = reversed(carried(reversed(sensitivity, axis), back, axis), axis);
          weighted.backward().accept(total, sweep);
        });
  }

  private Node carried(Node terms, Node carry, Node axis) {
    return index.accumulate(
        Combiner.SUM,
        axis,
        ScalarBuilder.isConstant(carry, 1) ? List.of(terms) : List.of(terms, carry));
  }

  private Node previous(Node value, Node axis, double first) {
    Node before = scalars.plus(axis, index.graph().i64(-1));
    return scalars.where(
        scalars.isZero(axis),
        scalars.like(value, first),
        index.at(value, List.of(axis), List.of(before)));
  }

  private Node reversed(Node value, Node axis) {
    Affine backwards = new Affine.Stepped(axes.size(axis), Slice.REVERSED);
    return index.at(value, List.of(axis), List.of(index.affine(backwards, axis)));
  }

  /**
   * From {@code A = L L'} follows {@code dL = L half(inv(L) dA inv(L)')}, where half keeps what is
   * below the diagonal and halves the diagonal.
   */
  private LinearMap cholesky(Node factor, Node row, Node column) {
    Algebra algebra = new Algebra(index);
    List<Node> square = List.of(row, column);
    List<Node> places = square.stream().map(index::positionAlong).toList();
    Node twice =
        scalars.plus(
            scalars.call(">", places.get(0), places.get(1)),
            scalars.call(">=", places.get(0), places.get(1)));
    Node half = scalars.times(scalars.cast(twice, factor.element()), scalars.like(factor, 0.5));
    Node inverse = algebra.inverse(factor, row, column);
    Node transposedInverse = algebra.transpose(inverse, square);
    return new LinearMap(
        changeOf -> {
          Node left = algebra.product(inverse, changeOf.apply(factor.operand(0)), square);
          Node inner = algebra.product(left, transposedInverse, square);
          return algebra.product(factor, scalars.times(half, inner), square);
        },
        (sensitivity, sweep) -> {
          Node inner = algebra.product(algebra.transpose(factor, square), sensitivity, square);
          Node left = algebra.product(transposedInverse, scalars.times(half, inner), square);
          sweep.pull(
              factor.operand(0), List.of(algebra.product(left, inverse, square)), domain(factor));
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
