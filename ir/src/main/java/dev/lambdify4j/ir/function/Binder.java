package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Operands;
import java.util.List;
import java.util.Optional;

/**
 * The constructs that bind a name, each written {@code Name(body, (variable, arguments...))}. A use
 * has those operands in that order, and the variable is known in the body alone. Reading, scopes,
 * printing and saving follow from a row.
 */
public enum Binder implements Operator {
  SUM("Sum", Type.literal(ElementType.I64), "k", "first", "last"),
  PRODUCT("Product", Type.literal(ElementType.I64), "k", "first", "last");

  private final String name;

  @SuppressWarnings("ImmutableEnumChecker") // A type is a record of immutable parts.
  private final Type variableType;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> clause;

  Binder(String name, Type variableType, String... clause) {
    this.name = name;
    this.variableType = variableType;
    this.clause = List.of(clause);
  }

  public static Optional<Binder> named(String name) {
    for (Binder binder : values()) {
      if (binder.name.equals(name)) {
        return Optional.of(binder);
      }
    }
    return Optional.empty();
  }

  public static boolean isApplied(Node node) {
    return node.kind() == Node.Kind.APPLY && node.operator() instanceof Binder;
  }

  public static Binder of(Node use) {
    return (Binder) use.operator();
  }

  @Override
  public String canonicalName() {
    return name;
  }

  public Type variableType() {
    return variableType;
  }

  /** Returns what an error calls the variable and each argument. */
  public List<String> clause() {
    return clause;
  }

  @Override
  public Binding binding(List<Node> operands) {
    return new Binding(
        operands.subList(1, 2), operands.subList(0, 1), operands.subList(2, operands.size()));
  }

  @Override
  public Type resultType(List<Node> operands) {
    Operands.requireCount(name, operands, 1 + clause.size(), 1 + clause.size());
    Operands.requireValues(name, operands);
    Node variable = operands.get(1);
    if (variable.kind() != Node.Kind.VARIABLE || variable.element() != variableType.element()) {
      throw new FormulaException(ErrorKind.TYPE, "the variable of '" + name + "' must be a name");
    }
    return switch (this) {
      case SUM, PRODUCT -> Series.type(name, operands);
    };
  }

  /** Returns a scalar use as a loop. */
  public Node toLoop(Graph graph, Node use) {
    return switch (this) {
      case SUM, PRODUCT -> Series.toLoop(graph, use, combiner());
    };
  }

  /** Returns how a series joins its terms, by which it can be a reduction along an axis too. */
  public Combiner combiner() {
    return switch (this) {
      case SUM -> Combiner.SUM;
      case PRODUCT -> Combiner.PRODUCT;
    };
  }
}
