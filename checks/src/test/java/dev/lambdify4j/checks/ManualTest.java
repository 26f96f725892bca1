package dev.lambdify4j.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual. A page's {@code java} blocks are one method body, run with assertions on. Its
 * {@code console} blocks are commands with their output. A block under {@code <!-- from FILE -->}
 * quotes that file instead.
 */
class ManualTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^(?:<!-- from (\\S+) -->\\n+)? *```(\\w*)\\n(.*?)^ *```");
  private static final Pattern LINK = Pattern.compile("]\\(([^)#:\\s]*)(?:#([^)]+))?\\)");
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String IMPORTS =
      Stream.of(
              "dev.lambdify4j",
              "dev.lambdify4j.core",
              "dev.lambdify4j.spi",
              "java.util",
              "java.util.function",
              "java.nio",
              "java.nio.file",
              "java.lang.invoke")
          .map(name -> "import " + name + ".*;\n")
          .collect(Collectors.joining());

  @TempDir Path folder;

  private record Block(String source, String language, String text) {}

  private static List<Block> blocksOf(Path page) {
    return BLOCK
        .matcher(read(page))
        .results()
        .map(match -> new Block(match.group(1), match.group(2), match.group(3)))
        .toList();
  }

  private static String examples(Path page, String language) {
    return blocksOf(page).stream()
        .filter(block -> block.source() == null && block.language().equals(language))
        .map(Block::text)
        .collect(Collectors.joining());
  }

  private static String read(Path file) {
    try {
      return Files.readString(Repository.ROOT.resolve(file)).replace("\r\n", "\n");
    } catch (IOException unreadable) {
      throw new AssertionError(unreadable);
    }
  }

  static Stream<Path> pagesWithJava() throws IOException {
    return Repository.pages().stream().filter(page -> !examples(page, "java").isEmpty());
  }

  static Stream<Path> pagesWithCommands() throws IOException {
    return Repository.pages().stream().filter(page -> !examples(page, "console").isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithJava")
  void javaExamplesRun(Path page) throws Exception {
    String body = examples(page, "java");
    Files.writeString(
        folder.resolve("Page.java"),
        IMPORTS
            + "class Page { public static void main(String[] unused) throws Throwable {\n"
            + body
            + "}}");
    Process java =
        start(
            JAVA,
            "-ea",
            "-Dfile.encoding=UTF-8",
            "--add-modules",
            "jdk.incubator.vector",
            "Page.java");
    assertThat(java.exitValue()).as(Files.readString(folder.resolve(".errors"))).isZero();
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  @DisabledOnOs(OS.WINDOWS)
  void commandsPrintWhatThePageShows(Path page) throws Exception {
    Path launcher = folder.resolve("lambdify");
    Files.writeString(
        launcher,
        "#!/bin/sh\nexec \"$TEST_JAVA\" -XX:TieredStopAtLevel=1 --add-modules jdk.incubator.vector dev.lambdify4j.cli.Main \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    for (String exchange : examples(page, "console").split("(?m)^\\$ ")) {
      if (!exchange.isEmpty()) {
        String[] parts = exchange.split("(?<!\\\\)\n", 2);
        start("bash", "-c", parts[0]);
        assertThat(Files.readString(folder.resolve(".output")))
            .as("%s%n%s", parts[0], Files.readString(folder.resolve(".errors")))
            .isEqualTo(parts[1]);
      }
    }
  }

  private Process start(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .putAll(Map.of("TEST_JAVA", JAVA, "CLASSPATH", System.getProperty("java.class.path")));
    Process process =
        builder
            .redirectOutput(folder.resolve(".output").toFile())
            .redirectError(folder.resolve(".errors").toFile())
            .start();
    process.getOutputStream().close();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("it ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return process;
  }

  @Test
  void quotationsAreInTheirFiles() throws IOException {
    for (Path page : Repository.pages()) {
      for (Block block : blocksOf(page)) {
        if (block.source() != null) {
          assertThat(read(Path.of(block.source())).lines().map(String::strip))
              .as("%s, quoted by %s", block.source(), page)
              .containsSubsequence(
                  block
                      .text()
                      .lines()
                      .map(String::strip)
                      .filter(line -> !line.isEmpty() && !line.equals("..."))
                      .toList());
        }
      }
    }
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    for (Path page : Repository.pages()) {
      String prose = BLOCK.matcher(read(page)).replaceAll("").replaceAll("`[^`\n]*`", "");
      for (MatchResult link : LINK.matcher(prose).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(Repository.ROOT.resolve(target)).as("a link in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(
                  read(target)
                      .lines()
                      .filter(line -> line.startsWith("#"))
                      .map(ManualTest::anchorOf))
              .as("a link in %s", page)
              .contains(link.group(2));
        }
      }
    }
  }

  private static String anchorOf(String heading) {
    return heading
        .replaceAll("[^\\p{L}\\p{N} _-]", "")
        .strip()
        .replace(' ', '-')
        .toLowerCase(Locale.ROOT);
  }
}
