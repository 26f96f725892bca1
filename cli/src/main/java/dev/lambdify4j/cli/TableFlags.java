package dev.lambdify4j.cli;

import dev.lambdify4j.cli.io.InputFile;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.table.MissingValues;
import dev.lambdify4j.cli.table.Separator;
import dev.lambdify4j.cli.table.TableOptions;
import dev.lambdify4j.cli.value.DecimalMark;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle how a table is read and written. */
final class TableFlags {
  @Option(
      names = "--column",
      paramLabel = "NAME=COLUMN",
      description = "Read a parameter from the column with this header or number.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description = "comma, semicolon, tab, space or bar.")
  private @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "NAME",
      description = "The decimal mark: point or comma.")
  private @Nullable String decimal;

  @Option(
      names = "--skip",
      paramLabel = "LINES",
      description = "Leave out the table's first lines.")
  private int skip;

  @Option(
      names = "--missing",
      paramLabel = "CELL",
      description = "Also take this cell, such as -999, for a missing value.")
  private List<String> missing = new ArrayList<>();

  /**
   * Refuses these flags without a table, and a table on standard input that something else reads.
   */
  void requireInput(@Nullable String input, FormulaOptions formula) {
    if (input == null && (!columns.isEmpty() || !missing.isEmpty() || skip != 0)) {
      throw Refusal.usage("--column, --missing and --skip need --input");
    } else if (formula.readersOfStandardInput() + (InputFile.STANDARD.equals(input) ? 1 : 0) > 1) {
      throw Refusal.usage("standard input can be read only once");
    }
  }

  TableOptions options() {
    if (skip < 0) {
      throw Refusal.usage("--skip cannot be negative");
    }
    return new TableOptions(
        separator == null ? null : separator(separator),
        decimal == null ? null : mark(decimal),
        skip,
        FormulaOptions.assignments(columns, "NAME=COLUMN"),
        new MissingValues(missing));
  }

  private static Separator separator(String name) {
    return switch (name) {
      case "comma", "," -> Separator.COMMA;
      case "semicolon", ";" -> Separator.SEMICOLON;
      case "tab", "\t", "\\t" -> Separator.TAB;
      case "space", " " -> Separator.SPACE;
      case "bar", "|" -> Separator.BAR;
      default ->
          throw Refusal.usage(
              "--separator is comma, semicolon, tab, space or bar, not " + Refusal.quote(name));
    };
  }

  private static DecimalMark mark(String name) {
    return switch (name) {
      case "point", "." -> DecimalMark.POINT;
      case "comma", "," -> DecimalMark.COMMA;
      default -> throw Refusal.usage("--decimal is point or comma, not " + Refusal.quote(name));
    };
  }
}
