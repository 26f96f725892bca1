package dev.lambdify4j.backend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Settings;
import java.io.File;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Interfaces of other class loaders and modules, and the unloading of generated classes. */
class LoadersTest {
  @TempDir Path folder;

  @Test
  void implementsInterfacesOfAnotherLoaderAndLetsItGo() throws Exception {
    Programs.javac(
        Programs.write(
            folder.resolve("plugin/Open.java"),
            "package plugin; public interface Open { double at(double x); } interface Own { double at(double x); }"));
    assertCollected(useAndDropLoader());
  }

  private WeakReference<ClassLoader> useAndDropLoader() throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      for (String name : new String[] {"plugin.Open", "plugin.Own", "plugin.Own"}) {
        Class<?> type = loader.loadClass(name);
        Object function = Engines.BYTECODE.compile("twice(x) + log2(x)").as(type);
        Method method = type.getMethod("at", double.class);
        method.setAccessible(true);
        assertThat(method.invoke(function, 8.0)).isEqualTo(19.0);
        assertThat(function.getClass().isHidden()).isTrue();
      }
      return new WeakReference<>(loader);
    }
  }

  @Test
  void theClassesOfDroppedFormulasAreUnloaded() {
    List<WeakReference<Class<?>>> classes = new ArrayList<>();
    Backend watched =
        new Backend() {
          @Override
          public String name() {
            return "watched";
          }

          @Override
          public CompiledKernel compile(Kernel kernel, Settings settings) {
            CompiledKernel compiled = new BytecodeBackend().compile(kernel, settings);
            classes.add(new WeakReference<>(compiled.getClass()));
            return compiled;
          }
        };
    try (Engine engine = Lambdify.builder().backend(watched).build()) {
      assertThat(engine.compile("x + 1").apply(NdArray.wrap(new double[2])).getDouble(1))
          .isEqualTo(1);
      classes.add(
          new WeakReference<>(
              Engines.BYTECODE.compile("x + 2").as(DoubleUnaryOperator.class).getClass()));
      assertThat(classes).hasSize(2).allSatisfy(LoadersTest::assertCollected);
    }
  }

  private static void assertCollected(WeakReference<?> reference) {
    for (int i = 0; i < 10 && !reference.refersTo(null); i++) {
      System.gc();
    }
    assertThat(reference.get()).isNull();
  }

  @Test
  void worksOnTheModulePath() throws Exception {
    String path =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    !entry.matches(
                        ".*(test-classes|junit|assertj|byte-buddy|opentest4j|surefire|tck[/-]).*"))
            .collect(Collectors.joining(File.pathSeparator));
    Path classes = folder.resolve("classes");
    Programs.javac(
        "-p",
        path,
        "-d",
        classes.toString(),
        Programs.write(
            folder.resolve("module-info.java"),
            "module app { requires dev.lambdify4j; exports shown; opens app to dev.lambdify4j; }"),
        Programs.write(
            folder.resolve("Shown.java"),
            "package shown; public interface Shown { double at(double x); }"),
        Programs.write(
            folder.resolve("Shut.java"),
            "package shut; public interface Shut { double at(double x); }"),
        Programs.write(
            folder.resolve("Main.java"),
            """
            package app;
            import dev.lambdify4j.*;
            public class Main {
              interface Own { double at(double[] point); }
              public static void main(String[] arguments) throws Exception {
                Formula f = Lambdify.compile("log2(x) + LambertW(0*x)");
                System.out.println(f.backend());
                System.out.println(f.apply(NdArray.wrap(new double[] {1, 2})).getDouble(1));
                System.out.println(f.as(shown.Shown.class).at(4));
                System.out.println(f.as(Own.class).at(new double[] {8}));
                System.out.println(f.export(java.nio.file.Path.of(arguments[0]), "F"));
                try {
                  f.as(shut.Shut.class);
                } catch (RuntimeException refusal) {
                  System.out.println(refusal.getMessage());
                }
              }
            }"""));
    assertThat(
            Programs.java(
                "-XX:TieredStopAtLevel=1",
                "-p",
                path + File.pathSeparator + classes,
                "-m",
                "app/app.Main",
                folder.resolve("f.jar").toString()))
        .containsExactly(
            "bytecode",
            "1.0",
            "2.0",
            "3.0",
            "[]",
            "a formula cannot implement shut.Shut: make it public in an exported package, or let module app open shut to dev.lambdify4j");
  }
}
