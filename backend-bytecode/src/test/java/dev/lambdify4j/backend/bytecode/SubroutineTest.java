package dev.lambdify4j.backend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A long function that a formula uses many times is compiled once, and called. */
class SubroutineTest {
  private static String sumOf(String term, int count) {
    return IntStream.range(1, count + 1)
        .mapToObj(k -> term.replace("#", "x*" + k + "/64"))
        .collect(Collectors.joining(" + "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"f64; erf(#); 100", "f32; gamma(#); 50", "f64; uppergamma(-#, 0.5); 12"})
  void aCallGivesTheBitsOfACopy(String type, String term, int count) {
    String text = "inputs x: " + type + "\n" + sumOf(term, count);
    Formula called = Engines.REPRODUCIBLE.compile(text);
    NdArray x = NdArray.wrap(new double[] {-0.37, 0.01, 1.3, 2.9});
    assertThat(called.explain()).contains("(" + term.substring(0, term.indexOf('(')) + ")");
    assertThat(called.apply(x).toDoubleArray())
        .isEqualTo(Engines.LIBRARY.compile(text).apply(x).toDoubleArray());
  }

  @Test
  void anExportedJarHasOnlyCopies(@TempDir Path folder) throws Exception {
    Formula formula = Engines.REPRODUCIBLE.compile(sumOf("gamma(#)", 50));
    Path jar = folder.resolve("many.jar");
    assertThat(formula.export(jar, "Many")).isEmpty();
    try (URLClassLoader alone = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      assertThat(alone.loadClass("Many").getMethod("apply", double.class).invoke(null, 1.3))
          .isEqualTo(formula.applyAsDouble(1.3));
    }
  }
}
