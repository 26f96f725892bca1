package dev.lambdify4j.reproducible;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.limits.ChildJvm;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Every way to evaluate a formula under {@code reproducible}, compared in raw bits. Each digest was
 * recorded from the interpreter, and holds the bits to be the same on every JDK and CPU. Change one
 * only together with the function or the order that it pins.
 */
class ReproducibleTest {
  private static final int POINTS = 67;
  private static final double[] EDGES = {
    0, -0.0, 1, -1, 1e-310, 1e300, -1e22, Double.POSITIVE_INFINITY, -Double.NaN
  };

  /** A formula of x and y. */
  record Scalar(String text, int digest) {}

  /** A formula of arrays, and the core shape of each. */
  record Tensor(String text, int digest, List<List<Integer>> shapes) {}

  static final List<Scalar> SCALARS =
      List.of(
          new Scalar(
              "[sin(x), cos(x), tan(x), asin(y), acos(y), atan(x), atan2(x, y)]", -1276375318),
          new Scalar(
              "[exp(x), exp2(x), expm1(y), log(x), log2(x), log10(x), log1p(y)]", -1168055731),
          new Scalar(
              "[sinh(x), cosh(x), tanh(y), cbrt(x), hypot(x, y), abs(x)**(y + 0.1), x % y]",
              -869215518),
          new Scalar("[im(sqrt(y + I*(x - x))), -sqrt(y), x*y + x, 1/x - 1/x]", 1960601862),
          new Scalar(
              "[re(exp(x + I*y)), im(log(x + I*y)), abs((x + I*y)**(0.1 + I)), im(asin(x + I*y))]",
              -931572689),
          new Scalar(
              "[Sum(sin(k*x)/k, (k, 1, 40)), Product(1 + y/k**2, (k, 1, 30)), diff(asinh(x*y), x)]",
              782769269),
          new Scalar(
              "[erf(y), erfc(x), gamma(x), loggamma(x), digamma(x), erfinv(y), LambertW(x), beta(x, y)]",
              1846871153),
          new Scalar(
              "[zeta(x), besselj(y + 0.3, x), Integral(exp(-t*t), (t, 0, tanh(y)))]", 1178406988));

  static final List<Tensor> TENSORS =
      List.of(
          tensor(
              "inputs v: T[n]; [sum(sin(v)), prod(1 + v/99), norm(v), max(exp(v))]",
              -1476119877,
              3001),
          tensor("inputs v: T[n], w: T[n]; dot(v, w) + mean(v)", 1795100181, 21, -1, 21),
          tensor(
              "inputs A: T[m, n]; sum(A, axis=0)*sum(A*A) + sum(A.T, axis=0)[0]",
              -1388284332,
              70,
              300),
          tensor("inputs A: T[m, n], v: T[n]; A @ v", 1227397762, 9, 2100, -1, 2100),
          tensor("inputs A: T[m, k], B: T[k, n]; A @ B", 1146635189, 37, 45, -1, 45, 101),
          tensor(
              "inputs A: T[n, n], B: T[n, n], v: T[n]; A @ B @ A.T @ v",
              434708979,
              30,
              30,
              -1,
              30,
              30,
              -1,
              30),
          tensor(
              "inputs A: T[i, j, k], B: T[k, j]; einsum('ijk,kj->i', A, B)",
              -262392453,
              9,
              10,
              11,
              -1,
              11,
              10),
          tensor("inputs A: T[n, n]; im((A + I*A.T) @ (A - I))", 1111296011, 20, 20),
          tensor(
              "inputs A: T[n, n], v: T[n]; solve(A, v)*det(A) + inv(A)[0]",
              -550920172,
              75,
              75,
              -1,
              75),
          tensor(
              "inputs v: T[n]; grad(Sum((v[k + 1] - v[k]**2)**2, (k, 0, n - 2)) + sum(v)**2, v)",
              -494083128,
              700),
          tensor("inputs v: T[n], x: T; Sum(v[k]*cos(k*x), (k, 0, n - 1))", -1173338858, 900, -1));

  private final Engine reference = engine("interpreter").threads(1).build();
  private final Engine bytecode = engine("bytecode").threads(3).build();
  private final Engine tiered = engine("vector").threads(2).fastMath(true).build();
  private final Engine wide = engine("vector").threads(1).tiering(false).build();
  private final Engine narrow = engine("vector").tiering(false).set("vector.bits", "128").build();

  @TempDir Path folder;

  private static Engine.Builder engine(String backend) {
    return Lambdify.builder().backend(backend).reproducible(true);
  }

  /** Takes the extents of all parameters, with -1 between two. */
  private static Tensor tensor(String text, int digest, int... extents) {
    List<List<Integer>> shapes = new ArrayList<>(List.of(new ArrayList<>()));
    for (int extent : extents) {
      if (extent < 0) {
        shapes.add(new ArrayList<>());
      } else {
        shapes.get(shapes.size() - 1).add(extent);
      }
    }
    return new Tensor(text, digest, shapes);
  }

