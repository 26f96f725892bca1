package dev.lambdify4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.cli.io.Exit;
import org.junit.jupiter.api.Test;

class VocabularyTest {
  @Test
  void aFileInPlaceOfTheFormulaGetsAdvice() {
    Run.of("eval", "f.txt").assertRefused(Exit.FORMULA, "--file f.txt");
  }

  @Test
  void aNewerConstantYieldsToAValue() {
    assertThat(Run.of("eval", "where(true, x, 0)", "x=2").lines())
        .last()
        .asString()
        .endsWith("2.0");
    assertThat(Run.of("eval", "2*Catalan", "Catalan=4").lines()).last().asString().endsWith("8.0");
  }
}
