package dev.lambdify4j.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Parameters and named outputs over an immutable DAG, at one of three levels.
 *
 * <ul>
 *   <li>The <b>source level</b> has what users write: leaves and {@code APPLY} only.
 *   <li>The <b>scalar level</b> has no core shapes and no sizes. It may mix {@code APPLY} of scalar
 *       functions, complex values and kernel-level nodes.
 *   <li>The <b>kernel level</b> has no {@code APPLY}, no complex value and nothing weak.
 * </ul>
 */
public final class Program {
  private final List<Node> parameters;
  private final List<Named> outputs;
  private final Map<String, Node> defaults;
  private final List<Named> definitions;
  private final List<Node> nodes;
  private final int idLimit;
  private final Limits limits;

  /** Makes a program with no defaults and no named intermediates, as passes do. */
  public Program(Graph graph, List<Node> parameters, List<Named> outputs) {
    this(graph, parameters, outputs, Map.of(), List.of());
  }

  /**
   * Makes a source-level program.
   *
   * @param defaults by parameter name, expressions without parameters
   * @param definitions the named intermediates, which only printing needs
   */
  public Program(
      Graph graph,
      List<Node> parameters,
      List<Named> outputs,
      Map<String, Node> defaults,
      List<Named> definitions) {
    this.parameters = List.copyOf(parameters);
    this.outputs = List.copyOf(outputs);
    this.defaults = Map.copyOf(defaults);
    this.definitions = List.copyOf(definitions);
    nodes = Nodes.reachable(results());
    idLimit = graph.idLimit();
    limits = graph.limits();
  }

  public List<Node> parameters() {
    return parameters;
  }

  public List<Named> outputs() {
    return outputs;
  }

  public Map<String, Node> defaults() {
    return defaults;
  }

  public List<Named> definitions() {
    return definitions;
  }

  /** Tells whether some parameter takes its entire shape from its argument. */
  public boolean hasWholeArrays() {
    return parameters.stream().anyMatch(parameter -> parameter.type().isUnranked());
  }

  public boolean hasNamedSizes() {
    return parameters.stream()
        .flatMap(parameter -> parameter.type().shape().stream())
        .anyMatch(Dimension.Named.class::isInstance);
  }

  /** Returns the outputs' nodes. */
  public List<Node> results() {
    return outputs.stream().map(Named::node).toList();
  }

  /** Returns what the outputs depend on, operands first. */
  public List<Node> nodes() {
    return nodes;
  }

  /** Returns {@link #nodes} with unused parameters, defaults and definitions, operands first. */
  public List<Node> allNodes() {
    List<Node> roots = new ArrayList<>(parameters);
    roots.addAll(defaults.values());
    for (Named definition : definitions) {
      roots.add(definition.node());
    }
    return Nodes.extend(nodes, roots);
  }

  /** Returns a bound above every id, for arrays indexed by id. */
  public int idLimit() {
    return idLimit;
  }

  public Limits limits() {
    return limits;
  }

  /** Returns these parameters and output names with other results, from an extending graph. */
  public Program withResults(Graph graph, List<Node> results) {
    List<Named> renewed = new ArrayList<>();
    for (int i = 0; i < outputs.size(); i++) {
      renewed.add(new Named(outputs.get(i).name(), results.get(i)));
    }
    return new Program(graph, parameters, renewed);
  }

  @Override
  public String toString() {
    return ProgramPrinter.print(this);
  }
}
