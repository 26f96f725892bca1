package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import dev.lambdify4j.ir.tensor.ArrayOperator;
import dev.lambdify4j.ir.tensor.DerivedFunction;
import dev.lambdify4j.ir.tensor.Dimensions;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Shapes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts values of other ranks in place of parameters, and types the rest of a program again. */
public final class Retyping {
  /**
   * Like the reductions, these refuse a parameter that is declared as a scalar, but not one that is
   * given so.
   */
  private static final Set<String> TAKE_SCALARS = Set.of("dot");

  private final Graph graph;

  private Retyping(Graph graph) {
    this.graph = graph;
  }

  /** Returns a program with a size of its own for each axis of each unranked parameter. */
  public static Program withRanks(Program source, List<Integer> ranks) {
    Map<Node, Type> types = new HashMap<>();
    for (int i = 0; i < ranks.size(); i++) {
      Node parameter = source.parameters().get(i);
      if (parameter.type().isUnranked()) {
        types.put(
            parameter,
            Type.array(parameter.element(), Dimensions.ownShape(parameter.name(), ranks.get(i))));
      }
    }
    return withTypes(source, types);
  }

  /** Returns a program in which each named size is fixed. */
  public static Program withSizes(Program source, Map<String, Integer> sizes) {
    Graph graph = Graph.extending(source);
    Map<Node, Node> replacements = new HashMap<>();
    sizes.forEach((name, size) -> replacements.put(graph.size(name), graph.i64(size)));
    for (Node old : source.parameters()) {
      Type type = old.type();
      List<Dimension> shape =
          type.shape().stream()
              .<Dimension>map(size -> new Dimension.Fixed(size.size(Dimension.lookup(sizes))))
              .toList();
      replacements.put(
          old, graph.parameter(old.name(), new Type(type.element(), shape, type.form(), false)));
    }
    return replace(
        source,
        graph,
        replacements,
        source.parameters().stream().map(replacements::get).toList(),
        source.defaults());
  }

  /** Returns a program in which some parameters have other types. */
  public static Program withTypes(Program source, Map<Node, Type> types) {
    Graph graph = Graph.extending(source);
    Map<Node, Node> replacements = new HashMap<>();
    for (Node old : source.parameters()) {
      Type type = types.get(old);
      replacements.put(old, type == null ? old : graph.parameter(old.name(), type));
    }
    List<Node> parameters = source.parameters().stream().map(replacements::get).toList();
    return replace(source, graph, replacements, parameters, source.defaults());
  }

  /**
   * Returns a program's outputs and definitions with some nodes replaced, over other parameters.
   */
  public static Program replace(
      Program source,
      Graph graph,
      Map<Node, Node> replacements,
      List<Node> parameters,
      Map<String, Node> defaults) {
    // A definition that no output uses must not fail for ranks that the outputs accept.
    Set<Node> used = new HashSet<>(source.nodes());
    Set<String> taken = parameters.stream().map(Node::name).collect(Collectors.toSet());
    List<Named> named = new ArrayList<>(source.outputs());
    source.definitions().stream()
        .filter(
            definition -> used.contains(definition.node()) && !taken.contains(definition.name()))
        .forEach(named::add);
    Retyping retyping = new Retyping(graph);
    List<Node> nodes =
        Nodes.rewrite(
            named.stream().map(Named::node).toList(),
            (node, operands) -> {
              Node replacement = replacements.get(node);
              return replacement != null ? replacement : retyping.rebuild(node, operands);
            });
    List<Named> renewed =
        IntStream.range(0, named.size())
            .mapToObj(i -> new Named(named.get(i).name(), nodes.get(i)))
            .toList();
    int outputs = source.outputs().size();
    return new Program(
        graph,
        parameters,
        renewed.subList(0, outputs),
        defaults,
        renewed.subList(outputs, renewed.size()));
  }

  private Node rebuild(Node node, List<Node> operands) {
    if (node.operands().stream().noneMatch(operand -> operand.type().isUnranked())) {
      return graph.rebuild(node, operands);
    }
    if (ArrayOperator.isApplied(node)
        && (ArrayFunction.takesAxis(node.name()) || TAKE_SCALARS.contains(node.name()))) {
      return graph.rebuild(node, operands.stream().map(this::computed).toList());
    }
    if (DerivedFunction.isApplied(node) && isScalarParameter(operands.get(0))) {
      List<Node> wrapped = new ArrayList<>(operands);
      wrapped.set(0, apply("array", operands.get(0)));
      return graph.rebuild(node, wrapped);
    }
    boolean secondOrder = node.applies("hessian");
    if ((secondOrder || node.applies("grad") || node.applies("jacobian"))
        && operands.get(1).type().isScalar()
        && (node.applies("jacobian") || operands.get(0).type().isScalar())) {
      return apply("diff", operands.get(0), operands.get(1), graph.literal(secondOrder ? 2 : 1));
    }
    return node.applies("diff") && isElementwiseIn(operands.get(0), operands.get(1))
        ? elementwiseDerivative(operands.get(0), operands.get(1), operands.get(2))
        : graph.rebuild(node, operands);
  }

  private Node computed(Node value) {
    return isScalarParameter(value) ? apply("pos", value) : value;
  }

  private static boolean isScalarParameter(Node value) {
    return value.kind() == Node.Kind.PARAMETER && value.type().isScalar();
  }

  /** Tells whether a variable is an array, of which each element of a function reads just one. */
  private static boolean isElementwiseIn(Node function, Node variable) {
    if (variable.type().isScalar() || variable.type().isUnranked()) {
      return false;
    }
    Set<Node> dependent = new HashSet<>(List.of(variable));
    for (Node node : Nodes.reachable(List.of(function))) {
      if (node.operands().stream().anyMatch(dependent::contains)
          && dependent.add(node)
          && (mixesElements(node, dependent)
              || Operands.isMatrix(node)
              || Shapes.isExtreme(node.name(), node.operands()))) {
        return false;
      }
    }
    return true;
  }

  private static boolean mixesElements(Node node, Set<Node> dependent) {
    return DerivedFunction.isApplied(node)
        ? ((DerivedFunction) node.operator())
            .arraysAmong(node.operands()).stream().anyMatch(dependent::contains)
        : ArrayOperator.isApplied(node);
  }

  /** Moves all elements by one step, and differentiates by that. Adding -0 changes no value. */
  private Node elementwiseDerivative(Node function, Node variable, Node order) {
    Node zero = graph.constant(variable.element(), -0.0);
    Node step = apply("mark", zero, graph.text("step " + graph.idLimit()));
    Node moved = apply("+", variable, step);
    Node shifted = Nodes.substitute(graph, List.of(function), Map.of(variable, moved)).get(0);
    // A function without the variable still has a derivative for each of its elements.
    return apply("diff", apply("where", graph.bool(true), shifted, moved), step, order);
  }

  private Node apply(String operator, Node... operands) {
    return graph.apply(FunctionTable.standard().get(operator), operands);
  }
}
