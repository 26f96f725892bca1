package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Term;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A place where a function may jump: a comparison, a sign or a rounding.
 *
 * @param level a continuous function, at whose zeros the jumps are
 * @param isPeriodic whether they are at each whole number of the level instead
 */
record Switch(Term level, boolean isPeriodic) {
  private static final Set<String> COMPARISONS =
      Set.of("<", "<=", ">", ">=", "Lt", "Le", "Gt", "Ge");
  private static final Set<String> SIGNS =
      Set.of("sign", "Heaviside", "SingularityFunction", "copysign", "atan2", "arg");
  private static final Set<String> FLOORS =
      Set.of("floor", "ceiling", "trunc", "frac", "int", "(i64)");
  private static final Set<String> ROUNDINGS = Set.of("round", "around", "Math.round");
  private static final Set<String> REMAINDERS = Set.of("%", "Mod", "fmod", "//", "IEEEremainder");
  private static final Set<String> EXTREMES = Set.of("Min", "Max");

  private static boolean isAmong(Node node, Set<String> functions) {
    return node.kind() == Node.Kind.APPLY
        && node.operator().isBuiltIn()
        && functions.contains(node.name());
  }

  private static boolean isSwitch(Node node) {
    return Stream.of(COMPARISONS, SIGNS, FLOORS, ROUNDINGS, REMAINDERS)
            .anyMatch(functions -> isAmong(node, functions))
        && node.operands().stream()
            .anyMatch(operand -> operand.element().isFloating() || node.applies("arg"));
  }

  /** Tells whether the body of an integral or a series has a jump or a corner written in it. */
  static boolean isPiecewise(Node use) {
    boolean isIntegral = use.operator() == Binder.INTEGRAL;
    return Binding.of(use).dependents().stream()
        .anyMatch(
            node ->
                (isIntegral && isSwitch(node))
                    || node.applies("clip")
                    || Stream.of(COMPARISONS, SIGNS, EXTREMES)
                        .anyMatch(functions -> isAmong(node, functions)));
  }

  /** Tells whether an integrand has an impulse, which is 0 at every node of a quadrature. */
  static boolean hasImpulse(Node integral) {
    return Binding.of(integral).dependents().stream()
        .anyMatch(
            node ->
                node.applies("DiracDelta")
                    || (node.applies("SingularityFunction")
                        && node.operand(2).isConstant()
                        && node.operand(2).doubleValue() < 0));
  }

  /** Returns the nodes of an integrand that are switches. */
  static List<Node> in(Node integral) {
    return Binding.of(integral).dependents().stream().filter(Switch::isSwitch).toList();
  }

  static List<Node> withOperandsOfSwitches(Node integral) {
    return Stream.concat(Stream.of(integral), in(integral).stream())
        .flatMap(node -> node.operands().stream())
        .toList();
  }

  static Switch of(Graph graph, Node node) {
    Node first = node.operand(0);
    Node last = node.operand(node.operands().size() - 1);
    Term x = new Term(graph, first);
    if (isAmong(node, COMPARISONS)) {
      return new Switch(rival(graph, first, last).call("-", rival(graph, last, first)), false);
    }
    Term y = new Term(graph, last);
    Term half = x.number(0.5);
    Term level =
        switch (node.name()) {
          case "SingularityFunction" -> x.call("-", new Term(graph, node.operand(1)));
          case "copysign" -> y;
          case "arg" -> x.isComplex() ? x.call("im") : x;
          case "IEEEremainder" -> x.over(y).plus(half);
          case "round", "around", "Math.round" ->
              (node.operands().size() == 1 ? x : x.times(x.number(10).call("**", y))).plus(half);
          default -> isAmong(node, REMAINDERS) ? x.over(y) : x;
        };
    return new Switch(level, !isAmong(node, SIGNS));
  }

  /**
   * Returns one side of a comparison. The derivative of {@code Max(a, b)} compares it with {@code
   * a}, and their difference is 0 all along one side; that of {@code b} and {@code a} crosses 0.
   */
  private static Term rival(Graph graph, Node side, Node other) {
    Term whole = new Term(graph, side);
    if (!isAmong(side, EXTREMES)) {
      return whole;
    }
    List<Node> rest =
        side.operands().stream()
            .filter(
                x -> !x.equals(other) && !(other.applies("(f64)") && other.operand(0).equals(x)))
            .toList();
    return rest.isEmpty() ? whole : new Term(graph, graph.rebuild(side, rest));
  }

  /** Returns a function that changes sign at each jump. */
  Term crossing() {
    Term real = level.to(ElementType.F64);
    return isPeriodic ? real.times(real.number(Math.PI)).call("sin") : real;
  }
}
