package dev.lambdify4j.backend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Generated code against the interpreter, from kernels of one method to those of many classes. */
class AgreementTest {
  private static final int LENGTH = 12;
  private static final int MOST_DEFINITIONS_IN_BLOCKS = 6;
  private static final int SYSTEMS_IN_BLOCKS = 10;

  interface Packed {
    double[] apply(double x, double y, float u, long n);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 40", "6, 3, 25", "60, 20, 5", "400, 150, 1", "1200, 600, 1"})
  void randomSystemsGiveTheSameBits(int definitions, int outputs, int systems) {
    for (int seed = 0; seed < systems; seed++) {
      String text = RandomSystem.of(seed, definitions, outputs);
      Random random = new Random(seed);
      double[] x = random.doubles(LENGTH, -2, 2).toArray();
      double[] y = random.doubles(LENGTH, -2, 2).toArray();
      long[] n = random.longs(LENGTH, -1, 4).toArray();
      float u = random.nextFloat();
      Formula formula = Engines.REPRODUCIBLE.compile(text);
      Outputs expected = evaluate(Engines.LIBRARY.compile(text), x, y, u, n);
      assertSameBits(formula, evaluate(formula, x, y, u, n), expected, seed);
      if (definitions <= MOST_DEFINITIONS_IN_BLOCKS && seed < SYSTEMS_IN_BLOCKS) {
        assertSameBits(formula, evaluate(Engines.BLOCKS.compile(text), x, y, u, n), expected, seed);
      }
      Packed method = formula.as(Packed.class);
      for (int i = 0; i < LENGTH; i++) {
        double[] results = method.apply(x[i], y[i], u, n[i]);
        for (int output = 0; output < outputs; output++) {
          assertThat((Object) results[output])
              .as("the call's r%d of seed %d", output, seed)
              .isEqualTo(expected.get("r" + output).getDouble(i));
        }
      }
    }
  }

  private static void assertSameBits(Formula formula, Outputs actual, Outputs expected, int seed) {
    for (Declaration output : formula.outputs()) {
      assertThat(actual.get(output.name()).toDoubleArray())
          .as("%s of seed %d", output.name(), seed)
          .containsExactly(expected.get(output.name()).toDoubleArray());
    }
  }

  private static Outputs evaluate(Formula formula, double[] x, double[] y, float u, long[] n) {
    return formula
        .call()
        .with("x", x)
        .with("y", y)
        .with("u", u)
        .with("n", NdArray.wrap(n))
        .evaluate();
  }
}
