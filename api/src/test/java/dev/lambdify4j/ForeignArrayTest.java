package dev.lambdify4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small integers and NIO buffers, as arguments and as targets. */
class ForeignArrayTest {
  private static DoubleBuffer direct(ByteOrder order, double... values) {
    return ByteBuffer.allocateDirect(8 * values.length)
        .order(order)
        .asDoubleBuffer()
        .put(values)
        .flip();
  }

  @Test
  void smallIntegersAreSignedUnlessMadeUnsigned() {
    assertThat(NdArray.wrap(new byte[] {-1, 127})).hasToString("[-1, 127]");
    assertThat(NdArray.wrap(new byte[] {-1, 127}).unsigned()).hasToString("[255, 127]");
    assertThat(NdArray.wrap(new short[] {-2}).unsigned().getLong(0)).isEqualTo(65534);
    assertThat(Lambdify.compile("x/2").apply(NdArray.wrap(new int[] {-1, 3}).unsigned()))
        .hasToString("[2.1474836475E9, 1.5]");
    assertThatThrownBy(() -> NdArray.wrap(new long[1]).unsigned())
        .hasMessageContaining("only wrapped bytes");
    assertThatThrownBy(() -> NdArray.wrap(CharBuffer.allocate(1)))
        .hasMessageContaining("holds text");
  }

