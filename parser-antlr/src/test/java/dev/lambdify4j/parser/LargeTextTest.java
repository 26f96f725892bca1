package dev.lambdify4j.parser;

import static dev.lambdify4j.parser.Programs.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.FunctionTable;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargeTextTest {
  private static final int DEEPEST = (int) Limits.STANDARD.get(Limit.NESTING);

  private static String repeat(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private static <T> T onSmallStack(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "small stack", 192 * 1024).start();
    return task.get();
  }

  /** Reads a text, and checks that both printers cope and that the canonical text reads back. */
  private static int countNodes(String text) throws Exception {
    return onSmallStack(
        () -> {
          Program program = read(text);
          assertThat(read(FormulaPrinter.text(program)).nodes().size())
              .isEqualTo(program.nodes().size());
          assertThat(FormulaPrinter.latex(program)).isNotEmpty();
          return program.nodes().size();
        });
  }

  @Test
  void nestsUpToTheLimitWhateverTheStack() throws Exception {
    assertThat(countNodes("sin(".repeat(DEEPEST) + "x" + ")".repeat(DEEPEST)))
        .isEqualTo(DEEPEST + 1);
    assertThatThrownBy(() -> read("(".repeat(DEEPEST + 1) + "x" + ")".repeat(DEEPEST + 1)))
        .hasMessageStartingWith("1:" + (DEEPEST + 1) + ": ")
        .hasMessageContaining("lambdify.limit.nesting");
  }

  @Test
  void runsOfOperatorsAreNotNesting() throws Exception {
    int count = 20_000;
    assertThat(countNodes("x" + " + x".repeat(count))).isEqualTo(count + 1);
    assertThat(countNodes("x" + "**x".repeat(count))).isEqualTo(count + 1);
    assertThat(countNodes("-".repeat(count) + "x")).isEqualTo(count + 1);
    assertThat(countNodes("not ".repeat(count) + "x < x")).isEqualTo(count + 2);
    assertThat(countNodes("x if x < x else ".repeat(count) + "x")).isEqualTo(count + 2);
  }

  @Test
  void definitionsAndHelpersChainInAnyOrder() throws Exception {
    int count = 100_000;
    String values = repeat(count, "\n", i -> "t" + i + " = sin(t" + (i + 1) + ")");
    assertThat(onSmallStack(() -> read(values + "\nt0").nodes().size())).isEqualTo(count + 1);
    String helpers = repeat(count, "\n", i -> "f" + i + "(u) = -f" + (i + 1) + "(u)");
    assertThat(onSmallStack(() -> read(helpers + "\nf" + count + "(u) = u\nf0(x)").nodes().size()))
        .isEqualTo(count + 1);
  }

  @Test
  void equalCallsOfAHelperAreExpandedOnce() throws Exception {
    String helpers = repeat(200, "\n", i -> "h%s(u) = h%s(u) + h%2$s(u)".formatted(i + 1, i));
    assertThat(countNodes("h0(u) = u\n" + helpers + "\nh200(x)")).isEqualTo(201);
  }

  @Test
  void helpersThatDoubleMeetTheLimit() {
    Limits limits = new Limits(limit -> limit == Limit.OPERATIONS ? 10_000 : limit.standard());
    String text =
        repeat(60, "\n", i -> "h%s(u) = h%s(h%2$s(u))".formatted(i + 1, i))
            + "\nh0(u) = sin(u)\nh60(x)";
    assertThatThrownBy(
            () -> FormulaReader.read(text, Optional.empty(), FunctionTable.standard(), limits))
        .hasMessageContaining("lambdify.limit.operations");
  }

  @Test
  void messagesStayShort() {
    assertThatThrownBy(() -> read("9".repeat(1_000_000)))
        .hasMessageContaining("lambdify.limit.literal-digits")
        .satisfies(refusal -> assertThat(refusal.getMessage()).hasSizeLessThan(400));
    assertThatThrownBy(() -> read("f".repeat(1_000_000) + "(x)"))
        .satisfies(refusal -> assertThat(refusal.getMessage()).hasSizeLessThan(400));
  }
}
