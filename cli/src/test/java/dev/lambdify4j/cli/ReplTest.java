package dev.lambdify4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.cli.io.Exit;
import org.junit.jupiter.api.Test;

class ReplTest {
  private static Run repl(String... lines) {
    return Run.fed(String.join("\n", lines), "repl");
  }

  @Test
  void aDefinitionFollowsTheNamesItUses() {
    assertThat(
            repl(
                    "y = f(x) + 0.5 # not yet",
                    "f(u) = u*u",
                    "y = f(x) + 0.5",
                    "x = 3",
                    "y",
                    "x = 4; y",
                    "y == 16.5",
                    "-y")
                .lines())
        .containsExactly("9.5", "16.5", "true", "-16.5");
  }

  @Test
  void anErrorLeavesTheStateIntact() {
    Run run =
        repl(
            "a = 1.5",
            "a = a + 1",
            "a = 2; b = sine(a)",
            "a = 3; a + unknown",
            "a = 1,,2",
            ":what",
            "a",
            ":list");
    assertThat(run.lines()).containsExactly("1.5", "a = 1.5");
    assertThat(run.err())
        .contains(
            "cycle", "did you mean 'sin'", "1:5: unknown name 'unknown'\n  a + unknown\n      ^");
  }

  @Test
  void takesRangesDerivativesAndContinuedLines() {
    assertThat(
            repl("x = 0..1:3", "k = 2.0", "diff(k**2*x, k) +", " 1", "[[k, 0],", "[0, k]]").lines())
        .containsExactly("[1.0, 3.0, 5.0]", "[[2.0, 0.0],", " [0.0, 2.0]]");
    assertThat(repl("n = 1..2000", "n").lines())
        .containsExactly("[1.0, 2.0, 3.0, ..., 1998.0, 1999.0, 2000.0]");
  }

  @Test
  void forgetsAndQuits() {
    assertThat(repl("pi = 3.0", "pi", ":forget pi", "pi > 3.14", ":quit", "1").lines())
        .containsExactly("3.0", "true");
  }

  @Test
  void aPipeFailsIfItsLastLineDoes() {
    repl("1", "(2 +").assertRefused(Exit.FORMULA, "error: ");
  }

  @Test
  void theLastValueHasANameAndHelpNeedsNoColon() {
    assertThat(
            repl(
                    "2**53 + 1",
                    "a = _",
                    "_ % 10",
                    "a - _",
                    "1j*_",
                    "re(_*I)",
                    "x = 1,2",
                    "x*x",
                    "_ + x")
                .lines())
        .containsSubsequence("3", "9007199254740990", "-9007199254740990.0", "[2.0, 6.0]");
    assertThat(repl("_ = 5", "7", "_").lines()).containsExactly("7.0", "5.0");
    assertThat(repl("help").out()).contains(":forget");
    assertThat(repl("n = 1..100", "n").lines())
        .containsExactly("[1.0, 2.0, 3.0, ..., 98.0, 99.0, 100.0]");
  }
}
