package dev.lambdify4j.backend.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls reducing kernels directly, so that each length, tier and width is reached. */
class ReducingTest {
  private static final int[] LENGTHS = {1, 3, 8, 9, 17, 64, 100, 256, 1023, 1024, 1025, 2500, 8200};
  private static final int ROWS = 5;

  /** The first tier, and then vector code of each width. */
  private static List<Reducer> reducers(String formula, Operation operation) {
    List<Reducer> all = new ArrayList<>(List.of(new Reducer(formula, operation, true, 128)));
    for (int bits = 128; bits <= Machine.THIS.widestBits(); bits *= 2) {
      all.add(new Reducer(formula, operation, false, bits));
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x*x - 0.3; ADD",
        "f32(x); ADD",
        "1 + x/64; MULTIPLY",
        "x; MIN",
        "Abs(x - 1); MAX",
        "Max(Abs(f32(x)), Abs(f32(x) - 1)); MAX",
        "x*x if x > 0 else 2; ADD",
        "f32(x) - 9; MAX",
        "i64(1e18*x); ADD",
        "2*i64(99*x) + 1; MULTIPLY",
        "i64(99*x) + 999; MIN",
        "i64(99*x) - 999; MAX",
        "x < 3; AND",
        "x > 3; OR",
        "exp(-900*x*x) + sin(1e13*x); ADD",
        "log(x)*sin(x) if x > 0 else 1; ADD",
        "Sum(x/k, (k, 1, 100 + i64(3*x))); MAX"
      })
  void eachRowGetsTheTotalOfItsValuesWithTheSameBitsEverywhere(String text, Operation operation) {
    List<Reducer> reducers = reducers(text, operation);
    Reducer first = reducers.get(0);
    Random random = new Random(1);
    for (int length : LENGTHS) {
      double[] x = random.doubles(ROWS * length).map(unused -> random.nextGaussian()).toArray();
      Object values = first.run(first.storing, x, length, length);
      Object totals = first.run(first.reducing, x, length, 1);
      for (int row = 0; row < ROWS; row++) {
        check(operation, values, row * length, length, Array.get(totals, row));
      }
      for (Reducer reducer : reducers) {
        Object spaced = reducer.run(reducer.reducing, x, length, 2);
        for (int row = 0; row < ROWS; row++) {
          assertThat(Array.get(spaced, 2 * row)).isEqualTo(Array.get(totals, row));
        }
      }
    }
  }

  private static void check(Operation operation, Object values, int from, int length, Object got) {
    Object expected = Array.get(values, from);
    for (int i = from + 1; i < from + length; i++) {
      expected = join(operation, expected, Array.get(values, i));
    }
    if (got instanceof Double || got instanceof Float) {
      double wanted = ((Number) expected).doubleValue();
      double slack = (got instanceof Float ? 1e-7 : 1e-15) * length * (1 + Math.abs(wanted));
      assertThat(((Number) got).doubleValue()).isCloseTo(wanted, within(slack));
    } else {
      assertThat(got).isEqualTo(expected);
    }
  }

  private static Object join(Operation operation, Object left, Object right) {
    if (left instanceof Boolean a && right instanceof Boolean b) {
      return operation == Operation.AND ? a && b : a || b;
    }
    if (left instanceof Long a && right instanceof Long b) {
      return switch (operation) {
        case ADD -> a + b;
        case MULTIPLY -> a * b;
        case MIN -> Math.min(a, b);
        default -> Math.max(a, b);
      };
    }
    double a = ((Number) left).doubleValue();
    double b = ((Number) right).doubleValue();
    return switch (operation) {
      case ADD -> a + b;
      case MULTIPLY -> a * b;
      case MIN -> Math.min(a, b);
      default -> Math.max(a, b);
    };
  }

