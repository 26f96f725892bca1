package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Failure;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Slice;
import dev.lambdify4j.ir.tensor.Selection;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Lowers {@code X[i]}: slices to views, and integers to checked positions. */
final class Subscripting {
  private final IndexGraph index;
  private final Graph graph;
  private final UnaryOperator<Node> lowered;

  Subscripting(IndexGraph index, UnaryOperator<Node> lowered) {
    this.index = index;
    this.lowered = lowered;
    graph = index.graph();
  }

  Node select(Node node) {
    Node array = node.operand(0);
    List<Dimension> shape = array.type().shape();
    Selection selection = Selection.of(node.operands());
    List<Node> result = index.axes().of(node.type().shape());
    String name = array.kind() == Node.Kind.PARAMETER ? "'" + array.name() + "'" : "an array";
    List<Node> positions = new ArrayList<>();
    for (Selection.Pick pick : selection.picks()) {
      Dimension size = shape.get(positions.size());
      if (pick instanceof Selection.Range range) {
        Node axis = result.get(range.resultAxis());
        Node step = index.positionAlong(axis);
        boolean whole = range.slice().equals(Slice.ALL);
        positions.add(whole ? step : index.affine(new Affine.Stepped(size, range.slice()), step));
      } else if (pick instanceof Selection.Window window) {
        Linear first = new Linear(-1, Map.of(window.afterFirst(), 1L), Map.of());
        Node step = index.positionAlong(result.get(window.resultAxis()));
        positions.add(index.affine(new Affine.Shifted(size, first, window.step()), step));
      } else if (!(pick instanceof Selection.Position position)) {
        positions.add(graph.i64(0));
      } else if (selection.flat()) {
        Node columns = index.extent(shape.get(1));
        Node entries = index.scalars().times(index.extent(size), columns);
        Node flat = checked(subscript(position, result), entries, name);
        positions.add(graph.compute(Operation.FLOOR_DIVIDE, flat, columns));
        positions.add(graph.compute(Operation.FLOOR_MODULO, flat, columns));
      } else {
        String axis = "axis " + positions.size() + " of " + name;
        positions.add(checked(subscript(position, result), index.extent(size), axis));
      }
    }
    return index.at(lowered.apply(array), index.axes().of(shape), positions);
  }

  private Node subscript(Selection.Position position, List<Node> result) {
    List<Dimension> shape = position.subscript().type().shape();
    int end = position.resultAxisAfter();
    Node value = index.scalars().cast(lowered.apply(position.subscript()), ElementType.I64);
    return index.place(value, shape, result.subList(end - shape.size(), end));
  }

  /** Counts a negative subscript from the end, and fails outside the size. */
  private Node checked(Node subscript, Node size, String what) {
    if (subscript.isConstant() && size.isConstant()) {
      long given = subscript.longValue();
      if (given >= -size.longValue() && given < size.longValue()) {
        return graph.i64(Math.floorMod(given, size.longValue()));
      }
    }
    Node negative = graph.compute(Operation.LESS, subscript, graph.i64(0));
    Node position =
        graph.select(negative, graph.compute(Operation.ADD, subscript, size), subscript);
    Node inside =
        graph.compute(
            Operation.AND,
            graph.compute(Operation.LESS_EQUAL, graph.i64(0), position),
            graph.compute(Operation.LESS, position, size));
    Failure failure = new Failure("index {0} is out of range for " + what + ", which has size {1}");
    return graph.check(failure, inside, position, subscript, size);
  }
}
