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

  /**
   * A slice whose ends follow from sizes, as in {@code X[:n//2]}.
   *
   * @param afterFirst one more than its first position, which is -1 if it runs back over nothing
   */
  public record Window(Dimension afterFirst, long step, int resultAxis) implements Pick {}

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
    step(parts);
    Sizes ofAnyRank = new Sizes(array -> Shapes.MOST_AXES);
    parts.subList(0, 2).stream()
        .filter(part -> !isConstant(part))
        .forEach(part -> sized(part, ofAnyRank));
    return Type.SYNTAX;
  }

  private static Selection of(Agreement agreement, List<Node> operands) {
    Node array = operands.get(0);
    List<Node> subscripts = operands.subList(1, operands.size());

    if (subscripts.stream().filter(Selection::takesAxis).count() > array.type().rank()) {
      throw Operands.needs("index", "an array with an axis for each subscript", array);
    }
    if (subscripts.stream().filter(Selection::isEllipsis).count() > 1) {
      throw Operands.typeError("a subscript may have '...' only once");
    }
    if (Operands.isMatrix(array) && !subscripts.stream().allMatch(Selection::takesAxis)) {
      throw Operands.typeError(
          "a Matrix keeps its two axes; for None or '...' write array(A)[...]");
    }
    List<Node> positions = subscripts.stream().filter(Selection::isPosition).toList();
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

  private static boolean isEllipsis(Node subscript) {
    return subscript.kind() == Node.Kind.TEXT && subscript.name().equals("...");
  }

  private static boolean takesAxis(Node subscript) {
    return !isEllipsis(subscript) && !Signature.isNone(subscript);
  }

  private static boolean isPosition(Node subscript) {
    return takesAxis(subscript) && !subscript.applies("slice");
  }

  private static Selection ofAxes(Node array, List<Node> subscripts, List<Dimension> gathered) {
    int rank = array.type().rank();
    long unnamed = rank - subscripts.stream().filter(Selection::takesAxis).count();
    int gatheredAt = placeOfGathered(subscripts);
    int afterGathered = 0;
    List<Dimension> shape = new ArrayList<>();
    List<Pick> picks = new ArrayList<>();
    for (int i = 0; i < subscripts.size(); i++) {
      Node subscript = subscripts.get(i);
      if (i == gatheredAt) {
        shape.addAll(gathered);
        afterGathered = shape.size();
      }
      if (isPosition(subscript)) {
        picks.add(new Position(subscript, afterGathered));
      } else if (Signature.isNone(subscript)) {
        shape.add(Dimensions.ONE);
      } else if (isEllipsis(subscript)) {
        addSlices(array, Slice.ALL, unnamed, shape, picks);
      } else if (!subscript.operands().stream().allMatch(Selection::isConstant)) {
        picks.add(window(array.type().shape().get(picks.size()), subscript.operands(), shape));
      } else {
        addSlices(array, slice(subscript.operands()), 1, shape, picks);
      }
    }
    addSlices(array, Slice.ALL, rank - (long) picks.size(), shape, picks);
    return new Selection(Shapes.of(array.element(), shape, Operands.isMatrix(array)), picks, false);
  }

  private static void addSlices(
      Node array, Slice slice, long count, List<Dimension> shape, List<Pick> picks) {
    for (int i = 0; i < count; i++) {
      shape.add(Dimensions.sliced(array.type().shape().get(picks.size()), slice));
      picks.add(new Range(slice, shape.size() - 1));
    }
  }

  /** Adds its length to a shape. */
  private static Window window(Dimension whole, List<Node> parts, List<Dimension> shape) {
    long step = step(parts);
    Dimension least = Dimensions.of(step > 0 ? 0 : -1);
    Dimension greatest = Dimensions.plus(whole, least);
    // The lower end, and then the upper.
    List<Dimension> ends = new ArrayList<>(List.of(least, greatest));
    for (int i = 0; i < 2; i++) {
      Node part = parts.get(step > 0 ? i : 1 - i);
      if (part.kind() != Node.Kind.TEXT) {
        ends.set(i, Dimensions.place(sized(part, Sizes.RANKED), whole, least, greatest));
      }
    }
    int stride = (int) Math.min(Math.abs(step), Integer.MAX_VALUE);
    shape.add(Dimensions.steps(Dimensions.minus(ends.get(1), ends.get(0)), stride));
    return new Window(
        Dimensions.plus(ends.get(step > 0 ? 0 : 1), Dimensions.ONE), step, shape.size() - 1);
  }

  /** NumPy puts gathered axes where the positions stand, or first if anything parts them. */
  private static int placeOfGathered(List<Node> subscripts) {
    List<Boolean> gathers = subscripts.stream().map(Selection::isPosition).toList();
    int first = gathers.indexOf(true);
    return first < 0 || gathers.subList(first, gathers.lastIndexOf(true)).contains(false)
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
    if (subscript.element() == ElementType.BOOL && subscript.type().form() != Type.Form.SYNTAX) {
      throw Operands.typeError(
          "a subscript is an i64, not "
              + subscript.type()
              + ": a boolean mask is unsupported, since the size of its result"
              + " depends on the data; write where(mask, X, 0), or nanmean(where(mask, X, nan))");
    }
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
    return new Slice(bound(parts.get(0)), bound(parts.get(1)), step(parts));
  }

  private static long step(List<Node> parts) {
    long step = bound(parts.get(2)).orElse(1);
    if (step == 0) {
      throw Operands.typeError("the step of a slice cannot be 0");
    }
    return step;
  }

  /** Tells whether a part of a slice is a constant integer, or is left out. */
  static boolean isConstant(Node part) {
    return Signature.isAbsent(part) || Signature.isNone(part) || Operands.integer(part).isPresent();
  }

  private static Dimension sized(Node part, Sizes sizes) {
    return sizes
        .of(part)
        .orElseThrow(
            () ->
                Operands.typeError(
                    "the ends of a slice are constant integers, or follow from sizes as in X[:len(X)//2];"
                        + " count from the end with negative ones, as in X[1:-1]"));
  }

  private static OptionalLong bound(Node part) {
    if (Signature.isAbsent(part) || Signature.isNone(part)) {
      return OptionalLong.empty();
    }
    long value =
        Operands.integer(part)
            .orElseThrow(
                () -> Operands.typeError("this part of a slice must be a constant integer"));
    return OptionalLong.of(Math.max(Integer.MIN_VALUE, Math.min(value, Integer.MAX_VALUE)));
  }
}
