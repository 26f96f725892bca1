package dev.lambdify4j.cli.table;

import static dev.lambdify4j.cli.io.Refusal.quote;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.value.Cells;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds each parameter's columns in a header. */
final class Columns {
  private static final Pattern DECORATION = Pattern.compile("^(#|%|//)\\s*(?=\\S)|(\\[\\d+])+$");
  private static final Pattern UNIT = Pattern.compile("(?<=\\S)\\s*(\\(.*\\)|\\[(?!\\d+]).*])$");
  private static final int MOST_LISTED = 12;

  private final Table table;
  private final List<Declaration> parameters;
  private final Set<String> parameterNames;
  private final Consumer<String> notes;
  private final Map<String, List<Integer>> byFoldedName = new HashMap<>();

  /**
   * A parameter that is read from the table.
   *
   * @param core its shape within a row
   * @param columns the index of each element's column, in row-major order
   */
  record Source(Declaration parameter, List<Integer> core, List<Integer> columns) {
    /** Tells whether the parameter is all of one column, and not a value in each row. */
    boolean isWholeColumn() {
      return parameter.isWholeArray() || core.size() < parameter.coreShape().size();
    }
  }

  Columns(Table table, List<Declaration> parameters, Consumer<String> notes) {
    this.table = table;
    this.parameters = parameters;
    this.notes = notes;
    parameterNames = parameters.stream().map(Declaration::name).collect(Collectors.toSet());
    for (int column = 0; column < table.names().size(); column++) {
      byFoldedName.computeIfAbsent(folded(nameOf(column)), name -> new ArrayList<>()).add(column);
    }
  }

  /** Returns a header cell without a comment mark before it or indices after it. */
  static String baseName(String cell) {
    return DECORATION.matcher(cell).replaceAll("");
  }

  /** Returns a name without the brackets after it, such as those of {@code E (GPa)}. */
  static String withoutUnit(String name) {
    return UNIT.matcher(name).replaceFirst("");
  }

  /** Returns a name without regard to letter case, or to how its accents are composed. */
  static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  static boolean isPosition(String column) {
    return column.matches("[1-9]\\d{0,8}");
  }

  private String nameOf(int column) {
    String name = table.names().get(column);
    boolean commented =
        column == 0
            && !Row.commentMark(name).isEmpty()
            && !parameterNames.contains(name)
            && !table.options().columns().containsValue(name);
    return commented ? Row.trim(name.substring(Row.commentMark(name).length())) : name;
  }

  /**
   * Returns the sources of all parameters but the given ones, and those without a column that have
   * a default or are optional.
   */
  List<Source> sources(Set<String> given, Set<String> optional) {
    for (String name : table.options().columns().keySet()) {
      if (!parameterNames.contains(name) || given.contains(name)) {
        throw Refusal.usage(
            "--column: "
                + quote(name)
                + (given.contains(name) ? " has a value too" : " is no parameter of the formula"));
      }
    }
    List<Source> sources = new ArrayList<>();
    for (Declaration parameter : parameters) {
      if (!given.contains(parameter.name())) {
        find(parameter, optional.contains(parameter.name())).ifPresent(sources::add);
      } else if (table.names().contains(parameter.name())) {
        notes.accept(
            quote(parameter.name()) + " has its value from the command line, not from the column");
      }
    }
    return sources;
  }

