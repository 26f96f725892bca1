package dev.lambdify4j.backend.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Settings;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TieringTest {
  private static final double[] SPECIAL = {
    0,
    -0.0,
    1,
    -1,
    2,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.MIN_VALUE,
    Float.MIN_VALUE,
    1e300,
    1e30,
    710
  };
  private static final Engine TIERED = Lambdify.builder().backend("vector").tiering(true).build();
  private static final Engine VECTORS = Lambdify.builder().backend("vector").tiering(false).build();

  @AfterAll
  static void close() {
    TIERED.close();
    VECTORS.close();
  }

  private static NdArray samples(long seed, int count, boolean single) {
    Random random = new Random(seed);
    double[] wide = new double[count];
    float[] narrow = new float[count];
    for (int i = 0; i < count; i++) {
      wide[i] =
          random.nextInt(20) == 0
              ? SPECIAL[random.nextInt(SPECIAL.length)]
              : Math.scalb(random.nextGaussian(), random.nextInt(8) - 3);
      narrow[i] = (float) wide[i];
    }
    return single ? NdArray.wrap(narrow) : NdArray.wrap(wide);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[exp(x), exp2(x), expm1(x), sinh(x), cosh(x), tanh(x)]",
        "[log(x), log2(x), log10(x), log1p(x), erf(x), erfc(x)]",
        "[sin(x), cos(x), tan(x), asin(x), acos(x), atan(x), atan2(x, y)]",
        "[x**y, cbrt(x), hypot(x, y), x % y, floor(x), ceil(x), round(x)]"
      })
  void theFirstTierGivesTheBitsOfVectorCode(String functions) {
    for (String type : List.of("f64", "f32")) {
      String text = "inputs x: " + type + ", y: " + type + "\n" + functions;
      NdArray x = samples(1, 1003, type.equals("f32"));
      NdArray y = samples(2, 1003, type.equals("f32"));
      assertThat(VECTORS.compile(text).apply(x, y).toDoubleArray())
          .isEqualTo(TIERED.compile(text).apply(x, y).toDoubleArray());
    }
  }

  /** Warm means that C2 has compiled every stage without boxing, so this guards the stage size. */
  @Test
  @Timeout(300)
  void aBusyFormulaChangesTierAndKeepsItsResults() throws InterruptedException {
    Watched backend = new Watched();
    try (Engine engine = Lambdify.builder().backend(backend).tiering(true).build()) {
      Formula formula = engine.compile("sin(x)*exp(-y*y) + where(x > 2, log(1 + x*x), y)");
      NdArray x = samples(3, 10_001, false);
      NdArray y = samples(4, 10_001, false);
      double[] first = formula.apply(x, y).toDoubleArray();
      for (int callsSinceChange = 0; callsSinceChange < 20; ) {
        assertThat(formula.apply(x, y).toDoubleArray()).isEqualTo(first);
        callsSinceChange += backend.kernels.stream().anyMatch(TieredKernel::isVectorised) ? 1 : 0;
        Thread.sleep(1);
      }
    }
  }

  private static final class Watched implements Backend {
    private final VectorBackend backend = new VectorBackend();
    private final List<TieredKernel> kernels = new CopyOnWriteArrayList<>();

    @Override
    public String name() {
      return "watched";
    }

    @Override
    public Availability availability(Settings settings) {
      return backend.availability(settings);
    }

    @Override
    public CompiledKernel compile(Kernel kernel, Settings settings) {
      TieredKernel compiled = (TieredKernel) backend.compile(kernel, settings);
      kernels.add(compiled);
      return compiled;
    }
  }
}
