package dev.lambdify4j.engine;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.runtime.call.Executable;
import dev.lambdify4j.spi.Expression;
import dev.lambdify4j.spi.Pass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Runs a {@link Pass} from outside over the IR, which it sees only through {@link Expression}. */
public final class ExtensionPass implements Expression.Factory {
  private final Graph graph;
  private final FunctionTable functions;

  private ExtensionPass(Graph graph, FunctionTable functions) {
    this.graph = graph;
    this.functions = functions;
  }

  /** Returns a program as it was read, and then after each pass. */
  public static List<Executable.Revision> runAll(
      List<Pass> passes, Program source, FunctionTable functions) {
    List<Executable.Revision> revisions =
        new ArrayList<>(List.of(new Executable.Revision("parsing and inlining", source)));
    Program program = source;
    for (Pass pass : passes) {
      program = run(pass, program, functions);
      revisions.add(new Executable.Revision(pass.name(), program));
    }
    return revisions;
  }

  private static Program run(Pass pass, Program program, FunctionTable functions) {
    Graph graph = Graph.extending(program);
    ExtensionPass factory = new ExtensionPass(graph, functions);
    return Nodes.rewrite(
        program,
        graph,
        (node, operands) -> {
          Node before = graph.rebuild(node, operands);
          Node after = nodeOf(pass.rewrite(new Wrapped(before), factory));
          if (after.element() != before.element()
              || !after.type().shape().equals(before.type().shape())) {
            throw new FormulaException(
                ErrorKind.INTERNAL,
                "pass '"
                    + pass.name()
                    + "' changed a value's type from "
                    + before.type()
                    + " to "
                    + after.type());
          }
          return after;
        });
  }

  private static Node nodeOf(Expression expression) {
    return ((Wrapped) expression).node();
  }

  @Override
  public Expression apply(String operator, Expression... operands) {
    Operator found =
        functions
            .find(operator)
            .or(() -> functions.constant(operator))
            .orElseThrow(
                () ->
                    new FormulaException(
                        ErrorKind.INTERNAL,
                        "a pass applied the unknown function '" + operator + "'"));
    return new Wrapped(
        graph.apply(found, Arrays.stream(operands).map(ExtensionPass::nodeOf).toList()));
  }

  @Override
  public Expression literal(double value) {
    return new Wrapped(graph.literal(value));
  }

  @Override
  public Expression literal(long value) {
    return new Wrapped(graph.literal(value));
  }

  private record Wrapped(Node node) implements Expression {
    @Override
    public String operator() {
      return node.kind() == Node.Kind.APPLY ? node.name() : "";
    }

    @Override
    public List<Expression> operands() {
      return node.operands().stream().<Expression>map(Wrapped::new).toList();
    }

    @Override
    public ElementType type() {
      return node.element();
    }

    @Override
    public int rank() {
      return node.type().rank();
    }

    @Override
    public OptionalDouble constant() {
      return node.isConstant() && node.value() instanceof Number
          ? OptionalDouble.of(node.doubleValue())
          : OptionalDouble.empty();
    }

    @Override
    public Optional<String> parameter() {
      return node.kind() == Node.Kind.PARAMETER ? Optional.of(node.name()) : Optional.empty();
    }
  }
}
