package dev.lambdify4j.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.tensor.Tensor.Label;
import java.util.List;

/** Adds elements or their products to totals, by plain loops. Sums of f32 are kept in f64. */
final class Accumulation {
  private final Workspace space;

  Accumulation(Workspace space) {
    this.space = space;
  }

  /** Returns row-major zeros to which terms of a type can be added. */
  Tensor totals(ElementType terms, List<Label> labels) {
    return space.allocate(terms == ElementType.F32 ? ElementType.F64 : terms, labels);
  }

  /** Returns totals in their terms' type, as if also summed over axes that no term varies along. */
  Tensor finished(Tensor totals, ElementType type, List<Label> repeated) {
    double repeats = Tensor.volume(repeated);
    if (type == ElementType.F32) {
      double[] sums = (double[]) totals.array();
      float[] rounded = (float[]) space.context().allocate(type, sums.length).array();
      for (int i = 0; i < sums.length; i++) {
        rounded[i] = (float) (sums[i] * repeats);
      }
      return new Tensor(type, rounded, 0, totals.strides());
    }
    if (repeats > 1 && totals.array() instanceof double[] sums) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] *= repeats;
      }
    } else if (repeats > 1 && totals.array() instanceof long[] sums) {
      long wrapped = repeated.stream().mapToLong(Label::extent).reduce(1, (a, b) -> a * b);
      for (int i = 0; i < sums.length; i++) {
        sums[i] *= wrapped;
      }
    }
    return totals;
  }

  /** Adds terms of any numeric type, summed over the labels that the totals lack. */
  void add(Tensor terms, Tensor totals) {
    for (int i = 0; i < terms.components().size(); i++) {
      Tensor real = terms.components().get(i);
      addProducts(real, one(real.type()), totals.components().get(i), false);
    }
  }

  private static Tensor one(ElementType type) {
    Object slots =
        type == ElementType.I64
            ? new long[] {1}
            : type == ElementType.F32 ? new float[] {1} : new double[] {1};
    return Tensor.of(View.of(type, slots), List.of());
  }

  /**
   * Adds real or integer products, summed over the labels that the totals lack.
   *
   * @param zeroWins whether a product with 0 is left out, although the other factor is not finite
   */
  void addProducts(Tensor left, Tensor right, Tensor totals, boolean zeroWins) {
    Lines lines =
        new Lines(
            Tensor.labelsOf(List.of(left, right, totals)), left, right, totals, space.control());
    if (totals.array() instanceof long[] sums) {
      long[] x = (long[]) left.array();
      long[] y = (long[]) right.array();
      lines.forEach(
          (length, steps, a, b, c) -> {
            for (int i = 0; i < length; i++) {
              sums[c + i * steps.third()] += x[a + i * steps.first()] * y[b + i * steps.second()];
            }
          });
    } else if (zeroWins || left.type() == ElementType.F32) {
      double[] sums = (double[]) totals.array();
      lines.forEach(
          (length, steps, a, b, c) -> {
            for (int i = 0; i < length; i++) {
              double x = real(left.array(), a + i * steps.first());
              double y = real(right.array(), b + i * steps.second());
              sums[c + i * steps.third()] += zeroWins && (x == 0 || y == 0) ? 0 : x * y;
            }
          });
    } else {
      addDoubles(
          lines, (double[]) left.array(), (double[]) right.array(), (double[]) totals.array());
    }
  }

  private static void addDoubles(Lines lines, double[] x, double[] y, double[] sums) {
    lines.forEach(
        (length, steps, a, b, c) -> {
          if (steps.third() == 0) {
            sums[c] += dot(length, x, a, steps.first(), y, b, steps.second());
          } else if (steps.third() == 1 && steps.first() == 1 && steps.second() == 0) {
            addMultiple(length, y[b], x, a, sums, c);
          } else if (steps.third() == 1 && steps.first() == 0 && steps.second() == 1) {
            addMultiple(length, x[a], y, b, sums, c);
          } else {
            for (int i = 0; i < length; i++) {
              sums[c + i * steps.third()] += x[a + i * steps.first()] * y[b + i * steps.second()];
            }
          }
        });
  }

  /** With steps of 1, the JIT drops the bounds checks. */
  private static void addMultiple(
      int length, double factor, double[] terms, int from, double[] sums, int to) {
    for (int i = 0; i < length; i++) {
      sums[to + i] += factor * terms[from + i];
    }
  }

  /** Keeps four sums, so that an addition need not wait for the one before it. */
  private static double dot(
      int length, double[] x, int from, int step, double[] y, int otherFrom, int otherStep) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int a = from;
    int b = otherFrom;
    int left = length;
    for (; left >= 4; left -= 4, a += 4 * step, b += 4 * otherStep) {
      first += x[a] * y[b];
      second += x[a + step] * y[b + otherStep];
      third += x[a + 2 * step] * y[b + 2 * otherStep];
      fourth += x[a + 3 * step] * y[b + 3 * otherStep];
    }
    for (; left > 0; left--, a += step, b += otherStep) {
      first += x[a] * y[b];
    }
    return (first + second) + (third + fourth);
  }

  static double real(Object array, int slot) {
    return array instanceof double[] doubles ? doubles[slot] : ((float[]) array)[slot];
  }

  /** Tells whether an inexact tensor has a NaN, in its real parts if it is complex. */
  static boolean hasNaN(Tensor tensor) {
    boolean[] found = {false};
    tensor
        .along(tensor.labels())
        .forEachAddress(at -> found[0] |= Double.isNaN(real(tensor.array(), at)));
    return found[0];
  }

  /** Sums inexact terms over some labels, each at its row-major position along the targets. */
  Tensor scatter(Tensor terms, Tensor positions, List<Label> over, List<Label> targets) {
    if (Tensor.volume(over) == 0) {
      return Tensor.zero(terms.type());
    }
    List<Label> kept = Tensor.without(Tensor.labelsOf(List.of(terms, positions)), over);
    Tensor totals = totals(terms.type(), Tensor.joined(kept, targets));
    // A label may be both summed over and a target, so the walk must not see the targets.
    Tensor starts = Tensor.of(totals.along(kept), kept);
    double[] sums = (double[]) totals.array();
    long[] where = (long[]) positions.array();
    int width = terms.components().size();
    new Lines(Tensor.joined(kept, over), terms, positions, starts, space.control())
        .forEach(
            (length, steps, a, b, c) -> {
              for (int i = 0; i < length; i++) {
                int position = (int) where[b + i * steps.second()];
                for (int part = 0; part < width && position >= 0; part++) {
                  sums[c + i * steps.third() + position * width + part] +=
                      real(terms.array(), a + i * steps.first() + part);
                }
              }
            });
    return finished(totals, terms.type(), List.of());
  }
}
