package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.ir.Node;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Decides whether untyped parameters are whole arrays: they are if an array function would
 * otherwise meet a scalar that depends on one, as in {@code sum(2*x)}.
 */
public final class WholeArrayRule {
  private WholeArrayRule() {}

  /**
   * Tells whether some nodes ask for whole arrays.
   *
   * @param nodes a list that holds all its own operands, operands first
   * @param untyped the parameters without a declared type, as scalars or as unranked values
   * @param reduces tells {@code max(x)}, which is an array function, from SymPy's {@code Max(x)}
   */
  public static boolean holds(List<Node> nodes, Set<Node> untyped, Predicate<Node> reduces) {
    // Einsum's subscripts give axes to the names that it is given.
    Set<Node> subscripted = new HashSet<>();
    nodes.stream()
        .filter(node -> node.applies("einsum"))
        .forEach(node -> subscripted.addAll(node.operands()));
    BitSet dependent = new BitSet();
    // A fold's state depends on all that the fold does, though it is no user of that.
    Set<Node> states = new HashSet<>();
    for (Node node : nodes) {
      if (untyped.contains(node)
          || node.operands().stream().anyMatch(operand -> dependent.get(operand.id()))) {
        dependent.set(node.id());
        if (node.applies("fold") || node.applies("scan")) {
          states.add(node.operand(1));
        }
      }
    }
    BitSet scalar = new BitSet();
    for (Node node : nodes) {
      List<Node> arrays = reduces.test(node) ? node.operands() : arrayOperands(node);
      if (arrays.stream().anyMatch(array -> dependent.get(array.id()) && scalar.get(array.id()))) {
        return true;
      }
      boolean isUntyped = untyped.contains(node);
      dependent.set(
          node.id(),
          isUntyped
              || states.contains(node)
              || node.operands().stream().anyMatch(operand -> dependent.get(operand.id())));
      if (!node.type().isUnranked()) {
        scalar.set(node.id(), node.type().isScalar());
      } else if (node.kind() == Node.Kind.PARAMETER) {
        scalar.set(node.id(), isUntyped && !subscripted.contains(node));
      } else {
        scalar.set(node.id(), staysScalar(node, operand -> scalar.get(operand.id())));
      }
    }
    return false;
  }

  /** Tells whether a node of unknown rank is a scalar, given which of its operands are. */
  private static boolean staysScalar(Node node, Predicate<Node> isScalar) {
    if (node.value() instanceof DerivedFunction function) {
      return node.operands().stream().filter(x -> x.type().isUnranked()).allMatch(isScalar)
          && function.isScalarOfScalars(node.operands());
    }
    return (!ArrayOperator.isApplied(node) || node.applies("multiply"))
        && node.operands().stream().allMatch(x -> isScalar.test(x) || x.kind() == Node.Kind.TEXT);
  }

  /** Returns the operands whose axes a function works on. */
  private static List<Node> arrayOperands(Node node) {
    return ArrayOperator.isApplied(node)
        ? ((ArrayOperator) node.operator()).arraysAmong(node.operands())
        : List.of();
  }
}
