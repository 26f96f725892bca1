package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * What one operator asks of its operands' axes. Fixed sizes are checked at once; the rest is left
 * as {@link Requirement}s for each call.
 */
public final class Agreement {
  private static final int MOST_NAMES = 4;

  private final String operator;
  private final List<Requirement> deferred = new ArrayList<>();

  public Agreement(String operator) {
    this.operator = operator;
  }

  /** A size, and how a message names the axis that has it. */
  record Side(Dimension size, Supplier<String> name) {
    static Side of(Node array, int axis) {
      return new Side(
          array.type().shape().get(axis), () -> "axis " + axis + " of " + nameOf(array));
    }

    private String describe(int bound) {
      boolean named = size instanceof Dimension.Named;
      return name.get() + " has size " + (named ? size + " = " : "") + bound;
    }
  }

  /** What the named sizes of each call must meet. */
  public interface Requirement {
    /** Refuses sizes that break this. */
    void check(ToIntFunction<String> named);
  }

  public List<Requirement> deferred() {
    return deferred;
  }

  String operator() {
    return operator;
  }

  Side equal(Side first, Side second) {
    require(first, second, false);
    return second.size() instanceof Dimension.Fixed ? second : first;
  }

  Side broadcast(Side first, Side second) {
    if (!first.size().equals(Dimensions.ONE) && !second.size().equals(Dimensions.ONE)) {
      require(first, second, true);
    }
    Dimension joint = Dimensions.broadcast(first.size(), second.size());
    if (joint.equals(first.size()) || joint.equals(second.size())) {
      return joint.equals(first.size()) ? first : second;
    }
    return new Side(joint, () -> first.name().get() + " with " + second.name().get());
  }

  /** Returns the shape that these arrays broadcast to. */
  public List<Dimension> broadcast(List<Node> arrays) {
    List<Side> fromLast = new ArrayList<>();
    for (Node array : arrays) {
      int rank = array.type().rank();
      for (int back = 0; back < rank; back++) {
        Side side = Side.of(array, rank - 1 - back);
        if (back == fromLast.size()) {
          fromLast.add(side);
        } else {
          fromLast.set(back, broadcast(fromLast.get(back), side));
        }
      }
    }
    List<Dimension> shape = new ArrayList<>();
    fromLast.forEach(side -> shape.add(0, side.size()));
    return shape;
  }

  private void require(Side first, Side second, boolean broadcasts) {
    if (first.size().equals(second.size())) {
      return;
    }
    require(
        List.of(first.size(), second.size()),
        named -> {
          int one = first.size().size(named);
          int other = second.size().size(named);
          if (one != other && !(broadcasts && (one == 1 || other == 1))) {
            throw Operands.shapeError(
                "shapes do not agree in '%s': %s, but %s"
                    .formatted(operator, first.describe(one), second.describe(other)));
          }
        });
  }

  /** Checks what is asked of some sizes now, or else at each call. */
  public void require(List<Dimension> sizes, Requirement requirement) {
    if (sizes.stream().allMatch(Dimension.Fixed.class::isInstance)) {
      requirement.check(name -> 0);
    } else {
      deferred.add(requirement);
    }
  }

  /** Returns the size of two axes that must be equally long. */
  public Dimension equal(Node first, int firstAxis, Node second, int secondAxis) {
    return equal(Side.of(first, firstAxis), Side.of(second, secondAxis)).size();
  }

  /** Names a parameter, or any other value by the parameters that it comes from. */
  public static String nameOf(Node value) {
    if (value.kind() == Node.Kind.PARAMETER) {
      return "'" + value.name() + "'";
    }
    List<String> names =
        Nodes.reachable(List.of(value)).stream()
            .filter(node -> node.kind() == Node.Kind.PARAMETER)
            .limit(MOST_NAMES)
            .map(node -> "'" + node.name() + "'")
            .toList();
    return "the "
        + value.type()
        + (names.isEmpty() ? "" : " made from " + String.join(", ", names));
  }
}
