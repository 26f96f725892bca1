package dev.lambdify4j.ir.tensor.lower;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.AT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.EXTENT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.INPUT;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.tensor.indexed.Form;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An immutable sequence of array operations, for any sizes. Each value is known by its node of the
 * index level.
 *
 * @param inputs the axes of each parameter, with the node that stands for it
 * @param outputs the axes of each output, with the node that gives it
 * @param sizes the size of each axis that is not counted
 * @param counts for each counted axis, the value whose greatest element is its size
 */
public record ArrayPlan(
    List<Array> inputs,
    List<Stage> stages,
    List<Array> outputs,
    Map<Node, Dimension> sizes,
    Map<Node, Node> counts) {

  /** A value, and its axes in order. */
  public record Array(Node node, List<Node> axes) {}

  /**
   * One operation.
   *
   * @param axes those of its results
   * @param released the values that no later stage reads
   */
  public record Stage(Work work, List<Node> axes, List<Node> results, List<Node> released) {
    /** Returns the values, or the views of them, that it reads. */
    public List<Node> reads() {
      if (!(work instanceof Computed computed)) {
        return results.get(0).operands();
      }
      return computed.kernel().arguments().stream()
          .map(read -> read.role() == Role.VALUE ? read.node() : read.node().operand(0))
          .toList();
    }

    @Override
    public String toString() {
      String action =
          work instanceof Reduction
              ? "the sum of a kernel"
              : work instanceof Computed ? "a kernel" : results.get(0).name();
      return namesOf(results)
          + ", by "
          + action
          + (reads().isEmpty() ? "" : " of " + namesOf(reads()));
    }
  }

  /** What a stage does. */
  public sealed interface Work {}

  /** Work that a kernel does. */
  public sealed interface Computed extends Work {
    Fused kernel();
  }

  /**
   * Runs a kernel with one output for each result.
   *
   * @param dependence for each result, the {@link #bit}s of the parameters that it depends on
   */
  public record Elementwise(Fused kernel, List<Long> dependence) implements Computed {}

  /** Sums the output of a kernel piece by piece, so that it is never held whole. */
  public record Reduction(Fused kernel, List<Node> summed) implements Computed {}

  /** Applies the form of its one result to whole arrays. */
  public record Whole() implements Work {}

  /** A scalar-level program, and where each of its parameters comes from. */
  public record Fused(Program program, List<Argument> arguments) {}

  /** A value; or, where the node is a gather, its table or the start of each element's part. */
  public record Argument(Node node, Role role) {}

  /** See {@link Argument}. */
  public enum Role {
    VALUE,
    TABLE,
    START
  }

  /** Returns the value that holds the elements which a view reads. */
  public static Node beneathViews(Node value) {
    Node source = value;
    while (Form.of(source).is(AT) || Form.of(source).is(INPUT)) {
      source = source.operand(0);
    }
    return source;
  }

  /** Returns how {@code explain} names a value, or the one that it is a view of. */
  public static String nameOf(Node value) {
    Node source = beneathViews(value);
    if (Form.of(source).is(EXTENT)) {
      return "size" + source.id();
    }
    return source.operands().isEmpty() ? source.name() : "t" + source.id();
  }

  private static String namesOf(List<Node> values) {
    return values.stream().map(ArrayPlan::nameOf).distinct().collect(Collectors.joining(", "));
  }

  @Override
  public String toString() {
    return IntStream.range(0, stages.size())
            .mapToObj(i -> "stage " + (i + 1) + ": " + stages.get(i) + "\n")
            .collect(Collectors.joining())
        + "outputs "
        + namesOf(outputs.stream().map(Array::node).toList());
  }

  /** Returns a parameter's bit. Parameters beyond 64 share bits, which only costs precision. */
  public static long bit(int parameter) {
    return 1L << (parameter % Long.SIZE);
  }
}
