package dev.lambdify4j.parser;

import static dev.lambdify4j.parser.Programs.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class LatexPrinterTest {
  /** The rows are in a file, where a backslash needs no escape. */
  @ParameterizedTest
  @CsvFileSource(resources = "latex.txt", delimiterString = " => ", quoteCharacter = '"')
  void printsAsATextbookWould(String text, String expected) {
    assertThat(FormulaPrinter.latex(read(text))).isEqualTo(expected);
  }

  @Test
  void alignsASystem() {
    assertThat(FormulaPrinter.latex(read("outputs x'; x' = c*x; c = cos(theta)")))
        .isEqualTo(
            """
            \\begin{aligned}
            c &= \\cos\\left(\\theta\\right) \\\\
            x' &= c \\, x
            \\end{aligned}\
            """);
  }

  static void assertBalanced(String latex) {
    String unescaped = latex.replace("\\\\", "").replace("\\{", "").replace("\\}", "");
    for (List<String> pair :
        List.of(List.of("{", "}"), List.of("\\left", "\\right"), List.of("\\begin", "\\end"))) {
      assertThat(count(unescaped, pair.get(0))).as(latex).isEqualTo(count(unescaped, pair.get(1)));
    }
    assertThat(unescaped).doesNotContain("\\input");
  }

  private static int count(String text, String part) {
    return (text.length() - text.replace(part, "").length()) / part.length();
  }
}
