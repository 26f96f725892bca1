package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Differential;
import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.function.MarkOperator;
import dev.lambdify4j.ir.function.ScalarFunction;
import dev.lambdify4j.ir.function.Term;
import dev.lambdify4j.kernel.Operation;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the table's derivative for a function, or for the kernel operation that means the same. */
final class Differentials {
  private Differentials() {}

  /** Tells whether a change in an operand can change this node by a little. */
  static boolean passesChange(Node node) {
    if (!node.type().isInexact()) {
      return node.kind() == Node.Kind.LOOP;
    }
    return switch (node.kind()) {
      case APPLY ->
          node.operator() instanceof ScalarFunction function
              ? !function.isFlat()
              : MarkOperator.isMark(node) || Binder.isNumerical(node);
      case COMPUTE ->
          !(node.is(Operation.FLOOR) || node.is(Operation.CEIL) || node.is(Operation.ROUND));
      case CALL, CHECK, LOOP, LOOP_RESULT -> true;
      case CONSTANT, PARAMETER, SIZE, VARIABLE, TEXT, LOAD -> false;
    };
  }

  static @Nullable Node guardOf(Partial partial) {
    Term guard = partial.guard();
    return guard == null ? null : guard.node();
  }

  static Differential of(Graph graph, Node node) {
    return switch (node.kind()) {
      case APPLY ->
          MarkOperator.isMark(node)
              ? Differential.of(Partial.passing(0, null))
              : ScalarFunction.of(node).differential(graph, node);
      case COMPUTE -> ofOperation(graph, node);
      case CHECK -> Differential.of(Partial.passing(1, null));
      case CALL, CONSTANT, PARAMETER, SIZE, VARIABLE, TEXT, LOAD, LOOP, LOOP_RESULT ->
          throw new IllegalArgumentException("no derivative of " + node);
    };
  }

  private static Differential ofOperation(Graph graph, Node node) {
    Term first = new Term(graph, node.operand(0));
    Term second = new Term(graph, node.operand(Math.min(1, node.operands().size() - 1)));
    Term result = new Term(graph, node);
    return switch (node.operation()) {
      case CONVERT -> Differential.of(Partial.passing(0, null));
      case FMA ->
          Differential.of(
              new Partial(0, change -> change.times(second)),
              new Partial(1, first::times),
              Partial.passing(2, null));
      case COPY_SIGN ->
          Differential.of(new Partial(0, first.call("sign").times(result.call("sign"))::times));
      case REMAINDER ->
          Differential.of(
              Partial.passing(0, null),
              new Partial(1, result.call("-", first).over(second).call("round")::times));
      default ->
          ((ScalarFunction) FunctionTable.standard().get(functionFor(node.operation())))
              .differential(graph, node);
    };
  }

  private static String functionFor(Operation operation) {
    return switch (operation) {
      case SELECT -> "where";
      case ADD -> "+";
      case SUBTRACT -> "-";
      case MULTIPLY -> "*";
      case DIVIDE -> "/";
      case NEGATE -> "neg";
      default -> operation.name().toLowerCase(Locale.ROOT);
    };
  }
}
