package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.parser.syntax.Script.Definition;
import dev.lambdify4j.parser.syntax.Script.Input;
import dev.lambdify4j.parser.syntax.Script.Output;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Collects statements for the grammar's actions, which pop their parts last first. */
final class ScriptBuilder {
  private final Source source;
  private final List<Input> inputs = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final List<Definition> definitions = new ArrayList<>();
  private @Nullable Syntax result;
  private @Nullable Definition definitionBeforeMinus;

  ScriptBuilder(Source source) {
    this.source = source;
  }

  void input(Syntax defaultValue, Syntax type, Syntax name) {
    inputs.add(new Input(name, type, defaultValue));
  }

  void output(Syntax value, Syntax name) {
    outputs.add(new Output(name, value));
  }

  void define(Syntax body, Syntax target) {
    requireNoResultYet("");
    if (!target.isName() && target.kind() != Kind.CALL) {
      throw source.syntaxError(
          target.start(),
          "only a name, or a helper such as f(u, v), can stand before '='; '==' compares");
    }
    Set<String> parameters = new LinkedHashSet<>();
    for (Syntax parameter : target.children()) {
      if (!parameter.isName()) {
        throw source.syntaxError(
            parameter.start(), "a helper's parameter must be a name; '==' compares");
      }
      if (!parameters.add(parameter.text())) {
        throw source.syntaxError(
            parameter.start(), "the parameter " + Source.quote(parameter.text()) + " is repeated");
      }
    }
    definitions.add(
        new Definition(
            target.text(), target.start(), !target.isName(), List.copyOf(parameters), body));
  }

  void expression(Token first, Syntax expression) {
    boolean startsLineWithMinus = first.getText().equals("-") && startsLine(first.getStartIndex());
    requireNoResultYet(
        startsLineWithMinus ? "; indent a line that starts with '-' to continue the last" : "");
    result = expression;
    if (startsLineWithMinus && !definitions.isEmpty()) {
      definitionBeforeMinus = definitions.get(definitions.size() - 1);
    }
  }

  private boolean startsLine(int offset) {
    int before = offset - 1;
    while (before >= 0 && Characters.isSpace(source.at(before))) {
      before--;
    }
    return before < 0 || source.at(before) != ';';
  }

  private void requireNoResultYet(String hint) {
    if (result != null) {
      throw source.syntaxError(
          result.start(),
          "nothing uses this expression: give it a name, or make it the last statement" + hint);
    }
  }

  Script build(Set<String> indexNames) {
    return new Script(
        inputs,
        outputs,
        definitions,
        Optional.ofNullable(result),
        Optional.ofNullable(definitionBeforeMinus),
        indexNames);
  }
}
