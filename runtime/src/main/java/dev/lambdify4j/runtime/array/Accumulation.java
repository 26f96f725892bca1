package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.Sums;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Adds elements or their products to totals, by plain loops. Sums of f32 are kept in f64. The
 * totals of a long sum are only the low parts of {@link Sums#carry} until they are {@link
 * #finished}.
 */
final class Accumulation {
  /** How many terms are added in a row, as in NumPy's pairwise sum. */
  static final int RUN = 16;

  /** A carry along a line costs as much as adding several. NumPy adds all such lines in a row. */
  private static final int LINES_IN_A_RUN = 2 * RUN;

  /** A prime, so that positions which repeat in a pattern all get their carries. */
  private static final int SCATTERED_RUN = 17;

  private final Workspace space;
  private final IdentityHashMap<double[], double[]> highParts = new IdentityHashMap<>(1);

  Accumulation(Workspace space) {
    this.space = space;
  }

  /** Returns row-major zeros to which terms of a type can be added. */
  Tensor totals(ElementType terms, List<Label> labels) {
    return space.allocate(terms == ElementType.F32 ? ElementType.F64 : terms, labels);
  }

  /** Returns totals in their terms' type, as if also summed over axes that no term varies along. */
  Tensor finished(Tensor totals, ElementType type, List<Label> repeated) {
    if (totals.array() instanceof double[] sums && highParts.containsKey(sums)) {
      double[] high = highPartsOf(sums);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += high[i];
      }
      highParts.remove(sums);
    }
    double repeats = Tensor.volume(repeated);
    if (type == ElementType.F32) {
      double[] sums = (double[]) totals.array();
      float[] rounded = (float[]) space.scratch(type, sums.length).array();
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

  private double[] highPartsOf(double[] sums) {
    return highParts.computeIfAbsent(
        sums,
        low ->
            (double[]) space.allocate(ElementType.F64, List.of(new Label(0, low.length))).array());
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
    List<Label> labels = Tensor.labelsOf(List.of(left, right, totals));
    Lines lines = new Lines(labels, left, right, totals, space.control());
    if (totals.array() instanceof long[] sums) {
      long[] x = (long[]) left.array();
      long[] y = (long[]) right.array();
      lines.forEach(
          (length, steps, a, b, c) -> {
            for (int i = 0; i < length; i++) {
              sums[c + i * steps.third()] += x[a + i * steps.first()] * y[b + i * steps.second()];
            }
          });
      return;
    }
    double[] sums = (double[]) totals.array();
    Lines.Action adding =
        zeroWins || left.type() == ElementType.F32
            ? addingReals(left.array(), right.array(), sums, zeroWins)
            : addingDoubles((double[]) left.array(), (double[]) right.array(), sums);
    boolean carries =
        left.type() == ElementType.F64
            && Tensor.volume(Tensor.without(labels, totals.labels())) > RUN;
    int lanes = zeroWins ? 1 : Sums.LANES;
    lines.forEach(carries ? new Carrying(adding, lanes, highPartsOf(sums), sums) : adding);
  }

  /** Adds lines as another action does, with a carry after each run of terms. */
  private static final class Carrying implements Lines.Action {
    private final Lines.Action adding;
    private final int longest;
    private final double[] high;
    private final double[] low;
    private int previous = -1;
    private int linesInRun;

    /** Takes an action that spreads the terms of one total over so many lanes. */
    Carrying(Lines.Action adding, int lanes, double[] high, double[] low) {
      this.adding = adding;
      this.high = high;
      this.low = low;
      longest = lanes * RUN;
    }

    @Override
    public void run(int length, Lines.Run steps, int a, int b, int c) {
      if (steps.third() == 0) {
        for (int done = 0; done < length; done += longest) {
          int count = Math.min(longest, length - done);
          adding.run(count, steps, a + done * steps.first(), b + done * steps.second(), c);
          Sums.carry(high, low, c, 0, 1);
        }
        return;
      }
      if (c != previous || linesInRun == LINES_IN_A_RUN) {
        Sums.carry(high, low, c, steps.third(), length);
        previous = c;
        linesInRun = 0;
      }
      adding.run(length, steps, a, b, c);
      linesInRun++;
    }
  }

  private static Lines.Action addingReals(
      Object left, Object right, double[] sums, boolean zeroWins) {
    return (length, steps, a, b, c) -> {
      for (int i = 0; i < length; i++) {
        double x = Storage.real(left, a + i * steps.first());
        double y = Storage.real(right, b + i * steps.second());
        sums[c + i * steps.third()] += zeroWins && (x == 0 || y == 0) ? 0 : x * y;
      }
    };
  }

  private static Lines.Action addingDoubles(double[] x, double[] y, double[] sums) {
    return (length, steps, a, b, c) -> {
      if (steps.third() == 0) {
        sums[c] += Sums.dot(length, x, a, steps.first(), y, b, steps.second());
      } else if (steps.third() == 1 && steps.first() == 1 && steps.second() == 0) {
        addMultiple(length, y[b], x, a, sums, c);
      } else if (steps.third() == 1 && steps.first() == 0 && steps.second() == 1) {
        addMultiple(length, x[a], y, b, sums, c);
      } else {
        for (int i = 0; i < length; i++) {
          sums[c + i * steps.third()] += x[a + i * steps.first()] * y[b + i * steps.second()];
        }
      }
    };
  }

  /** With steps of 1, the JIT drops the bounds checks. */
  private static void addMultiple(
      int length, double factor, double[] terms, int from, double[] sums, int to) {
    for (int i = 0; i < length; i++) {
      sums[to + i] += factor * terms[from + i];
    }
  }

  /** Tells whether an inexact tensor has a NaN, in its real parts if it is complex. */
  static boolean hasNaN(Tensor tensor) {
    boolean[] found = {false};
    tensor
        .along(tensor.labels())
        .forEachAddress(at -> found[0] |= Double.isNaN(Storage.real(tensor.array(), at)));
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
    boolean carries =
        terms.type() != ElementType.F32 && Tensor.volume(over) > RUN * Tensor.volume(targets);
    double[] high = carries ? highPartsOf(sums) : sums;
    int[] untilCarry = {SCATTERED_RUN};
    new Lines(Tensor.joined(kept, over), terms, positions, starts, space.control())
        .forEach(
            (length, steps, a, b, c) -> {
              for (int i = 0; i < length; i++) {
                int position = (int) where[b + i * steps.second()];
                if (position < 0) {
                  continue;
                }
                int total = c + i * steps.third() + position * width;
                for (int part = 0; part < width; part++) {
                  sums[total + part] += Storage.real(terms.array(), a + i * steps.first() + part);
                }
                if (carries && --untilCarry[0] == 0) {
                  untilCarry[0] = SCATTERED_RUN;
                  Sums.carry(high, sums, total, 1, width);
                }
              }
            });
    return finished(totals, terms.type(), List.of());
  }
}
