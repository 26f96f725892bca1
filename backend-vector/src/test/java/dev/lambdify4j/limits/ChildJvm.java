package dev.lambdify4j.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a main class of the tests in a JVM with little memory. */
public final class ChildJvm {
  private ChildJvm() {}

  /** Returns the lines of output. Running out of memory fails, even where the library recovers. */
  public static List<String> run(
      Duration cap, List<String> flags, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(flags);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+ExitOnOutOfMemoryError", "--add-modules=jdk.incubator.vector"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    Path output = Files.createTempFile("lambdify", ".txt");
    Process child =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      boolean ended = child.waitFor(cap.toSeconds(), TimeUnit.SECONDS);
      List<String> lines = Files.readAllLines(output);
      assertThat(ended).as("an end within %s after %s", cap, lines).isTrue();
      assertThat(child.exitValue()).as("the exit status after %s", lines).isZero();
      return lines;
    } finally {
      child.destroyForcibly().waitFor();
      Files.delete(output);
    }
  }
}