  @AfterEach
  void close() {
    List.of(reference, bytecode, tiered, wide, narrow).forEach(Engine::close);
  }

  @ParameterizedTest
  @FieldSource("SCALARS")
  void everyBackendAndLayoutAgrees(Scalar scalar) {
    for (String type : List.of("f64", "f32")) {
      NdArray x = points(1, type);
      NdArray y = points(2, type);
      Formula model = reference.compile(declared(scalar, type));
      long[] expected = bits(model.apply(x, y));
      NdArray one = y.select(0, 0);
      long[] withUniform =
          bits(model.apply(x, typed(one.broadcastTo(POINTS).toDoubleArray(), type)));
      long[] grid =
          bits(model.apply(repeated(x.reshape(POINTS, 1), type), repeated(y.slice(0, 0, 3), type)));
      for (Engine engine : List.of(bytecode, tiered, wide, narrow)) {
        Formula formula = engine.compile(declared(scalar, type));
        assertThat(bits(formula.apply(x, y))).isEqualTo(expected);
        assertThat(bits(formula.apply(scattered(x, type), scattered(y, type)))).isEqualTo(expected);
        assertThat(bits(formula.apply(x, one))).isEqualTo(withUniform);
        assertThat(bits(formula.apply(x.reshape(POINTS, 1), y.slice(0, 0, 3)))).isEqualTo(grid);
      }
    }
    assertThat(digest(scalar, reference)).isEqualTo(scalar.digest());
  }

  /** A call that gives several values. */
  public interface Values {
    double[] at(double x, double y);
  }

