package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Dimension.Computed.Rule;
import dev.lambdify4j.ir.Slice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Derives sizes in a normal form, so that those which are always equal tend to be equal. */
public final class Dimensions {
  public static final Dimension ZERO = new Dimension.Fixed(0);
  public static final Dimension ONE = new Dimension.Fixed(1);

  /** Keeps the recursion over a derived size shallow and quick. */
  private static final int MOST_TERMS = 256;

  private Dimensions() {}

  /** Returns a size of its own for each axis of a parameter, so that any may be 1 and broadcast. */
  public static List<Dimension> ownShape(String parameter, int rank) {
    return IntStream.range(0, rank)
        .<Dimension>mapToObj(axis -> new Dimension.Named(parameter + ".shape[" + axis + "]"))
        .toList();
  }

  public static Dimension sliced(Dimension whole, Slice slice) {
    if (whole instanceof Dimension.Fixed fixed) {
      return new Dimension.Fixed(slice.length(fixed.size()));
    }
    if (slice.step() == -1 && slice.start().isEmpty() && slice.stop().isEmpty()) {
      return whole;
    }
    long dropped = dropped(slice);
    if (dropped < 0) {
      return bounded(new Dimension.Sliced(whole, slice));
    }
    return whole instanceof Dimension.Sliced inner && dropped(inner.slice()) >= 0
        ? shortened(inner.whole(), dropped + dropped(inner.slice()))
        : shortened(whole, dropped);
  }

  /** Returns how many elements a slice such as {@code 1:-1} drops, or -1 for another sort. */
  private static long dropped(Slice slice) {
    boolean trims =
        slice.step() == 1 && slice.start().orElse(0) >= 0 && slice.stop().orElse(-1) < 0;
    return trims ? slice.start().orElse(0) - slice.stop().orElse(0) : -1;
  }

  private static Dimension shortened(Dimension whole, long dropped) {
    OptionalLong start = OptionalLong.of(Math.min(dropped, Integer.MAX_VALUE));
    return dropped == 0
        ? whole
        : bounded(new Dimension.Sliced(whole, new Slice(start, OptionalLong.empty(), 1)));
  }

  /** Returns what two sizes broadcast to, if they agree. */
  public static Dimension broadcast(Dimension first, Dimension second) {
    if (first.equals(second) || second.equals(ONE)) {
      return first;
    }
    if (first.equals(ONE) || second instanceof Dimension.Fixed) {
      return second;
    }
    if (first instanceof Dimension.Fixed) {
      return first;
    }
    List<Dimension> parts =
        Stream.concat(parts(first), parts(second))
            .distinct()
            .sorted(Comparator.comparing(Object::toString))
            .toList();
    return bounded(new Dimension.Broadcast(parts));
  }

  public static Dimension of(int size) {
    return new Dimension.Fixed(size);
  }

  /** Returns a sum, in which like terms are collected. */
  public static Dimension plus(Dimension first, Dimension second) {
    Map<Dimension, Dimension> multiples = new HashMap<>();
    for (Dimension term : parts(Rule.SUM, List.of(first, second))) {
      List<Dimension> factors = parts(Rule.PRODUCT, List.of(term));
      boolean scaled = factors.get(0) instanceof Dimension.Fixed;
      multiples.merge(
          product(factors.subList(scaled ? 1 : 0, factors.size())),
          scaled ? factors.get(0) : ONE,
          (one, other) -> computed(Rule.SUM, List.of(one, other)));
    }
    List<Dimension> terms =
        multiples.entrySet().stream()
            .sorted(Comparator.comparing(term -> term.getKey().equals(ONE) + " " + term.getKey()))
            .map(term -> times(term.getValue(), term.getKey()))
            .filter(term -> !term.equals(ZERO))
            .toList();
    return terms.isEmpty() ? ZERO : computed(Rule.SUM, terms);
  }

  public static Dimension minus(Dimension first, Dimension second) {
    return parts(Rule.SUM, List.of(second)).stream()
        .map(term -> times(of(-1), term))
        .reduce(first, Dimensions::plus);
  }

  public static Dimension times(Dimension first, Dimension second) {
    return product(List.of(first, second));
  }

