package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * Keeps the rounding of a loop's sums from growing with the number of terms. It works on the kernel
 * level, so the parts of a complex series and the derivatives of a series are sums like any other.
 */
public final class Summation {
  /** NumPy, too, adds this many terms in a row. */
  private static final int SHORT = 16;

  private final Graph graph;
  private final boolean hasDoubles;
  private final List<Node> carried = new ArrayList<>();
  private final List<Node> initial = new ArrayList<>();
  private final List<Node> next = new ArrayList<>();

  /** Reads a value off the results of the new loop. */
  private interface Result extends Function<List<Node>, Node> {}

  private Summation(Graph graph, boolean hasDoubles) {
    this.graph = graph;
    this.hasDoubles = hasDoubles;
  }

  /**
   * Returns a kernel-level program with accurate sums, or the program itself if it has no long
   * loop.
   *
   * @param hasDoubles whether a sum of {@code f32} may be carried in {@code f64}
   */
  public static Program run(Program program, boolean hasDoubles) {
    if (!appliesTo(program)) {
      return program;
    }
    Graph graph = Graph.extending(program);
    Map<Node, List<Node>> results = new HashMap<>();
    return Nodes.rewrite(
        program,
        graph,
        (node, operands) -> {
          if (node.kind() == Node.Kind.LOOP_RESULT && isLongLoop(node.operand(0))) {
            return Objects.requireNonNull(results.get(node.operand(0))).get(node.resultIndex());
          }
          Node rebuilt = graph.rebuild(node, operands);
          if (isLongLoop(node)) {
            results.put(node, new Summation(graph, hasDoubles).rewrite(LoopParts.of(rebuilt)));
          }
          return rebuilt;
        });
  }

  public static boolean appliesTo(Program program) {
    return program.nodes().stream().anyMatch(Summation::isLongLoop);
  }

  private static boolean isLongLoop(Node node) {
    if (node.kind() != Node.Kind.LOOP) {
      return false;
    }
    LoopParts loop = LoopParts.of(node);
    return !(loop.from().isConstant()
        && loop.to().isConstant()
        && loop.to().doubleValue() - loop.from().doubleValue() < SHORT);
  }

  private List<Node> rewrite(LoopParts loop) {
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < loop.carried().size(); i++) {
      Node total = loop.carried().get(i);
      Node start = loop.initial().get(i);
      Optional<Node> term = termOf(loop, i);
      if (term.isEmpty()) {
        results.add(carry(total, start, loop.next().get(i)));
      } else if (total.element() == ElementType.F64) {
        results.add(withErrorsAside(total, start, term.get()));
      } else {
        results.add(
            hasDoubles ? widened(start, term.get()) : withErrorsFedBack(total, start, term.get()));
      }
    }
    List<Node> last = graph.loop(loop.carrying(carried, initial, next));
    return results.stream().map(result -> result.apply(last)).toList();
  }

  /** Returns what each round adds to a carried real, unless the loop does more with that value. */
  private Optional<Node> termOf(LoopParts loop, int position) {
    Node total = loop.carried().get(position);
    Node step = loop.next().get(position);
    boolean adds = step.is(Operation.ADD) && step.operands().contains(total);
    boolean subtracts = step.is(Operation.SUBTRACT) && step.operand(0).equals(total);
    if (!total.element().isFloating() || !(adds || subtracts)) {
      return Optional.empty();
    }
    Node term = step.operand(step.operand(0).equals(total) ? 1 : 0);
    List<Node> others = new ArrayList<>(loop.body());
    others.set(position, term);
    if (Nodes.within(others, node -> node.id() >= total.id()).contains(total)) {
      return Optional.empty();
    }
    return Optional.of(adds ? term : graph.compute(Operation.NEGATE, term));
  }

  private Result widened(Node start, Node term) {
    Node total = variable("total", ElementType.F64);
    Node step = plus(total, graph.convert(term, ElementType.F64));
    Result sum = carry(total, graph.convert(start, ElementType.F64), step);
    return last -> graph.convert(sum.apply(last), ElementType.F32);
  }

  /**
   * Sums the error of each addition on the side, so that no addition waits for it. That error is
   * exact unless the term outweighs the total, and then it is off by a rounding of that term only.
   */
  private Result withErrorsAside(Node total, Node start, Node term) {
    Node step = plus(total, term);
    Node error = minus(minus(step, total), term);
    Node excess = variable("excess", total.element());
    Result plain = carry(total, start, step);
    Result errors = carry(excess, graph.constant(total.element(), 0), plus(excess, error));
    return last -> finiteOr(minus(plain.apply(last), errors.apply(last)), plain.apply(last));
  }

  /** Kahan's sum. It is slower, but in {@code f32} a sum of the errors would itself drift. */
  private Result withErrorsFedBack(Node total, Node start, Node term) {
    Node sum = variable("sum", total.element());
    Node excess = variable("excess", total.element());
    Node corrected = minus(term, excess);
    Node step = plus(sum, corrected);
    Result plain = carry(total, start, plus(total, term));
    Result accurate = carry(sum, start, step);
    carry(excess, graph.constant(total.element(), 0), minus(minus(step, sum), corrected));
    return last -> finiteOr(accurate.apply(last), plain.apply(last));
  }

  /** An infinite term makes the errors NaN, so the plain sum has to say what the result is. */
  private Node finiteOr(Node accurate, Node plain) {
    Node infinity = graph.constant(accurate.element(), Double.POSITIVE_INFINITY);
    Node size = graph.compute(Operation.ABS, accurate);
    return graph.select(graph.compute(Operation.LESS, size, infinity), accurate, plain);
  }

  private Result carry(Node variable, Node start, Node step) {
    int position = carried.size();
    carried.add(variable);
    initial.add(start);
    next.add(step);
    return last -> last.get(position);
  }

  private Node variable(String name, ElementType type) {
    return graph.variable(name, Type.scalar(type));
  }

  private Node plus(Node first, Node second) {
    return graph.compute(Operation.ADD, first, second);
  }

  private Node minus(Node first, Node second) {
    return graph.compute(Operation.SUBTRACT, first, second);
  }
}
