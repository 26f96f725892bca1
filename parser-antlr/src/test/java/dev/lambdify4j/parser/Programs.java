package dev.lambdify4j.parser;

import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.FunctionTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads programs, and describes them without the printers that are under test. */
final class Programs {
  private Programs() {}

  static Program read(String text) {
    return FormulaReader.read(text, Optional.empty(), FunctionTable.standard(), Limits.STANDARD);
  }

  static Program read(String text, String... parameters) {
    return FormulaReader.read(
        text, Optional.of(List.of(parameters)), FunctionTable.standard(), Limits.STANDARD);
  }

  /** Returns the outputs in prefix form: {@code (+ x 1)}. */
  static String tree(Program program) {
    return program.results().stream().map(Programs::tree).collect(Collectors.joining("; "));
  }

  static String tree(Node node) {
    if (node.operands().isEmpty()) {
      return node.toString();
    }
    return node.operands().stream()
        .map(Programs::tree)
        .collect(Collectors.joining(" ", "(" + node.name() + " ", ")"));
  }

  static List<String> parameterNames(Program program) {
    return program.parameters().stream().map(Node::name).toList();
  }

  static List<String> outputNames(Program program) {
    return program.outputs().stream().map(Named::name).toList();
  }

  /** Lists every node with its type. It is equal for programs that differ in index names only. */
  static List<String> structure(Program program) {
    List<String> lines = new ArrayList<>();
    Map<Node, Integer> numbers = new HashMap<>();
    program.parameters().forEach(parameter -> number(parameter, numbers, lines));
    for (Map.Entry<String, Node> entry : new TreeMap<>(program.defaults()).entrySet()) {
      lines.add("default " + entry.getKey() + " " + number(entry.getValue(), numbers, lines));
    }
    for (Named output : program.outputs()) {
      lines.add("output " + output.name() + " " + number(output.node(), numbers, lines));
    }
    return lines;
  }

  private static int number(Node node, Map<Node, Integer> numbers, List<String> lines) {
    if (!numbers.containsKey(node)) {
      List<Integer> operands =
          node.operands().stream().map(operand -> number(operand, numbers, lines)).toList();
      String name = node.kind() == Node.Kind.VARIABLE ? "" : node.name();
      lines.add(node.kind() + " " + name + " " + node.type() + " " + node.type().weak() + operands);
      numbers.put(node, numbers.size());
    }
    return numbers.get(node);
  }
}
