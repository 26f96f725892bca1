package dev.lambdify4j.parser;

import static dev.lambdify4j.parser.Programs.read;
import static dev.lambdify4j.parser.Programs.structure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.ir.Program;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextPrinterTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '"',
      textBlock =
          """
          a·exp(−x²÷2) => a*exp(-x**2/2)
          ((a - b)) - (c - (-2)^d) => a - b - (c - (-2)**d)
          1 < x < 3 => 1 < x and x < 3
          a if a<b else b if b<c else c => Piecewise((a, a < b), (b, b < c), (c, True))
          y = c*2; c = cos(x) => outputs y, c¶c = cos(x)¶y = c*2
          u = x*x; diff(sin(u), x, 2) => u = x*x¶diff(sin(u), x, 2)
          inputs pi, `a b`: i64 = 2; pi*np.pi => inputs pi, `a b`: i64 = 2¶pi*sp.pi
          k*Sum(k, (k, 1, 3)) => k*Sum(k_1, (k_1, 1, 3))
          inputs A: f64[m, 2]; sum(A.T[::2, 1:], 0) => inputs A: f64[m, 2]¶sum(A.T[::2, 1:], axis=0)
          """)
  void printsCanonically(String text, String expected) {
    assertThat(FormulaPrinter.text(read(text))).isEqualTo(expected.replace('¶', '\n'));
  }

  @Test
  void sharedTermsOfASeriesBecomeHelpers() {
    String text =
        "f(u) = u*u + u; Sum(" + "f(".repeat(40) + "k*x" + ")".repeat(40) + ", (k, 1, 3))";
    Program program = read(text);
    String printed = FormulaPrinter.text(program);
    assertThat(printed).startsWith("f1(k) = ").hasSizeLessThan(4_000);
    assertThat(structure(read(printed))).isEqualTo(structure(program));
  }

  @Test
  void anyProgramReadsBackAsItself() {
    for (int seed = 0; seed < 1_500; seed++) {
      Program program = new RandomPrograms(new Random(seed)).next();
      String printed = FormulaPrinter.text(program);
      Program reread = read(printed);
      assertThat(structure(reread)).as(printed).isEqualTo(structure(program));
      assertThat(FormulaPrinter.text(reread)).isEqualTo(printed);
      LatexPrinterTest.assertBalanced(FormulaPrinter.latex(program));
    }
  }
}
