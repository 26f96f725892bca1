package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.parser.syntax.Library;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import dev.lambdify4j.parser.translate.Calls.Translation;
import java.util.ArrayList;
import java.util.List;

/** The calls that take the first of several values whose condition holds. */
record Conditionals(Source source, Graph graph) {
  /** SymPy's {@code Piecewise((a, c), ...)}. */
  Translation pairs(Syntax call) {
    String usage = "Piecewise takes pairs: Piecewise((value, condition), ..., (value, True))";
    require(!call.children().isEmpty(), call.offset(), usage);
    List<Syntax> operands = new ArrayList<>();
    for (Syntax pair : call.children()) {
      require(pair.kind() == Kind.TUPLE && pair.children().size() == 2, pair.start(), usage);
      operands.addAll(pair.children());
    }
    return choice(call, operands, graph.literal(Double.NaN));
  }

  /** SBML's {@code piecewise(a, c, ..., otherwise)}. */
  Translation flat(Syntax call) {
    List<Syntax> operands = call.children();
    require(
        !Library.isNumPy(call.text()),
        call.offset(),
        "NumPy's piecewise takes functions; write np.select([c, d], [a, b]), in which the first condition wins");
    require(
        !operands.isEmpty() && operands.stream().noneMatch(part -> part.kind() == Kind.TUPLE),
        call.offset(),
        "write piecewise(value, condition, ..., otherwise), or with pairs Piecewise((value, condition), ...)");
    return choice(call, operands, graph.literal(Double.NaN));
  }

  /** NumPy's {@code select([c, ...], [a, ...], default=0)}. */
  Translation select(Syntax call) {
    List<Syntax> parts = call.children();
    require(
        (parts.size() == 2 || parts.size() == 3)
            && parts.get(0).isSequence()
            && parts.get(1).isSequence()
            && parts.get(0).entries().size() == parts.get(1).entries().size(),
        call.offset(),
        "select takes two lists of one length: select([condition, ...], [value, ...], default=0)");
    List<Syntax> operands = new ArrayList<>();
    for (int i = 0; i < parts.get(0).entries().size(); i++) {
      operands.addAll(List.of(parts.get(1).child(i), parts.get(0).child(i)));
    }
    if (parts.size() == 3) {
      operands.add(parts.get(2).is(Kind.KEYWORD, "default") ? parts.get(2).child(0) : parts.get(2));
    }
    return choice(call, operands, graph.literal(0));
  }

  /** Takes values and their conditions by turns, and perhaps a last value without one. */
  private Translation choice(Syntax call, List<Syntax> written, Node otherwise) {
    return new Translation(
        written,
        nodes -> {
          int end = nodes.size() - nodes.size() % 2;
          Node chosen = end < nodes.size() ? nodes.get(end) : otherwise;
          if (end > 0 && nodes.get(end - 1).value().equals(true)) {
            end -= 2;
            chosen = nodes.get(end);
          }
          for (int i = end - 2; i >= 0; i -= 2) {
            Node condition = nodes.get(i + 1);
            if (condition.element() != ElementType.BOOL) {
              throw source.error(
                  ErrorKind.TYPE,
                  written.get(i + 1).start(),
                  "a condition of %s must be true or false, but this is %s; compare it with something"
                      .formatted(call.text(), condition.type()));
            }
            chosen =
                graph.apply(FunctionTable.standard().get("where"), condition, nodes.get(i), chosen);
          }
          return chosen;
        });
  }

  private void require(boolean holds, int offset, String usage) {
    if (!holds) {
      throw source.error(ErrorKind.TYPE, offset, usage);
    }
  }
}
