package dev.lambdify4j.benchmarks.large;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Times a long sum from its text to its first result, beside Python's {@code compile()}, and again
 * at ten times the length. The first argument is the backend, the second the characters of text.
 *
 * <p>It is no JMH benchmark because the first run of a new JVM is one of the figures.
 */
public final class LargeText {
  private static final int WARM_RUNS = 5;
  private static final int LONG_RUNS = 2;
  private static final double X = 0.5;
  private static final double Y = 1.25;

  /** Python's compiler overflows its stack on one long sum, so it gets the terms as a list. */
  private static final String PYTHON =
      """
      import sys, timeit
      text = "[" + sys.stdin.read() + "]"
      print(min(timeit.repeat(lambda: compile(text, "terms", "eval"), number=1, repeat=3)))
      """;

  private record Terms(List<String> texts, double sum) {}

  private record Run(double compiling, double calling, long allocated, long retained) {
    double seconds() {
      return compiling + calling;
    }
  }

  private LargeText() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Engine engine =
        Lambdify.builder().backend(arguments.length > 0 ? arguments[0] : "auto").build();
    int length = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1_000_000;
    Terms terms = terms(length);
    double python = pythonSeconds(terms);
    print("Python's compile(), %s characters: %.3f s", length, python);
    Run first = run(engine, terms);
    report("first in this JVM", first, python);
    Run warm = best(engine, terms, WARM_RUNS);
    report("best of " + WARM_RUNS + " more", warm, python);
    String text = String.join(" + ", terms.texts());
    long start = System.nanoTime();
    engine.freeNames(text);
    print("of which parsing: %.3f s", secondsSince(start));
    Run tenfold = best(engine, terms(10 * length), LONG_RUNS);
    print(
        "ten times the text: %.1f times the time, %.1f the allocation, %.1f the memory kept",
        tenfold.seconds() / warm.seconds(),
        (double) tenfold.allocated() / warm.allocated(),
        (double) tenfold.retained() / warm.retained());
  }

  /** Makes terms as SymPy prints them, each with constants of its own, and adds them up in Java. */
  private static Terms terms(int length) {
    Random random = new Random(1);
    List<String> texts = new ArrayList<>();
    double sum = 0;
    for (int written = 0; written < length; written += texts.get(texts.size() - 1).length() + 3) {
      int factor = random.nextInt(1_000_000);
      int frequency = texts.size() + 2;
      int power = 2 + random.nextInt(3);
      texts.add("%s*y**%s*sin(%s*x + y)/%s".formatted(factor, power, frequency, frequency + 1));
      sum += factor * Math.pow(Y, power) * Math.sin(frequency * X + Y) / (frequency + 1);
    }
    return new Terms(texts, sum);
  }

  private static double pythonSeconds(Terms terms) throws IOException, InterruptedException {
    Process python =
        new ProcessBuilder("python3", "-c", PYTHON)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (OutputStream input = python.getOutputStream()) {
      input.write(String.join(", ", terms.texts()).getBytes(UTF_8));
    }
    String seconds = new String(python.getInputStream().readAllBytes(), UTF_8);
    if (python.waitFor() != 0) {
      throw new IOException("python3 failed");
    }
    return Double.parseDouble(seconds);
  }

  private static Run best(Engine engine, Terms terms, int count) {
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      runs.add(run(engine, terms));
    }
    return runs.stream().min(Comparator.comparingDouble(Run::seconds)).orElseThrow();
  }

  private static Run run(Engine engine, Terms terms) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    String text = String.join(" + ", terms.texts());
    long heap = liveHeap();
    long allocatedBefore = threads.getCurrentThreadAllocatedBytes();
    long start = System.nanoTime();
    Formula formula = engine.compile(text, List.of("x", "y"));
    double compiling = secondsSince(start);
    NdArray result =
        formula.apply(NdArray.wrap(new double[] {X, X}), NdArray.wrap(new double[] {Y, Y}));
    double calling = secondsSince(start) - compiling;
    long allocated = threads.getCurrentThreadAllocatedBytes() - allocatedBefore;
    long retained = liveHeapWith(formula) - heap;
    if (!(Math.abs(result.getDouble(1) / terms.sum() - 1) < 1e-9)) {
      throw new IllegalStateException(result + " is not " + terms.sum());
    }
    return new Run(compiling, calling, allocated, retained);
  }

  private static long liveHeapWith(Formula kept) {
    try {
      return liveHeap();
    } finally {
      Reference.reachabilityFence(kept);
    }
  }

  private static long liveHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static void report(String title, Run run, double python) {
    print(
        "%s: %.3f s to compile + %.3f s to call = %.2f times Python; %s MB allocated, %s MB kept",
        title,
        run.compiling(),
        run.calling(),
        run.seconds() / python,
        run.allocated() / 1_000_000,
        run.retained() / 1_000_000);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
