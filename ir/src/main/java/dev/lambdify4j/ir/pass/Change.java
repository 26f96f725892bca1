package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Term;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A derivative that is exactly zero outside a guard. Multiplying by a zero would not do: the factor
 * may be infinite there, or call a user's function. Null stands for a change that is always zero.
 *
 * @param guard null if the value holds everywhere
 * @param isZeroOutside whether the value is itself zero outside the guard, or must not be read
 *     there
 */
record Change(Term value, @Nullable Node guard, boolean isZeroOutside) {
  static Change one(Graph graph) {
    return new Change(new Term(graph, graph.literal(1.0)), null, true);
  }

  /** Returns a change as an ordinary node. */
  static Node settle(Graph graph, @Nullable Change change, ElementType type) {
    return change == null ? graph.constant(type, 0) : change.everywhere().to(type).node();
  }

  /** Returns the condition under which a change is not known to be zero. */
  static Node guardOf(Graph graph, @Nullable Change change) {
    return change == null || change.guard == null ? graph.bool(change != null) : change.guard;
  }

  static @Nullable Change sum(@Nullable Change first, @Nullable Change second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return first.plus(second);
  }

  /** Returns the change of a lazy choice. */
  static Change choice(Term condition, @Nullable Change whenTrue, @Nullable Change whenFalse) {
    Graph graph = condition.graph();
    Term zero = condition.number(0);
    Node trueGuard = guardOf(graph, whenTrue);
    Node falseGuard = guardOf(graph, whenFalse);
    boolean always = trueGuard.equals(graph.bool(true)) && trueGuard.equals(falseGuard);
    return new Change(
        condition.select(
            whenTrue == null ? zero : whenTrue.everywhere(),
            whenFalse == null ? zero : whenFalse.everywhere()),
        always ? null : graph.select(condition.node(), trueGuard, falseGuard),
        true);
  }

  Change plus(Change other) {
    if (Objects.equals(guard, other.guard)) {
      return new Change(value.plus(other.value), guard, isZeroOutside && other.isZeroOutside);
    }
    Term sum = everywhere().plus(other.everywhere());
    if (guard == null || other.guard == null) {
      return new Change(sum, null, true);
    }
    if (negates(guard, other.guard) || negates(other.guard, guard)) {
      return new Change(new Term(value.graph(), guard).select(value, other.value), null, true);
    }
    Node either = value.graph().select(guard, value.graph().bool(true), other.guard);
    return new Change(sum, either, true);
  }

  /** Multiplies by another change, whose guard may be read only inside this one's. */
  Change times(Change other) {
    return other.scaled(value::times).within(guard);
  }

  Change scaled(UnaryOperator<Term> scale) {
    Term scaled = scale.apply(value);
    return scaled.equals(value) ? this : new Change(scaled, guard, false);
  }

  /** Restricts this to a condition, and reads its own guard only there. */
  Change within(@Nullable Node outer) {
    if (outer == null || Objects.equals(outer, guard)) {
      return this;
    }
    Graph graph = value.graph();
    return new Change(
        value, guard == null ? outer : graph.select(outer, guard, graph.bool(false)), false);
  }

  /** Restricts this to a condition that may be read only inside its own guard. */
  Change where(@Nullable Node inner) {
    return inner == null ? this : new Change(value, inner, false).within(guard);
  }

  /** Returns this with at least the precision of a node. */
  Change widenedFor(Node node) {
    return value.node().element() == ElementType.F32 && node.element() != ElementType.F32
        ? new Change(value.to(ElementType.F64), guard, isZeroOutside)
        : this;
  }

  /** Returns the real part, if this belongs to a real node. */
  Change realIfFor(Node node) {
    return value.isComplex() && node.element() != ElementType.C128
        ? new Change(value.call("re"), guard, isZeroOutside)
        : this;
  }

  Term everywhere() {
    return guard == null || isZeroOutside
        ? value
        : new Term(value.graph(), guard).select(value, value.number(0));
  }

  private static boolean negates(Node negation, Node condition) {
    return negation.applies("not") && negation.operand(0).equals(condition);
  }
}
