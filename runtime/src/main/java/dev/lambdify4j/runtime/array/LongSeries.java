package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.FreeVariables;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import dev.lambdify4j.ir.tensor.ArrayOperator;
import dev.lambdify4j.ir.tensor.Sizes;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.Conversion;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * Finds the series of a call that have many terms, and too few elements beside them to fill
 * vectors.
 */
final class LongSeries {
  private static final int FEWEST_TERMS = 64;

  /** Fewer terms in all, with those of inner series, do not repay the stages of a plan. */
  private static final int LEAST_WORK = 2048;

  /** From this many elements on, a loop is vectorised well enough across them. */
  private static final int WIDE = 64;

  private static final int DEEPEST_BOUND = 12;

  private final Program source;

  /** Outer series come first. */
  private final List<Candidate> candidates = new ArrayList<>();

  /**
   * A series that may be long.
   *
   * @param parameters the positions of those that it depends on
   * @param enclosing the indices of outer series that it depends on
   */
  private record Candidate(
      Node series,
      BitSet parameters,
      Set<Node> enclosing,
      boolean subscripts,
      boolean differentiated) {
    Node index() {
      return series.operand(1);
    }
  }

  private record Interval(double low, double high) {}

  LongSeries(Program source) {
    this.source = source;
    List<Node> series =
        source.nodes().stream().filter(Binder::isSeries).filter(LongSeries::mayBeLong).toList();
    if (series.isEmpty()) {
      return;
    }
    FreeVariables free = new FreeVariables(source.nodes());
    Set<Node> differentiated =
        Set.copyOf(
            Nodes.reachable(source.nodes().stream().filter(ArrayFunction::isDerivative).toList()));
    Set<Node> subscripts = new HashSet<>();
    long[] dependence = new long[source.idLimit()];
    for (int i = 0; i < source.parameters().size(); i++) {
      dependence[source.parameters().get(i).id()] = ArrayPlan.bit(i);
    }
    for (Node node : source.nodes()) {
      node.operands().forEach(operand -> dependence[node.id()] |= dependence[operand.id()]);
      subscripts.addAll(node.applies("index") ? free.of(node) : Set.of());
    }
    // What an integral, a root or a fold repeats stays within its loop.
    Set<Node> stepped = new HashSet<>();
    source.nodes().stream()
        .filter(node -> !Binder.isSeries(node))
        .forEach(node -> stepped.addAll(Binding.of(node).variables()));
    for (Node each : series) {
      if (!Collections.disjoint(stepped, free.of(each))) {
        continue;
      }
      BitSet parameters = BitSet.valueOf(new long[] {dependence[each.id()]});
      candidates.add(
          new Candidate(
              each,
              parameters,
              free.of(each),
              subscripts.contains(each.operand(1)),
              differentiated.contains(each)));
    }
    Collections.reverse(candidates);
  }

  private static boolean mayBeLong(Node series) {
    Node from = series.operand(2);
    Node to = series.operand(3);
    return !from.isConstant()
        || !to.isConstant()
        || to.doubleValue() - from.doubleValue() + 1 >= FEWEST_TERMS;
  }

  boolean isEmpty() {
    return candidates.isEmpty();
  }

  /** Returns the indices of the series to run along an axis. A wrong guess costs only time. */
  Set<Node> indices(Arguments arguments) {
    Map<Node, Interval> ranges = new HashMap<>();
    Map<Node, Double> chosen = new HashMap<>();
    double work = 0;
    for (Candidate candidate : candidates) {
      Node series = candidate.series();
      Interval range =
          new Interval(
              bound(series.operand(2), arguments, ranges, DEEPEST_BOUND).low(),
              bound(series.operand(3), arguments, ranges, DEEPEST_BOUND).high());
      ranges.put(candidate.index(), range);
      double terms = range.high() - range.low() + 1;
      double outer =
          candidate.enclosing().stream()
              .mapToDouble(index -> chosen.getOrDefault(index, 1.0))
              .reduce(1, (a, b) -> a * b);
      double elements = elementsOf(candidate, arguments);
      // A loop gathers what a view along the axis reads in order.
      boolean gains =
          elements * outer < WIDE
              || (candidate.subscripts() && (candidate.differentiated() || elements < WIDE));

      if (terms >= FEWEST_TERMS
          && gains
          && terms * outer * elements <= source.limits().get(Limit.ELEMENTS)) {
        chosen.put(candidate.index(), terms);
      }
      work = Math.max(work, terms >= 1 ? terms * outer : 0);
    }
    return work < LEAST_WORK ? Set.of() : Set.copyOf(chosen.keySet());
  }

  private double elementsOf(Candidate candidate, Arguments arguments) {
    double batch = 1;
    for (int i = 0; i < source.parameters().size(); i++) {
      View view = arguments.views()[i];
      if (candidate.parameters().get(i % Long.SIZE)) {
        batch =
            Math.max(
                batch,
                (double)
                    Extents.size(
                        Arrays.copyOf(
                            view.shape(), view.rank() - source.parameters().get(i).type().rank())));
      }
    }
    ToIntFunction<String> sizes = Dimension.lookup(arguments.sizes());
    return candidate.series().type().shape().stream()
        .mapToDouble(size -> size.size(sizes))
        .reduce(batch, (a, b) -> a * b);
  }

  /** Returns roughly the values that a bound takes, or NaN if that is not plain. */
  private Interval bound(Node node, Arguments arguments, Map<Node, Interval> ranges, int depth) {
    Interval unknown = new Interval(Double.NaN, Double.NaN);
    if (node.kind() != Node.Kind.APPLY) {
      double value = valueOf(node, arguments);
      return ranges.getOrDefault(node, new Interval(value, value));
    }
    if (ArrayOperator.isApplied(node)) {
      ToIntFunction<String> sizes = Dimension.lookup(arguments.sizes());
      return Sizes.RANKED
          .of(node)
          .map(size -> new Interval(size.size(sizes), size.size(sizes)))
          .orElse(unknown);
    }
    if (depth == 0 || node.operands().isEmpty() || node.operands().size() > 2) {
      return unknown;
    }
    Interval a = bound(node.operand(0), arguments, ranges, depth - 1);
    Interval b =
        node.operands().size() == 1 ? a : bound(node.operand(1), arguments, ranges, depth - 1);
    return switch (node.name()) {
      case "+" -> new Interval(a.low() + b.low(), a.high() + b.high());
      case "-" -> new Interval(a.low() - b.high(), a.high() - b.low());
      case "*" -> new Interval(a.low() * b.low(), a.high() * b.high());
      case "/", "//" -> new Interval(a.low() / b.high(), a.high() / b.low());
      case "neg" -> new Interval(-a.high(), -a.low());
      case "floor", "ceiling", "round", "(i64)", "(f64)" -> a;
      default -> unknown;
    };
  }

  private double valueOf(Node leaf, Arguments arguments) {
    if (leaf.kind() == Node.Kind.SIZE) {
      return Dimension.lookup(arguments.sizes()).applyAsInt(leaf.name());
    }
    if (leaf.element() == ElementType.C128 || !leaf.type().isScalar()) {
      return Double.NaN;
    }
    if (leaf.kind() != Node.Kind.PARAMETER) {
      return leaf.isConstant() ? leaf.doubleValue() : Double.NaN;
    }
    View view = arguments.views()[source.parameters().indexOf(leaf)];
    // The stand-ins of explain have no elements.
    return view.size() == 0 || Storage.length(view.array()) == 0
        ? Double.NaN
        : Semantics.real(Conversion.element(view, view.offset(), ElementType.F64, "a bound"));
  }
}
