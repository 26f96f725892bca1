package dev.lambdify4j.ir.tensor.lower;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.AT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.EXTENT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.INPUT;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.tensor.indexed.Affine;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.kernel.Operation;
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
 * @param windows for each counted axis, the subscripts that were assumed to stay in range along it
 */
public record ArrayPlan(
    List<Array> inputs,
    List<Stage> stages,
    List<Array> outputs,
    Map<Node, Dimension> sizes,
    Map<Node, Node> counts,
    Map<Node, List<Affine.Shifted>> windows) {

  /** A value, and its axes in order. */
  public record Array(Node node, List<Node> axes) {}

  /**
   * One operation.
   *
   * @param axes those of its results, and those that it reduces
   * @param released the values that no later stage reads
   */
  public record Stage(Work work, List<Node> axes, List<Node> results, List<Node> released) {
    /** Returns the operation that reduces each of a kernel's outputs that is not stored. */
    public Map<Integer, Operation> reductions() {
      return IntStream.range(0, results.size())
          .filter(i -> Form.of(results.get(i)).runs() == Form.Runs.AS_STAGE)
          .boxed()
          .collect(Collectors.toMap(i -> i, i -> Form.of(results.get(i)).combiner().operation()));
    }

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
          work instanceof Computed computed
              ? (computed.reduced().isEmpty() ? "a kernel" : "a reducing kernel")
              : results.get(0).name();
      return namesOf(results)
          + ", by "
          + action
          + (reads().isEmpty() ? "" : " of " + namesOf(reads()));
    }
  }

  /** What a stage does. */
  public sealed interface Work {}

  /**
   * Runs a kernel with one output for each result. That of a contraction or a fold gives its terms.
   *
   * @param dependence for each result, the {@link #bit}s of the parameters that it depends on
   * @param reduced the axes that those terms are joined over
   */
  public record Computed(Fused kernel, List<Long> dependence, List<Node> reduced) implements Work {}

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
