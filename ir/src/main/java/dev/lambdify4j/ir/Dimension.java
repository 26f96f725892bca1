package dev.lambdify4j.ir;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** The size of one core axis. A parameter's is {@link Fixed}, {@link Named} or {@link Ellipsis}. */
public sealed interface Dimension {
  /** Returns the size once the named sizes are bound. */
  int size(ToIntFunction<String> named);

  static ToIntFunction<String> lookup(Map<String, Integer> sizes) {
    return name -> Objects.requireNonNull(sizes.get(name), name);
  }

  /** A size that the text states. */
  record Fixed(int size) implements Dimension {
    @Override
    public int size(ToIntFunction<String> named) {
      return size;
    }

    @Override
    public String toString() {
      return Integer.toString(size);
    }
  }

  /** A size that each call binds. */
  record Named(String name) implements Dimension {
    @Override
    public int size(ToIntFunction<String> named) {
      return named.applyAsInt(name);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * Any number of axes, which is the whole shape of an {@linkplain Type#isUnranked unranked} type.
   */
  record Ellipsis() implements Dimension {
    @Override
    public int size(ToIntFunction<String> named) {
      throw new IllegalStateException("an unranked value has no sizes");
    }

    @Override
    public String toString() {
      return "...";
    }
  }

  /** The length of a slice of an axis that is not fixed. */
  record Sliced(Dimension whole, Slice slice) implements Dimension {
    @Override
    public int size(ToIntFunction<String> named) {
      return slice.length(whole.size(named));
    }

    @Override
    public String toString() {
      return whole + "[" + slice + "]";
    }
  }

  /** Arithmetic on sizes that are not all fixed. A part may be negative, where a size may not. */
  record Computed(Rule rule, List<Dimension> parts) implements Dimension {
    /** How the parts are joined, from the left. */
    public enum Rule {
      SUM,
      PRODUCT,
      /** Rounds down, and is 0 for a divisor of 0. */
      QUOTIENT,
      /** The first part, to which the second is added if it is negative. */
      FROM_END,
      MIN,
      MAX
    }

    @Override
    public int size(ToIntFunction<String> named) {
      int size = value(named);
      if (size < 0) {
        throw new FormulaException(ErrorKind.SHAPE, "the size " + this + " is negative: " + size);
      }
      return size;
    }

    /** Returns the result, which may be negative. */
    public int value(ToIntFunction<String> named) {
      long total = 0;
      for (int i = 0; i < parts.size(); i++) {
        long part =
            parts.get(i) instanceof Computed inner ? inner.value(named) : parts.get(i).size(named);
        total = i == 0 ? part : join(total, part);
        if (total != (int) total) {
          throw new FormulaException(
              ErrorKind.LIMIT, "the size " + this + " is more than a Java array has elements");
        }
      }
      return (int) total;
    }

    private long join(long left, long right) {
      return switch (rule) {
        case SUM -> left + right;
        case PRODUCT -> left * right;
        case QUOTIENT -> right == 0 ? 0 : Math.floorDiv(left, right);
        case FROM_END -> left < 0 ? left + right : left;
        case MIN -> Math.min(left, right);
        case MAX -> Math.max(left, right);
      };
    }

    @Override
    public String toString() {
      List<String> written = parts.stream().map(Object::toString).toList();
      return switch (rule) {
        case SUM -> "(" + String.join(" + ", written).replace("+ -", "- ") + ")";
        case PRODUCT -> String.join("*", written);
        case QUOTIENT -> "(" + written.get(0) + "//(" + written.get(1) + "))";
        case FROM_END -> written.get(0);
        case MIN -> "min(" + String.join(", ", written) + ")";
        case MAX -> "max(" + String.join(", ", written) + ")";
      };
    }
  }

  /** What axes that are not fixed broadcast to. That they agree is checked at each call. */
  record Broadcast(List<Dimension> parts) implements Dimension {
    @Override
    public int size(ToIntFunction<String> named) {
      return parts.stream().mapToInt(p -> p.size(named)).filter(n -> n != 1).findFirst().orElse(1);
    }

    @Override
    public String toString() {
      return parts.stream().map(Object::toString).collect(Collectors.joining("|", "(", ")"));
    }
  }
}
