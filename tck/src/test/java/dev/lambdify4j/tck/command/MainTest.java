package dev.lambdify4j.tck.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Settings;
import dev.lambdify4j.tck.rules.SoundBackend;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  public static final class Absent extends SoundBackend {
    @Override
    public String name() {
      return "absent";
    }

    @Override
    public Availability availability(Settings settings) {
      return Availability.unavailable("no driver");
    }
  }

  private String jarOf(String... providers) throws IOException {
    Path jar = Files.createTempFile(folder, "backend", ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + Backend.class.getName()));
      out.write(String.join("\n", providers).getBytes(UTF_8));
    }
    return jar.toString();
  }

  private int run(String... arguments) {
    printed.reset();
    PrintStream out = new PrintStream(printed, true, UTF_8);
    return Main.run(List.of(arguments), out, out);
  }

  private void assertRefused(String reason, String... arguments) {
    assertThat(run(arguments)).isEqualTo(2);
    assertThat(printed.toString(UTF_8)).contains(reason);
  }

  @Test
  void reportsEachRule() throws IOException {
    assertThat(run("--rules", "2.3,5", jarOf(SoundBackend.class.getName()))).isZero();
    assertThat(printed.toString(UTF_8))
        .contains(
            "backend 'sound' is available",
            "pass     2.3 i64",
            "pass     5.2 ",
            "4 of 4 rules hold");
  }

  @Test
  void goesOnAfterABrokenRule() throws IOException {
    assertThat(run("--ulps", "0.1", "--rules", "3.1,4.2", jarOf(SoundBackend.class.getName())))
        .isEqualTo(1);
    assertThat(printed.toString(UTF_8))
        .containsSubsequence(
            "FAIL     3.1 ",
            "formula:",
            "inputs:",
            "expected:",
            "actual:",
            "pass     4.2",
            "1 of 2");
  }

  @Test
  void saysWhyNothingWasChecked() throws IOException {
    String two = jarOf(SoundBackend.class.getName(), Absent.class.getName());
    assertRefused("choose one of [sound, absent] with --backend", two);
    assertRefused("'absent' is unavailable: no driver", "--backend", "absent", two);
    assertRefused("unknown setting 'colour'", "--backend", "sound", "--set", "colour=red", two);
    assertRefused("there is no rule or section '99'", "--rules", "99", two);
    assertRefused("no jar has a file META-INF/services/", jarOf());
    assertRefused("a backend failed to load", jarOf("no.such.Backend"));
    assertRefused("there is no file missing.jar", "missing.jar");
    assertRefused("unknown option --fast", "--fast", two);
    assertRefused("--ulps needs a value", two, "--ulps");
  }
}
