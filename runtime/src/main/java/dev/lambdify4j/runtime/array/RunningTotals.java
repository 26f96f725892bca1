package dev.lambdify4j.runtime.array;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.runtime.Control;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Accumulates along an axis, in order: {@code f64}, {@code i64} or {@code c128}. */
final class RunningTotals {
  private static final int BETWEEN_CHECKPOINTS = 1 << 16;

  private final Combiner combiner;
  private final View terms;
  private final @Nullable View factors;
  private final View totals;

  /** How far apart neighbours along the axis lie, in elements. */
  private final int step;

  private RunningTotals(
      Combiner combiner, View terms, @Nullable View factors, View totals, int step) {
    this.combiner = combiner;
    this.terms = terms;
    this.factors = factors;
    this.totals = totals;
    this.step = step;
  }

  /** Takes the operands of {@link Form.Kind#ACCUMULATE}, and keeps the order of their memory. */
  static Tensor of(Node node, List<Tensor> operands, Label axis, Workspace space) {
    List<Label> order = Tensor.labelsOf(operands);
    if (!order.contains(axis)) {
      order.add(0, axis);
    }
    View terms = space.packed(operands.get(0), order);
    View factors = operands.size() > 1 ? space.packed(operands.get(1), order) : null;
    Tensor result = space.placeFor(node, order);
    if (!result.along(order).isContiguous()) {
      result = space.uninitialised(node.element(), order);
    }
    int step = (int) Tensor.volume(order.subList(order.indexOf(axis) + 1, order.size()));
    new RunningTotals(Form.of(node).combiner(), terms, factors, result.along(order), step)
        .run(step * axis.extent(), space.control());
    return result;
  }

  /** Takes how many elements lie between one start of the axis and the next. */
  private void run(int block, Control control) {
    int width = Storage.width(terms.type());
    int work = 0;
    for (int start = 0; start < terms.size(); start += block) {
      System.arraycopy(
          terms.array(),
          terms.offset() + start * width,
          totals.array(),
          totals.offset() + start * width,
          step * width);
      work += step;
      int from = start + step;
      do {
        int to = from + Math.min(BETWEEN_CHECKPOINTS, start + block - from);
        switch (terms.type()) {
          case F64 -> reals(from, to);
          case I64 -> integers(from, to);
          default -> complexes(from, to);
        }
        work += to - from;
        if (work >= BETWEEN_CHECKPOINTS) {
          work = 0;
          control.checkpoint();
        }
        from = to;
      } while (from < start + block);
    }
  }

  private void reals(int from, int to) {
    double[] in = (double[]) terms.array();
    double[] out = (double[]) totals.array();
    int shift = terms.offset() - totals.offset();
    for (int i = totals.offset() + from; i < totals.offset() + to; i++) {
      double before = out[i - step];
      if (factors != null) {
        double factor = ((double[]) factors.array())[i - totals.offset() + factors.offset()];
        before = before == 0 || factor == 0 ? 0 : before * factor;
      }
      double term = in[i + shift];
      out[i] =
          combiner == Combiner.SUM
              ? before + term
              : combiner == Combiner.PRODUCT
                  ? before * term
                  : combiner == Combiner.MIN ? Math.min(before, term) : Math.max(before, term);
    }
  }

  private void integers(int from, int to) {
    long[] in = (long[]) terms.array();
    long[] out = (long[]) totals.array();
    for (int i = from; i < to; i++) {
      long before = out[totals.offset() + i - step];

      long term = in[terms.offset() + i];
      out[totals.offset() + i] =
          switch (combiner) {
            case SUM -> before + term;
            case PRODUCT -> before * term;
            case MIN -> Math.min(before, term);
            case MAX -> Math.max(before, term);
          };
    }
  }

  private void complexes(int from, int to) {
    double[] in = (double[]) terms.array();
    double[] out = (double[]) totals.array();
    boolean adds = combiner == Combiner.SUM;
    View by = adds ? factors : terms;
    for (int i = from; i < to; i++) {
      int at = totals.offset() + 2 * i;
      double re = out[at - 2 * step];
      double im = out[at - 2 * step + 1];
      if (by != null) {
        double a = ((double[]) by.array())[by.offset() + 2 * i];
        double b = ((double[]) by.array())[by.offset() + 2 * i + 1];
        boolean zero = adds && ((re == 0 && im == 0) || (a == 0 && b == 0));
        double real = zero ? 0 : re * a - im * b;
        im = zero ? 0 : re * b + im * a;
        re = real;
      }
      out[at] = adds ? re + in[terms.offset() + 2 * i] : re;
      out[at + 1] = adds ? im + in[terms.offset() + 2 * i + 1] : im;
    }
  }
}
