package dev.lambdify4j.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text reaches the registered functions only, and the limits are the caller's to set. */
class ConfinementTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Math.random()",
        "Math.multiplyHigh(x, x)",
        "System.nanoTime()",
        "java.lang.Math.sin(x)",
        "`java.lang.Math.sin`(x)",
        "`java/lang/Math.sin:(D)D`(x)",
        "x.getClass()",
        "np.sin.class",
        "__import__('math')",
        "np.load('values.npy')",
        "`(weak)`(x)",
        "slice(1, 2, 3)"
      })
  void nothingUnregisteredCanBeCalled(String text) {
    assertThatThrownBy(() -> Lambdify.compile(text))
        .isInstanceOfSatisfying(
            FormulaException.class,
            refusal ->
                assertThat(refusal.kind())
                    .isIn(ErrorKind.SYNTAX, ErrorKind.TYPE, ErrorKind.UNSUPPORTED))
        .message()
        .containsAnyOf("unknown", "not supported");
  }

  @Test
  void aFunctionBelongsToTheEngineThatRegisteredIt() {
    Engine engine = Lambdify.builder().function("twice", t -> 2 * t).build();
    assertThat(engine.compile("twice(x)").applyAsDouble(3)).isEqualTo(6);
    assertThatThrownBy(() -> Lambdify.compile("twice(x)")).hasMessageContaining("unknown function");
  }

  /** No class file can hold a name that is this long or has these characters. */
  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void namesNeverBecomeCode(String backend) {
    String name = "<init>;[/.\0\ud800" + "é".repeat(70_000);
    String text = "inputs `%s`: f64[2], i: i64\n`y%1$s` = `%1$s`[i]".formatted(name);
    Formula formula = Engines.on(backend).build().compile(text);
    double[] table = {4, 5};
    assertThat(formula.call().with(name, table).with("i", 1).evaluate().get(0).getDouble())
        .isEqualTo(5);
    assertThatThrownBy(() -> formula.call().with(name, table).with("i", 2).evaluate())
        .isInstanceOfSatisfying(
            FormulaException.class,
            failure -> assertThat(failure.kind()).isEqualTo(ErrorKind.EVALUATION));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          limit.text | 4 | 1 + 2
          limit.literal-digits | 3 | 1234
          limit.nesting | 2 | (((1)))
          limit.operations | 5 | inputs x = 1; x + 1 + 2 + 3 + 4 + 5 + 6
          limit.derivative-order | 2 | inputs x = 1; diff(diff(x, x, 2), x)
          limit.einsum-operands | 2 | einsum(',,', 1, 2, 3)
          limit.elements | 3 | [1, 2, 3, 4]
          """)
  void eachLimitHasASetting(String key, String tooLow, String text) {
    Engine strict = Lambdify.builder().set(key, tooLow).build();
    assertThatThrownBy(() -> strict.compile(text).apply())
        .hasMessageContaining("more than " + tooLow)
        .hasMessageContaining("lambdify." + key);
    assertThat(Lambdify.builder().set(key, "100").build().compile(text).apply().size())
        .isPositive();
  }
}