  @Test
  void aBufferIsReadFromItsPositionInItsByteOrder() {
    ByteBuffer bytes = ByteBuffer.wrap(new byte[] {9, 1, 2, 3, 4, 9}).position(1).limit(5);
    assertThat(NdArray.wrap(bytes)).hasToString("[1, 2, 3, 4]");
    assertThat(NdArray.wrap(bytes.asShortBuffer())).hasToString("[258, 772]");
    assertThat(NdArray.wrap(bytes.order(ByteOrder.LITTLE_ENDIAN).asShortBuffer()))
        .hasToString("[513, 1027]");
    assertThat(bytes.position()).isEqualTo(1);
    assertThatThrownBy(() -> NdArray.wrap(bytes).withLayout(2, new int[] {3}, new int[] {1}))
        .hasMessageContaining("array of 4 elements");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(x)*2 + 1",
        "x - mean(x)",
        "sum(x*x, axis=0)",
        "sum(x, axis=1)",
        "max(x)",
        "x @ x.T",
        "x.T",
        "inv(x + 300*eye(40))",
        "det(x/100)",
        "x[1:, ::2]",
        "x[0][i64(x[1])]",
        "grad(sum(x[1:]*x[:-1]**2), x)",
        "grad(prod(x[0]/30), x)",
        "norm(x, axis=1)",
        "x[3, 4]",
        "[x, 2*x]",
        "inputs x: f64[40]; Sum(x[k]*k, (k, 0, 39))",
        "inputs x: f64[n]; Sum(x[i]*x[j], (j, 0, i), (i, 0, n - 1))",
        "inputs x: f64[n]; cumsum(sort(x))",
        "std(x, axis=0)"
      })
  void anyFormulaGivesWhatItGivesOnJavaArrays(String text) {
    int[] values = new Random(7).ints(1600, 0, 40).toArray();
    double[] reals = IntStream.of(values).asDoubleStream().toArray();
    Formula formula = Lambdify.compile(text);
    NdArray expected = formula.apply(NdArray.wrap(reals).reshape(40, 40));
    for (NdArray given :
        List.of(NdArray.wrap(values), NdArray.wrap(direct(ByteOrder.BIG_ENDIAN, reals)))) {
      NdArray target =
          NdArray.wrap(direct(ByteOrder.LITTLE_ENDIAN, new double[(int) expected.size()]));
      formula.call().with("x", given.reshape(40, 40)).into("result", target).evaluate();
      double[] wanted = expected.toDoubleArray();
      double scale = DoubleStream.of(wanted).map(Math::abs).max().orElseThrow();
      double[] got = target.toDoubleArray();
      assertThat(
              IntStream.range(0, got.length)
                  .filter(i -> !(Math.abs(got[i] - wanted[i]) <= 1e-12 * scale))
                  .findFirst())
          .isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-3, 0, 3})
  void separateBuffersOverTheSameMemoryAreSafe(int shift) {
    int length = 20_000;
    double[] counting = IntStream.range(0, length + 6).asDoubleStream().toArray();
    ByteBuffer onHeap = ByteBuffer.allocate(8 * counting.length);
    for (DoubleBuffer memory :
        List.of(
            direct(ByteOrder.nativeOrder(), counting),
            DoubleBuffer.wrap(counting.clone()),
            onHeap.asDoubleBuffer().put(counting))) {
      NdArray target = NdArray.wrap(memory.slice(3 + shift, length));
      Lambdify.compile("2*x")
          .call()
          .with("x", NdArray.wrap(memory.slice(3, length).asReadOnlyBuffer()))
          .into("result", target)
          .evaluate();
      assertThat(target.toDoubleArray())
          .isEqualTo(IntStream.range(3, length + 3).mapToDouble(i -> 2 * i).toArray());
    }
    Lambdify.compile("-x")
        .call()
        .with("x", NdArray.wrap(DoubleBuffer.wrap(counting, 3, length)))
        .into("result", NdArray.wrap(counting).slice(0, 3 + shift, 3 + shift + length))
        .evaluate();
    assertThat(counting[length + 2 + shift]).isEqualTo(-length - 2);
  }

  @Test
  void aMappedFileIsChangedInPlace(@TempDir Path folder) throws IOException {
    int length = 20_000;
    try (FileChannel file =
            FileChannel.open(
                folder.resolve("samples"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE);
        Engine engine = Lambdify.builder().threads(1).build()) {
      ByteBuffer mapped = file.map(FileChannel.MapMode.READ_WRITE, 0, 8L * length);
      Formula next = engine.compile("x + 1");
      Call call =
          next.call()
              .with("x", NdArray.wrap(mapped.asDoubleBuffer()))
              .into("result", NdArray.wrap(mapped.asDoubleBuffer()));
      call.evaluate();
      call.evaluate();
      assertThat(mapped.getDouble(8 * (length - 1))).isEqualTo(2);
    }
  }

  @Test
  void aTargetRefusesWhatItCannotHold() {
    byte[] pixels = new byte[2];
    Call twice =
        Lambdify.compile("inputs n: i64; 2*n").call().with("n", NdArray.wrap(new short[] {3, 100}));
    twice.into("result", NdArray.wrap(pixels).unsigned()).evaluate();
    assertThat(pixels).containsExactly(6, -56);
    assertThatThrownBy(twice.into("result", NdArray.wrap(pixels))::evaluate)
        .hasMessageContaining("200 does not fit an array of signed 8-bit integers");
    assertThatThrownBy(
            twice.into("result", NdArray.wrap(IntBuffer.allocate(2).asReadOnlyBuffer()))::evaluate)
        .hasMessageContaining("read-only");
    assertThatThrownBy(twice.into("result", NdArray.wrap(FloatBuffer.allocate(2)))::evaluate)
        .hasMessageContaining("holds f32, but the output is i64");
  }

  @Test
  void aRepeatedCallReadsTheElementsAnew() {
    short[] samples = {1, 2};
    double[] volts = new double[2];
    Call call =
        Lambdify.compile("x/4").call().with("x", NdArray.wrap(samples)).into("result", volts);
    call.evaluate();
    samples[1] = -8;
    call.evaluate();
    assertThat(volts).containsExactly(0.25, -2);
  }

  interface Counter {
    long of(byte[] packet);
  }

  interface Scaling {
    void apply(int factor, ShortBuffer samples, DoubleBuffer scaled);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "n"})
  void aMethodTakesThem(String size) {
    Counter counter =
        Lambdify.compile("inputs p: i64[" + size + "]; ((p[1] & 255) << 8) | (p[2] & 255)")
            .as(Counter.class);
    assertThat(counter.of(new byte[] {7, -1, -2})).isEqualTo(0xFFFE);
    assertThatThrownBy(() -> counter.of(new byte[2])).isInstanceOf(FormulaException.class);
    DoubleBuffer scaled = direct(ByteOrder.BIG_ENDIAN, 0, 0, 0);
    Lambdify.compile("inputs a, x: f64[" + size + "]; a*x/2")
        .as(Scaling.class)
        .apply(3, ShortBuffer.wrap(new short[] {1, 2, -3}), scaled);
    assertThat(NdArray.wrap(scaled)).hasToString("[1.5, 3.0, -4.5]");
  }
}
