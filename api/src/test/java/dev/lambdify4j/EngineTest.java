package dev.lambdify4j;

import static dev.lambdify4j.Refusals.assertRefused;
import static dev.lambdify4j.core.ErrorKind.ARGUMENT;
import static dev.lambdify4j.core.ErrorKind.UNSUPPORTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.runtime.InterpreterBackend;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Expression;
import dev.lambdify4j.spi.FunctionLibrary;
import dev.lambdify4j.spi.Pass;
import dev.lambdify4j.spi.Settings;
import dev.lambdify4j.spi.UserFunction;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EngineTest {
  /** The interpreter under another name, without a sine. */
  public static class Picky implements Backend {
    final AtomicInteger open = new AtomicInteger();

    @Override
    public String name() {
      return "picky";
    }

    @Override
    public int priority() {
      return 5;
    }

    @Override
    public Optional<String> declines(Kernel kernel, Settings settings) {
      return kernel.instructions().stream()
          .filter(step -> step.operation() == Operation.SIN)
          .map(step -> "it has no sine")
          .findFirst();
    }

    @Override
    public CompiledKernel compile(Kernel kernel, Settings settings) {
      open.incrementAndGet();
      return new Held(new InterpreterBackend().compile(kernel, settings), open);
    }
  }

  private record Held(CompiledKernel inner, AtomicInteger open)
      implements CompiledKernel, AutoCloseable {
    @Override
    public void run(Batch batch) {
      inner.run(batch);
    }

    @Override
    public void close() {
      open.decrementAndGet();
    }
  }

  public static final class Broken extends Picky {
    public Broken() {
      throw new IllegalStateException("no licence");
    }
  }

  public static final class Doubling implements FunctionLibrary {
    @Override
    public List<UserFunction> functions() {
      return List.of(UserFunction.of("twice", t -> 2 * t));
    }
  }

  public static final class Log1p implements Pass {
    @Override
    public String name() {
      return "log1p";
    }

    @Override
    public Expression rewrite(Expression node, Expression.Factory factory) {
      if (node.operator().equals("log") && node.operands().size() == 1) {
        Expression sum = node.operands().get(0);
        if (sum.operator().equals("+") && sum.operands().get(0).constant().orElse(0) == 1) {
          return factory.apply("log1p", sum.operands().get(1));
        }
      }
      return node;
    }
  }

  interface Ternary {
    double of(double a, double b, double c);
  }

  @Test
  void autoTakesTheBestBackendThatSupportsTheFormula() {
    Engine engine = Lambdify.builder().backend(new Picky()).backend("auto").build();
    assertThat(engine.compile("cos(x)").backend()).isEqualTo("picky");
    assertThat(engine.compile("sin(x)").backend()).isEqualTo("interpreter");
  }

  @Test
  void aNamedBackendIsUsedOrTheErrorSaysWhyNot() {
    Backend absent =
        new Picky() {
          @Override
          public Availability availability(Settings settings) {
            return Availability.unavailable("no device");
          }
        };
    assertRefused(
        () -> Lambdify.builder().backend(new Picky()).build().compile("sin(x)"),
        UNSUPPORTED,
        "picky",
        "no sine");
    assertRefused(
        () -> Lambdify.builder().backend(absent).build(), UNSUPPORTED, "picky", "no device");
    assertRefused(
        () -> Lambdify.builder().backend("gpu").build(), ARGUMENT, "'gpu'", "auto, interpreter");
  }

  @Test
  void closingReleasesKernelsOnce() {
    Picky backend = new Picky();
    Engine engine = Lambdify.builder().backend(backend).build();
    Formula formula = engine.compile("x + 1");
    assertThat(formula.applyAsDouble(1)).isEqualTo(2);
    assertThat(backend.open).hasValue(1);
    engine.close();
    engine.close();
    assertThat(backend.open).hasValue(0);
    assertRefused(() -> formula.apply(NdArray.scalar(1)), ARGUMENT, "closed");
  }

  @Test
  void serviceLoaderFindsExtensionsBesideBrokenOnes(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(
        services.resolve(Backend.class.getName()),
        List.of(Broken.class.getName(), "no.Such", Picky.class.getName()));
    Files.writeString(services.resolve(Pass.class.getName()), Log1p.class.getName());
    Files.writeString(services.resolve(FunctionLibrary.class.getName()), Doubling.class.getName());
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, original)) {
      Thread.currentThread().setContextClassLoader(loader);
      Engine engine = Guice.createInjector(new LambdifyModule()).getInstance(Engine.class);
      assertThat(engine.backends()).containsOnlyKeys("picky", "interpreter");
      assertThat(engine.extensionProblems())
          .satisfiesExactly(
              first -> assertThat(first).contains("no licence"),
              second -> assertThat(second).contains("no.Such"));
      assertThat(engine.compile("twice(log(1 + x))").applyAsDouble(1e-20)).isEqualTo(2e-20);
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
  }

  @Test
  void anApplicationAddsItsOwnBindings() {
    Engine engine =
        Guice.createInjector(
                new LambdifyModule(),
                new LambdifyModule(),
                binder -> {
                  Multibinder.newSetBinder(binder, FunctionLibrary.class)
                      .addBinding()
                      .to(Doubling.class);
                  Multibinder.newSetBinder(binder, Pass.class).addBinding().to(Log1p.class);
                  Multibinder.newSetBinder(binder, Backend.class).addBinding().to(Picky.class);
                })
            .getInstance(Engine.class);
    assertThat(engine.compile("twice(log(1 + x))").explain())
        .containsSubsequence("== after log1p", "log1p x", "== backend\npicky");
  }

  @Test
  void userFunctionsHaveAnyArityAndMayHaveDerivatives() throws ReflectiveOperationException {
    Engine engine =
        Lambdify.builder()
            .function(UserFunction.of("lerp", Ternary.class, (a, b, t) -> a + t * (b - a)))
            .function(
                UserFunction.of(
                    "radians_",
                    MethodHandles.lookup()
                        .findStatic(
                            Math.class,
                            "toRadians",
                            MethodType.methodType(double.class, double.class))))
            .function(
                UserFunction.of("cube", t -> t * t * t)
                    .withDerivatives(UserFunction.of("cube'", t -> 3 * t * t)))
            .build();
    assertThat(engine.compile("lerp(2, 6, x)").applyAsDouble(0.25)).isEqualTo(3);
    assertThat(engine.compile("radians_(x)").applyAsDouble(180)).isEqualTo(Math.PI);
    assertThat(engine.compile("cube(2*x)").derivative("x").applyAsDouble(1)).isEqualTo(24);
    assertRefused(
        () -> Lambdify.builder().function("sin", t -> t).build(), ARGUMENT, "already", "'sin'");
  }

  @Test
  void whatAUserFunctionThrowsIsTheCause() {
    RuntimeException thrown = new IllegalStateException("out of range");
    Engine engine =
        Lambdify.builder()
            .function(
                "table",
                t -> {
                  throw thrown;
                })
            .build();
    assertThatThrownBy(() -> engine.compile("table(x)").applyAsDouble(1))
        .hasMessageContaining("table")
        .cause()
        .isSameAs(thrown);
  }

  @Test
  void aFunctionMayHaveAnArityThatIsKnownOnlyAtRunTime() {
    for (int arity : new int[] {1, 3, 125}) {
      UserFunction total = UserFunction.of("total", arity, x -> DoubleStream.of(x).sum());
      String terms =
          IntStream.rangeClosed(1, arity).mapToObj(k -> k + "*x").collect(Collectors.joining(", "));
      Formula formula = Lambdify.builder().function(total).build().compile("total(" + terms + ")");
      assertThat(formula.applyAsDouble(2)).isEqualTo(arity * (arity + 1));
    }
    assertThatThrownBy(() -> UserFunction.of("total", 126, x -> 0))
        .hasMessageContaining("from 1 to 125 arguments");
  }
}
