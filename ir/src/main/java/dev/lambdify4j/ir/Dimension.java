package dev.lambdify4j.ir;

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