  private Optional<Source> find(Declaration parameter, boolean optional) {
    String chosen = table.options().columns().get(parameter.name());
    String name = chosen == null ? parameter.name() : chosen;
    int rank = parameter.isWholeArray() ? 0 : parameter.coreShape().size();
    if (rank == 1
        && column(name + "[0]", parameter).isEmpty()
        && (isPosition(name) || column(name, parameter).isPresent())) {
      rank = 0;
    }
    if (chosen != null && isPosition(chosen) && rank == 0) {
      int position = Integer.parseInt(chosen);
      if (position > table.names().size()) {
        throw Refusal.data(table.label() + " has no column " + position + "; " + listing());
      }
      return Optional.of(new Source(parameter, List.of(), List.of(position - 1)));
    }
    String first = name + "[0]".repeat(rank);
    if (chosen == null
        && (optional || parameter.defaultValue().isPresent())
        && column(first, parameter).isEmpty()) {
      return Optional.empty();
    }
    List<Integer> core = new ArrayList<>();
    for (int axis = 0; axis < rank; axis++) {
      int extent = 1;
      while (column(
              name + "[0]".repeat(axis) + "[" + extent + "]" + "[0]".repeat(rank - axis - 1),
              parameter)
          .isPresent()) {
        extent++;
      }
      core.add(extent);
    }
    List<Integer> columns =
        Cells.names(name, core.stream().mapToInt(extent -> extent).toArray()).stream()
            .map(
                element ->
                    column(element, parameter).orElseThrow(() -> missing(element, parameter)))
            .toList();
    String header = nameOf(columns.get(0));
    if (chosen == null
        && !header.equals(first)
        && (parameter.defaultValue().isPresent() || !folded(header).equals(folded(first)))) {
      notes.accept(
          quote(name)
              + " is read from the column "
              + quote(header)
              + (parameter.defaultValue().isPresent() ? ", not left at its default" : ""));
    }
    return Optional.of(new Source(parameter, core, columns));
  }

  private Optional<Integer> column(String name, Declaration parameter) {
    List<Integer> alike = byFoldedName.getOrDefault(folded(name), List.of());
    List<Integer> found = alike.stream().filter(column -> nameOf(column).equals(name)).toList();
    if (found.isEmpty()) {
      // Another letter case counts only where no other parameter could mean that column too.
      boolean contested =
          parameterNames.stream()
              .anyMatch(
                  other ->
                      !other.equals(parameter.name())
                          && folded(other).equals(folded(baseName(name)))
                          && !table.names().contains(other));
      found =
          contested
              ? List.of()
              : alike.stream()
                  .filter(column -> !parameterNames.contains(baseName(nameOf(column))))
                  .toList();
    }
    if (found.isEmpty() && alike.isEmpty()) {
      found = withUnits(name);
    }
    if (found.size() > 1) {
      String numbers =
          found.stream()
              .map(column -> Integer.toString(column + 1))
              .collect(Collectors.joining(" and "));
      throw Refusal.data(
          table.label()
              + ", line "
              + table.headerLine()
              + ": the header repeats "
              + quote(name)
              + ", in columns "
              + numbers
              + "; choose one, as in --column "
              + parameter.name()
              + "="
              + (found.get(0) + 1));
    }
    return found.stream().findFirst();
  }

  /**
   * Returns the columns that have a name and then a unit, and that no other parameter could mean.
   */
  private List<Integer> withUnits(String name) {
    List<Integer> alike =
        IntStream.range(0, table.names().size())
            .filter(
                column ->
                    !parameterNames.contains(nameOf(column))
                        && !table.options().columns().containsValue(nameOf(column))
                        && folded(withoutUnit(nameOf(column))).equals(folded(name)))
            .boxed()
            .toList();
    List<Integer> exact =
        alike.stream().filter(column -> withoutUnit(nameOf(column)).equals(name)).toList();
    boolean contested =
        parameterNames.stream()
            .anyMatch(other -> !other.equals(name) && folded(other).equals(folded(name)));
    return exact.isEmpty() && !contested ? alike : exact;
  }

  private Refusal missing(String column, Declaration parameter) {
    String name = parameter.name();
    String prose =
        table.proseLine() == 0
            ? ""
            : "; line "
                + table.proseLine()
                + " reads as a sentence, but --separator space makes it the header";
    if (table.names().stream().allMatch(Row::isNumber)) {
      return Refusal.data(
          table.label()
              + " has no header, as line "
              + table.headerLine()
              + " holds numbers; give each parameter its column's number, as in --column "
              + name
              + "=1"
              + prose);
    }
    return Refusal.data(
        table.label()
            + " has no column "
            + quote(column)
            + "; "
            + listing()
            + "; choose one with --column "
            + name
            + "=HEADER, or give a value with "
            + name
            + "=VALUE"
            + prose);
  }

  private String listing() {
    List<String> names = table.names();
    return "the header on line "
        + table.headerLine()
        + " has "
        + names.stream().limit(MOST_LISTED).map(Refusal::quote).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
  }
}
