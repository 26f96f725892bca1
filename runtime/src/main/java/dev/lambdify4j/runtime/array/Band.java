package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a sum, and the positions at which they have terms. Run band by band, a triangular
 * sum skips most of the half that its kernel would only mask.
 */
record Band(int rowAxis, int firstRow, int rows, int termAxis, int firstTerm, int terms) {
  private static final int BANDS = 16;
  private static final int FEWEST_TERMS = 1 << 17;

  /** An argument of a kernel plus a constant. */
  private record Side(int slot, long shift) {}

  /**
   * Returns the bands of a kernel that sums {@code where(a < b, term, 0)}, with the summed axis on
   * one side and a bound for each row on the other; or else none.
   *
   * @param axisSlots the arguments that are the positions along a summed axis
   */
  static List<Band> of(
      Program kernel,
      Map<Integer, Tensor> inputs,
      Set<Integer> axisSlots,
      List<Label> labels,
      List<Label> summed) {
    Node term = kernel.results().get(0);
    if (Tensor.volume(labels) < FEWEST_TERMS
        || !term.isChoice()
        || !term.operand(2).isConstant()
        || term.element() == ElementType.C128
        || term.operand(2).doubleValue() != 0) {
      return List.of();
    }
    Node test = term.operand(0);
    Side low = test.applies("<") || test.applies("<=") ? side(test.operand(0), kernel) : null;
    Side high = low == null ? null : side(test.operand(1), kernel);
    if (low == null || high == null) {
      return List.of();
    }
    boolean upper = axisSlots.contains(low.slot());
    Tensor axis = inputs.get((upper ? low : high).slot());
    Tensor bounds = inputs.get((upper ? high : low).slot());
    if (axis == null
        || bounds == null
        || upper == axisSlots.contains(high.slot())
        || axis.labels().size() != 1
        || bounds.labels().size() != 1
        || summed.containsAll(bounds.labels())) {
      return List.of();
    }
    Label along = axis.labels().get(0);
    Label across = bounds.labels().get(0);
    View values = bounds.along(List.of(across));
    List<Band> bands = new ArrayList<>();
    int height = (across.extent() - 1) / BANDS + 1;
    for (int first = 0; first < across.extent(); first += height) {
      int rows = Math.min(height, across.extent() - first);
      LongSummaryStatistics range =
          Arrays.stream((long[]) values.slice(0, first, rows, 1).copy().array())
              .summaryStatistics();
      // Further out, a shift could wrap.
      if (range.getMin() < Integer.MIN_VALUE || range.getMax() > Integer.MAX_VALUE) {
        return List.of();
      }
      long gap = high.shift() - low.shift();
      long from = upper ? 0 : Math.min(along.extent() - 1, Math.max(0, range.getMin() - gap));
      long to =
          upper
              ? Math.min(along.extent() - 1, Math.max(0, range.getMax() + gap))
              : along.extent() - 1;
      bands.add(
          new Band(
              labels.indexOf(across),
              first,
              rows,
              labels.indexOf(along),
              (int) from,
              (int) (to - from + 1)));
    }
    return bands;
  }

  private static @Nullable Side side(Node node, Program kernel) {
    long shift = 0;
    Node rest = node;
    while (rest.element() == ElementType.I64 && rest.kind() == Node.Kind.APPLY) {
      int constant = rest.applies("+") && rest.operand(0).isConstant() ? 0 : 1;
      if (rest.applies("(weak)") || rest.applies("(i64)")) {
        rest = rest.operand(0);
      } else if ((rest.applies("+") || rest.applies("-"))
          && rest.operands().size() == 2
          && rest.operand(constant).element() == ElementType.I64
          && rest.operand(constant).isConstant()) {
        shift += rest.operand(constant).longValue() * (rest.applies("+") ? 1 : -1);
        rest = rest.operand(1 - constant);
      } else {
        return null;
      }
    }
    int slot = rest.element() == ElementType.I64 ? kernel.parameters().indexOf(rest) : -1;
    return slot >= 0 && shift == (int) shift ? new Side(slot, shift) : null;
  }

  int[] cut(int[] shape) {
    int[] part = shape.clone();
    part[rowAxis] = rows;
    part[termAxis] = terms;
    return part;
  }

  /**
   * Takes a view of the kernel's rank, which has size 1 along the axes that it does not vary on.
   */
  View cut(View view) {
    View part = view.shape()[rowAxis] > 1 ? view.slice(rowAxis, firstRow, rows, 1) : view;
    return part.shape()[termAxis] > 1 ? part.slice(termAxis, firstTerm, terms, 1) : part;
  }
}
