package dev.lambdify4j.cli.table;

import static dev.lambdify4j.cli.io.Refusal.quote;

import dev.lambdify4j.cli.io.Refusal;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Settles whether a constant such as {@code E} or {@code I} means a column that looks like it. */
public final class Lookalikes {
  /**
   * What follows a name that has its unit without brackets: {@code E/GPa}, {@code I in mA}, {@code
   * E_eV}.
   */
  private static final Pattern UNIT =
      Pattern.compile(
          "[/,:\\s].*|[_.-][fpnu\u00b5\u03bcmkMGT]?(A|V|eV|J|Pa|W|N|psi|ksi|amps?)([_/].*)?");

  private final Table table;
  private final Consumer<String> notes;

  public Lookalikes(Table table, Consumer<String> notes) {
    this.table = table;
    this.notes = notes;
  }

  /**
   * Returns those of a formula's words that no column has as its name, but some column starts with.
   */
  public List<String> among(Set<String> words) {
    return words.stream()
        .filter(word -> !table.offeredNames().contains(word) && !columnsLike(word).isEmpty())
        .toList();
  }

  private String nameOf(int column) {
    return Columns.baseName(table.names().get(column));
  }

  private List<Integer> columnsLike(String word) {
    Pattern like =
        Pattern.compile("(?s)" + Pattern.quote(Columns.folded(word)) + "([^\\p{L}\\p{N}].*)?");
    return IntStream.range(0, table.names().size())
        .filter(
            column ->
                like.matcher(Columns.folded(nameOf(column))).matches()
                    && !table.options().columns().containsValue(table.names().get(column))
                    && !table.options().columns().containsValue(Integer.toString(column + 1)))
        .boxed()
        .toList();
  }

  /**
   * Tells whether a constant is to be a parameter, says so, or refuses to guess.
   *
   * @param words the formula's; a column that one of them names is spoken for
   */
  public boolean meansColumn(String constant, Set<String> words) {
    List<Integer> columns =
        columnsLike(constant).stream()
            .filter(
                column ->
                    !words.contains(nameOf(column))
                        && (Columns.withoutUnit(nameOf(column)).equals(constant)
                            || !words.contains(Columns.withoutUnit(nameOf(column)))))
            .toList();
    for (int column : columns) {
      String bare = Columns.withoutUnit(nameOf(column));
      if (bare.equals(constant)
          || (bare.equalsIgnoreCase(constant) && isMeasured(column) && !countsRows(column))) {
        notes.accept(
            quote(constant) + " means the column " + quote(nameOf(column)) + ", not the constant");
        return true;
      }
    }
    for (int column : columns) {
      String name = nameOf(column);
      if (isMeasured(column)
          && (name.equalsIgnoreCase(constant)
              || UNIT.matcher(name.substring(constant.length())).matches())) {
        throw Refusal.data(
            table.label()
                + ": "
                + quote(constant)
                + " may be the constant or the column "
                + quote(name)
                + "; choose the column with --column "
                + constant
                + "="
                + (column + 1)
                + ", or write sp."
                + constant);
      }
      notes.accept(quote(constant) + " means the constant, not the column " + quote(name));
    }
    return false;
  }

  private boolean isMeasured(int column) {
    return table.grid().rows().stream().anyMatch(row -> Row.isNumber(row.cells().get(column)));
  }

  /** A column {@code i} that counts from 0 or 1 is as likely an index as a current. */
  private boolean countsRows(int column) {
    List<String> cells = table.grid().rows().stream().map(row -> row.cells().get(column)).toList();
    return cells.size() > 2
        && IntStream.of(0, 1)
            .anyMatch(
                first ->
                    IntStream.range(0, cells.size())
                        .allMatch(i -> cells.get(i).equals(Integer.toString(first + i))));
  }
}
