package dev.lambdify4j.parser.translate;

import static dev.lambdify4j.parser.syntax.Source.quote;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.tensor.ArrayOperator;
import dev.lambdify4j.ir.tensor.WholeArrayRule;
import dev.lambdify4j.parser.syntax.Script;
import dev.lambdify4j.parser.syntax.Script.Definition;
import dev.lambdify4j.parser.syntax.Script.Input;
import dev.lambdify4j.parser.syntax.Script.Output;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Translates the statements of a script into parameters, defaults, definitions and outputs. */
public final class ProgramBuilder {
  private static final String RESULT = "result";

  private final Names names;
  private final Source source;
  private final Script script;
  private final Graph graph;
  private final Map<String, Node> values = new HashMap<>();
  private final Translator translator;

  private final List<Node> parameters = new ArrayList<>();

  private ProgramBuilder(Names names, boolean wholeArrays) {
    this.names = names;
    source = names.source();
    script = names.script();
    graph = new Graph(source.limits());
    translator = new Translator(names, graph, values);
    names.marks().restart();
    for (String name : names.parameters()) {
      Node parameter = graph.parameter(name, names.typeOf(name, wholeArrays));
      parameters.add(parameter);
      values.put(name, parameter);
    }
  }

  /** Reads untyped parameters as scalars, and then as whole arrays if the text asks for those. */
  public static Program build(Names names) {
    if (names.declaresWholeArray()) {
      return new ProgramBuilder(names, true).build();
    }
    ProgramBuilder scalars = new ProgramBuilder(names, false);
    Program program;
    try {
      program = scalars.build();
    } catch (FormulaException refusal) {
      return withWholeArrays(names, refusal);
    }
    return scalars.asksForWholeArrays(program) ? new ProgramBuilder(names, true).build() : program;
  }

  /** Reads text such as {@code x[0]}, which scalars do not fit. */
  private static Program withWholeArrays(Names names, FormulaException asScalars) {
    if (asScalars.kind() == ErrorKind.LIMIT
        || names.parameters().stream().noneMatch(names::isUntyped)) {
      throw asScalars;
    }
    ProgramBuilder arrays = new ProgramBuilder(names, true);
    Program program;
    try {
      program = arrays.build();
    } catch (FormulaException refusal) {
      boolean samePlace =
          refusal.line().equals(asScalars.line()) && refusal.column().equals(asScalars.column());
      // Scalars fail for their shape before a wrong argument is seen.
      throw samePlace && asScalars.kind() != ErrorKind.SHAPE ? asScalars : refusal;
    }
    if (!arrays.asksForWholeArrays(program)) {
      throw asScalars;
    }
    return program;
  }

  private boolean asksForWholeArrays(Program program) {
    Set<Node> untyped =
        parameters.stream()
            .filter(node -> names.isUntyped(node.name()))
            .collect(Collectors.toSet());
    Set<Node> reductions = translator.reductions();
    if (untyped.isEmpty()) {
      return false;
    }
    List<Node> nodes = program.allNodes();
    return (!reductions.isEmpty() || nodes.stream().anyMatch(ArrayOperator::isApplied))
        && WholeArrayRule.holds(nodes, untyped, reductions::contains);
  }

  private Program build() {
    for (String name : names.sizes()) {
      values.put(name, graph.size(name));
    }
    Set<String> listed = new HashSet<>();
    for (Output output : script.outputs()) {
      listed.add(output.name().text());
    }
    for (Definition definition : names.orderedDefinitions()) {
      if (!definition.isHelper()) {
        boolean isOutput =
            script.outputs().isEmpty()
                ? script.result().isEmpty()
                : listed.contains(definition.name());
        Node value = isOutput ? output(definition.body()) : translator.translate(definition.body());
        values.put(definition.name(), names.marks().ofDefinition(graph, definition, value));
      }
    }
    List<Named> definitions = new ArrayList<>();
    for (Definition definition : script.definitions()) {
      if (!definition.isHelper()) {
        definitions.add(new Named(definition.name(), valueOf(definition.name())));
      }
    }
    Optional<Node> result = script.result().map(this::output);
    if (!script.outputs().isEmpty()) {
      return new Program(graph, parameters, listedOutputs(result), defaults(), definitions);
    }
    if (result.isPresent()) {
      List<Named> outputs = List.of(new Named(RESULT, result.get()));
      return new Program(graph, parameters, outputs, defaults(), definitions);
    }
    if (definitions.isEmpty()) {
      throw source.syntaxError(
          source.text().length(),
          "there is nothing to compute: write an expression or name = value");
    }
    return new Program(graph, parameters, definitions, defaults(), List.of());
  }

