package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Slice;
import dev.lambdify4j.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * What subscripts take from an array: by NumPy's rules, or by SymPy's from a Matrix.
 *
 * @param picks one for each axis of the array, or a single one if {@code flat}
 * @param flat whether one position counts through the rows of a Matrix
 */
public record Selection(Type type, List<Pick> picks, boolean flat) {
  /** What is taken from one axis. */
  public sealed interface Pick {}

  /** A slice, which runs along one axis of the result. */
  public record Range(Slice slice, int resultAxis) implements Pick {}

  /** An integer or an array of them, whose axes are the result's that come just before one. */
  public record Position(Node subscript, int resultAxisAfter) implements Pick {}

  /** The only position of an axis of size 1. */
  public record Only() implements Pick {}

  /** Reads the operands of {@code index}. */
  public static Selection of(List<Node> operands) {
    return of(new Agreement("index"), operands);
  }

  static Type typeOf(Agreement agreement, List<Node> operands, ElementType element) {
    return of(agreement, operands).type().withElement(element);
  }

  static Type typeOfSlice(Agreement agreement, List<Node> parts, ElementType unused) {
    slice(parts);
    return Type.SYNTAX;
  }

  private static Selection of(Agreement agreement, List<Node> operands) {
    Node array = operands.get(0);
    List<Node> subscripts = operands.subList(1, operands.size());

    if (subscripts.size() > array.type().rank()) {
      throw Operands.needs("index", "an array with an axis for each subscript", array);
    }
    List<Node> positions = subscripts.stream().filter(node -> !node.applies("slice")).toList();
    positions.forEach(Selection::requireInteger);
    List<Dimension> gathered = agreement.broadcast(positions);
    if (Operands.isMatrix(array) && subscripts.size() == 1) {
      return flat(array, subscripts.get(0));
    }
    if (Operands.isMatrix(array) && positions.size() < 2 && gathered.isEmpty()) {
      return ofAxes(array, subscripts, positions.isEmpty() ? gathered : List.of(Dimensions.ONE));
    }
    return ofAxes(array, subscripts, gathered);
  }

  private static Selection ofAxes(Node array, List<Node> subscripts, List<Dimension> gathered) {
    int gatheredAt = placeOfGathered(subscripts);
    List<Dimension> shape = new ArrayList<>();
    List<Pick> picks = new ArrayList<>();
    for (int axis = 0; axis < array.type().rank(); axis++) {
      if (axis == gatheredAt) {
        shape.addAll(gathered);
      }
      if (axis < subscripts.size() && !subscripts.get(axis).applies("slice")) {
        picks.add(new Position(subscripts.get(axis), gatheredAt + gathered.size()));
      } else {
        Slice slice = axis < subscripts.size() ? slice(subscripts.get(axis).operands()) : Slice.ALL;
        picks.add(new Range(slice, shape.size()));
        shape.add(Dimensions.sliced(array.type().shape().get(axis), slice));
      }
    }
    return new Selection(Shapes.of(array.element(), shape, Operands.isMatrix(array)), picks, false);
  }

  /** NumPy puts gathered axes where the positions stand, or first if a slice parts them. */
  private static int placeOfGathered(List<Node> subscripts) {
    List<Boolean> isSlice = subscripts.stream().map(node -> node.applies("slice")).toList();
    int first = isSlice.indexOf(false);
    return first < 0 || isSlice.subList(first, isSlice.lastIndexOf(false)).contains(true)
        ? 0
        : first;
  }

  private static Selection flat(Node matrix, Node subscript) {
    int along = Operands.vectorAxis(matrix);
    List<Dimension> shape = subscript.type().shape();
    Pick pick = new Position(subscript, shape.size());
    if (subscript.applies("slice")) {
      if (along < 0) {
        throw Operands.shapeError("a slice of a Matrix needs both axes, as in A[1:, :]");
      }
      Slice slice = slice(subscript.operands());
      pick = new Range(slice, 0);
      shape = List.of(Dimensions.sliced(matrix.type().shape().get(along), slice));
    }
    List<Pick> picks =
        along < 0
            ? List.of(pick)
            : along == 0 ? List.of(pick, new Only()) : List.of(new Only(), pick);
    return new Selection(Shapes.of(matrix.element(), shape, false), picks, along < 0);
  }

  private static void requireInteger(Node subscript) {
    if (subscript.element() != ElementType.I64) {
      String advice =
          subscript.kind() == Node.Kind.PARAMETER
              ? "; declare it, as in: inputs " + subscript.name() + ": i64"
              : "";
      throw Operands.typeError("a subscript is an i64, not " + subscript.type() + advice);
    }
  }

  /** Reads the operands of {@code slice}. */
  static Slice slice(List<Node> parts) {
    long step = bound(parts.get(2)).orElse(1);
    if (step == 0) {
      throw Operands.typeError("the step of a slice cannot be 0");
    }
    return new Slice(bound(parts.get(0)), bound(parts.get(1)), step);
  }

  private static OptionalLong bound(Node part) {
    if (part.kind() == Node.Kind.TEXT && part.name().isEmpty()) {
      return OptionalLong.empty();
    }
    long value =
        Operands.integer(part)
            .orElseThrow(
                () ->
                    Operands.typeError(
                        "the parts of a slice are constant integers;"
                            + " count from the end with negative ones, as in X[1:-1]"));
    return OptionalLong.of(Math.max(Integer.MIN_VALUE, Math.min(value, Integer.MAX_VALUE)));
  }
}
