package dev.lambdify4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What shows only with real pipes, or in a JVM of its own. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
  private static ProcessBuilder lambdify(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments));
    command.add("--backend=bytecode");
    return new ProcessBuilder(command);
  }

  private static String errors(Process process) throws IOException {
    return new String(process.getErrorStream().readAllBytes(), UTF_8);
  }

  @Test
  void aClosedPipeEndsItQuietly() throws Exception {
    Process process = lambdify("eval", "x", "x=1..100000").start();
    assertThat(process.inputReader().readLine()).isEqualTo("x,result");
    process.getInputStream().close();
    assertThat(errors(process)).isEmpty();
    assertThat(process.waitFor()).isZero();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsNoClosedPipe() throws Exception {
    Process process = lambdify("eval", "1").redirectOutput(new File("/dev/full")).start();
    assertThat(errors(process)).contains("cannot write to standard output");
    assertThat(process.waitFor()).isEqualTo(1);
  }

  @Test
  void batchAnswersBeforeItsInputEndsAndOutlivesALineTooLong() throws Exception {
    Process process = lambdify("batch").start();
    BufferedReader replies = process.inputReader();
    try (Writer requests = process.outputWriter()) {
      requests.append("{\"formula\": \"").append("1+".repeat(20_000_000)).append("1\"}\n").flush();
      assertThat(replies.readLine()).contains("\"limit\"", "memory");
      requests.append("{\"formula\": \"1 + 0.5\"}\n").flush();
      assertThat(replies.readLine()).contains("1.5");
    }
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void aTableLargerThanTheHeapStreams(@TempDir Path folder) throws Exception {
    Path table =
        Files.writeString(
            folder.resolve("big.csv"),
            "x,note\n" + ("2," + "n".repeat(100) + "\n").repeat(500_000));
    Process process = lambdify("eval", "x*x", "--input", table.toString()).start();
    try (Stream<String> rows = process.inputReader().lines()) {
      assertThat(rows.filter(row -> row.endsWith("n,4.0")).count()).isEqualTo(500_000);
    }
    assertThat(process.waitFor()).isZero();
  }
}
