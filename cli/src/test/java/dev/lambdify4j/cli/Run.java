package dev.lambdify4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** One command line, run within this JVM. */
record Run(Exit exit, String out, String err) {
  static Run of(Object... arguments) {
    return fed("", arguments);
  }

  static Run fed(String input, Object... arguments) {
    return fed(input.getBytes(UTF_8), arguments);
  }

  static Run fed(byte[] input, Object... arguments) {
    return on(descriptor -> false, input, arguments);
  }

  static Run on(IntPredicate terminals, byte[] input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Streams streams =
        new Streams(
            new ByteArrayInputStream(input), out, new PrintStream(err, true, UTF_8), terminals);
    Exit exit = Main.run(Arrays.stream(arguments).map(Object::toString).toList(), streams);
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Returns the output's lines, after checking that it succeeded. */
  List<String> lines() {
    assertThat(exit).as(err).isEqualTo(Exit.SUCCESS);
    return out.lines().toList();
  }

  void assertRefused(Exit expected, String... words) {
    assertThat(exit).as(out + err).isEqualTo(expected);
    assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
  }
}
