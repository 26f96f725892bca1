package dev.lambdify4j.cli;

import static dev.lambdify4j.cli.io.Refusal.quote;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.InputFile;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.cli.value.ValueReader;
import dev.lambdify4j.cli.value.Words;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The formula and its {@code NAME=VALUE} words, which most commands take. */
final class FormulaOptions {
  static final String SYNOPSIS = "(FORMULA | --file FILE) [NAME=VALUE...]";

  private static final int MOST_LISTED = 12;

  @Parameters(hidden = true)
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "Read the formula, as text or saved, from a file; - is standard input.")
  private @Nullable String file;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of text files, if not UTF-8, UTF-16 or Windows-1252.")
  private @Nullable String encoding;

  FormulaSource source(Engine engine, Streams streams) throws IOException {
    if (file != null) {
      return FormulaSource.ofFile(engine, file, encoding(), streams);
    } else if (words.isEmpty()) {
      throw Refusal.usage("give a formula, such as 'sin(x)', or --file FILE");
    }
    return words.get(0).equals(InputFile.STANDARD)
        ? FormulaSource.ofFile(engine, InputFile.STANDARD, encoding(), streams)
        : FormulaSource.ofText(engine, words.get(0));
  }

  @Nullable Charset encoding() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException unknown) {
      throw new Refusal(
          Exit.USAGE,
          "--encoding: '"
              + encoding
              + "' is unknown; examples are UTF-8, windows-1251 and Shift_JIS",
          unknown);
    }
  }

  /** Returns how many of the formula and its values are to come from standard input. */
  int readersOfStandardInput() {
    String source = file != null || words.isEmpty() ? file : words.get(0);
    return (InputFile.STANDARD.equals(source) ? 1 : 0)
        + Collections.frequency(texts().values(), "@" + InputFile.STANDARD);
  }

  /** Returns the text of each value by its name, in the order given. */
  Map<String, String> texts() {
    return assignments(
        words.subList(file != null || words.isEmpty() ? 0 : 1, words.size()),
        "NAME=VALUE; put the formula in quotes, and write no spaces around '='");
  }

  /** Splits words at their {@code =}. */
  static Map<String, String> assignments(List<String> words, String form) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (String word : words) {
      int equals = word.indexOf('=', word.startsWith("`") ? word.indexOf('`', 1) : 0);
      if (equals < 0 || word.substring(0, equals).isBlank()) {
        throw Refusal.usage(quote(word) + " is not " + form);
      }
      String name = Words.unquoted(word.substring(0, equals).strip());
      if (texts.put(name, word.substring(equals + 1).strip()) != null) {
        throw Refusal.usage(quote(name) + " is given twice");
      }
    }
    return texts;
  }

  /** Reads each value as its parameter's type. */
  Map<String, NdArray> values(Formula formula, ValueReader reader) throws IOException {
    Map<String, NdArray> values = new LinkedHashMap<>();
    for (Map.Entry<String, String> text : texts().entrySet()) {
      values.put(
          text.getKey(),
          reader.read(text.getKey(), text.getValue(), parameter(formula, text.getKey()).type()));
    }
    return values;
  }

  /** Returns the formula with the given values folded in. */
  Formula bound(Engine engine, Streams streams) throws IOException {
    Formula formula = source(engine, streams).compile(texts().keySet());
    for (Map.Entry<String, NdArray> value :
        values(formula, new ValueReader(engine, streams)).entrySet()) {
      formula = formula.bind(value.getKey(), value.getValue());
    }
    return formula;
  }

  /** Refuses a formula that has a parameter with neither a value nor a default. */
  void requireAllValues(Formula formula) {
    Map<String, String> texts = texts();
    List<Declaration> missing =
        formula.parameters().stream()
            .filter(
                parameter ->
                    !texts.containsKey(parameter.name()) && parameter.defaultValue().isEmpty())
            .toList();
    if (!missing.isEmpty()) {
      String first = missing.get(0).name();
      throw Refusal.usage(
          "no value for "
              + listing(missing)
              + (first.equals("e")
                  ? "; Euler's number is 'E'"
                  : "; give one, as in " + first + "=1")
              + (texts.isEmpty()
                  ? ""
                  : "; there are values for "
                      + texts.keySet().stream()
                          .limit(MOST_LISTED)
                          .map(Refusal::quote)
                          .collect(Collectors.joining(", "))));
    }
  }

  static Declaration parameter(Formula formula, String name) {
    List<Declaration> parameters = formula.parameters();
    return parameters.stream()
        .filter(parameter -> parameter.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.usage(
                    quote(name)
                        + " is no parameter of the formula, which has "
                        + (parameters.isEmpty() ? "none" : listing(parameters))));
  }

  private static String listing(List<Declaration> parameters) {
    return parameters.stream()
            .limit(MOST_LISTED)
            .map(parameter -> quote(parameter.name()))
            .collect(Collectors.joining(", "))
        + (parameters.size() > MOST_LISTED
            ? " and " + (parameters.size() - MOST_LISTED) + " more"
            : "");
  }
}
