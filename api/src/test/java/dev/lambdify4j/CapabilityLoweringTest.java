package dev.lambdify4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.InterpreterBackend;
import dev.lambdify4j.runtime.ScalarBatch;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.ScalarMethod;
import dev.lambdify4j.spi.Settings;
import dev.lambdify4j.spi.Strides;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What reaches a backend that has some of the optional capabilities, or none. */
class CapabilityLoweringTest {
  private final List<Integer> lengths = new ArrayList<>();
  private final List<Class<?>> batchTypes = new ArrayList<>();

  private class Recording implements Backend {
    @Override
    public String name() {
      return "recording";
    }

    @Override
    public CompiledKernel compile(Kernel kernel, Settings settings) {
      CompiledKernel compiled = new InterpreterBackend().compile(kernel, settings);
      return batch -> {
        lengths.add(batch.length());
        batchTypes.add(batch.getClass());
        compiled.run(batch);
      };
    }
  }

  private static Engine on(Backend backend) {
    return Lambdify.builder().backend(backend).threads(1).build();
  }

  private static NdArray counting(int length) {
    return NdArray.wrap(IntStream.range(0, length).asDoubleStream().toArray());
  }

  private static void addGrid(Backend backend) {
    try (Engine engine = on(backend)) {
      NdArray sums =
          engine.compile("x + y").apply(counting(10_000).reshape(10_000, 1), counting(8));
      assertThat(sums.toDoubleArray())
          .isEqualTo(IntStream.range(0, 80_000).map(i -> i / 8 + i % 8).asDoubleStream().toArray());
    }
  }

  @Test
  void shortRowsAreJoined() {
    addGrid(new Recording());
    assertThat(lengths).hasSizeLessThanOrEqualTo(40);
  }

  @Test
  void shortRowsStayForABackendThatWantsThem() {
    addGrid(
        new Recording() {
          @Override
          public boolean supportsRowBatches(Settings settings) {
            return true;
          }
        });
    assertThat(lengths).hasSize(10_000).containsOnly(8);
  }

  @Test
  void aScalarCallIsOneRunOfOneElement() throws Throwable {
    try (Engine engine = on(new Recording())) {
      Formula formula = engine.compile("inputs x, a = 3; a*x");
      assertThat(formula.applyAsDouble(2)).isEqualTo(6);
      assertThat(formula.as(DoubleUnaryOperator.class).applyAsDouble(4)).isEqualTo(12);
      assertThat((double) formula.methodHandle().invokeExact(2.0, 5.0)).isEqualTo(10);
      assertThat(lengths).containsExactly(1, 1, 1);
      assertThat(batchTypes).containsOnly(ScalarBatch.class);
    }
  }

  @Test
  void aPlainHandleServesEveryCallOnPrimitives() throws Throwable {
    Backend backend =
        new Recording() {
          @Override
          public Optional<MethodHandle> compileScalar(
              Kernel kernel, ScalarMethod method, Settings settings) {
            return method.isPlain()
                ? Optional.of(MethodHandles.identity(long.class))
                : Optional.empty();
          }
        };
    try (Engine engine = on(backend)) {
      Formula formula = engine.compile("inputs n: i64; n");
      assertThat(formula.applyAsDouble(2)).isEqualTo(2);
      assertThat(formula.as(IntToDoubleFunction.class).applyAsDouble(3)).isEqualTo(3);
      assertThat((long) formula.methodHandle().invokeExact(4L)).isEqualTo(4);
      assertThatThrownBy(() -> formula.applyAsDouble(2.5)).hasMessageContaining("must be i64");
      assertThat(lengths).isEmpty();
    }
  }

  @Test
  void aStridedKernelIsClosedWithItsEngine() {
    AtomicInteger closed = new AtomicInteger();
    class Closeable implements CompiledKernel, AutoCloseable {
      @Override
      public void run(Batch batch) {}

      @Override
      public void close() {
        closed.incrementAndGet();
      }
    }
    Backend backend =
        new Recording() {
          @Override
          public Optional<CompiledKernel> compileStrided(
              Kernel kernel, Strides strides, Settings settings) {
            return Optional.of(new Closeable());
          }
        };
    try (Engine engine = on(backend)) {
      engine.compile("x + 1").apply(counting(4000).slice(0, 0, 4000, 2));
    }
    assertThat(closed).hasValue(1);
  }
}
