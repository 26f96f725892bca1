package dev.lambdify4j.backend.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.backend.opencl.application.Busy;
import dev.lambdify4j.backend.opencl.application.Survey;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What happens only once in a JVM: finding the backend, and loading the driver. */
class FreshProcessTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  private String run(Class<?> main, Map<String, String> environment, String... options)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(options));
    command.add(main.getName());
    Path output = folder.resolve("output.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(output)).isZero();
      return Files.readString(output);
    } finally {
      process.destroyForcibly();
    }
  }

  private static String entries(Predicate<String> wanted) {
    return Arrays.stream(CLASS_PATH.split(File.pathSeparator))
        .filter(wanted)
        .collect(Collectors.joining(File.pathSeparator));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withoutADriverItIsUnavailableAndLoadsNothingUntilAsked() throws Exception {
    String noVendors = Files.createDirectory(folder.resolve("vendors")).toString();
    String output =
        run(
            Survey.class,
            Map.of("OCL_ICD_VENDORS", noVendors),
            "-verbose:class",
            "-cp",
            CLASS_PATH);
    assertThat(output).containsPattern("opencl unavailable: .*install");
    assertThat(output.substring(0, output.indexOf("sum 3.0")))
        .contains("OpenClBackend")
        .doesNotContain("org.jocl.", "com.sun.jna.");
  }

  @Test
  void withoutItsNativeLibraryItIsUnavailable() throws Exception {
    assertThat(run(Survey.class, Map.of(), "-cp", entries(entry -> !entry.contains("jocl"))))
        .contains("sum 3.0", "opencl unavailable: a native library did not load");
  }

  @Test
  void theDriverLeavesTheJvmItsSignals() throws Exception {
    TestDevices.real();
    assertThat(run(Busy.class, Map.of(), "-cp", CLASS_PATH))
        .containsSubsequence("refused", "sum 3.0", "refused");
  }

  @Test
  void runsOnTheModulePath() throws Exception {
    TestDevices.real();
    Predicate<String> forTests =
        entry ->
            entry.matches(
                ".*(test-classes|tck[/\\\\]|junit|surefire|assertj|byte-buddy|opentest4j|apiguardian).*");
    String output =
        run(
            Survey.class,
            Map.of(),
            "-p",
            entries(forTests.negate()),
            "--add-modules",
            "dev.lambdify4j",
            "-cp",
            entries(entry -> entry.endsWith("test-classes")));
    assertThat(output).contains("opencl available");
  }
}
