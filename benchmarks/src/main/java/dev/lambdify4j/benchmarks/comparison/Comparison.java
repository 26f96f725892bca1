package dev.lambdify4j.benchmarks.comparison;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.codehaus.commons.compiler.CompileException;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Measures the cells of a plan, one on each line: the workload, the length of a row, the peer and
 * the number of samples. It answers each with a line that jvm.py reads.
 */
public final class Comparison {
  /** Small enough for many calls in a short time, so that whole methods get compiled. */
  private static final int WARMING_ELEMENTS = 10_000;

  private static final double MOST_WARMING_SECONDS = 6;

  /** A device's threads look like the JIT's, so waiting for them to rest would be in vain. */
  private static final double DEVICE_WARMING_SECONDS = 1;

  private static final ThreadMXBean THREADS =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

  private final int rounds;
  private final double roundSeconds;
  private final double cellSeconds;

  private Comparison(int rounds, double roundSeconds, double cellSeconds) {
    this.rounds = rounds;
    this.roundSeconds = roundSeconds;
    this.cellSeconds = cellSeconds;
  }

  /** Takes the plan's file, {@code busy} or {@code fresh}, and the three figures of the effort. */
  public static void main(String[] arguments) throws IOException {
    Path plan = Path.of(arguments[0]).toAbsolutePath();
    if (arguments[1].equals("busy")) {
      BusyPast.live();
    }
    Comparison comparison =
        new Comparison(
            Integer.parseInt(arguments[2]),
            Double.parseDouble(arguments[3]),
            Double.parseDouble(arguments[4]));
    Data data = null;
    List<String> row = List.of();
    for (String line : Files.readAllLines(plan)) {
      List<String> cell = List.of(line.split(" ", -1));
      if (data == null || !row.equals(cell.subList(0, 2))) {
        row = cell.subList(0, 2);
        data =
            new Data(
                Workload.read(plan.resolveSibling("."), cell.get(0)),
                Integer.parseInt(cell.get(1)));
      }
      try {
        System.out.println(
            "measured " + comparison.measure(data, cell.get(2), Integer.parseInt(cell.get(3))));
      } catch (ReflectiveOperationException
          | CompileException
          | RunnerException
          | RuntimeException failure) {
        System.out.println("failed " + failure.toString().replace('\n', ' '));
      }
    }
  }

  private String measure(Data data, String name, int samples)
      throws ReflectiveOperationException, CompileException, RunnerException {
    Workload workload = data.workload();
    try (Peer peer = Peer.compile(name, workload)) {
      int warmingSide = workload.isOuter() ? (int) Math.sqrt(WARMING_ELEMENTS) : WARMING_ELEMENTS;
      double warmingSeconds = name.equals("opencl") ? DEVICE_WARMING_SECONDS : MOST_WARMING_SECONDS;
      Warming.untilSteady(
          peer.on(data.side() <= warmingSide ? data : new Data(workload, warmingSide)),
          warmingSeconds);
      data.clear();
      Runnable work = peer.on(data);
      long start = System.nanoTime();
      work.run();
      double nanos = (double) (System.nanoTime() - start);
      if (nanos < Warming.WINDOW_NANOS / 8.0 && data.side() > warmingSide) {
        // Long arrays take paths that short ones did not, which sends code back to the JIT.
        Warming.untilSteady(work, warmingSeconds);
      }
      int affordable = (int) Math.min(rounds, cellSeconds * 1e9 / nanos);
      // A single call that outlasts a cell's whole budget needs no harness to time it.
      nanos =
          affordable == 0
              ? nanos
              : Math.min(nanos, CellBenchmark.bestNanos(work, affordable, roundSeconds));
      String results =
          data.samples(samples).mapToObj(Double::toString).collect(Collectors.joining(" "));
      return nanos + " " + (name.equals("auto") ? allocatedBy(work) : 0) + " " + results;
    }
  }

  private static long allocatedBy(Runnable work) {
    long least = Long.MAX_VALUE;
    for (int attempt = 0; attempt < 2; attempt++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      work.run();
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }
}
