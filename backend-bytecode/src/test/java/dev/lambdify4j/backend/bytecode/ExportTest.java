package dev.lambdify4j.backend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Formula;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;

class ExportTest {
  @TempDir Path folder;
  private int exported;

  @Test
  void theJarAloneIsEnoughToCompileAgainstAndToRun() throws Exception {
    Path jar = folder.resolve("model.jar");
    Formula formula =
        Engines.INTERPRETER.compile(
            "inputs x, n: i64, v: f64[2]; [log2(x)**v[0], Sum(k*v[1], (k, 1, 9 // n))]");
    assertThat(formula.export(jar, "com.example.Model")).isEmpty();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .containsExactly("META-INF/MANIFEST.MF", "com/example/Model.class");
    }
    String main =
        Programs.write(
            folder.resolve("Main.java"),
            """
            public class Main {
              public static void main(String[] arguments) {
                double[] results = com.example.Model.apply(8, 2, new double[] {2, 0.5});
                System.out.println(java.util.Arrays.toString(results));
              }
            }""");
    assertThat(Programs.java("-XX:TieredStopAtLevel=1", "-cp", jar.toString(), main))
        .containsExactly("[9.0, 5.0]");
  }

  @Test
  void everySpecialFunctionWorksWithoutLibraries() throws Throwable {
    for (String text :
        List.of(
            "gamma(x)",
            "loggamma(x)",
            "digamma(x)",
            "polygamma(2, x)",
            "beta(x, 2.5)",
            "factorial(x)",
            "binomial(x, 2.5)",
            "erf(x)",
            "erfc(x)",
            "erfinv(x)",
            "LambertW(x) + uppergamma(x, 1) + re(wofz(x))",
            "zeta(x, 0.3) + polylog(1.5, -x) + rf(x, 0.5)",
            "euler(x)",
            "besselj(2.3, x) + kve(40, x) + expint(2.5, x) + elliptic_pi(-2, x, 0.5)",
            "hyp2f1(-30.5, 40, 1, -x) + hyp1f1(-90, 2, x) + hyper((1,), (2, 3), x) + legendre(70, x)",
            "betainc(2, 3, x)",
            "exp2(x) + asinh(x) + x % 0.3")) {
      Formula formula = Engines.BYTECODE.compile(text);
      MethodHandle method = export(formula);
      for (double x : new double[] {-30.5, -0.25, 0, 0.75, 3, 250.5}) {
        assertThat(method.invoke(x)).as("%s at %s", text, x).isEqualTo(formula.applyAsDouble(x));
      }
    }

    assertThat(
            Engines.BYTECODE
                .compile("erf(x) + betainc(2, 3, x)")
                .export(folder.resolve("w.jar"), "W"))
        .isEmpty();
  }

  @Test
  void failuresAreThoseOfTheJdk() throws Throwable {
    MethodHandle pick = export(Engines.BYTECODE.compile("inputs v: f64[2], i: i64; v[i]"));
    assertThatThrownBy(() -> pick.invoke(new double[2], 5L))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("5", "2");
    assertThatThrownBy(() -> pick.invoke(new double[3], 0L))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("argument 1 (v: f64[2]) has length 3, but needs 2");
    MethodHandle series = export(Engines.BYTECODE.compile("inputs n: i64; Sum(1/k, (k, 1, n))"));
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> series.invoke(Long.MAX_VALUE))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aHugeFormulaIsSplitOverClassesOfShortMethods() throws Throwable {
    int terms = 40_000;
    String text =
        IntStream.range(0, terms).mapToObj(i -> i + ".5*x").collect(Collectors.joining(" + "));
    assertThat(export(Engines.BYTECODE.compile(text)).invoke(2.0))
        .isEqualTo((double) terms * terms);
    try (ZipFile zip = new ZipFile(folder.resolve("0.jar").toFile())) {
      List<? extends ZipEntry> classes =
          zip.stream().filter(entry -> entry.getName().endsWith(".class")).toList();
      assertThat(classes).hasSizeGreaterThan(2);
      for (ZipEntry entry : classes) {
        assertThat(methodLengths(new ClassReader(zip.getInputStream(entry))))
            .isNotEmpty()
            .allMatch(length -> length <= 8000);
      }
    }
  }

  /**
   * Reads the code lengths of a class with no interfaces or fields, whose methods have only code.
   */
  private static List<Integer> methodLengths(ClassReader reader) {
    List<Integer> lengths = new ArrayList<>();
    int offset = reader.header + 12;
    for (int left = reader.readUnsignedShort(offset - 2); left > 0; left--) {
      lengths.add(reader.readInt(offset + 18));
      offset += 14 + reader.readInt(offset + 10);
    }
    return lengths;
  }

  @Test
  void aRefusalSaysWhatIsNeededAndLeavesTheOldFile() throws IOException {
    Path jar = Files.writeString(folder.resolve("old.jar"), "old");
    assertThatThrownBy(() -> Engines.BYTECODE.compile("twice(x)").export(jar, "A"))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining("the user function 'twice'");
    assertThatThrownBy(() -> Engines.BYTECODE.compile("inputs v: f64[n]; sum(v)").export(jar, "A"))
        .hasMessageContaining("v: f64[n] has a named size");
    assertThatThrownBy(
            () -> Engines.BYTECODE.compile("inputs A: f64[300, 300]; A @ A").export(jar, "A"))
        .hasMessageContaining("too large");
    for (String name : List.of("", "a..B", "a/B", "1a", "a.class", "java.lang.A")) {
      assertThatThrownBy(() -> Engines.BYTECODE.compile("x").export(jar, name))
          .hasMessageContaining("is no name for a class");
    }
    assertThat(jar).hasContent("old");
  }

  /** Loads an exported method where only the JDK is seen. */
  private MethodHandle export(Formula formula) throws Exception {
    Path jar = folder.resolve(exported++ + ".jar");
    assertThat(formula.export(jar, "Exported")).isEmpty();
    Class<?> type = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null).loadClass("Exported");
    return MethodHandles.publicLookup().findStatic(type, "apply", formula.methodHandle().type());
  }
}
