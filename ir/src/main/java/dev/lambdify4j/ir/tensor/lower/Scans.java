package dev.lambdify4j.ir.tensor.lower;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.Parts;
import dev.lambdify4j.ir.tensor.indexed.Axes;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.indexed.Recurrences;
import dev.lambdify4j.ir.tensor.indexed.ScalarBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes a stage of each loop whose last index moves along an axis. As a kernel, it would start
 * afresh for each position, where the stage takes one more step.
 */
public final class Scans {
  private final IndexGraph index;
  private final Graph graph;
  private final Axes axes;
  private final LoopParts loop;
  private final ElementType type;
  private final List<Node> operands = new ArrayList<>();
  private final List<Node> tableAxes = new ArrayList<>();

  private Scans(IndexGraph index, LoopParts loop) {
    this.index = index;
    this.loop = loop;
    graph = index.graph();
    axes = index.axes();
    // The guards of a derivative are booleans, which any other type can hold.
    Set<ElementType> types = loop.carried().stream().map(Node::element).collect(Collectors.toSet());
    types.remove(ElementType.BOOL);
    type =
        types.size() == 1 && !types.contains(ElementType.C128)
            ? types.iterator().next()
            : ElementType.F64;
  }

  public static IndexedProgram run(IndexedProgram program) {
    IndexGraph index = program.index();
    Map<Node, List<Node>> results = new HashMap<>();
    return program.withRoots(
        Nodes.rewrite(
            program.roots(),
            (node, operands) -> {
              Node rebuilt = index.graph().rebuild(node, operands);
              if (node.kind() == Node.Kind.LOOP_RESULT && results.containsKey(operands.get(0))) {
                return results.get(operands.get(0)).get(node.resultIndex());
              }
              Recurrences.axisOf(rebuilt, index.axes())
                  .ifPresent(
                      axis ->
                          results.put(
                              rebuilt, new Scans(index, LoopParts.of(rebuilt)).along(axis)));
              return rebuilt;
            }));
  }

  /** Returns each carried value at each position of the axis. */
  private List<Node> along(Node axis) {
    operands.addAll(split(loop.initial()));
    int count = operands.size();
    operands.add(loop.from());
    List<Node> states =
        Stream.generate(() -> graph.variable("state", Type.scalar(type))).limit(count).toList();
    Steps steps = steps(states);
    Node which = axes.fresh(new Dimension.Fixed(count));
    Node scan =
        graph.apply(
            new Form(Form.Kind.SCAN, List.of(), tableAxes, List.of(which, axis), steps), operands);
    return join(
        IntStream.range(0, count)
            .mapToObj(i -> index.at(scan, List.of(which), List.of(graph.i64(i))))
            .toList());
  }

  private Steps steps(List<Node> states) {
    Map<Node, Node> values = new HashMap<>();
    List<Node> joined = join(states);
    for (int i = 0; i < joined.size(); i++) {
      values.put(
          loop.carried().get(i),
          Conversions.inPlaceOf(graph, joined.get(i), loop.carried().get(i)));
    }
    Node counter = graph.variable("index", Type.scalar(ElementType.I64));
    values.put(loop.index(), Conversions.inPlaceOf(graph, counter, loop.index()));
    List<Node> leading = Stream.concat(states.stream(), Stream.of(counter)).toList();
    List<Node> next = split(Binding.instantiate(graph, loop.next(), values));
    Predicate<Node> isAhead = aheadOfSteps(next);
    // As outputs, the leading variables are sure to have parameters.
    ArrayPlan.Fused fused =
        new KernelCopy(graph.limits(), node -> leading.contains(node) || isAhead.test(node))
            .of(Stream.concat(next.stream(), leading.stream()).toList());

    Program copy = fused.program();
    List<Node> parameters =
        new ArrayList<>(copy.results().subList(next.size(), copy.results().size()));
    List<Steps.Argument> arguments = new ArrayList<>();
    for (int i = 0; i < fused.arguments().size(); i++) {
      ArrayPlan.Argument argument = fused.arguments().get(i);
      if (!leading.contains(argument.node())) {
        parameters.add(copy.parameters().get(i));
        arguments.add(argumentFor(argument, arguments));
      }
    }
    return new Steps(
        new Program(Graph.extending(copy), parameters, copy.outputs().subList(0, next.size())),
        states.size(),
        arguments);
  }

  /** What no step changes is computed ahead, unless it has an effect that a step may skip. */
  private Predicate<Node> aheadOfSteps(List<Node> next) {
    Set<Node> effects = new HashSet<>();
    for (Node node : Nodes.reachable(next)) {
      if (!Staging.isGiven(node, axes)
          && (ScalarBuilder.hasEffect(node)
              || node.operands().stream().anyMatch(effects::contains))) {
        effects.add(node);
      }
    }
    return node ->
        axes.isClosed(node)
            && !node.isConstant()
            && !effects.contains(node)
            && node.type().equals(Type.scalar(node.element()));
  }

  private Steps.Argument argumentFor(ArrayPlan.Argument argument, List<Steps.Argument> earlier) {
    Node node = argument.node();
    if (argument.role() == ArrayPlan.Role.START) {
      Steps.Argument table = earlier.get(earlier.size() - 1);
      return new Steps.Argument(argument.role(), table.operand(), table.table());
    }
    // A table may lie along the scan's own axis, so it gets others.
    List<Node> bound = argument.role() == ArrayPlan.Role.TABLE ? Form.of(node).bound() : List.of();
    List<Node> own = bound.stream().map(axes::like).toList();
    tableAxes.addAll(own);
    operands.add(
        argument.role() == ArrayPlan.Role.TABLE ? index.at(node.operand(0), bound, own) : node);
    return new Steps.Argument(argument.role(), operands.size() - 1, own);
  }

  /** Returns a value for each carried one as states. A complex value takes two. */
  private List<Node> split(List<Node> values) {
    return values.stream()
        .flatMap(
            value ->
                value.element() == ElementType.C128
                    ? Parts.of(graph, value).stream()
                    : Stream.of(index.scalars().cast(value, type)))
        .toList();
  }

  private List<Node> join(List<Node> states) {
    Iterator<Node> rest = states.iterator();
    List<Node> values = new ArrayList<>();
    for (Node carried : loop.carried()) {
      values.add(
          carried.element() == ElementType.C128
              ? Parts.join(graph, List.of(rest.next(), rest.next()))
              : index.scalars().cast(rest.next(), carried.element()));
    }
    return values;
  }
}
