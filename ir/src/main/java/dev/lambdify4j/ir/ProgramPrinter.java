package dev.lambdify4j.ir;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Prints a program one node to a line, for {@code explain}. */
final class ProgramPrinter {
  private ProgramPrinter() {}

  static String print(Program program) {
    Map<Node, String> names = new HashMap<>();
    StringBuilder text = new StringBuilder();
    for (Node parameter : program.parameters()) {
      text.append("input ")
          .append(parameter.name())
          .append(": ")
          .append(parameter.type())
          .append('\n');
    }
    int count = 0;
    for (Node node : program.nodes()) {
      String description = describe(node, names::get);
      if (node.operands().isEmpty()) {
        names.put(node, description);
      } else {
        String name = "%" + count++;
        names.put(node, name);
        text.append(name)
            .append(": ")
            .append(node.type())
            .append(" = ")
            .append(description)
            .append('\n');
      }
    }
    for (Named output : program.outputs()) {
      text.append("output ")
          .append(output.name())
          .append(" = ")
          .append(names.get(output.node()))
          .append('\n');
    }
    return text.toString();
  }

  static String describe(Node node, Function<Node, String> nameOf) {
    String head =
        switch (node.kind()) {
          case CONSTANT ->
              node.value() instanceof Complex z
                  ? "(" + z.re() + " + " + z.im() + "j)"
                  : node.name();
          case PARAMETER, SIZE, VARIABLE -> node.name();
          case APPLY ->
              node.operator() instanceof Record withParts ? withParts.toString() : node.name();
          case TEXT -> "'" + node.name() + "'";
          case COMPUTE, LOAD, LOOP -> node.name().toLowerCase(Locale.ROOT);
          case CALL -> "call " + node.name();
          case CHECK -> "check";
          case LOOP_RESULT -> "result " + node.resultIndex() + " of";
        };
    return node.operands().isEmpty()
        ? head
        : node.operands().stream().map(nameOf).collect(Collectors.joining(", ", head + " ", ""));
  }
}
