package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Term;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import dev.lambdify4j.ir.tensor.Operands;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * {@code principal(e)}: gives complex operands to the functions of {@code e} that have a branch
 * cut. Here the sign of a zero chooses the side of a cut, so each gets the sign of SymPy's side.
 */
final class PrincipalValues {
  private final Graph graph;
  private final Set<Node> reductions;
  private final Map<Node, Node> rewritten = new HashMap<>();
  private final Set<Node> neverNegative = new HashSet<>();

  /** A node that replaces one of the {@code reductions} joins them. */
  PrincipalValues(Graph graph, Set<Node> reductions) {
    this.graph = graph;
    this.reductions = reductions;
  }

  Node of(Node root) {
    for (Node node : Nodes.within(List.of(root), node -> !rewritten.containsKey(node))) {
      Node result = rewrite(node, node.operands().stream().map(this::newFor).toList());
      rewritten.put(node, result);
      if (isNeverNegative(result)) {
        neverNegative.add(result);
      }
      if (reductions.contains(node)) {
        reductions.add(result);
      }
    }
    return newFor(root);
  }

  /** Refuses a derivative by a defined name that has become another node, and would be 0. */
  void requireVisibleVariables(String operator, List<Node> operands) {
    if (operands.size() < 2 || !Set.of("diff", "grad", "jacobian", "hessian").contains(operator)) {
      return;
    }
    for (Node variable : ArrayFunction.variables(operands.get(1))) {
      Node changed = rewritten.getOrDefault(variable, variable);
      if (!changed.equals(variable) && Nodes.reachable(operands.subList(0, 1)).contains(changed)) {
        throw new FormulaException(
            ErrorKind.TYPE,
            "'principal' changes the variable of this derivative; put it round the whole derivative");
      }
    }
  }

  private Node newFor(Node node) {
    return Objects.requireNonNull(rewritten.get(node));
  }

  private Node rewrite(Node node, List<Node> operands) {
    if (operands.isEmpty()) {
      return node;
    }
    Term z = new Term(graph, operands.get(0));
    return switch (node.operator().isBuiltIn() ? node.name() : "") {
      case "**", "pow" -> power(node, operands);
      case "sqrt", "cbrt", "log", "log2", "log10", "log1p", "loggamma", "LambertW" ->
          operands.stream().allMatch(neverNegative::contains)
              ? graph.rebuild(node, operands)
              : onSide(node, operands, z.imaginary(1));
      case "acosh" -> onSide(node, operands, z.imaginary(1));
      case "asech" -> onSide(node, operands, z.imaginary(-1));
      // These are continuous on the way round a branch point against the clock.
      case "asin", "acos", "atanh" -> onSide(node, operands, z.imaginary(-1).times(z));
      case "asec", "acsc", "acoth" -> onSide(node, operands, z.imaginary(1).times(z));
      // The rest have real values for all reals.
      case "arg" -> onSideIfComplex(node, operands, z.imaginary(1));
      case "atan", "asinh" -> onSideIfComplex(node, operands, z.imaginary(-1).times(z));
      case "acot", "acsch" -> onSideIfComplex(node, operands, z.imaginary(1).times(z));
      default -> rebuild(node, operands);
    };
  }

  private Node onSideIfComplex(Node node, List<Node> operands, Term side) {
    return isComplex(operands.get(0)) ? onSide(node, operands, side) : rebuild(node, operands);
  }

  private Node onSide(Node node, List<Node> operands, Term side) {
    List<Node> sided = new ArrayList<>(operands);
    // A second operand of log is its base.
    for (int i = 0; i < (node.applies("log") ? sided.size() : 1); i++) {
      sided.set(i, new Term(graph, sided.get(i)).call("signed_zeros", side).node());
    }
    try {
      return graph.rebuild(node, sided);
    } catch (FormulaException refusal) {
      requireTypeError(refusal);
      return rebuild(node, operands);
    }
  }

  private Node power(Node node, List<Node> operands) {
    Term base = new Term(graph, operands.get(0));
    Term exponent = new Term(graph, operands.get(1));
    double constant = Literals.real(exponent.node());
    if (!exponent.node().type().isInexact()
        || constant % 1 == 0
        || neverNegative.contains(base.node())
        || Operands.isMatrix(base.node())) {
      return graph.rebuild(node, operands);
    }
    Term upper = base.call("signed_zeros", base.imaginary(1));
    if (constant % 0.5 == 0) {
      // The root of a negative number has no real part at all, as a later cut needs.
      Term root = upper.call("sqrt");
      return constant == 0.5 ? root.node() : root.call("**", base.number(2 * constant)).node();
    }
    Term general = upper.call("**", exponent);
    if (base.isComplex() || exponent.isComplex() || !Double.isNaN(constant)) {
      return general.node();
    }
    Term isWhole = exponent.call("==", exponent.call("floor"));
    return isWhole.select(base.call("**", exponent), general).node();
  }

  /** What takes only reals, such as a comparison, gets NaN for a number that is not real. */
  private Node rebuild(Node node, List<Node> operands) {
    try {
      return graph.rebuild(node, operands);
    } catch (FormulaException refusal) {
      requireTypeError(refusal);
      List<Node> narrowed = new ArrayList<>(operands);
      for (int i = 0; i < operands.size(); i++) {
        Term z = new Term(graph, operands.get(i));
        if (z.isComplex() && !isComplex(node.operand(i))) {
          Term isReal = z.call("im").call("==", z.number(0));
          narrowed.set(i, isReal.select(z.call("re"), z.number(Double.NaN)).node());
        }
      }
      return graph.rebuild(node, narrowed);
    }
  }

  private static void requireTypeError(FormulaException refusal) {
    if (refusal.kind() != ErrorKind.TYPE) {
      throw refusal;
    }
  }

  /** Keeps {@code sqrt(2)} and {@code sqrt(x**2 + 1)} real. */
  private boolean isNeverNegative(Node node) {
    if (node.isConstant()) {
      return !(node.value() instanceof Complex) && node.doubleValue() >= 0;
    }
    if (isComplex(node) || node.kind() != Node.Kind.APPLY || Operands.isMatrix(node)) {
      return false;
    }
    return switch (node.name()) {
      case "pi", "E", "Abs", "exp", "cosh", "sqrt" -> true;
      case "+", "*", "/", "Rational" -> neverNegative.containsAll(node.operands());
      case "**", "pow" ->
          neverNegative.contains(node.operand(0)) || Literals.real(node.operand(1)) % 2 == 0;
      default -> false;
    };
  }

  private static boolean isComplex(Node node) {
    return node.element() == ElementType.C128;
  }
}
