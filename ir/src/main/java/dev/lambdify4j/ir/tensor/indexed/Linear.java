package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.EXTENT;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An integer that is a constant plus multiples of sizes and of variables, such as {@code n - 1 -
 * i}.
 */
public record Linear(long constant, Map<Dimension, Long> sizes, Map<Node, Long> variables) {
  /** With no larger numbers in it, neither it nor the text that it came from can overflow. */
  private static final long LARGEST = 1 << 24;

  private static final int DEEPEST = 12;

  /** Returns a node in this form, if it plainly has it. */
  static Optional<Linear> of(Node node, Axes axes) {
    return Optional.ofNullable(of(node, axes, DEEPEST));
  }

  private static @Nullable Linear of(Node node, Axes axes, int depth) {
    if (node.element() != ElementType.I64 || depth == 0) {
      return null;
    }
    if (node.isConstant()) {
      return new Linear(node.longValue(), Map.of(), Map.of()).bounded();
    }
    if (node.kind() == Node.Kind.VARIABLE) {
      return new Linear(0, Map.of(), Map.of(node, 1L));
    }
    if (Form.of(node).is(EXTENT)) {
      Dimension size = axes.sizes().get(Form.of(node).bound().get(0));
      return size == null ? null : new Linear(0, Map.of(size, 1L), Map.of());
    }
    if (Stream.of("(i64)", "(weak)", "neg", "+", "-", "*").noneMatch(node::applies)) {
      return null;
    }
    Linear first = of(node.operand(0), axes, depth - 1);
    Linear second = node.operands().size() == 1 ? first : of(node.operand(1), axes, depth - 1);
    if (first == null || second == null) {
      return null;
    }
    Linear zero = new Linear(0, Map.of(), Map.of());
    return switch (node.name()) {
      case "+" -> first.plus(1, second).bounded();
      case "-" -> first.plus(-1, second).bounded();
      case "neg" -> zero.plus(-1, first);
      case "*" ->
          first.isConstant()
              ? zero.plus(first.constant, second).bounded()
              : second.isConstant() ? zero.plus(second.constant, first).bounded() : null;
      default -> first;
    };
  }

  private boolean isConstant() {
    return sizes.isEmpty() && variables.isEmpty();
  }

  private @Nullable Linear bounded() {
    return Stream.of(List.of(constant), sizes.values(), variables.values())
            .flatMap(Collection::stream)
            .allMatch(x -> -LARGEST <= x && x <= LARGEST)
        ? this
        : null;
  }

  Linear plus(long factor, Linear other) {
    return new Linear(
        constant + factor * other.constant,
        plus(sizes, factor, other.sizes),
        plus(variables, factor, other.variables));
  }

  private static <T> Map<T, Long> plus(Map<T, Long> terms, long factor, Map<T, Long> others) {
    Map<T, Long> sum = new LinkedHashMap<>(terms);
    others.forEach((key, multiple) -> sum.merge(key, factor * multiple, Long::sum));
    sum.values().removeIf(multiple -> multiple == 0);
    return sum;
  }

  /** Returns this where all its variables are 0. */
  Linear atOrigin() {
    return new Linear(constant, sizes, Map.of());
  }

  /** Returns the value at the origin. */
  long value(ToIntFunction<String> named) {
    return constant
        + sizes.entrySet().stream()
            .mapToLong(term -> term.getValue() * term.getKey().size(named))
            .sum();
  }

  /** Returns the same as kernel code. */
  Node toNode(IndexGraph index) {
    ScalarBuilder scalars = index.scalars();
    return sizes.entrySet().stream()
        .map(term -> scalars.times(index.graph().i64(term.getValue()), index.extent(term.getKey())))
        .reduce(index.graph().i64(constant), scalars::plus);
  }
}
