package dev.lambdify4j.parser.translate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.parser.FormulaReader;
import dev.lambdify4j.parser.translate.Shorthand.Parameter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ShorthandTableTest {
  private static final List<String> ROWS =
      ShorthandTable.ROWS.lines().filter(row -> !row.isEmpty()).toList();

  private static String nameOf(String row) {
    return row.substring(0, row.indexOf('('));
  }

  @Test
  void theManualListsEveryName() throws IOException {
    String manual = Files.readString(Path.of("../docs/functions.md"));
    assertThat(ROWS.stream().map(ShorthandTableTest::nameOf))
        .filteredOn(
            name -> !manual.contains("`" + name + "`") && !manual.contains("`" + name + "("))
        .isEmpty();
  }

  @Test
  void everyRowCanBeRead() {
    for (String row : ROWS) {
      Shorthand shorthand = Shorthand.parse(row, 2);
      if (shorthand.renames()) {
        assertThat(FunctionTable.standard().find(shorthand.body())).as(row).isPresent();
      } else {
        String arguments =
            shorthand.parameters().stream()
                .map(ShorthandTableTest::argumentFor)
                .collect(Collectors.joining(", "));
        String text = "inputs p: bool, n: i64, x, z: c128; " + nameOf(row) + "(" + arguments + ")";
        FormulaReader.read(text, Optional.empty(), FunctionTable.standard(), Limits.STANDARD);
      }
    }
  }

  private static String argumentFor(Parameter parameter) {
    return switch (parameter.type().isEmpty() ? parameter.name() : parameter.type()) {
      case "None" -> "None";
      case "bool", "p", "p0", "p1", "q", "deg", "equal_nan" -> "p";
      case "int", "m", "n" -> "n";
      case "complex" -> "z";
      default -> "x";
    };
  }

  @Test
  void aRowHidesNoFunctionByAccident() {
    assertThat(ROWS.stream().map(ShorthandTableTest::nameOf).distinct())
        .filteredOn(FunctionTable.standard()::isCallable)
        .containsExactlyInAnyOrder("around", "clip", "hypot", "round");
  }
}
