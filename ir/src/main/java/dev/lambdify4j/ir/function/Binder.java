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
import dev.lambdify4j.ir.tensor.Shapes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The constructs that bind names. A use has a body, then its variables, then its arguments, and the
 * variables are known in the body alone. Scopes and saving follow from a row.
 */
public enum Binder implements Operator {
  SUM("Sum", "Sum", "Sum(term, (k, first, last))"),
  PRODUCT("Product", "Product", "Product(term, (k, first, last))"),
  /** What a sum becomes if a bound is infinite. */
  INFINITE_SUM("(infinite Sum)", "Sum", "Sum(term, (k, first, oo))"),
  INTEGRAL("Integral", "Integral", "Integral(f, (t, from, to))"),
  ROOT(
      "nsolve",
      "nsolve",
      "nsolve(f, u, start), nsolve(f, u, (low, high)) or nsolve([f, g], [u, v], [u0, v0])"),
  BRACKETED_ROOT("(bracketed nsolve)", "nsolve", "nsolve(f, u, (low, high))"),
  /** Binds a variable for each equation. */
  SYSTEM("(system nsolve)", "nsolve", "nsolve([f, g], [u, v], [u0, v0])"),
  /** Binds the state and the index. The arguments are the first state and the bounds. */
  FOLD("fold", "fold", "fold(next, (s, start), (k, first, last))"),
  SCAN("scan", "scan", "scan(next, (s, start), (k, first, last))");

  private final String name;
  private final String spelling;
  private final String usage;

  Binder(String name, String spelling, String usage) {
    this.name = name;
    this.spelling = spelling;
    this.usage = usage;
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

  /** Tells whether a node is a finite sum or product, whose terms need not be taken in order. */
  public static boolean isSeries(Node node) {
    return isApplied(node) && (of(node) == SUM || of(node) == PRODUCT);
  }

  /** Tells whether a node is an integral, an infinite sum or a {@link Root}, found by iteration. */
  public static boolean isNumerical(Node node) {
    return node.kind() == Node.Kind.APPLY
        && (node.operator() == INTEGRAL
            || node.operator() == INFINITE_SUM
            || node.operator() instanceof Root);
  }

  public static Binder of(Node use) {
    return (Binder) use.operator();
  }

  @Override
  public String canonicalName() {
    return name;
  }

  /** Returns the name that text calls it by. */
  public String spelling() {
    return spelling;
  }

  /** Returns the advice that an error gives. */
  public String usage() {
    return "write " + usage;
  }

  /** Returns the type of one of the variables, given the arguments. */
  public Type variableType(int variable, List<Node> arguments) {
    Type index = Type.literal(ElementType.I64);
    return switch (this) {
      case SUM, PRODUCT, INFINITE_SUM -> index;
      case INTEGRAL, BRACKETED_ROOT -> Type.scalar(ElementType.F64);
      case ROOT, SYSTEM -> Type.scalar(Root.inexact(arguments.get(0)));
      case FOLD, SCAN -> variable == 0 ? arguments.get(0).type() : index;
    };
  }

  private int argumentCount() {
    return switch (this) {
      case ROOT, SYSTEM -> 1;
      case SUM, PRODUCT, INFINITE_SUM, INTEGRAL, BRACKETED_ROOT -> 2;
      case FOLD, SCAN -> 3;
    };
  }

  @Override
  public Binding binding(List<Node> operands) {
    int arguments = operands.size() - argumentCount();
    return new Binding(
        operands.subList(1, arguments),
        operands.subList(0, 1),
        operands.subList(arguments, operands.size()));
  }

  @Override
  public Node apply(Graph graph, List<Node> operands) {
    requireOperands(operands);
    return switch (this) {
      case SUM -> graph.application(Series.isInfinite(operands) ? INFINITE_SUM : SUM, operands);
      case PRODUCT, INFINITE_SUM, INTEGRAL -> graph.application(this, operands);
      case ROOT, BRACKETED_ROOT, SYSTEM ->
          graph.application(this, Root.withResiduals(graph, this, operands));
      case FOLD, SCAN -> graph.application(this, Fold.withSettledState(graph, this, operands));
    };
  }

  private void requireOperands(List<Node> operands) {
    int variables = operands.size() - 1 - argumentCount();
    boolean fits =
        this == SYSTEM ? variables > 0 : variables == (this == FOLD || this == SCAN ? 2 : 1);
    if (!fits
        || !binding(operands).variables().stream().allMatch(x -> x.kind() == Node.Kind.VARIABLE)) {
      throw new FormulaException(ErrorKind.TYPE, "'" + spelling + "' binds a name; " + usage());
    }
    Operands.requireValues(spelling, operands);
  }

  @Override
  public Type resultType(List<Node> operands) {
    requireOperands(operands);
    Binding parts = binding(operands);
    List<Node> variables = parts.variables();
    // A fold's state has whatever type its steps give it.
    for (int i = this == FOLD || this == SCAN ? 1 : 0; i < variables.size(); i++) {
      Type type = variables.get(i).type();
      if (!type.isScalar()
          || type.element() != variableType(i, parts.outside()).element()
          || variables.indexOf(variables.get(i)) < i) {
        throw new FormulaException(
            ErrorKind.TYPE,
            "a variable of '" + spelling + "' is of the wrong type, or is repeated");
      }
    }
    return switch (this) {
      case SUM, PRODUCT -> Series.type(name, operands);
      case INFINITE_SUM -> Series.infiniteType(operands);
      case INTEGRAL -> integralType(parts);
      case ROOT, BRACKETED_ROOT, SYSTEM -> Root.type(this, parts);
      case FOLD, SCAN -> Fold.type(this, parts);
    };
  }

  private Type integralType(Binding parts) {
    if (parts.outside().stream().anyMatch(limit -> limit.element() == ElementType.C128)) {
      throw new FormulaException(
          ErrorKind.TYPE,
          "the limits of 'Integral' must be real; write a path as z(t), and integrate f(z(t))*diff(z(t), t)");
    }
    return entryByEntry(parts, Root.inexact(parts.body().get(0)));
  }

  /** Returns the type of a result that is found for each entry of the body and the arguments. */
  Type entryByEntry(Binding parts, ElementType element) {
    List<Node> all = Stream.concat(parts.body().stream(), parts.outside().stream()).toList();
    return all.stream().allMatch(part -> part.type().isScalar())
        ? Type.scalar(element)
        : Shapes.elementwise(spelling, all, element);
  }

  /** Returns a scalar use as a loop, or as a {@linkplain #isNumerical numerical} operator. */
  public Node lower(Graph graph, Node use) {
    return switch (this) {
      case SUM, PRODUCT -> Series.toLoop(graph, use, combiner());
      case INFINITE_SUM, INTEGRAL -> use;
      case ROOT, BRACKETED_ROOT -> {
        Binding parts = Binding.of(use);
        yield Root.of(graph, parts.body(), parts.variables(), parts.outside()).get(0);
      }
      case FOLD -> Fold.toLoop(graph, use);
      case SYSTEM, SCAN -> throw new IllegalArgumentException("no scalar: " + use);
    };
  }

  /** Returns how a series joins its terms, by which it can be a reduction along an axis too. */
  public Combiner combiner() {
    return this == PRODUCT ? Combiner.PRODUCT : Combiner.SUM;
  }
}