  /** A result may be a tuple, as SymPy prints several. */
  private Node output(Syntax value) {
    return translator.translate(value.tuplesAsLists());
  }

  private Node valueOf(String name) {
    return Objects.requireNonNull(values.get(name));
  }

  private List<Named> listedOutputs(Optional<Node> result) {
    List<Named> outputs = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Output output : script.outputs()) {
      String name = output.name().text();
      Node node = name.equals(RESULT) && result.isPresent() ? result.get() : values.get(name);
      if (output.value().kind() != Kind.ABSENT) {
        node = output(output.value());
      }
      if (node == null) {
        throw source.error(
            ErrorKind.TYPE,
            output.name().start(),
            "the output "
                + quote(name)
                + " is not defined"
                + new UnknownNames(names).suggestVariable(name));
      }
      if (!seen.add(name)) {
        throw source.error(
            ErrorKind.TYPE,
            output.name().start(),
            "the output " + quote(name) + " is listed twice");
      }
      outputs.add(new Named(name, node));
    }
    return outputs;
  }

  private Map<String, Node> defaults() {
    Map<String, Node> defaults = new HashMap<>();
    for (Input input : script.inputs()) {
      if (input.defaultValue().kind() != Kind.ABSENT) {
        Node value = translator.translate(input.defaultValue());
        requireFit(input, value);
        defaults.put(input.name().text(), value);
      }
    }
    if (!defaults.isEmpty()) {
      requireNoArguments(defaults);
    }
    return defaults;
  }

  private void requireFit(Input input, Node value) {
    ElementType declared = valueOf(input.name().text()).element();
    boolean fits =
        switch (declared) {
          case BOOL -> value.element() == ElementType.BOOL;
          case I64 -> value.element() == ElementType.I64 || isWholeConstant(value);
          case F32, F64 -> value.element() != ElementType.C128;
          case C128 -> true;
        };
    if (!fits) {
      throw source.error(
          ErrorKind.TYPE,
          input.defaultValue().start(),
          "%s is %s, but its default is %s"
              .formatted(quote(input.name().text()), declared, value.element()));
    }
  }

  private static boolean isWholeConstant(Node value) {
    return value.isConstant()
        && value.element() != ElementType.C128
        && value.doubleValue() == Math.rint(value.doubleValue())
        && Math.abs(value.doubleValue()) < 0x1p63;
  }

  private void requireNoArguments(Map<String, Node> defaults) {
    Map<Node, Node> argumentBelow = new HashMap<>();
    for (Node node : Nodes.reachable(defaults.values())) {
      if (node.kind() == Node.Kind.PARAMETER || node.kind() == Node.Kind.SIZE) {
        argumentBelow.put(node, node);
      }
      for (Node operand : node.operands()) {
        Node argument = argumentBelow.get(operand);
        if (argument != null) {
          argumentBelow.put(node, argument);
        }
      }
    }
    for (Input input : script.inputs()) {
      Node argument = argumentBelow.get(defaults.get(input.name().text()));
      if (argument != null) {
        throw source.error(
            ErrorKind.TYPE,
            input.defaultValue().start(),
            "the default of %s must be constant, but it depends on %s"
                .formatted(quote(input.name().text()), quote(argument.name())));
      }
    }
  }
}
