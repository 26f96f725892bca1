package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Type;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The table of array functions. */
public final class ArrayFunctions {
  private static final int ANY = Integer.MAX_VALUE;
  private static final Set<String> TAKE_SYNTAX = Set.of("index", "slice", "einsum");
  private static final Map<String, Operator> ALL = table();

  private ArrayFunctions() {}

  private interface Rule {
    Type typeOf(Agreement agreement, List<Node> operands);
  }

  private record ArrayOperator(String name, int fewest, int most, Rule rule) implements Operator {
    @Override
    public Type resultType(List<Node> operands) {
      if (operands.size() < fewest || operands.size() > most) {
        String count =
            most == ANY ? "at least " + fewest : fewest + (most > fewest ? " or " + most : "");
        throw Operands.typeError(
            "'%s' takes %s argument%s, not %d"
                .formatted(name, count, most == 1 ? "" : "s", operands.size()));
      }
      if (!TAKE_SYNTAX.contains(name)) {
        Operands.requireValues(name, operands);
      }
      return operands.stream().anyMatch(operand -> operand.type().isUnranked())
          ? unrankedType(name, operands)
          : rule.typeOf(new Agreement(name), operands);
    }

    @Override
    public Node apply(Graph graph, List<Node> operands) {
      if (name.equals("einsum")) {
        graph.limits().require(Limit.EINSUM_OPERANDS, operands.size() - 1L);
      }
      return graph.application(this, operands);
    }
  }

  /** Returns the operators by name and by alias. */
  public static Map<String, Operator> all() {
    return ALL;
  }

  /** Returns the operator of this name. */
  public static Operator get(String name) {
    return Objects.requireNonNull(ALL.get(name), name);
  }

  /** Tells whether a node applies one of these operators. */
  public static boolean isApplied(Node node) {
    return node.kind() == Node.Kind.APPLY && node.operator() instanceof ArrayOperator;
  }

  /** Returns what a source-level application leaves to be checked when the sizes are bound. */
  public static List<Agreement.Requirement> requirements(Node application) {
    Agreement agreement = new Agreement(application.name());
    if (application.operator() instanceof ArrayOperator operator) {
      operator.rule().typeOf(agreement, application.operands());
    } else if (!application.applies("mark")
        && application.operands().stream().anyMatch(node -> node.type().rank() > 0)) {
      Shapes.elementwise(agreement, application.operands(), application.element());
    }
    return agreement.deferred();
  }

  /** Returns the scalar parameters that a derivative lists, or else its one array parameter. */
  public static List<Node> variables(Node operand) {
    Node list = operand;
    while (list.applies("Matrix") || list.applies("array")) {
      list = list.operand(0);
    }
    return list.applies("[]") ? list.operands() : List.of(operand);
  }

  private static Map<String, Operator> table() {
    Map<String, Operator> table = new LinkedHashMap<>();
    List.of(
            new ArrayOperator("[]", 0, ANY, ArrayTypes::list),
            new ArrayOperator("index", 2, ANY, (agreed, all) -> Selection.of(agreed, all).type()),
            new ArrayOperator("slice", 3, 3, (agreed, all) -> slice(all)),
            new ArrayOperator("Matrix", 1, 1, (agreed, all) -> ArrayTypes.matrix(all)),
            new ArrayOperator("array", 1, 1, (agreed, all) -> plain(all.get(0))),
            new ArrayOperator("transpose", 1, 1, Products::type),
            new ArrayOperator("@", 2, 2, Products::type),
            new ArrayOperator("dot", 2, 2, Products::type),
            new ArrayOperator("outer", 2, 2, Products::type),
            new ArrayOperator("trace", 1, 1, Products::type),
            new ArrayOperator("sum", 1, 2, Products::type),
            new ArrayOperator("prod", 1, 2, Products::type),
            new ArrayOperator("mean", 1, 2, Products::type),
            new ArrayOperator("einsum", 2, ANY, Products::type),
            new ArrayOperator("multiply", 2, 2, ArrayFunctions::multiply),
            new ArrayOperator("cross", 2, 2, ArrayTypes::cross),
            new ArrayOperator("norm", 1, 1, (agreed, all) -> ArrayTypes.norm(all)),
            new ArrayOperator("det", 1, 1, ArrayTypes::determinant),
            new ArrayOperator("inv", 1, 1, ArrayTypes::inverse),
            new ArrayOperator("solve", 2, 2, ArrayTypes::solve))
        .forEach(operator -> table.put(operator.name(), operator));
    for (String name : List.of("grad", "jacobian", "hessian")) {
      table.put(
          name, new ArrayOperator(name, 2, 2, (agreed, all) -> ArrayTypes.derivative(name, all)));
    }
    table.put("matmul", table.get("@"));
    table.put("Trace", table.get("trace"));
    table.put("Determinant", table.get("det"));
    return Collections.unmodifiableMap(table);
  }

  /** Returns what is known of a result before the ranks are. The shapes are checked later. */
  private static Type unrankedType(String name, List<Node> operands) {
    List<Node> values =
        name.equals("index") ? operands.subList(0, 1) : Products.factors(name, operands);
    Operands.requireValues(name, values);
    ElementType element =
        switch (name) {
          case "[]", "index", "array", "transpose" -> Operands.common(values);
          case "norm" -> ArrayTypes.realOf(values.get(0));
          case "Matrix", "mean", "det", "inv", "solve", "grad", "jacobian", "hessian" ->
              Operands.inexact(values);
          default -> Operands.arithmetic(values);
        };
    return switch (name) {
      case "slice" -> slice(operands);
      case "sum", "prod", "mean", "norm" ->
          operands.size() == 1 ? Type.scalar(element) : Type.unranked(element, false);
      case "transpose", "@", "inv", "solve", "multiply" ->
          Type.unranked(element, operands.stream().allMatch(Operands::isMatrix));
      default -> Type.unranked(element, name.equals("Matrix"));
    };
  }

  private static Type slice(List<Node> parts) {
    Selection.slice(parts);
    return Type.SYNTAX;
  }

  private static Type plain(Node array) {
    return Shapes.of(array.element(), array.type().shape(), false);
  }

  private static Type multiply(Agreement agreement, List<Node> operands) {
    return Shapes.elementwise(agreement, operands, Operands.arithmetic(operands));
  }
}
