package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.ARGSORT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.CHOLESKY;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.CONCATENATE;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Failure;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Slice;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.tensor.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Lowers the {@link Primitive}s that derived functions are made of. */
final class Primitives {
  private final IndexGraph index;
  private final Graph graph;
  private final Axes axes;
  private final UnaryOperator<Node> lowered;

  Primitives(IndexGraph index, UnaryOperator<Node> lowered) {
    this.index = index;
    this.lowered = lowered;
    graph = index.graph();
    axes = index.axes();
  }

  Node lower(Node node, Primitive primitive) {
    List<Node> own = axesOf(node);
    return switch (primitive.kind()) {
      case POSITION -> index.positionAlong(own.get((Integer) primitive.attribute()));
      case EXTENT -> index.extent((Dimension) primitive.attribute());
      case BROADCAST -> aligned(node, 0);
      case ELEMENT -> element(node);
      case RESHAPE -> index.reshape(of(node, 0), axesOf(node.operand(0)), own);
      case CONCATENATE -> concatenation(node, (Integer) primitive.attribute());
      case ACCUMULATE -> accumulation(node, (Primitive.Running) primitive.attribute());
      case ARGSORT -> along(ARGSORT, List.of(own.get((Integer) primitive.attribute())), node);
      case CHOLESKY -> cholesky(node);
      case CHECK -> {
        Node value = aligned(node, 1);
        Failure failure = new Failure((String) primitive.attribute());
        yield graph.check(failure, aligned(node, 0), value, value, value);
      }
    };
  }

  private Node element(Node node) {
    List<Node> bound = axesOf(node.operand(0));
    List<Node> positions = new ArrayList<>();
    for (Node axis : bound) {
      Node position = aligned(node, positions.size() + 1);
      // A bare axis would be taken for a renaming, which covers all of the bound one.
      boolean covers = !axes.isAxis(position) || axes.size(position).equals(axes.size(axis));
      Affine start = new Affine.Stepped(axes.size(axis), Slice.ALL);
      positions.add(covers ? position : index.affine(start, position));
    }
    return index.at(of(node, 0), bound, positions);
  }

  private Node concatenation(Node node, int along) {
    List<Node> own = axesOf(node);
    List<Node> consumed = new ArrayList<>();
    List<Node> parts = new ArrayList<>();
    for (Node part : node.operands()) {
      List<Node> targets = new ArrayList<>(own);
      targets.set(along, axes.fresh(part.type().shape().get(along)));
      consumed.add(targets.get(along));
      parts.add(index.place(of(node, parts.size()), part.type().shape(), targets));
    }
    return graph.apply(Form.along(CONCATENATE, consumed, List.of(own.get(along))), parts);
  }

  private Node accumulation(Node node, Primitive.Running running) {
    Combiner combiner =
        Stream.of(Combiner.values())
            .filter(each -> each.function().equals(running.function()))
            .findFirst()
            .orElseThrow();
    return index.accumulate(combiner, axesOf(node).get(running.axis()), List.of(of(node, 0)));
  }

  private Node cholesky(Node node) {
    List<Node> own = axesOf(node);
    return along(CHOLESKY, own.subList(own.size() - 2, own.size()), node);
  }

  private Node along(Form.Kind kind, List<Node> produced, Node node) {
    return graph.apply(Form.along(kind, List.of(), produced), of(node, 0));
  }

  private Node aligned(Node user, int operand) {
    List<Node> own = axesOf(user);
    List<Dimension> shape = user.operand(operand).type().shape();
    return index.place(
        of(user, operand), shape, own.subList(own.size() - shape.size(), own.size()));
  }

  private Node of(Node user, int operand) {
    return index.cast(lowered.apply(user.operand(operand)), user.operand(operand).element());
  }

  private List<Node> axesOf(Node array) {
    return axes.of(array.type().shape());
  }
}
