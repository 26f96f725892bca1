package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.FreeVariables;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.Parts;
import dev.lambdify4j.ir.function.Root;
import dev.lambdify4j.ir.function.Series;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.ir.numerics.Accuracy;
import dev.lambdify4j.ir.numerics.Bracketing;
import dev.lambdify4j.ir.numerics.InfiniteSeries;
import dev.lambdify4j.ir.numerics.Newton;
import dev.lambdify4j.ir.numerics.Quadrature;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Turns integrals, infinite sums and roots into the loops that find them. The outermost go first,
 * since Newton's method differentiates what its equation holds.
 */
public final class NumericalLowering {
  /** An inner result must be this much better than an outer one, to which its error is noise. */
  private static final double INNER = 1.0 / 16;

  /** Sums of {@code f32} terms get what those can give. */
  private static final double SINGLE_TOLERANCE = 1e-4;

  private final Graph graph;
  private final Folder folder;
  private final double tolerance;
  private final double aim;
  private final long evaluations;
  private final Map<List<Node>, List<Value>> roots = new HashMap<>();

  private NumericalLowering(Graph graph, boolean isOutermost, long evaluations) {
    this.graph = graph;
    this.evaluations = evaluations;
    tolerance = StrictMath.pow(10, (double) -graph.limits().get(Limit.DIGITS));
    aim = isOutermost ? tolerance : tolerance * INNER;
    folder = new Folder(graph);
  }

  public static Program run(Program program) {
    Program lowered = program;
    long evaluations = -1;
    for (int depth = 0; hasWork(lowered); depth++) {
      evaluations = depth == 0 ? evaluations(program) : evaluations;
      lowered =
          new NumericalLowering(Graph.extending(lowered), depth == 0, evaluations)
              .outermost(lowered);
    }
    return lowered;
  }

  private static boolean hasWork(Program program) {
    for (Node node : program.nodes()) {
      if (Binder.isNumerical(node)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the evaluations that each method may make. Those of methods within one another
   * multiply, and together they get no more than the square of the limit.
   */
  private static long evaluations(Program program) {
    FreeVariables free = new FreeVariables(program.nodes());
    // By id, how many methods lie within one another beneath a node, and depend on a variable.
    int[] depths = new int[program.idLimit()];
    int[] rootDepths = new int[depths.length];
    double allowed = program.limits().get(Limit.EVALUATIONS);
    double most = allowed;
    for (Node node : program.nodes()) {
      boolean numerical = Binder.isNumerical(node);
      List<Node> body = numerical ? Binding.of(node).body() : List.of();
      int depth = numerical ? 1 : 0;
      int ofRoots = numerical && node.operator() instanceof Root ? 1 : 0;
      int ownRoots = ofRoots;
      for (Node operand : node.operands()) {
        int within = body.contains(operand) ? 1 : 0;
        if (!free.of(operand).isEmpty() && depths[operand.id()] + within > depth) {
          depth = depths[operand.id()] + within;
          ofRoots = rootDepths[operand.id()] + within * ownRoots;
        }
      }
      depths[node.id()] = depth;
      rootDepths[node.id()] = ofRoots;
      if (depth > 1) {
        // Roots have a lower limit of their own, and leave the rest to the others.
        double even = StrictMath.pow(allowed, 2.0 / depth);
        double rest =
            allowed * allowed / StrictMath.pow(Math.min(even, Bracketing.MOST_STEPS), ofRoots);
        most =
            Math.min(most, ofRoots == depth ? even : StrictMath.pow(rest, 1.0 / (depth - ofRoots)));
      }
    }
    return Math.max(1, Math.round(most));
  }

  private Program outermost(Program program) {
    FreeVariables free = new FreeVariables(program.nodes());
    Set<Node> bound = new HashSet<>();
    program.nodes().stream()
        .filter(Binder::isNumerical)
        .forEach(use -> bound.addAll(Binding.of(use).variables()));

    return Nodes.rewrite(
        program,
        graph,
        (node, operands) -> {
          Node rebuilt = graph.rebuild(node, operands);
          return Binder.isNumerical(node) && Collections.disjoint(free.of(node), bound)
              ? lower(rebuilt)
              : rebuilt;
        });
  }

  private Node lower(Node use) {
    List<Value> parts =
        use.operator() instanceof Root root
            ? List.of(
                roots
                    .computeIfAbsent(use.operands(), unused -> root(Binding.of(use)))
                    .get(root.coordinate()))
            : use.operator() == Binder.INTEGRAL ? integral(use) : infiniteSum(use);
    return Conversions.inPlaceOf(
        graph, Parts.join(graph, parts.stream().map(Value::node).toList()), use);
  }

  private Accuracy accuracy(Binding parts) {
    return new Accuracy(
        tolerance, aim, evaluations, parts.dependents().stream().noneMatch(Binder::isNumerical));
  }

  private List<Value> root(Binding parts) {
    Accuracy accuracy = accuracy(parts);
    List<Value> starts = parts.outside().stream().map(this::real).toList();
    if (starts.size() > parts.variables().size()) {
      return List.of(
          Bracketing.root(
              starts.get(0),
              starts.get(1),
              x -> at(parts.body().get(0), parts.variables().get(0), x).get(0),
              accuracy));
    }
    return Newton.root(
        starts,
        point ->
            NumericalDerivatives.linearised(
                graph, parts, parts.body(), point.stream().map(Value::node).toList()),
        accuracy);
  }

  private List<Value> integral(Node use) {
    if (Switch.hasImpulse(use)) {
      throw new FormulaException(
          ErrorKind.UNSUPPORTED, "no quadrature can see a DiracDelta; integrate it in SymPy first");
    }
    return Quadrature.integrate(
        real(use.operand(2)),
        real(use.operand(3)),
        partCount(use),
        t -> at(use.operand(0), use.operand(1), t),
        Switch.isPiecewise(use),
        accuracy(Binding.of(use)));
  }

  private List<Value> infiniteSum(Node use) {
    boolean down = Series.isEndless(use.operand(2), -1);
    boolean up = Series.isEndless(use.operand(3), 1);
    if (!down || !up) {
      return tail(use, Series.integerBound(graph, use, use.operand(up ? 2 : 3)), up ? 1 : -1);
    }
    List<Value> above = tail(use, graph.i64(0), 1);
    List<Value> below = tail(use, graph.i64(-1), -1);
    return IntStream.range(0, above.size()).mapToObj(i -> above.get(i).plus(below.get(i))).toList();
  }

  private List<Value> tail(Node use, Node first, int step) {
    boolean single = use.element() == ElementType.F32;
    return InfiniteSeries.sum(
        new Value(folder, first).times(step),
        partCount(use),
        count -> at(use.operand(0), use.operand(1), count.wrap(first).plus(count.times(step))),
        Switch.isPiecewise(use),
        single ? Math.ulp(1f) : Math.ulp(1.0),
        single
            ? new Accuracy(SINGLE_TOLERANCE, SINGLE_TOLERANCE, evaluations, false)
            : accuracy(Binding.of(use)));
  }

  private static int partCount(Node use) {
    return use.element() == ElementType.C128 ? 2 : 1;
  }

  private List<Value> at(Node body, Node variable, Value point) {
    Node value = Conversions.inPlaceOf(graph, point.node(), variable);
    Node result = Binding.instantiate(graph, List.of(body), Map.of(variable, value)).get(0);
    return Parts.of(graph, result).stream().map(point::wrap).toList();
  }

  private Value real(Node node) {
    return new Value(
        folder,
        node.isConstant()
            ? graph.f64(node.doubleValue())
            : Conversions.to(graph, node, ElementType.F64));
  }
}
