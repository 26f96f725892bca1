package dev.lambdify4j.backend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loops over blocks against the scalar loop, and the choice between them. */
class BlocksTest {
  private static final String WAVE = "cos(3*x)*exp(-y) + log(x + y)";
  private static final int LENGTH = 100;

  /** Special values, and the neighbours of the bounds on ordinary numbers. */
  private static final double[] EXTREMES =
      DoubleStream.of(
              0, 4.9e-324, 1e-310, 0x1p-1022, 0x1p-500, 1e-40, 0x1p-60, 0.5, 1, 3, 20, 27.3, 86,
              89.5, 104, 700, 710, 746, 0x1p17, 0x1p40, 0x1p52, 3e38, 0x1p500, 1.7e308, 1 / 0.0,
              0 / 0.0)
          .flatMap(x -> DoubleStream.of(x, Math.nextUp(x), Math.nextUp((float) x)))
          .flatMap(x -> DoubleStream.of(x, -x))
          .toArray();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exp(x) + y",
        "exp2(x) * y",
        "expm1(x) * y",
        "log(x) * y",
        "log2(x) + log10(y)",
        "log1p(x) * y",
        "sin(x) * cos(y)",
        "tan(x) * y",
        "asin(x/2) * acos(y/2)",
        "atan(x) * y",
        "atan2(x, y)",
        "sinh(x) / cosh(y)",
        "tanh(x) * y",
        "x**y",
        "2.5**x * y",
        "cbrt(x) * y",
        "hypot(x, y)",
        "erf(x) * erfc(y)",
        "x % y",
        "floor(x) / ceiling(y)",
        "Max(abs(x), abs(y))",
        "where(x < y, x, -y)",
        "where(x <= y, x, -y)",
        "where(x > 1, log(x), exp(y))",
        "abs((x + I*y) / (y - I*x*x))"
      })
  void oneExtremeNumberChangesNoOtherElement(String body) {
    for (String type : new String[] {"f64", "f32"}) {
      String text = "inputs x: " + type + ", y: " + type + "\n" + body;
      Formula scalar = Engines.REPRODUCIBLE.compile(text);
      Formula blocks = Engines.BLOCKS.compile(text);
      Random random = new Random(1);
      for (int i = 0; i < 2 * EXTREMES.length; i++) {
        double[][] columns = {ordinary(random, 9), ordinary(random, 9)};
        columns[i % 2][random.nextInt(9)] = EXTREMES[i / 2];
        NdArray x = typed(columns[0], type);
        NdArray y = typed(columns[1], type);
        assertSameBits(blocks.apply(x, y), scalar.apply(x, y), type + " " + EXTREMES[i / 2]);
        // After a surprise, general code takes the next block, of at most 1,024 elements.
        if (body.contains("I")) {
          blocks.apply(typed(ordinary(random, 1030), type), typed(ordinary(random, 1030), type));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"f64", "f32"})
  void aPowerWithOneExponentKeepsTheSignOfItsBase(String type) {
    String text = "inputs x: " + type + ", y: " + type + "\nx**y";
    Formula scalar = Engines.REPRODUCIBLE.compile(text);
    Formula blocks = Engines.BLOCKS.compile(text);
    NdArray x = typed(EXTREMES, type);
    for (double exponent : EXTREMES) {
      NdArray y = typed(new double[] {exponent}, type).reshape();
      assertSameBits(blocks.apply(x, y), scalar.apply(x, y), "the exponent " + exponent);
    }
  }

  @Test
  void theChangeToBlocksKeepsEveryBitAtEveryStride() {
    assumeTrue(BytecodeBackend.VECTORISES);
    Formula formula = Engines.BYTECODE.compile(WAVE);
    NdArray x = NdArray.wrap(ordinary(new Random(2), 1 << 16));
    NdArray y = NdArray.wrap(ordinary(new Random(3), 1 << 16));
    NdArray first = formula.apply(x, y);
    assertThat(formula.runningCode()).last().asString().contains("a scalar loop, until");
    for (int call = 0; call < 100 && !formula.runningCode().get(1).contains("blocks"); call++) {
      assertSameBits(formula.apply(x, y), first, "call " + call);
    }
    assertThat(formula.runningCode().get(1)).contains("loops over blocks");
    for (Formula each : new Formula[] {formula, Engines.BLOCKS.compile(WAVE)}) {
      for (int step : new int[] {1, 2, 3}) {
        for (int stop : new int[] {6, LENGTH, 60_000}) {
          assertSameBits(
              each.apply(x.slice(0, 5, stop, step), y.slice(0, 5, stop, step)),
              first.slice(0, 5, stop, step),
              "step " + step + " up to " + stop);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x*y + 1",
        "floor(x/y)",
        "where(x < y, x, y)",
        "twice(x) + y",
        "Sum(x*k*k + y, (k, 1, floor(5*y)))",
        "Piecewise((sin(x), x < 0.3), (exp(y), x < 0.6), (log(x), x < 1), (tanh(y), True))"
      })
  void whatBlocksWouldNotSpeedUpStaysOneLoop(String text) {
    Formula formula = Engines.BYTECODE.compile(text);
    NdArray x = NdArray.wrap(ordinary(new Random(4), LENGTH));
    formula.apply(x, x);
    assertThat(formula.runningCode()).last().asString().contains("only code");
  }

  @Test
  void aCpuWithoutFusedMultiplyAddKeepsTheJdksFunctions(@TempDir Path folder) throws Exception {
    Path output = folder.resolve("output");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UseFMA",
                "-cp",
                System.getProperty("java.class.path"),
                WithoutFma.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    assertThat(child.waitFor()).isZero();
    assertThat(Files.readAllLines(output)).contains("kernel 1: the backend's only code", "true");
  }

  /** Prints which code runs, and whether it gives the JDK's bits. */
  static final class WithoutFma {
    public static void main(String[] unused) {
      double[] x = new Random(5).doubles(LENGTH).toArray();
      Formula sine = Engines.BYTECODE.compile("sin(x)");
      double[] sines = sine.apply(NdArray.wrap(x)).toDoubleArray();
      sine.runningCode().forEach(System.out::println);
      System.out.println(Arrays.equals(sines, Arrays.stream(x).map(Math::sin).toArray()));
    }
  }

  private static double[] ordinary(Random random, int length) {
    return random.doubles(length, 0.1, 2).toArray();
  }

  private static NdArray typed(double[] values, String type) {
    NdArray wide = NdArray.wrap(values);
    float[] narrow = new float[values.length];
    for (int i = 0; i < narrow.length; i++) {
      narrow[i] = (float) values[i];
    }
    return type.equals("f64") ? wide : NdArray.wrap(narrow);
  }

  /** Unlike AssertJ's comparison of arrays, this tells the zeros apart and is quick. */
  private static void assertSameBits(NdArray actual, NdArray expected, String description) {
    assertThat(Arrays.mismatch(actual.toDoubleArray(), expected.toDoubleArray()))
        .as("the first difference for %s", description)
        .isEqualTo(-1);
  }
}