  @ParameterizedTest
  @FieldSource("SCALARS")
  void scalarCallsConstantsAndExportsAgree(Scalar scalar) throws Exception {
    String text = declared(scalar, "f64");
    double[] x = points(1, "f64").toDoubleArray();
    double[] y = points(2, "f64").toDoubleArray();
    Formula model = reference.compile(text);
    NdArray all = model.apply(NdArray.wrap(x), NdArray.wrap(y));
    Formula formula = tiered.compile(text);
    List<Values> calls = List.of(model.as(Values.class), formula.as(Values.class));
    Formula first = bytecode.compile("inputs x, y; " + scalar.text() + "[0]");
    Path jar = folder.resolve("model.jar");
    formula.export(jar, "Model");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader())) {
      Method exported = loader.loadClass("Model").getMethod("apply", double.class, double.class);
      for (int i = 0; i < POINTS; i++) {
        long[] expected = bits(all.select(0, i));
        for (Values call : calls) {
          assertThat(bits(call.at(x[i], y[i]))).isEqualTo(expected);
        }
        assertThat(bits(first.applyAsDouble(x[i], y[i]))).containsExactly(expected[0]);
        assertThat(bits((double[]) exported.invoke(null, x[i], y[i]))).isEqualTo(expected);
        assertThat(bits(formula.apply(NdArray.scalar(x[i]), NdArray.scalar(y[i]))))
            .isEqualTo(expected);
        assertThat(bits(model.bind("x", x[i]).bind("y", y[i]).apply()))
            .as("folded at %s, %s", x[i], y[i])
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void aLongSeriesIsTheSameAloneAndInABatch() {
    String text = "inputs x, n: i64; Sum(x/k, (k, 1, n))";
    double expected = reference.compile(text).applyAsDouble(0.1, 100_000);
    for (Engine engine : List.of(bytecode, tiered)) {
      Formula formula = engine.compile(text);
      assertThat(formula.applyAsDouble(0.1, 100_000)).isEqualTo(expected);
      assertThat(formula.apply(NdArray.scalar(0.1), NdArray.scalar(100_000L)).getDouble())
          .isEqualTo(expected);
      assertThat(
              formula
                  .apply(NdArray.scalar(0.1).broadcastTo(9), NdArray.scalar(100_000L))
                  .toDoubleArray())
          .containsOnly(expected);
    }
  }

  @ParameterizedTest
  @FieldSource("TENSORS")
  void arraysAgreeInAnyLayoutAndBatch(Tensor tensor) {
    for (String type : List.of("f64", "f32")) {
      String text = tensor.text().replace(": T", ": " + type);
      NdArray[] arguments = arguments(tensor, type);
      long[] expected = bits(reference.compile(text).apply(arguments));
      for (Engine engine : List.of(bytecode, tiered, wide)) {
        Formula formula = engine.compile(text);
        assertThat(bits(formula.apply(arguments))).isEqualTo(expected);
        if (engine.equals(wide)) {
          continue;
        }
        for (int i = 0; i < arguments.length; i++) {
          NdArray[] changed = arguments.clone();
          changed[i] = scattered(arguments[i], type);
          assertThat(bits(formula.apply(changed)))
              .as("another layout of %d", i)
              .isEqualTo(expected);
          changed[i] = lastOfThree(arguments[i], type);
          assertThat(bits(formula.apply(changed).select(0, 2)))
              .as("a batch of %d", i)
              .isEqualTo(expected);
        }
      }
    }
    assertThat(digest(tensor, reference)).isEqualTo(tensor.digest());
  }

  @Test
  void threadsAndLargeBatchesChangeNothing() {
    NdArray square = random(1, "f64", List.of(520, 520));
    NdArray rows = random(2, "f64", List.of(12_000, 20));
    try (Engine alone = engine("bytecode").threads(1).build()) {
      for (String text :
          List.of("A @ A.T", "sum(exp(A))", "sum(A, axis=1)", "inv(A[:260, :260])")) {
        long[] expected = bits(alone.compile(text).apply(square));
        for (Engine engine : List.of(bytecode, tiered)) {
          assertThat(Arrays.mismatch(bits(engine.compile(text).apply(square)), expected))
              .as(text)
              .isNegative();
        }
      }
    }
    Formula sum = tiered.compile("inputs v: f64[n]; sum(v)");
    NdArray sums = sum.apply(rows);
    for (int i = 0; i < 20; i++) {
      assertThat(sum.apply(rows.select(0, i)).getDouble()).isEqualTo(sums.getDouble(i));
    }
  }

  @Test
  void aCpuWithoutFusedMultiplyAddAgrees() throws Exception {
    List<String> flags = List.of("-XX:-UseFMA", "-XX:TieredStopAtLevel=1");
    assertThat(ChildJvm.run(Duration.ofMinutes(2), flags, Digests.class)).endsWith("agreed");
  }

  static final class Digests {
    public static void main(String[] arguments) {
      try (Engine engine = engine("bytecode").build()) {
        for (Scalar scalar : SCALARS.subList(0, 3)) {
          assertThat(digest(scalar, engine)).isEqualTo(scalar.digest());
        }
      }
      System.out.println("agreed");
    }
  }

  private static int digest(Scalar scalar, Engine engine) {
    return digest(
        type -> engine.compile(declared(scalar, type)).apply(points(1, type), points(2, type)));
  }

  private static int digest(Tensor tensor, Engine engine) {
    return digest(
        type ->
            engine
                .compile(tensor.text().replace(": T", ": " + type))
                .apply(arguments(tensor, type)));
  }

  private static int digest(Function<String, NdArray> results) {
    return Arrays.deepHashCode(
        new long[][] {bits(results.apply("f64")), bits(results.apply("f32"))});
  }

  private static String declared(Scalar scalar, String type) {
    return "inputs x: %s, y: %s; %s".formatted(type, type, scalar.text());
  }

  private static long[] bits(NdArray array) {
    return bits(array.toDoubleArray());
  }

  private static long[] bits(double... values) {
    return Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray();
  }

  /** {@link Random}'s doubles, unlike those of other generators, are fixed by its specification. */
  private static NdArray points(int seed, String type) {
    Random random = new Random(seed);
    double[] values = new double[POINTS];
    Arrays.setAll(values, i -> Math.scalb(2 * random.nextDouble() - 1, seed == 1 ? i % 8 : 0));
    System.arraycopy(EDGES, 0, values, 5 * seed, EDGES.length);
    return typed(values, type);
  }

  private static NdArray[] arguments(Tensor tensor, String type) {
    return IntStream.range(0, tensor.shapes().size())
        .mapToObj(i -> random(i, type, tensor.shapes().get(i)))
        .toArray(NdArray[]::new);
  }

  private static NdArray random(int seed, String type, List<Integer> shape) {
    Random random = new Random(seed);
    double[] values = new double[shape.stream().reduce(1, (a, b) -> a * b)];
    Arrays.setAll(values, i -> random.nextDouble() - 0.5);
    return typed(values, type).reshape(shape.stream().mapToInt(extent -> extent).toArray());
  }

  private static NdArray typed(double[] values, String type) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return type.equals("f64") ? NdArray.wrap(values) : NdArray.wrap(floats);
  }

  private static NdArray repeated(NdArray array, String type) {
    return typed(array.broadcastTo(POINTS, 3).toDoubleArray(), type).reshape(POINTS, 3);
  }

  /** Returns the same elements in column-major order, with gaps between them. */
  private static NdArray scattered(NdArray array, String type) {
    double[] values = array.transpose().toDoubleArray();
    double[] spread = new double[2 * values.length];
    Arrays.setAll(spread, i -> values[i / 2]);
    int[] strides = new int[array.rank()];
    Arrays.setAll(strides, axis -> axis == 0 ? 2 : strides[axis - 1] * array.shape()[axis - 1]);
    return typed(spread, type).withLayout(0, array.shape(), strides);
  }

  private static NdArray lastOfThree(NdArray array, String type) {
    double[] values = array.toDoubleArray();
    double[] batch = new double[3 * values.length];
    Arrays.setAll(batch, i -> values[i % values.length] * (3 - i / values.length));
    int[] shape = IntStream.concat(IntStream.of(3), IntStream.of(array.shape())).toArray();
    return typed(batch, type).reshape(shape);
  }
}
