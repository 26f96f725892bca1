package dev.lambdify4j.cli.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTextTest {
  /** Each is what Python's repr gives. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0",
        "-0.0",
        "0.0001",
        "-0.00012",
        "1e-05",
        "1.5e-07",
        "10000000.0",
        "-12345678.9",
        "9007199254740992.0",
        "1e+16",
        "2e+23",
        "1.2e+100"
      })
  void writesNumbersAsPythonDoes(String text) {
    assertThat(DecimalMark.POINT.format(Double.parseDouble(text))).isEqualTo(text);
  }

  @Test
  void everyDoubleReadsBackExactly() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      double value =
          i % 2 == 0
              ? Double.longBitsToDouble(random.nextLong())
              : Math.scalb(random.nextDouble(-1, 1), random.nextInt(-20, 60));
      ArrayBuilder read = new ArrayBuilder(ElementType.F64);
      assertThat(
              new NumberReader(DecimalMark.COMMA, false)
                  .read(DecimalMark.COMMA.format(value), read))
          .isTrue();
      assertThat(Double.valueOf(read.take().getDouble(0))).isEqualTo(Double.valueOf(value));
      if (Double.isFinite(value)) {
        assertThat(Double.parseDouble(DecimalMark.POINT.format(value))).isEqualTo(value);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-", ".", "e5", "1e", "1.2.3", "1-2", "12,34.5", "1,234", "1 234", "5f", "1d", "0x1p3",
        "(5)", "5%", "--1", "j", "1+j"
      })
  void refusesWhatOnlyLooksLikeANumber(String text) {
    assertThat(NumberReader.PLAIN.reads(text)).isFalse();
  }
}
