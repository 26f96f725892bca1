package dev.lambdify4j.engine;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.pass.Retyping;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces one parameter of a source-level program by a value. The result is the composition: a
 * derivative by that parameter is taken first, and then evaluated at the value.
 */
final class Substitution {

  private final Program source;
  private final Graph graph;
  private final FunctionTable functions;

  /** What the named sizes of the replaced parameter turn out to be. */
  private final Map<Dimension, Dimension> sizes = new HashMap<>();

  private final Set<String> takenNames = new HashSet<>();

  Substitution(Program source, Graph graph, FunctionTable functions) {
    this.source = source;
    this.graph = graph;
    this.functions = functions;
    source.allNodes().stream()
        .filter(node -> node.applies("mark"))
        .forEach(node -> takenNames.add(node.operand(1).name()));
  }

  /** Replaces a parameter by the one output of another program. */
  Program insert(Node parameter, Program other) {
    if (other.outputs().size() != 1) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "a formula to substitute needs one output, not "
              + other.outputs().size()
              + "; use select(name)");
    }

    List<Node> roots = new ArrayList<>(other.parameters());
    roots.addAll(other.results());
    List<String> defaulted = List.copyOf(other.defaults().keySet());
    defaulted.forEach(name -> roots.add(other.defaults().get(name)));
    // Fresh leaves and labels keep the two apart even where one was derived from the other.
    List<Node> copies =
        Nodes.rewrite(
            roots,
            (node, operands) ->
                switch (node.kind()) {
                  case PARAMETER -> graph.parameter(node.name(), node.type());
                  case VARIABLE -> graph.variable(node.name(), node.type());
                  default ->
                      node.applies("mark")
                          ? marked(node.operand(1).name(), operands.get(0))
                          : graph.rebuild(node, operands);
                });
    int count = other.parameters().size();
    Map<String, Node> defaults = new HashMap<>();
    IntStream.range(0, defaulted.size())
        .forEach(i -> defaults.put(defaulted.get(i), copies.get(count + 1 + i)));
    return replace(parameter, copies.get(count), copies.subList(0, count), defaults);
  }

  /** Replaces a parameter by a value over new parameters, which join those of the same name. */
  Program replace(Node parameter, Node value, List<Node> added, Map<String, Node> addedDefaults) {
    Node fitted = fitted(parameter, value);
    Map<String, Node> parameters = new LinkedHashMap<>();
    Map<Node, Node> replacements = new HashMap<>();
    Map<String, Node> addedByName = new HashMap<>();
    added.forEach(node -> addedByName.put(node.name(), node));
    Set<String> kept = new HashSet<>();
    source.parameters().stream()
        .filter(node -> !node.equals(parameter))
        .forEach(node -> kept.add(node.name()));
    takenNames.addAll(kept);
    takenNames.addAll(addedByName.keySet());
    source.outputs().forEach(output -> takenNames.add(output.name()));
    Set<Node> variables = differentiatedBy();
    for (Node old : source.parameters()) {
      if (old.equals(parameter)) {
        added.stream()
            .filter(node -> !kept.contains(node.name()))
            .forEach(node -> parameters.put(node.name(), node));
        replacements.put(old, variables.contains(old) ? marked(old.name(), fitted) : fitted);
      } else {
        Node twin = addedByName.get(old.name());
        Node renewed = joined(old, twin);
        parameters.put(old.name(), renewed);
        replacements.put(
            old, twin != null && variables.contains(old) ? marked(old.name(), renewed) : renewed);
      }
    }
    Map<String, Node> defaults = new HashMap<>(addedDefaults);
    source
        .defaults()
        .forEach(
            (name, expression) -> {
              if (!name.equals(parameter.name())) {
                defaults.put(name, expression);
              }
            });
    return rebuilt(List.copyOf(parameters.values()), replacements, defaults);
  }

  private Program rebuilt(
      List<Node> parameters, Map<Node, Node> replacements, Map<String, Node> defaults) {
    sizes.forEach(
        (name, size) ->
            replacements.put(
                graph.size(name.toString()),
                size instanceof Dimension.Fixed fixed
                    ? graph.i64(fixed.size())
                    : graph.size(size.toString())));
    return Retyping.replace(source, graph, replacements, parameters, defaults);
  }

  /** Returns a value as the parameter's type, and notes the sizes that it fixes. */
  private Node fitted(Node parameter, Node value) {
    Type wanted = parameter.type();
    String mismatch =
        "'" + parameter.name() + "' is " + wanted + ", but its replacement is " + value.type();
    if (!widens(value.element(), wanted.element())) {
      throw new FormulaException(ErrorKind.TYPE, mismatch);
    }
    Node fitted = Conversions.to(graph, value, wanted.element());
    if (wanted.isUnranked()) {
      return fitted.type().form() == Type.Form.MATRIX
          ? graph.apply(functions.get("array"), fitted)
          : fitted;
    }
    boolean agrees = fitted.type().rank() == wanted.rank();
    for (int axis = 0; agrees && axis < wanted.rank(); axis++) {
      Dimension declared = wanted.shape().get(axis);
      Dimension actual = fitted.type().shape().get(axis);
      boolean nameable = actual instanceof Dimension.Fixed || actual instanceof Dimension.Named;
      agrees =
          (declared instanceof Dimension.Named && nameable)
              ? sizes.computeIfAbsent(declared, unused -> actual).equals(actual)
              : declared.equals(actual);
    }
    if (agrees && wanted.form() == Type.Form.MATRIX && fitted.type().form() != Type.Form.MATRIX) {
      fitted = graph.apply(functions.get("Matrix"), fitted);
    }
    if (!agrees || fitted.type().form() != wanted.form()) {
      throw new FormulaException(ErrorKind.SHAPE, mismatch);
    }
    return fitted;
  }

  /** Tells whether a conversion loses nothing but rounding, as for an argument. */
  private static boolean widens(ElementType from, ElementType to) {
    return switch (to) {
      case BOOL -> from == ElementType.BOOL;
      case I64 -> from == ElementType.BOOL || from == ElementType.I64;
      case F32, F64 -> from != ElementType.C128;
      case C128 -> true;
    };
  }

  private Node joined(Node old, @Nullable Node twin) {
    Type was = old.type();
    Type type =
        new Type(
            was.element(),
            was.shape().stream().map(size -> sizes.getOrDefault(size, size)).toList(),
            was.form(),
            false);
    if (twin != null && !twin.type().equals(type)) {
      throw new FormulaException(
          ErrorKind.TYPE,
          "'"
              + old.name()
              + "' is "
              + type
              + " in one formula and "
              + twin.type()
              + " in the other");
    }
    return Objects.requireNonNullElseGet(
        twin, () -> type.equals(was) ? old : graph.parameter(old.name(), type));
  }

  private Set<Node> differentiatedBy() {
    Set<Node> variables = new HashSet<>();
    for (Node node : source.allNodes()) {
      if (ArrayFunction.isDerivative(node)) {
        variables.addAll(ArrayFunction.variables(node.operand(1)));
      }
    }
    return variables;
  }

  /** Returns a value that a derivative can be taken by. */
  private Node marked(String name, Node value) {
    String free = name;
    for (int attempt = 1; !takenNames.add(free); attempt++) {
      free = name + "_" + attempt;
    }
    return graph.apply(functions.get("mark"), value, graph.text(free));
  }
}
