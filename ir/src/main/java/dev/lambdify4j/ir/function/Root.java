package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Operands;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One coordinate of a root of real equations, at the scalar level. The operands are the residuals,
 * the unknowns, and a start for each unknown or else the two ends of a bracket.
 */
public record Root(int coordinate, int order) implements Operator {
  /** Returns each coordinate of a root. A complex unknown counts as two real ones. */
  public static List<Node> of(
      Graph graph, List<Node> residuals, List<Node> unknowns, List<Node> starts) {
    if (unknowns.get(0).element() == ElementType.C128) {
      return ofComplex(graph, residuals, unknowns, starts);
    }
    List<Node> operands =
        Stream.of(residuals, unknowns, starts)
            .flatMap(List::stream)
            .map(node -> Conversions.to(graph, node, ElementType.F64))
            .toList();
    return IntStream.range(0, unknowns.size())
        .mapToObj(i -> graph.apply(new Root(i, unknowns.size()), operands))
        .toList();
  }

  private static List<Node> ofComplex(
      Graph graph, List<Node> residuals, List<Node> unknowns, List<Node> starts) {
    List<Node> reals = new ArrayList<>();
    Map<Node, Node> joined = new HashMap<>();
    for (Node unknown : unknowns) {
      Node re = graph.variable("re", Type.scalar(ElementType.F64));
      Node im = graph.variable("im", Type.scalar(ElementType.F64));
      reals.addAll(List.of(re, im));
      joined.put(unknown, Parts.join(graph, List.of(re, im)));
    }
    UnaryOperator<List<Node>> split =
        nodes ->
            nodes.stream()
                .flatMap(
                    node -> Parts.of(graph, Conversions.to(graph, node, ElementType.C128)).stream())
                .toList();
    List<Node> parts =
        of(
            graph,
            split.apply(Binding.instantiate(graph, residuals, joined)),
            reals,
            split.apply(starts));
    return IntStream.range(0, unknowns.size())
        .mapToObj(i -> Parts.join(graph, parts.subList(2 * i, 2 * i + 2)))
        .toList();
  }

  /** Returns the type in which a value is solved for or integrated. */
  static ElementType inexact(Node value) {
    return value.element() == ElementType.C128 ? ElementType.C128 : ElementType.F64;
  }

  /** Returns the operands of {@code nsolve}, with each {@code l == r} as {@code l - r}. */
  static List<Node> withResiduals(Graph graph, Binder binder, List<Node> operands) {
    List<Node> changed = new ArrayList<>(operands);
    changed.set(0, residual(graph, binder, operands.get(0)));
    return changed;
  }

  private static Node residual(Graph graph, Binder binder, Node equation) {
    if (equation.applies("==") || equation.applies("Eq")) {
      return graph.apply(FunctionTable.standard().get("-"), equation.operands());
    }
    if (equation.applies("[]") || equation.applies("Matrix")) {
      return graph.rebuild(
          equation,
          equation.operands().stream().map(entry -> residual(graph, binder, entry)).toList());
    }
    if (equation.element() == ElementType.BOOL) {
      throw new FormulaException(
          ErrorKind.TYPE,
          "'nsolve' takes a number that is to be 0, or an equation with '=='; " + binder.usage());
    }
    return equation;
  }

  static Type type(Binder binder, Binding parts) {
    Node residual = parts.body().get(0);
    ElementType element = parts.variables().get(0).element();
    boolean hasComplex =
        residual.element() == ElementType.C128
            || parts.outside().stream().anyMatch(start -> start.element() == ElementType.C128);
    if (hasComplex && element != ElementType.C128) {
      throw new FormulaException(
          ErrorKind.TYPE,
          "a complex equation needs a complex start, as in nsolve(f, z, 1 + I), and has no bracket");
    }
    if (binder != Binder.SYSTEM) {
      return binder.entryByEntry(parts, element);
    }
    Dimension order = new Dimension.Fixed(parts.variables().size());
    for (Node vector : List.of(residual, parts.outside().get(0))) {
      int axis = vector.type().isUnranked() ? -1 : Operands.vectorAxis(vector);
      if (!vector.type().isUnranked()
          && (axis < 0 || !vector.type().shape().get(axis).equals(order))) {
        throw new FormulaException(
            ErrorKind.SHAPE,
            "'nsolve' needs one equation and one start for each of its "
                + order
                + " unknowns, not "
                + vector.type());
      }
    }
    return Type.array(element, List.of(order));
  }

  /** The space keeps this apart from any function that a user may register. */
  @Override
  public String canonicalName() {
    return "root coordinate";
  }

  @Override
  public Type resultType(List<Node> operands) {
    return Type.scalar(ElementType.F64);
  }

  @Override
  public Binding binding(List<Node> operands) {
    return new Binding(
        operands.subList(order, 2 * order),
        operands.subList(0, order),
        operands.subList(2 * order, operands.size()));
  }
}
