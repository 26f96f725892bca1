package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.kernel.Operation;
import java.util.Arrays;

/** Running totals of one reduction, which plain loops join values to. Reals are kept in f64. */
abstract class Totals {
  static Totals of(Operation operation, ElementType type, int size, boolean inOrder) {
    if (!isReal(type)) {
      return new Exact(operation, identity(operation, type), size);
    }
    return operation == Operation.ADD ? new Sum(size, inOrder) : new Reals(operation, size);
  }

  static boolean isReal(ElementType type) {
    return type == ElementType.F64 || type == ElementType.F32;
  }

  /** Returns the total of no values, in the encoding of {@link Semantics}. */
  static long identity(Operation operation, ElementType type) {
    boolean real = isReal(type);
    return switch (operation) {
      case ADD, OR -> 0;
      case MULTIPLY, AND -> real ? Semantics.bits(1.0) : 1;
      case MIN -> real ? Semantics.bits(Double.POSITIVE_INFINITY) : Long.MAX_VALUE;
      case MAX -> real ? Semantics.bits(Double.NEGATIVE_INFINITY) : Long.MIN_VALUE;
      default -> throw new IllegalArgumentException("not a reduction: " + operation);
    };
  }

  abstract void clear();

  /** Joins evenly spaced values to evenly spaced totals, or all to one if their step is 0. */
  abstract void join(Object values, int from, int step, int count, int to, int toStep);

  /** Writes the first totals to an array of their type, or of f64 if they are real. */
  abstract void write(Object target, int to, int count);

  /** Tells whether a product has been zero, subnormal or not finite since the last clearing. */
  boolean leftRange() {
    return false;
  }

  /** Each sum keeps its rounding errors apart (Knuth's two-sum), so they do not grow with it. */
  private static final class Sum extends Totals {
    private final double[] sums;
    private final double[] errors;

    private final boolean inOrder;

    Sum(int size, boolean inOrder) {
      this.inOrder = inOrder;
      sums = new double[size];
      errors = new double[size];
    }

    @Override
    void clear() {
      Arrays.fill(sums, 0);
      Arrays.fill(errors, 0);
    }

    @Override
    void join(Object values, int from, int step, int count, int to, int toStep) {
      if (values instanceof double[] terms && from == 0 && to == 0 && step == 1 && toStep == 1) {
        // The JIT vectorises this form.
        for (int i = 0; i < count; i++) {
          add(i, terms[i]);
        }
        return;
      }
      if (inOrder && toStep == 0) {
        addInOrder(values, from, step, count, to);
        return;
      }
      int i = 0;
      for (; toStep == 0 && i + 16 <= count; i += 16) {
        int at = from + i * step;
        add(
            to,
            (four(values, at, step) + four(values, at + 4 * step, step))
                + (four(values, at + 8 * step, step) + four(values, at + 12 * step, step)));
      }
      for (; i < count; i++) {
        add(to + i * toStep, Storage.real(values, from + i * step));
      }
    }

    /** Does what {@link #add} does for each term, with the total in registers. */
    private void addInOrder(Object values, int from, int step, int count, int at) {
      double sum = sums[at];
      double error = errors[at];
      for (int i = 0; i < count; i++) {
        double term = Storage.real(values, from + i * step);
        double next = sum + term;
        double added = next - sum;
        error += (sum - (next - added)) + (term - added);
        sum = next;
      }
      sums[at] = sum;
      errors[at] = error;
    }

    private static double four(Object values, int at, int step) {
      return (Storage.real(values, at) + Storage.real(values, at + step))
          + (Storage.real(values, at + 2 * step) + Storage.real(values, at + 3 * step));
    }

    private void add(int at, double term) {
      double before = sums[at];
      double sum = before + term;
      double added = sum - before;
      errors[at] += (before - (sum - added)) + (term - added);
      sums[at] = sum;
    }

    @Override
    void write(Object target, int to, int count) {
      for (int i = 0; i < count; i++) {
        // An infinite sum has no error.
        Storage.setReal(target, to + i, Double.isNaN(errors[i]) ? sums[i] : sums[i] + errors[i]);
      }
    }
  }

  /** Products, minima or maxima, which take their values in order. */
  private static final class Reals extends Totals {
    private final Operation operation;
    private final double[] totals;
    private boolean leftRange;

    Reals(Operation operation, int size) {
      this.operation = operation;
      totals = new double[size];
    }

    @Override
    void clear() {
      Arrays.fill(totals, Semantics.real(identity(operation, ElementType.F64)));
      leftRange = false;
    }

    @Override
    void join(Object values, int from, int step, int count, int to, int toStep) {
      if (toStep == 0) {
        double total = totals[to];
        for (int i = 0; i < count; i++) {
          double value = Storage.real(values, from + i * step);
          // This comparison is predicted, where Math.min and Math.max would wait for the last.
          if (!(operation == Operation.MIN
              ? total < value
              : operation == Operation.MAX && total > value)) {
            total = joined(total, value);
          }
        }
        totals[to] = total;
      } else {
        for (int i = 0, at = to; i < count; i++, at += toStep) {
          totals[at] = joined(totals[at], Storage.real(values, from + i * step));
        }
      }
    }

    private double joined(double total, double value) {
      if (operation == Operation.MIN) {
        return Math.min(total, value);
      } else if (operation == Operation.MAX) {
        return Math.max(total, value);
      }
      double product = total * value;
      if (!(Math.abs(product) >= Double.MIN_NORMAL && Math.abs(product) <= Double.MAX_VALUE)) {
        leftRange = true;
      }
      return product;
    }

    @Override
    void write(Object target, int to, int count) {
      for (int i = 0; i < count; i++) {
        Storage.setReal(target, to + i, totals[i]);
      }
    }

    @Override
    boolean leftRange() {
      return leftRange;
    }
  }

  /** Integers, or booleans as 0 and 1. */
  private static final class Exact extends Totals {
    private final Operation operation;
    private final long identity;
    private final long[] totals;

    Exact(Operation operation, long identity, int size) {
      this.operation = operation;
      this.identity = identity;
      totals = new long[size];
    }

    @Override
    void clear() {
      Arrays.fill(totals, identity);
    }

    @Override
    void join(Object values, int from, int step, int count, int to, int toStep) {
      for (int i = 0, at = to; i < count; i++, at += toStep) {
        long value = Storage.read(values, from + i * step);
        if (operation == Operation.ADD) {
          totals[at] += value;
        } else if (operation == Operation.MULTIPLY) {
          totals[at] *= value;
        } else if (operation == Operation.MIN || operation == Operation.AND) {
          totals[at] = Math.min(totals[at], value);
        } else {
          totals[at] = Math.max(totals[at], value);
        }
      }
    }

    @Override
    void write(Object target, int to, int count) {
      for (int i = 0; i < count; i++) {
        Storage.write(target, to + i, totals[i]);
      }
    }
  }
}
