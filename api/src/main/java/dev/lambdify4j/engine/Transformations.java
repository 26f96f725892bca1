package dev.lambdify4j.engine;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.pass.Retyping;
import dev.lambdify4j.ir.tensor.Shapes;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.runtime.View;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes one new source-level program from another. */
public final class Transformations {
  private final Program source;
  private final FunctionTable functions;
  private final Graph graph;

  public Transformations(Program source, FunctionTable functions) {
    this.source = source;
    this.functions = functions;
    graph = Graph.extending(source);
  }

  public Program select(int[] outputs) {
    if (outputs.length == 0 || Arrays.stream(outputs).distinct().count() < outputs.length) {
      throw new FormulaException(
          ErrorKind.ARGUMENT, "select needs at least one output, and each only once");
    }
    return withOutputs(Arrays.stream(outputs).mapToObj(source.outputs()::get).toList());
  }

  public Program derivative(int parameter) {
    Node variable = source.parameters().get(parameter);
    return withOutputs(
        source.outputs().stream()
            .map(
                output ->
                    new Named(
                        output.name(),
                        graph.apply(
                            functions.get("diff"), output.node(), variable, graph.literal(1))))
            .toList());
  }

  private Program withOutputs(List<Named> outputs) {
    return new Program(
        graph, source.parameters(), outputs, source.defaults(), source.definitions());
  }

  public Program bind(int parameter, View value) {
    Node bound = source.parameters().get(parameter);
    Node constant = new Constants(graph, functions).argumentFor(bound, value);
    return new Substitution(source, graph, functions).replace(bound, constant, List.of(), Map.of());
  }

  public Program substitute(int parameter, Program replacement) {
    Program outer = replacement.hasWholeArrays() ? overWholeArrays(source, replacement) : source;
    Node replaced = outer.parameters().get(parameter);
    Program inner =
        replaced.type().isUnranked() ? overWholeArrays(replacement, outer) : replacement;
    return new Substitution(outer, Graph.extending(outer), functions).insert(replaced, inner);
  }

  /**
   * Lets a formula of scalars take whole arrays, which it computes alike. A parameter that the
   * other formula declares stays as it is, and so does a formula with arrays, whose batch axes
   * would differ.
   */
  private static Program overWholeArrays(Program program, Program other) {
    if (IndexedProgram.isNeededFor(program)
        || program.nodes().stream()
            .anyMatch(node -> Shapes.isExtreme(node.name(), node.operands()))) {
      return program;
    }
    Set<String> declared =
        other.parameters().stream()
            .filter(node -> !node.type().isUnranked())
            .map(Node::name)
            .collect(Collectors.toSet());
    return Retyping.withTypes(
        program,
        program.parameters().stream()
            .filter(node -> !declared.contains(node.name()))
            .collect(Collectors.toMap(node -> node, node -> Type.unranked(node.element(), false))));
  }
}
