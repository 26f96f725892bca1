package dev.lambdify4j.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A dropped formula leaves neither classes nor cache entries behind. */
@Tag("slow")
class ManyFormulasTest {
  private static final int COUNT = 100_000;
  private static final String OPERATORS = "+-*";

  @ParameterizedTest
  @ValueSource(strings = {"bytecode", "vector"})
  void aHundredThousandFitInLittleMetaspace(String backend) throws Exception {
    List<String> flags = List.of("-XX:MaxMetaspaceSize=96m", "-Xmx128m");
    assertThat(ChildJvm.run(Duration.ofMinutes(20), flags, getClass(), backend))
        .contains(COUNT + " right");
  }

  /** Each formula has operators of its own, so that no two can share their code. */
  public static void main(String[] arguments) {
    Engine engine = Engines.on(arguments[0]).build();
    double x = 1.25;
    NdArray xs = NdArray.wrap(new double[] {x, x, x});
    int right = 0;
    for (int number = 0; number < COUNT; number++) {
      String text = "x + " + number;
      double expected = x + number;
      for (int digits = number; digits > 0; digits /= OPERATORS.length()) {
        char operator = OPERATORS.charAt(digits % OPERATORS.length());
        text = "(" + text + ")" + operator + "x";
        expected = operator == '+' ? expected + x : operator == '-' ? expected - x : expected * x;
      }
      Formula formula = engine.compile(text);
      if (formula.applyAsDouble(x) == expected && formula.apply(xs).getDouble(2) == expected) {
        right++;
      }
    }
    System.out.println(right + " right");
  }
}
