package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The arguments of one call: of the parameters' types, with shapes that agree. */
public final class Arguments {
  private static final int[] NO_AXES = {};

  private final List<Node> parameters;
  private final View[] views;
  private boolean converted;
  private int[] batchShape = NO_AXES;
  private Map<String, Integer> sizes = Map.of();

  /** Checks one view for each parameter, and replaces in the array those of another type. */
  public Arguments(List<Node> parameters, View[] views) {
    this.parameters = parameters;
    this.views = views;
    for (int i = 0; i < views.length; i++) {
      Node parameter = parameters.get(i);
      if (views[i].type() != parameter.element() && views[i].isForeign()) {
        views[i] = ForeignArray.converting(views[i], parameter.element());
      }
      converted |= views[i].type() != parameter.element();
      if (views[i].rank() == 0
          && views[i].array() instanceof long[] integer
          && parameter.element() == ElementType.F64) {
        // A Java literal such as 2 is the commonest argument, so it skips the general conversion.
        views[i] = View.scalar((double) integer[views[i].offset()]);
      } else if (views[i].type() != parameter.element()) {
        views[i] =
            Conversion.convert(
                views[i], parameter.element(), "argument '" + parameter.name() + "'");
      }
      if (parameter.type().rank() > 0) {
        bindCore(i);
      }
      broadcast(i);
    }
  }

  /** Returns one view for each parameter: its own batch axes, then its core axes. */
  public View[] views() {
    return views;
  }

  /** Tells whether a view is a copy, of elements that may yet change. */
  public boolean hasConverted() {
    return converted;
  }

  /** Returns what the batch axes of all the arguments broadcast to. */
  public int[] batchShape() {
    return batchShape;
  }

  /** Returns the value of each named size in the parameters' shapes. */
  public Map<String, Integer> sizes() {
    return sizes;
  }

  private void bindCore(int index) {
    List<Dimension> core = parameters.get(index).type().shape();
    int[] shape = views[index].shape();
    int first = shape.length - core.size();
    if (first < 0) {
      throw new FormulaException(
          ErrorKind.SHAPE, declared(index) + ", which needs at least " + core.size() + " axes");
    }
    for (int axis = first; axis < shape.length; axis++) {
      Dimension dimension = core.get(axis - first);
      if (dimension instanceof Dimension.Fixed fixed && fixed.size() != shape[axis]) {
        throw new FormulaException(
            ErrorKind.SHAPE,
            declared(index)
                + ": axis "
                + axis
                + " has size "
                + shape[axis]
                + ", not "
                + fixed.size());
      } else if (dimension instanceof Dimension.Named named) {
        sizes = sizes.isEmpty() ? new HashMap<>() : sizes;
        Integer known = sizes.putIfAbsent(named.name(), shape[axis]);
        if (known != null && known != shape[axis]) {
          throw new FormulaException(
              ErrorKind.SHAPE,
              declared(index)
                  + ": axis "
                  + axis
                  + " has size "
                  + shape[axis]
                  + ", while "
                  + named
                  + " is "
                  + known
                  + " since "
                  + describe(firstWith(named)));
        }
      }
    }
  }

  private String declared(int index) {
    return describe(index) + ", but is declared as " + parameters.get(index).type();
  }

  private int firstWith(Dimension dimension) {
    int index = 0;
    while (!parameters.get(index).type().shape().contains(dimension)) {
      index++;
    }
    return index;
  }

  private void broadcast(int index) {
    int[] shape = views[index].shape();
    int rank = batchRank(index);
    if (rank == 0 || Arrays.equals(shape, 0, rank, batchShape, 0, batchShape.length)) {
      return;
    }
    if (batchShape.length == 0) {
      batchShape = rank == shape.length ? shape : Arrays.copyOf(shape, rank);
      return;
    }
    int[] joined = new int[Math.max(rank, batchShape.length)];
    for (int back = 1; back <= joined.length; back++) {
      int known = back <= batchShape.length ? batchShape[batchShape.length - back] : 1;
      int own = batchExtent(index, back);
      if (own != known && own != 1 && known != 1) {
        int other = 0;
        while (batchExtent(other, back) != known) {
          other++;
        }
        throw new FormulaException(
            ErrorKind.SHAPE,
            describe(other)
                + " and "
                + describe(index)
                + ", which do not broadcast: batch axis "
                + -back
                + " has the sizes "
                + known
                + " and "
                + own);
      }
      joined[joined.length - back] = own == 1 ? known : own;
    }
    batchShape = joined;
  }

  private int batchRank(int index) {
    return views[index].rank() - parameters.get(index).type().rank();
  }

  private int batchExtent(int index, int fromEnd) {
    int rank = batchRank(index);
    return fromEnd <= rank ? views[index].shape()[rank - fromEnd] : 1;
  }

  private String describe(int index) {
    return "'"
        + parameters.get(index).name()
        + "' has shape "
        + Extents.format(views[index].shape());
  }
}
