package dev.lambdify4j.parser.print;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.WholeArrayRule;
import dev.lambdify4j.parser.syntax.Library;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes the statements of canonical text, and the declarations that they do not imply. */
public final class TextPrinter {
  private static final int LARGEST_REPEATED = 8;

  private final Program program;
  private final Statements statements;
  private final TextNotation notation;

  /** The parameters that are read back with their type although none is written. */
  private final Set<Node> untyped;

  private final List<String> lines = new ArrayList<>();
  private final List<String> assigned = new ArrayList<>();

  private TextPrinter(Program program) {
    this.program = program;
    List<Node> roots = new ArrayList<>();
    for (Node parameter : program.parameters()) {
      Node defaultValue = program.defaults().get(parameter.name());
      if (defaultValue != null) {
        roots.add(defaultValue);
      }
    }
    roots.addAll(program.results());
    statements = new Statements(program, roots, LARGEST_REPEATED);
    List<Node> nodes = Nodes.reachable(roots);
    notation = new TextNotation(statements, nodes);
    boolean whole = program.hasWholeArrays();
    Type plain = whole ? Type.unranked(ElementType.F64, false) : Type.scalar(ElementType.F64);
    Set<Node> candidates =
        program.parameters().stream()
            .filter(node -> node.type().equals(plain))
            .collect(Collectors.toSet());
    untyped =
        WholeArrayRule.holds(nodes, candidates, TextNotation::reducesWholeArray) == whole
            ? candidates
            : Set.of();
  }

  public static String print(Program program) {
    return new TextPrinter(program).print();
  }

  private String print() {
    for (Node statement : statements.inOrder()) {
      lines.add(notation.write(statement) + " = " + notation.writeDefinition(statement));
      if (statements.indicesOf(statement).isEmpty()) {
        assigned.add(statements.statementName(statement));
      }
    }
    if (Statements.hasBareResult(program)) {
      String result = notation.write(program.results().get(0));
      // A plus would continue the line before. A minus is refused after an unused definition.
      boolean guarded =
          result.startsWith("+")
              || (result.startsWith("-") && !lines.isEmpty() && !program.defaults().isEmpty());
      lines.add(guarded ? "(" + result + ")" : result);
    } else {
      addOutputs();
    }
    if (!notation.parametersInOrderOfUse().equals(program.parameters())
        || !program.defaults().isEmpty()
        || !program.parameters().stream().allMatch(this::needsNoDeclaration)) {
      lines.add(
          0,
          program.parameters().stream()
              .map(this::declaration)
              .collect(Collectors.joining(", ", "inputs ", "")));
    }
    return String.join("\n", lines);
  }

  private void addOutputs() {
    List<String> listed = new ArrayList<>();
    for (Named output : program.outputs()) {
      String name = TextNotation.name(output.name());
      if (statements.isArgument(output.name())) {
        String value = notation.write(output.node());
        listed.add(value.equals(name) ? name : name + " = " + value);
      } else {
        listed.add(name);
        if (!output.name().equals(statements.nameOf(output.node()))) {
          lines.add(name + " = " + notation.write(output.node()));
          assigned.add(output.name());
        }
      }
    }
    if (!assigned.equals(program.outputs().stream().map(Named::name).toList())) {
      lines.add(0, "outputs " + String.join(", ", listed));
    }
  }

  private boolean needsNoDeclaration(Node parameter) {
    return untyped.contains(parameter) && !Library.CONSTANTS.contains(parameter.name());
  }

  private String declaration(Node parameter) {
    Type type = parameter.type();
    StringBuilder text = new StringBuilder(TextNotation.name(parameter.name()));
    if (!untyped.contains(parameter)) {
      text.append(": ").append(type.form() == Type.Form.MATRIX ? "Matrix" : type.element());
    }
    if (type.rank() > 0 && !untyped.contains(parameter)) {
      text.append(
          type.shape().stream().map(this::size).collect(Collectors.joining(", ", "[", "]")));
    }
    Node defaultValue = program.defaults().get(parameter.name());
    if (defaultValue != null) {
      text.append(" = ").append(notation.write(defaultValue));
    }
    return text.toString();
  }

  private String size(Dimension dimension) {
    return dimension instanceof Dimension.Named named
        ? TextNotation.name(statements.sizeName(named.name()))
        : dimension.toString();
  }
}
