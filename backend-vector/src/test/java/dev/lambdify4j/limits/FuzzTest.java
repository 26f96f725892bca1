package dev.lambdify4j.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A quick seeded run of the fuzz target. */
class FuzzTest {
  private static final List<String> SPLINTERS =
      List.of(
          "( ) [ ] , : ; \n - ** . ' ` = 0 1e9 j x² .T if else diff( Sum( sum( @ \\ #".split(" "));

  private final Random random = new Random(7);

  private String system() {
    byte[] choices = new byte[40 + random.nextInt(200)];
    random.nextBytes(choices);
    return new FormulaGenerator(choices).system();
  }

  @Test
  void backendsAgreeOnGeneratedSystems() {
    int evaluated = 0;
    for (int i = 0; i < 80; i++) {
      evaluated += FormulaFuzzer.check(system(), true) ? 1 : 0;
    }
    assertThat(evaluated).isGreaterThan(60);
  }

  @Test
  void damagedTextIsRefusedOrComputed() {
    int evaluated = 0;
    for (int i = 0; i < 300; i++) {
      StringBuilder text = new StringBuilder(system());
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), SPLINTERS.get(random.nextInt(SPLINTERS.size())));
      evaluated += FormulaFuzzer.check(text.toString(), false) ? 1 : 0;
    }
    assertThat(evaluated).isBetween(3, 150);
  }
}
