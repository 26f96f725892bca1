package dev.lambdify4j.backend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.ScalarMethod;
import dev.lambdify4j.spi.Settings;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first calls of {@code applyAsDouble} are interpreted, and nobody can tell. */
class FirstCallsTest {
  private static final double[] SPECIAL = {
    0, -0.0, 1, -1, 0.5, 2, 1e300, 1e-310, 710, Double.NaN, Double.POSITIVE_INFINITY
  };
  private static final String TEXTS =
      """
      x+y x-y x*y x/y x%y x//y -x x**y x**3 Min(x,y) Max(x,y) atan2(x,y) hypot(x,y) x<y x==y
      where(x>y,log(x),y) abs(x) floor(x) ceil(x) round(x) sign(x) sqrt(x) cbrt(x) exp(x) exp2(x)
      expm1(x) log(x) log2(x) log10(x) log1p(x) sin(x) cos(x) tan(x) asin(x) acos(x) atan(x) sinh(x)
      cosh(x) tanh(x) asinh(x) erf(x) gamma(x) f32(x)*y abs(exp(x+I*y)) 2""";

  @ParameterizedTest
  @CsvSource({"f64, false", "f32, false", "f64, true"})
  void theyGiveTheBitsOfCompiledCode(String type, String reproducible) {
    Engine.Builder builder =
        Lambdify.builder().backend("bytecode").set("reproducible", reproducible);
    Engine tiered = builder.tiering(true).build();
    Engine compiling = builder.tiering(false).build();
    Random random = new Random(1);
    for (String expression : TEXTS.split("\\s")) {
      String text = "inputs x: " + type + ", y: " + type + "; " + expression;
      Formula first = tiered.compile(text);
      Formula compiled = compiling.compile(text);
      for (int call = 0; call < 30; call++) {
        double[] point = {sample(random), sample(random)};
        assertThat(Double.valueOf(first.applyAsDouble(point)))
            .as("%s at %s, %s", text, point[0], point[1])
            .isEqualTo(Double.valueOf(compiled.applyAsDouble(point)));
      }
    }
  }

  private static double sample(Random random) {
    return random.nextInt(4) == 0
        ? SPECIAL[random.nextInt(SPECIAL.length)]
        : 3 * random.nextGaussian();
  }

  @Test
  void theyTakeIntegersBooleansAndDefaults() {
    Formula formula = Lambdify.compile("inputs n: i64, b: bool, a = 7; where(b, n & 6, -n) + a");
    assertThat(formula.applyAsDouble(13, 1)).isEqualTo(11);
    assertThat(formula.applyAsDouble(13, 0, 0.5)).isEqualTo(-12.5);
    assertThat(Lambdify.compile("2**40 + 1").applyAsDouble()).isEqualTo(0x1p40 + 1);
  }

  @Test
  void codeIsGeneratedOnceTheCallsGoOn() {
    assertThat(callsUntilCompiled("sin(x)", true, true)).isBetween(50, 200);
    assertThat(
            List.of(
                callsUntilCompiled("sin(x)", false, true),
                callsUntilCompiled("sin(x)", true, false),
                callsUntilCompiled("Sum(x/k, (k, 1, 1000))", true, true)))
        .containsOnly(1);
  }

  private static int callsUntilCompiled(String text, boolean tiering, boolean matches) {
    Counting backend = new Counting(matches);
    Formula formula = Lambdify.builder().backend(backend).tiering(tiering).build().compile(text);
    int calls = 0;
    for (; backend.compilations == 0 && calls < 1000; calls++) {
      formula.applyAsDouble(1);
    }
    for (int more = 0; more < 300; more++) {
      formula.applyAsDouble(1);
    }
    assertThat(backend.compilations).isEqualTo(1);
    return calls;
  }

  private static final class Counting implements Backend {
    private final Backend bytecode = new BytecodeBackend();
    private final boolean matches;
    private int compilations;

    Counting(boolean matches) {
      this.matches = matches;
    }

    @Override
    public String name() {
      return "counting";
    }

    @Override
    public CompiledKernel compile(Kernel kernel, Settings settings) {
      return bytecode.compile(kernel, settings);
    }

    @Override
    public Optional<MethodHandle> compileScalar(
        Kernel kernel, ScalarMethod method, Settings settings) {
      compilations++;
      return bytecode.compileScalar(kernel, method, settings);
    }

    @Override
    public boolean scalarCallsMatchInterpreter(Settings settings) {
      return matches;
    }
  }
}
