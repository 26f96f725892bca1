package dev.lambdify4j.ir.tensor.derived;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Agreement.Requirement;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import dev.lambdify4j.ir.tensor.DerivedFunction;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Shapes;
import dev.lambdify4j.ir.tensor.Signature;
import dev.lambdify4j.ir.tensor.Signature.Parameter;
import dev.lambdify4j.ir.tensor.Signature.Role;
import dev.lambdify4j.ir.tensor.Sizes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Types a use of a row by trying its definition on stand-ins, in a graph that is then dropped. */
final class RowOperator implements DerivedFunction {
  private final String name;
  private final Row row;
  private final Signature signature;
  private final Function<String, Operator> functions;

  RowOperator(String name, Row row, Function<String, Operator> functions) {
    this.name = name;
    this.row = row;
    this.functions = functions;
    signature = Signature.parse(row.signature());
  }

  @Override
  public String canonicalName() {
    return name;
  }

  @Override
  public Signature signature() {
    return signature;
  }

  Operator function(String called) {
    return functions.apply(called);
  }

  /** Gives the operands one form, however they were written, so that printed text reads back. */
  @Override
  public Node apply(Graph graph, List<Node> operands) {
    Operands.requireCount(name, operands, 0, signature.parameters().size());
    List<Node> all = new ArrayList<>();
    for (Parameter parameter : signature.parameters()) {
      Node given = all.size() < operands.size() ? operands.get(all.size()) : graph.text("");
      if (parameter.variadic() && !given.applies("()")) {
        given =
            graph.apply(
                ArrayFunction.TUPLE, Signature.isAbsent(given) ? List.of() : List.of(given));
      }
      int levels =
          switch (parameter.role()) {
            case ARRAY, VALUE -> 0;
            case ARRAYS -> 1;
            case BLOCKS, SETTING -> 2;
          };
      boolean idle = Signature.isNone(given) && parameter.byDefault().equals(Signature.NONE);
      all.add(idle ? graph.text("") : asTuples(graph, given, levels));
    }
    while (!all.isEmpty() && Signature.isAbsent(all.get(all.size() - 1))) {
      all.remove(all.size() - 1);
    }
    return graph.application(this, List.copyOf(all));
  }

  private static Node asTuples(Graph graph, Node node, int levels) {
    return levels == 0 || !(node.applies("[]") || node.applies("()"))
        ? node
        : graph.apply(
            ArrayFunction.TUPLE,
            node.operands().stream().map(entry -> asTuples(graph, entry, levels - 1)).toList());
  }

  @Override
  public Type resultType(List<Node> operands) {
    // Along the axes of a declared scalar, each element of the batch would stand alone.
    if (signature.indexOf("axis") > 0
        && !operands.isEmpty()
        && operands.get(0).kind() == Node.Kind.PARAMETER
        && operands.get(0).type().isScalar()) {
      throw Operands.needs(name, "an array", operands.get(0));
    }
    if (leavesOf(operands).stream().noneMatch(leaf -> leaf.type().isUnranked())) {
      return define(trial(operands, Sizes.RANKED)).type();
    }
    // The type of the elements does not depend on the ranks, so any that fit will tell it.
    FormulaException first = null;
    for (int attempt = 2; attempt <= 2 * Shapes.MOST_AXES; attempt++) {
      // All get one rank, and then only the first does, with vectors beside it.
      int rank = attempt / 2;
      int others = attempt % 2 == 0 ? rank : 1;
      try {
        Sizes sizes = new Sizes(array -> array.equals(operands.get(0)) ? rank : others);
        Node result = define(trial(operands, sizes));
        return Type.unranked(result.element(), Operands.isMatrix(result));
      } catch (FormulaException misfit) {
        if (misfit.kind() != ErrorKind.SHAPE) {
          throw misfit;
        }
        first = first == null ? misfit : first;
      }
    }
    throw Objects.requireNonNull(first);
  }

  @Override
  public boolean isScalarOfScalars(List<Node> operands) {
    try {
      return define(trial(operands, Sizes.RANKED)).type().isScalar();
    } catch (FormulaException misfit) {
      return false;
    }
  }

  @Override
  public Node inline(Graph graph, Node use, List<Node> operands) {
    Node result = define(new ArrayUse(this, graph, use.operands(), operands, Sizes.RANKED));
    if (!result.type().equals(use.type())) {
      throw new IllegalStateException(name + " gave " + result.type() + ", not " + use.type());
    }
    return result;
  }

  @Override
  public List<Node> arraysAmong(List<Node> operands) {
    return leavesOf(
        IntStream.range(0, operands.size())
            .filter(i -> roleOf(i) != Role.VALUE && roleOf(i) != Role.SETTING)
            .mapToObj(operands::get)
            .toList());
  }

  @Override
  public List<Requirement> requirementsOf(Node use) {
    ArrayUse trial = trial(use.operands(), Sizes.RANKED);
    Node result = define(trial);
    List<Requirement> all = new ArrayList<>(trial.agreement().deferred());
    Nodes.reachable(List.of(result)).stream()
        .filter(node -> node.kind() == Node.Kind.APPLY)
        .forEach(node -> all.addAll(ArrayFunction.requirements(node)));
    return List.of(
        named -> {
          try {
            all.forEach(requirement -> requirement.check(named));
            result.type().shape().forEach(size -> size.size(named));
          } catch (FormulaException misfit) {
            throw named(misfit);
          }
        });
  }

  private Node define(ArrayUse use) {
    try {
      return use.finish(row.definition().apply(use));
    } catch (FormulaException misfit) {
      throw named(misfit);
    }
  }

  /** The user did not write the functions within the definition, so the message says whose. */
  private FormulaException named(FormulaException misfit) {
    return misfit.reason().contains("'" + name + "'")
        ? misfit
        : new FormulaException(misfit.kind(), "in '" + name + "', " + misfit.reason());
  }

  private ArrayUse trial(List<Node> operands, Sizes sizes) {
    Graph graph = new Graph(Limits.STANDARD);
    Map<Node, Node> standIns = new HashMap<>();
    List<Node> values = new ArrayList<>();
    for (Node operand : operands) {
      Parameter parameter = signature.parameters().get(values.size());
      for (Node node : withinTuples(List.of(operand))) {
        standIns.put(
            node,
            node.applies("()") || node.isConstant() || node.kind() == Node.Kind.TEXT
                ? graph.rebuild(node, node.operands().stream().map(standIns::get).toList())
                : standIn(graph, node, parameter, sizes));
      }
      values.add(standIns.get(operand));
    }
    return new ArrayUse(this, graph, operands, values, sizes);
  }

  private static Node standIn(Graph graph, Node node, Parameter parameter, Sizes sizes) {
    Type type = node.type();
    if (type.isUnranked()) {
      boolean isScalar = parameter.role() == Role.VALUE && !Operands.isMatrix(node);
      type =
          new Type(type.element(), isScalar ? List.of() : sizes.shapeOf(node), type.form(), false);
    }
    return graph.parameter(
        node.kind() == Node.Kind.PARAMETER ? node.name() : "argument " + parameter.name(), type);
  }

  private Role roleOf(int operand) {
    return signature.parameters().get(operand).role();
  }

  private static List<Node> leavesOf(List<Node> operands) {
    return withinTuples(operands).stream()
        .filter(node -> node.type().form() != Type.Form.SYNTAX)
        .toList();
  }

  private static List<Node> withinTuples(List<Node> operands) {
    return Nodes.walk(operands, node -> node.applies("()") ? node.operands() : List.of());
  }

  @Override
  public String toString() {
    return name;
  }
}
