package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.ResultTypes;
import dev.lambdify4j.ir.function.ScalarFunction;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Makes every conversion explicit, replaces each function of real, integer or boolean operands by
 * kernel operations, and folds constants.
 *
 * <p>A weak integer, such as {@code 2*k + 1} in a series, gets two forms: a real one that cannot
 * wrap, and an integer one that fails if it would. Each user takes the one that it needs.
 */
public final class RealLowering {
  private static final Type WEAK_INTEGER = Type.literal(ElementType.I64);

  /** Just under 2^63, by more than the rounding of the real form. */
  private static final double INTEGER_LIMIT = 0x1.ffffffffp62;

  private final Graph graph;
  private final Folder folder;
  private final Subroutines subroutines;
  private final Node[] lowered;
  private final Node[] realForms;

  /** The weak integers whose integer form has a check for overflow in it. */
  private final BitSet mayNotFit = new BitSet();

  private RealLowering(
      Program program, boolean reproducible, Function<Program, Optional<MethodHandle>> compiler) {
    graph = new Graph(program.limits());
    folder = new Folder(graph, reproducible);
    subroutines = new Subroutines(folder, compiler);
    lowered = new Node[program.idLimit()];
    realForms = new Node[program.idLimit()];
  }

  /** Takes the compiler of {@link Subroutines}. */
  public static Program run(
      Program program, boolean reproducible, Function<Program, Optional<MethodHandle>> compiler) {
    RealLowering pass = new RealLowering(program, reproducible, compiler);
    List<Node> parameters =
        program.parameters().stream().map(node -> pass.graph.rebuild(node, List.of())).toList();
    for (Node node : program.nodes()) {
      pass.lowered[node.id()] = pass.lower(node);
    }
    List<Named> outputs = new ArrayList<>();
    for (Named output : program.outputs()) {
      Node node = output.node();
      outputs.add(new Named(output.name(), pass.as(node, ResultTypes.of(node).element())));
    }
    return new Program(pass.graph, parameters, outputs);
  }

  private Node lower(Node node) {
    if (node.kind() == Node.Kind.APPLY) {
      return lowerFunction(node);
    }
    if (node.type().weak()) {
      Type strong = Type.scalar(node.element());
      return node.isConstant()
          ? graph.constant(strong, node.value())
          : graph.variable(node.name(), strong);
    }
    if (node.is(Operation.CONVERT)) {
      return as(node.operand(0), node.element());
    }
    return folder.rebuild(node, node.operands().stream().map(x -> lowered[x.id()]).toList());
  }

  private Node lowerFunction(Node node) {
    ScalarFunction function = ScalarFunction.of(node);
    Type working = function.workingType(node.operands());
    if (working.element() == ElementType.C128) {
      List<Value> operands = operandsAs(node, ElementType.C128);
      return graph.application(function, operands.stream().map(Value::node).toList());
    }
    if (!working.equals(WEAK_INTEGER)) {
      return lowerAs(node, working.element()).node();
    }
    boolean operandsMayNotFit = node.operands().stream().anyMatch(x -> mayNotFit.get(x.id()));
    if (node.element() == ElementType.BOOL) {
      return lowerAs(node, operandsMayNotFit ? ElementType.F64 : ElementType.I64).node();
    }
    Value integer = lowerAs(node, ElementType.I64);
    if (function.needsEveryDigit() || !(function.mayOverflow() || operandsMayNotFit)) {
      return integer.node();
    }
    Value real = lowerAs(node, ElementType.F64);
    Node checked =
        function.mayOverflow()
            ? integer
                .checked(
                    "integer overflow in '"
                        + function.canonicalName()
                        + "': the result does not fit an i64",
                    real.abs().below(INTEGER_LIMIT),
                    integer)
                .node()
            : integer.node();
    if (!checked.isConstant()) {
      realForms[node.id()] = real.node();
      mayNotFit.set(node.id());
    }
    return checked;
  }

  private Value lowerAs(Node node, ElementType working) {
    return subroutines.lower(ScalarFunction.of(node), operandsAs(node, working));
  }

  private List<Value> operandsAs(Node node, ElementType working) {
    ScalarFunction function = ScalarFunction.of(node);
    List<Value> operands = new ArrayList<>(node.operands().size());
    for (int i = 0; i < node.operands().size(); i++) {
      ElementType type = function.isCondition(i) ? ElementType.BOOL : working;
      operands.add(new Value(folder, as(node.operand(i), type)));
    }
    return operands;
  }

  private Node as(Node original, ElementType target) {
    Node node = lowered[original.id()];
    if (node.element() == target) {
      return node;
    }
    if (target == ElementType.C128) {
      return Conversions.to(graph, as(original, ElementType.F64), target);
    }
    if (mayNotFit.get(original.id())) {
      // An integer has no negative zero, which the real form of 0 * -1 is until 0 is added.
      node = new Value(folder, realForms[original.id()]).plus(0).node();
    }
    return folder.convert(node, target);
  }
}
