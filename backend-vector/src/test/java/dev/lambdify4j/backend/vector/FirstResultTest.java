package dev.lambdify4j.backend.vector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Lambdify;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Guards the time to a fresh JVM's first result by what it loads, since each class and each lambda
 * takes about half a millisecond. To see the list, run {@link Child} with {@code -Xlog:class+load}.
 */
class FirstResultTest {
  private static List<String> loaded = List.of();

  static final class Child {
    public static void main(String[] arguments) {
      Lambdify.compile("cos(3*x)*exp(-y) + log(x + y)/x**2").applyAsDouble(0.5, 1.5);
    }
  }

  @BeforeAll
  static void runAFreshJvm() throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xlog:class+load:stdout:none",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    loaded =
        output
            .lines()
            .map(line -> line.split(" ")[0])
            .dropWhile(name -> !name.equals(Child.class.getName()))
            .toList();
  }

  private static List<String> matching(String pattern) {
    return loaded.stream().filter(name -> name.matches(pattern)).toList();
  }

  @Test
  void startsNoInjectorLoggerOrProbe() {
    assertThat(matching("(com\\.google|org\\.apache|java\\.util\\.logging|.*\\.management)\\..*"))
        .isEmpty();
  }

  @Test
  void linksNoMethodOfARecord() {
    assertThat(loaded).doesNotContain("java.lang.runtime.ObjectMethods");
  }

  @Test
  void buildsOnlyTheCommonFunctions() {
    assertThat(matching(".*\\.FunctionGroups\\$\\$Lambda.*")).as("one for each group").hasSize(3);
    assertThat(matching(".*\\.ir\\.tensor\\.ArrayFunction\\$.*")).isEmpty();
  }

  @Test
  void staysWithinItsBudget() {
    List<String> lambdas = matching("dev\\.lambdify4j\\..*\\$\\$Lambda.*");
    assertThat(lambdas).hasSizeBetween(1, 130);
    assertThat(matching("dev\\.lambdify4j\\..*"))
        .filteredOn(name -> !lambdas.contains(name))
        .hasSizeLessThan(235);
  }
}