  /** Returns a product, in which one fixed factor comes first and the others are in order. */
  public static Dimension product(List<Dimension> sizes) {
    Dimension fixed = ONE;
    List<Dimension> factors = new ArrayList<>();
    for (Dimension factor : parts(Rule.PRODUCT, sizes)) {
      if (factor instanceof Dimension.Fixed) {
        fixed = computed(Rule.PRODUCT, List.of(fixed, factor));
      } else {
        factors.add(factor);
      }
    }
    factors.sort(Comparator.comparing(Object::toString));
    if (!fixed.equals(ONE) || factors.isEmpty()) {
      factors.add(0, fixed);
    }
    return fixed.equals(ZERO) ? ZERO : computed(Rule.PRODUCT, factors);
  }

  /** Returns a quotient that is rounded down. Common factors cancel, also if they turn out 0. */
  public static Dimension quotient(Dimension dividend, Dimension divisor) {
    List<Dimension> above = parts(Rule.PRODUCT, List.of(dividend));
    List<Dimension> below = parts(Rule.PRODUCT, List.of(divisor));
    below.removeIf(factor -> !factor.equals(ZERO) && above.remove(factor));
    return product(below).equals(ONE)
        ? product(above)
        : computed(Rule.QUOTIENT, List.of(product(above), product(below)));
  }

  /** Returns how many positive steps start within a span, which may be negative. */
  public static Dimension steps(Dimension span, int step) {
    return max(plus(quotient(plus(span, of(-1)), of(step)), ONE), ZERO);
  }

  /** Returns where a bound of a slice lies along an axis, within the least and greatest places. */
  static Dimension place(Dimension bound, Dimension whole, Dimension least, Dimension greatest) {
    return min(max(computed(Rule.FROM_END, List.of(bound, whole)), least), greatest);
  }

  public static Dimension min(Dimension first, Dimension second) {
    return extreme(Rule.MIN, first, second);
  }

  public static Dimension max(Dimension first, Dimension second) {
    return second.equals(ZERO) && first instanceof Dimension.Named
        ? first
        : extreme(Rule.MAX, first, second);
  }

  private static Dimension extreme(Rule rule, Dimension first, Dimension second) {
    return computed(
        rule,
        Stream.of(first, second)
            .distinct()
            .sorted(Comparator.comparing(Object::toString))
            .toList());
  }

  private static Dimension computed(Rule rule, List<Dimension> parts) {
    Dimension.Computed result = new Dimension.Computed(rule, List.copyOf(parts));
    if (parts.stream().allMatch(Dimension.Fixed.class::isInstance)) {
      return of(result.value(name -> 0));
    }
    return parts.size() == 1 ? parts.get(0) : bounded(result);
  }

  /** Returns some sizes, with the parts of those that a rule joins in their place. */
  private static List<Dimension> parts(Rule rule, List<Dimension> sizes) {
    List<Dimension> parts = new ArrayList<>();
    for (Dimension size : sizes) {
      boolean opens = size instanceof Dimension.Computed joint && joint.rule() == rule;
      parts.addAll(opens ? ((Dimension.Computed) size).parts() : List.of(size));
    }
    return parts;
  }

  private static Stream<Dimension> parts(Dimension size) {
    return size instanceof Dimension.Broadcast joint ? joint.parts().stream() : Stream.of(size);
  }

  private static Dimension bounded(Dimension size) {
    if (terms(size) > MOST_TERMS) {
      throw new FormulaException(
          ErrorKind.LIMIT,
          "the size of this axis follows from more than "
              + MOST_TERMS
              + " slices and named sizes; declare fixed sizes instead");
    }
    return size;
  }

  private static int terms(Dimension size) {
    if (size instanceof Dimension.Sliced sliced) {
      return 1 + terms(sliced.whole());
    }
    if (size instanceof Dimension.Computed computed) {
      return 1 + computed.parts().stream().mapToInt(Dimensions::terms).sum();
    }
    return size instanceof Dimension.Broadcast joint
        ? joint.parts().stream().mapToInt(Dimensions::terms).sum()
        : 1;
  }
}
