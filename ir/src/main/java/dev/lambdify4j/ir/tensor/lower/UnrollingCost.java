package dev.lambdify4j.ir.tensor.lower;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.NONE;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.tensor.indexed.Contraction;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Decides whether arrays are small enough to become one scalar for each entry. */
public final class UnrollingCost {
  /** About two 12 by 12 matrices multiplied, or an 8 by 8 one inverted. */
  private static final double BUDGET = 4096;

  /** What the text spells out entry by entry may cost in proportion. */
  private static final double ALLOWED_FOR_EACH_WRITTEN_ENTRY = 12;

  /** Each entry of a parameter is a view to set up at each call, and a column to copy. */
  private static final double INPUT = 8;

  /** A gather becomes a choice among all the entries. */
  private static final double CHOICE = 32;

  /** Placing a value among others, of which NaN may be one. */
  private static final double COMPARISON = 6;

  /** What leaves no operation in the kernel still takes time to compile. */
  private static final double FREE = 0.25;

  /** Each entry gets a loop of its own, with all the code of a numerical method in it. */
  private static final double LOOP = 128;

  private final IndexGraph index;
  private final StaticIntegers statics;
  private final ToIntFunction<Node> extent;

  private UnrollingCost(IndexGraph index, List<Node> nodes, ToIntFunction<String> sizes) {
    statics = new StaticIntegers(index.axes(), nodes);
    this.index = index;
    extent = axis -> index.axes().size(axis).size(sizes);
  }

  public static boolean isAffordable(IndexedProgram program, ToIntFunction<String> sizes) {
    List<Node> nodes = Nodes.reachable(program.results());
    UnrollingCost cost = new UnrollingCost(program.index(), nodes, sizes);
    double total = 0;
    for (Node parameter : program.source().parameters()) {
      total += parameter.type().rank() == 0 ? 0 : INPUT * cost.volumeOf(parameter.type().shape());
    }
    for (Node output : program.source().results()) {
      total += cost.volumeOf(output.type().shape()) - 1;
    }
    for (Node node : program.source().nodes()) {
      if (node.applies("[]")) {
        total -= ALLOWED_FOR_EACH_WRITTEN_ENTRY * node.operands().size();
      }
    }
    for (Node node : nodes) {
      total += cost.of(node);
    }
    return total <= BUDGET;
  }

  private double of(Node node) {
    List<Node> own = index.axes().along(node);
    Form form = Form.of(node);
    List<Node> all = Nodes.union(own, form.consumed());
    double entries = all.isEmpty() ? 0 : volume(all);
    if (!own.isEmpty()
        && (node.kind() == Node.Kind.LOOP
            || Binder.isNumerical(node)
            || (Binder.isApplied(node) && !Binder.isSeries(node)))) {
      return LOOP * entries;
    }
    return switch (form.kind()) {
      case CONTRACT -> 2 * Contraction.of(index, node).order(extent).operations();
      // A list of variables is written out, as a literal is.
      case DERIVATIVE ->
          Form.of(node.operand(1)).is(NONE) ? -ALLOWED_FOR_EACH_WRITTEN_ENTRY * entries : entries;
      case AT -> volume(own) * costOfReading(node, form);
      case DETERMINANT, SOLVE -> {
        double order = extent.applyAsInt(form.row());
        List<Node> matrices = Nodes.without(index.axes().along(node.operand(0)), form.produced());
        double stacked = volume(Nodes.without(matrices, form.consumed()));
        yield 2 * stacked * order * order * order + 3 * order * volume(own);
      }
      case NONE -> statics.contains(node) ? FREE * entries : entries;
      case INPUT, EXTENT, AFFINE, STACK, FOLD, ACCUMULATE, MARKED -> entries;
      case RESHAPE, CONCATENATE -> FREE * volume(own);

      case ARGSORT -> COMPARISON * volume(own) * volume(form.axes());
      case CHOLESKY -> entries * extent.applyAsInt(form.row());
      case OTHERS, SCATTER, FLAT_SCATTER, COFACTORS, GATHER, SCAN -> throw form.misplaced();
    };
  }

  private double costOfReading(Node at, Form form) {
    List<Node> chosen =
        IntStream.range(0, form.bound().size())
            .filter(i -> !statics.contains(at.operand(i + 1)))
            .mapToObj(form.bound()::get)
            .toList();
    return chosen.isEmpty() ? FREE : CHOICE * volume(chosen);
  }

  private double volumeOf(List<Dimension> shape) {
    return volume(index.axes().of(shape));
  }

  /** An empty axis counts as 1, since the loops over the others still run. */
  private double volume(List<Node> axes) {
    return axes.stream()
        .mapToDouble(a -> Math.max(1, extent.applyAsInt(a)))
        .reduce(1, (a, b) -> a * b);
  }
}