  @Test
  void equalTermsSumToWithinTwoUlps() {
    for (Reducer reducer : reducers("x", Operation.ADD)) {
      for (int length : new int[] {1000, 30_000, 32_768}) {
        double[] x = new double[length];
        Arrays.fill(x, 0.1);
        double exact = new BigDecimal(x[0]).multiply(BigDecimal.valueOf(length)).doubleValue();
        assertThat(reducer.total(x)).isCloseTo(exact, within(2 * Math.ulp(exact)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "MAX, -0.0, 0.0, 0.0",
    "MIN, 0.0, -0.0, -0.0",
    "MAX, 1, NaN, NaN",
    "MIN, -1, NaN, NaN",
    "MAX, -Infinity, -Infinity, -Infinity",
    "ADD, -0.0, -0.0, -0.0"
  })
  void oneSpecialValueDecidesWhereverItIs(Operation operation, double all, double one, Double end) {
    for (Reducer reducer : reducers("x", operation)) {
      for (int place : new int[] {0, 7, 500, 1024, 1099}) {
        double[] x = new double[1100];
        Arrays.fill(x, all);
        x[place] = one;
        assertThat(Double.valueOf(reducer.total(x))).isEqualTo(end);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Abs(x)", "Max(Abs(x), Abs(1/x), Abs(x + 2))"})
  void theGreatestMagnitudeIsNanForANanOfEitherSign(String text) {
    for (String type : List.of("f32", "f64")) {
      try (Engine engine = Lambdify.builder().backend("vector").tiering(false).build()) {
        Formula formula = engine.compile("inputs x: " + type + "[n]\nMax(" + text + ")");
        for (int bits : new int[] {0x7fc00000, 0xffc00000}) {
          float[] narrow = new float[1024];
          narrow[77] = Float.intBitsToFloat(bits);
          double[] wide = new double[narrow.length];
          wide[77] = narrow[77];
          NdArray x = type.equals("f32") ? NdArray.wrap(narrow) : NdArray.wrap(wide);
          assertThat(formula.apply(x).toDoubleArray()[0]).isNaN();
        }
      }
    }
  }

  /** Captures the kernel of a formula of x, compiled both ways. */
  private static final class Reducer implements Backend {
    private final VectorBackend backend = new VectorBackend();
    private final Operation operation;
    private Kind kind = Kind.DOUBLE;
    private CompiledKernel storing = batch -> {};
    private CompiledKernel reducing = batch -> {};

    Reducer(String formula, Operation operation, boolean tiering, int bits) {
      this.operation = operation;
      try (Engine engine =
          Lambdify.builder()
              .backend(this)
              .tiering(tiering)
              .set("vector.bits", Integer.toString(bits))
              .build()) {
        engine.compile(formula).apply(NdArray.wrap(new double[5000]));
      }
    }

    double total(double[] x) {
      return ((double[]) run(reducing, x, x.length, 1))[0];
    }

    Object run(CompiledKernel kernel, double[] x, int length, int outputStride) {
      Object result = kind.newArray(x.length / length * outputStride);
      kernel.runRows(new Rows(x, result, length, outputStride, new int[1]));
      return result;
    }

    @Override
    public String name() {
      return "reducer";
    }

    @Override
    public List<Setting<?>> settings() {
      return backend.settings();
    }

    @Override
    public Availability availability(Settings settings) {
      return backend.availability(settings);
    }

    @Override
    public CompiledKernel compile(Kernel kernel, Settings settings) {
      kind = Kind.of(kernel.outputs().get(0).type());
      storing = backend.compile(kernel, settings);
      reducing = backend.compileReducing(kernel, Map.of(0, operation), settings).orElseThrow();
      return storing;
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Rows(double[] x, Object result, int length, int outputStride, int[] row)
      implements RowBatch {
    @Override
    public Object input(int slot) {
      return x;
    }

    @Override
    public int inputOffset(int slot) {
      return row[0] * length;
    }

    @Override
    public Object output(int slot) {
      return result;
    }

    @Override
    public int outputOffset(int slot) {
      return row[0] * outputStride;
    }

    @Override
    public Object table(int slot) {
      throw new UnsupportedOperationException();
    }

    @Override
    public int tableOffset(int slot) {
      throw new UnsupportedOperationException();
    }

    @Override
    public int tableLength(int slot) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void checkpoint() {}

    @Override
    public int rowCount() {
      return x.length / length;
    }

    @Override
    public int rowStride(int operand) {
      return operand == 0 ? length : outputStride;
    }

    @Override
    public void nextRow() {
      row[0]++;
    }
  }
}
