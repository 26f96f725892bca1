package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Slice;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads what must be known before the data: sizes such as {@code len(X) - 1}, and constants. */
public final class Sizes {
  private static final Set<String> ARITHMETIC =
      Set.of("+", "-", "*", "/", "//", "**", "neg", "pos", "Min", "Max", "(i64)", "(f64)");

  /** Serves where every array has its rank. */
  public static final Sizes RANKED = new Sizes(array -> 0);

  private final ToIntFunction<Node> assumedRank;

  /** Takes the rank to assume for each whole array whose own is not known yet. */
  public Sizes(ToIntFunction<Node> assumedRank) {
    this.assumedRank = assumedRank;
  }

  /** Reads an integer that follows from constants and sizes. It may be negative. */
  public Optional<Dimension> of(Node root) {
    Map<Node, Dimension> known = new HashMap<>();
    for (Node node : arithmeticOf(root)) {
      Dimension size = node.element() == ElementType.I64 ? read(node, known) : null;
      if (size == null) {
        return Optional.empty();
      }
      known.put(node, size);
    }
    return Optional.ofNullable(known.get(root));
  }

  /** Reads a tuple or list of sizes, an array's shape or a slice of that, or one size. */
  public Optional<List<Dimension>> shape(Node node) {
    if (node.applies("shape")) {
      return Optional.of(shapeOf(node.operand(0)));
    }
    if (isFromShape(node) && node.operand(1).applies("slice")) {
      List<Dimension> whole = shapeOf(node.operand(0).operand(0));
      Slice slice = Selection.slice(node.operand(1).operands());
      return Optional.of(
          IntStream.range(0, slice.length(whole.size()))
              .mapToObj(i -> whole.get((int) (slice.first(whole.size()) + i * slice.step())))
              .toList());
    }
    List<Node> entries = Operands.entries(node);
    List<Dimension> sizes = entries.stream().map(this::of).flatMap(Optional::stream).toList();
    return sizes.size() == entries.size() ? Optional.of(sizes) : Optional.empty();
  }

  /** Returns an array's shape, or the one assumed for it. */
  public List<Dimension> shapeOf(Node array) {
    return array.type().isUnranked()
        ? Dimensions.ownShape(
            "#" + array.id(), Operands.isMatrix(array) ? 2 : assumedRank.applyAsInt(array))
        : array.type().shape();
  }

  /** Reads a real constant, such as {@code 2*pi}. */
  public static OptionalDouble constant(Node root) {
    Map<Node, Double> known = new HashMap<>();
    for (Node node : arithmeticOf(root)) {
      double[] parts = operandsOf(node).stream().mapToDouble(known::get).toArray();
      if (node.isConstant() && node.value() instanceof Number number) {
        known.put(node, number.doubleValue());
      } else if (node.applies("pi")) {
        known.put(node, Math.PI);
      } else if (parts.length == 0) {
        return OptionalDouble.empty();
      } else {
        known.put(node, evaluate(node.name(), parts));
      }
    }
    return OptionalDouble.of(Objects.requireNonNull(known.get(root)));
  }

  private static double evaluate(String function, double[] parts) {
    return switch (function) {
      case "+" -> parts[0] + parts[1];
      case "-" -> parts[0] - parts[1];
      case "*" -> parts[0] * parts[1];
      case "/" -> parts[0] / parts[1];
      case "//" -> Math.floor(parts[0] / parts[1]);
      case "**" -> StrictMath.pow(parts[0], parts[1]);
      case "neg" -> -parts[0];
      case "Min" -> Arrays.stream(parts).min().orElseThrow();
      case "Max" -> Arrays.stream(parts).max().orElseThrow();
      case "(i64)" -> (double) (long) parts[0];
      default -> parts[0];
    };
  }

  private static List<Node> arithmeticOf(Node root) {
    return Nodes.walk(List.of(root), Sizes::operandsOf);
  }

  private static List<Node> operandsOf(Node node) {
    return ARITHMETIC.stream().anyMatch(node::applies) ? node.operands() : List.of();
  }

  private @Nullable Dimension read(Node node, Map<Node, Dimension> known) {
    List<Dimension> parts = operandsOf(node).stream().map(known::get).toList();
    if (parts.isEmpty()) {
      return leaf(node);
    }
    Dimension first = parts.get(0);
    Dimension last = parts.get(parts.size() - 1);
    return switch (node.name()) {
      case "+" -> Dimensions.plus(first, last);
      case "-" -> Dimensions.minus(first, last);
      case "*" -> Dimensions.times(first, last);
      case "//" -> Dimensions.quotient(first, last);
      case "**" -> last.equals(Dimensions.of(2)) ? Dimensions.times(first, first) : null;
      case "neg" -> Dimensions.minus(Dimensions.ZERO, first);
      case "Min" -> parts.stream().reduce(first, Dimensions::min);
      case "Max" -> parts.stream().reduce(first, Dimensions::max);
      default -> first;
    };
  }

  private @Nullable Dimension leaf(Node node) {
    if (node.isConstant()) {
      if (node.longValue() != (int) node.longValue()) {
        throw new FormulaException(
            ErrorKind.LIMIT, node.longValue() + " is more than a Java array has elements");
      }
      return Dimensions.of((int) node.longValue());
    }
    if (node.value() instanceof Primitive extent && extent.kind() == Primitive.Kind.EXTENT) {
      return (Dimension) extent.attribute();
    }
    if (node.kind() == Node.Kind.SIZE) {
      return new Dimension.Named(node.name());
    }
    if (node.applies("ndim")) {
      return Dimensions.of(shapeOf(node.operand(0)).size());
    }
    if (node.applies("len")) {
      return sizeOf(node.operand(0), OptionalLong.of(0));
    }
    if (node.applies("size")) {
      return node.operands().size() == 1
          ? Dimensions.product(shapeOf(node.operand(0)))
          : sizeOf(node.operand(0), Operands.integer(node.operand(1)));
    }
    return isFromShape(node)
        ? sizeOf(node.operand(0).operand(0), Operands.integer(node.operand(1)))
        : null;
  }

  private static boolean isFromShape(Node node) {
    return node.applies("index") && node.operands().size() == 2 && node.operand(0).applies("shape");
  }

  private @Nullable Dimension sizeOf(Node array, OptionalLong axis) {
    List<Dimension> shape = shapeOf(array);
    if (axis.isPresent()
        && (axis.getAsLong() < -shape.size() || axis.getAsLong() >= shape.size())) {
      throw Operands.needs("shape", "an array that has an axis " + axis.getAsLong(), array);
    }
    return axis.isEmpty() ? null : shape.get(Math.floorMod(axis.getAsLong(), shape.size()));
  }
}
