package dev.lambdify4j.parser.translate;

import static dev.lambdify4j.parser.syntax.Source.quote;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.function.Term;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.parser.syntax.ScriptParser;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.translate.Calls.Translation;
import dev.lambdify4j.parser.translate.Shorthand.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Replaces the calls of {@link ShorthandTable}'s functions. No name of the text reaches a row. */
final class Shorthands {
  /** A row may call itself once for each argument. */
  private static final int MOST_ARGUMENTS = 64;

  private record Match(Shorthand row, Map<String, Integer> places) {}

  private final Names names;
  private final Graph graph;
  private final Map<String, List<Shorthand>> rows = new HashMap<>();
  private final Map<String, Names> formulas = new HashMap<>();

  Shorthands(Names names, Graph graph) {
    this.names = names;
    this.graph = graph;
  }

  Translation plan(Syntax call, String function) {
    List<Syntax> arguments = call.children();
    List<Match> matches = new ArrayList<>();
    for (Shorthand row : rowsOf(function, arguments.size())) {
      row.match(call, names::isNone).ifPresent(places -> matches.add(new Match(row, places)));
    }
    if (matches.isEmpty()) {
      requireKnownKeywords(call, function);
      String usage =
          Shorthand.rowsOf(function).stream()
              .map(row -> Shorthand.heading(row).replaceAll(": \\w+|\\|\\w+", ""))
              .distinct()
              .collect(Collectors.joining(" or "));
      throw new FormulaException(
          ErrorKind.TYPE, "these arguments do not fit " + quote(call.text()) + "; write " + usage);
    }
    return new Translation(
        arguments.stream().map(Shorthand::valueOf).toList(),
        nodes -> {
          try {
            return expand(matches, nodes);
          } catch (FormulaException refusal) {
            // The position is one in the row.
            String place =
                refusal.reason().contains(quote(call.text()))
                    ? ""
                    : "in " + quote(call.text()) + ": ";
            throw new FormulaException(refusal.kind(), place + refusal.reason());
          }
        });
  }

  private void requireKnownKeywords(Syntax call, String function) {
    for (Syntax argument : call.children()) {
      if (argument.kind() == Syntax.Kind.KEYWORD
          && rowsOf(function, 0).stream()
              .flatMap(row -> row.parameters().stream())
              .noneMatch(parameter -> parameter.keywords().contains(argument.text()))) {
        throw names
            .source()
            .error(
                ErrorKind.TYPE,
                argument.start(),
                quote(call.text()) + " takes no " + quote(argument.text()) + "; '==' compares");
      }
    }
  }

  private List<Shorthand> rowsOf(String function, int arguments) {
    return rows.computeIfAbsent(
        function + " " + arguments,
        key ->
            Shorthand.rowsOf(function).stream()
                .map(row -> Shorthand.parse(row, arguments))
                .toList());
  }

  private Node expand(List<Match> matches, List<Node> nodes) {
    for (Match match : matches) {
      Map<String, Node> values = new LinkedHashMap<>();
      boolean fits = true;
      for (Parameter parameter : match.row.parameters()) {
        Integer place = match.places.get(parameter.name());
        if (place != null) {
          fits &= parameter.fits(nodes.get(place));
          values.put(parameter.name(), nodes.get(place));
        }
      }
      if (fits) {
        return match.row.renames()
            ? graph.apply(
                FunctionTable.standard().get(match.row.body()), List.copyOf(values.values()))
            : elementwise(match.row, values);
      }
    }
    throw new IllegalStateException("the last row of a name must take any types");
  }

  /** On a Matrix, the products and powers of a row would be those of matrices. */
  private Node elementwise(Shorthand row, Map<String, Node> values) {
    if (values.size() > MOST_ARGUMENTS) {
      throw new FormulaException(
          ErrorKind.LIMIT, "it takes at most " + MOST_ARGUMENTS + " arguments");
    }
    boolean hasMatrix = values.values().stream().anyMatch(Operands::isMatrix);
    values.replaceAll(
        (name, value) ->
            Operands.isMatrix(value) ? new Term(graph, value).call("array").node() : value);
    for (Parameter parameter : row.parameters()) {
      if (!parameter.fallback().isEmpty() && !values.containsKey(parameter.name())) {
        values.put(parameter.name(), translate(parameter.fallback(), values));
      }
    }
    Node result = translate(row.body(), values);
    return hasMatrix && result.type().rank() == 2
        ? new Term(graph, result).call("Matrix").node()
        : result;
  }

  private Node translate(String formula, Map<String, Node> values) {
    Names resolved = formulas.computeIfAbsent(formula, Shorthands::resolve);
    return new Translator(resolved, graph, values)
        .translate(resolved.script().result().orElseThrow());
  }

  private static Names resolve(String formula) {
    Source source = new Source(formula, Limits.STANDARD);
    return new Names(
        source,
        ScriptParser.parse(source, List.of()),
        Optional.empty(),
        List.of(),
        FunctionTable.standard());
  }
}
