package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Slice;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Derives sizes in a normal form, so that those which are always equal tend to be equal. */
public final class Dimensions {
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

  static Dimension sliced(Dimension whole, Slice slice) {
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
    return size instanceof Dimension.Broadcast joint
        ? joint.parts().stream().mapToInt(Dimensions::terms).sum()
        : 1;
  }
}
