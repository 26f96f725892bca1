package dev.lambdify4j.cli.repl;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.value.ArrayPrinter;
import dev.lambdify4j.cli.value.Brackets;
import dev.lambdify4j.cli.value.ValueReader;
import dev.lambdify4j.cli.value.Words;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The definitions so far. A line takes effect whole, or not at all. */
final class Workspace {
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?s)(?<name>" + Words.NAME + ")\\s*(?<parameters>\\([^()]*\\))?\\s*=(?!=)(?<body>.*)");

  private static final Pattern LAST_VALUE =
      Pattern.compile("(?<![\\p{L}\\p{N}_`.'])_(?![\\p{L}\\p{N}_`'(]|\\s*=[^=])");

  /** About a line's worth of numbers, or a small matrix. */
  private static final int MOST_IN_FULL = 64;

  private @Nullable NdArray last;
  private final Engine engine;
  private final ValueReader values;
  private Map<String, Definition> definitions = new LinkedHashMap<>();

  Workspace(Engine engine, ValueReader values) {
    this.engine = engine;
    this.values = values;
  }

  Collection<Definition> definitions() {
    return definitions.values();
  }

  void forget(String name) {
    if (definitions.remove(Words.unquoted(name)) == null) {
      throw Refusal.usage(Refusal.quote(name) + " is not defined");
    }
  }

  /** Runs the statements of a line, and returns what its expressions print. */
  List<String> run(String line) throws IOException {
    Map<String, Definition> before = new LinkedHashMap<>(definitions);
    NdArray lastBefore = last;
    List<String> printed = new ArrayList<>();
    try {
      for (String typed : Brackets.split(line, ";")) {
        String statement = withLastValue(typed);
        Matcher definition = DEFINITION.matcher(statement);
        if (definition.matches()) {
          define(definition);
        } else if (statement.matches("(?s)(inputs|outputs)\\s+[\\p{L}`].*")) {
          throw new Refusal(
              Exit.FORMULA,
              "here, give each name a value instead, as in x = 2 or x = 0..1:5",
              null);
        } else if (!statement.isEmpty()) {
          last = evaluate(statement);
          printed.add(ArrayPrinter.print("", last, MOST_IN_FULL));
        }
      }
      return printed;
    } catch (IOException | RuntimeException failure) {
      definitions = before;
      last = lastBefore;
      throw failure;
    }
  }

  /**
   * Gives the last value a name of its own in place of {@code _}, so that a definition keeps it.
   */
  private String withLastValue(String statement) {
    Matcher uses = LAST_VALUE.matcher(statement);
    if (last == null || definitions.containsKey("_") || !uses.find()) {
      return statement;
    }
    String name =
        IntStream.iterate(1, i -> i + 1)
            .mapToObj(i -> "_" + i)
            .filter(free -> !definitions.containsKey(free))
            .findFirst()
            .orElseThrow();
    if (last.type() == ElementType.C128) {
      keep(name + "re", last.real());
      keep(name + "im", last.imaginary());
      definitions.put(
          name,
          new Definition(
              name,
              "%s = complex(%1$sre, %1$sim)".formatted(name),
              Set.of(name + "re", name + "im"),
              null));
    } else if (last.rank() == 0 && !last.type().isFloating()) {
      String literal = last.type() + "(" + last.getLong() + ")";
      definitions.put(name, new Definition(name, name + " = " + literal, Set.of(), null));
    } else {
      keep(name, last);
    }
    return uses.replaceAll(name);
  }

  private void keep(String name, NdArray value) {
    definitions.put(
        name,
        new Definition(
            name, ArrayPrinter.print(name + " = ", value, MOST_IN_FULL), Set.of(), value));
  }

  private void define(Matcher parts) throws IOException {
    String name = Words.unquoted(parts.group("name"));
    String body = parts.group("body").strip();
    String parameters = parts.group("parameters");
    if (parameters == null && ValueReader.isSeries(body)) {
      definitions.put(
          name,
          new Definition(name, parts.group(), Set.of(), values.read(name, body, ElementType.F64)));
      return;
    }
    Set<String> uses = Words.of(body);
    uses.removeAll(Words.of(parameters == null ? "" : parameters));
    definitions.put(name, new Definition(name, parts.group(), uses, null));
    // It may use names that get their values later, so only its syntax and its names are checked.
    located(needed(Set.of(name)), "0", engine::freeNames);
  }

  private NdArray evaluate(String expression) {
    List<Definition> needed = needed(Words.of(expression));
    Map<String, NdArray> arguments = new LinkedHashMap<>();
    for (Definition definition : needed) {
      if (definition.value() != null) {
        arguments.put(definition.name(), definition.value());
      }
    }
    Call call =
        located(needed, expression, text -> engine.compile(text, List.copyOf(arguments.keySet())))
            .call();
    arguments.forEach(call::with);
    return call.evaluate().get(0);
  }

  /** Returns the definitions that some words lead to. Others may well be incomplete. */
  private List<Definition> needed(Set<String> words) {
    Map<String, Definition> found = new LinkedHashMap<>();
    Deque<String> pending = new ArrayDeque<>(words);
    while (!pending.isEmpty()) {
      Definition definition = definitions.get(pending.remove());
      if (definition != null && found.put(definition.name(), definition) == null) {
        pending.addAll(definition.uses());
      }
    }
    return List.copyOf(found.values());
  }

  /** Hands the engine one text, and points its errors at the statement as it was typed. */
  private static <T> T located(
      List<Definition> formulas, String expression, Function<String, T> work) {
    List<String> statements = new ArrayList<>();
    formulas.stream()
        .filter(definition -> definition.value() == null)
        .forEach(definition -> statements.add(definition.statement()));
    statements.add(expression);
    try {
      // The semicolon keeps a line that starts with an operator from continuing the one before.
      return work.apply(String.join(";\n", statements));
    } catch (FormulaException fault) {
      throw Refusal.of(withinStatement(fault, statements), Exit.FORMULA);
    }
  }

  private static FormulaException withinStatement(FormulaException fault, List<String> statements) {
    int line = fault.line().orElse(0);
    for (String statement : statements) {
      int offset = 0;
      for (String own : statement.split("\n", -1)) {
        if (--line == 0) {
          int column = Math.min(fault.column().orElse(1) - 1, own.codePointCount(0, own.length()));
          return new FormulaException(fault.kind(), fault.reason(), fault)
              .at(statement, offset + own.offsetByCodePoints(0, column));
        }
        offset += own.length() + 1;
      }
    }
    return fault;
  }
}
