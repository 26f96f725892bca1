package dev.lambdify4j.parser.print;

import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import java.util.ArrayList;
import java.util.List;

/** Writes a program as one LaTeX expression, or as aligned equations. */
public final class LatexPrinter {
  /** A reader would rather see a term twice than look up a name. */
  private static final int LARGEST_REPEATED = 40;

  private LatexPrinter() {}

  public static String print(Program program) {
    Statements statements = new Statements(program, program.results(), LARGEST_REPEATED);
    LatexNotation notation = new LatexNotation(statements);
    if (Statements.hasBareResult(program) && statements.inOrder().isEmpty()) {
      return notation.write(program.results().get(0));
    }
    List<Equation> equations = new ArrayList<>();
    for (Node statement : statements.inOrder()) {
      equations.add(new Equation(notation.write(statement), notation.writeDefinition(statement)));
    }
    for (Named output : program.outputs()) {
      if (!output.name().equals(statements.nameOf(output.node()))) {
        equations.add(new Equation(LatexNames.of(output.name()), notation.write(output.node())));
      }
    }
    if (equations.size() == 1) {
      return equations.get(0).joinedBy(" = ");
    }
    List<String> rows = equations.stream().map(equation -> equation.joinedBy(" &= ")).toList();
    return "\\begin{aligned}\n" + String.join(" \\\\\n", rows) + "\n\\end{aligned}";
  }

  private record Equation(String left, String right) {
    String joinedBy(String sign) {
      return left + sign + right;
    }
  }
}
