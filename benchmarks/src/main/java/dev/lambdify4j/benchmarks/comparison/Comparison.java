package dev.lambdify4j.benchmarks.comparison;

import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.codehaus.commons.compiler.CompileException;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Measures one cell for each line of standard input: the workload, the length of a row, the peer
 * and the number of samples. It answers each with a line that jvm.py reads.
 */
public final class Comparison {
  /** Small enough for many calls in a short time, so that whole methods get compiled. */
  private static final int WARMING_ELEMENTS = 10_000;

  private static final double MOST_WARMING_SECONDS = 20;

  /** A device's threads look like the JIT's, so waiting for them to rest would be in vain. */
  private static final double DEVICE_WARMING_SECONDS = 0.5;

  private static final Set<String> TIERED = Set.of("auto", "auto-2", "fast-math", "new-arrays");
  private static final ThreadMXBean THREADS =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

  private final Path folder;
  private final int rounds;
  private final double roundSeconds;
  private final double cellSeconds;

  /** The peers that are warm for the workload of {@link #current}. */
  private final Map<String, Peer> peers = new HashMap<>();

  private @Nullable Data current;

  private Comparison(Path folder, int rounds, double roundSeconds, double cellSeconds) {
    this.folder = folder;
    this.rounds = rounds;
    this.roundSeconds = roundSeconds;
    this.cellSeconds = cellSeconds;
  }

  /** Takes the workloads' folder, {@code busy} or {@code fresh}, and the effort's three figures. */
  public static void main(String[] arguments) throws IOException {
    if (arguments[1].equals("busy")) {
      BusyPast.live();
    }
    Comparison comparison =
        new Comparison(
            Path.of(arguments[0]),
            Integer.parseInt(arguments[2]),
            Double.parseDouble(arguments[3]),
            Double.parseDouble(arguments[4]));
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      String[] cell = line.split(" ", -1);
      try {
        Data data = comparison.dataOf(cell[0], Integer.parseInt(cell[1]));
        System.out.println(
            "measured " + comparison.measure(data, cell[2], Integer.parseInt(cell[3])));
      } catch (ReflectiveOperationException
          | CompileException
          | RunnerException
          | RuntimeException failure) {
        System.out.println("failed " + failure.toString().replace('\n', ' '));
      }
    }
  }

  private Data dataOf(String name, int side) throws IOException {
    Workload workload = Workload.read(folder, name);
    if (current == null || !current.workload().equals(workload)) {
      peers.values().forEach(Peer::close);
      peers.clear();
    } else if (current.side() == side) {
      return current;
    }
    // The old arrays go first, since the heap need not hold both.
    current = null;
    current = new Data(workload, side);
    return current;
  }

  private String measure(Data data, String name, int samples)
      throws ReflectiveOperationException, CompileException, RunnerException {
    Runnable work = warmPeer(name, data.workload()).on(data);
    data.clear();
    long start = System.nanoTime();
    work.run();
    double nanos = (double) (System.nanoTime() - start);
    if (TIERED.contains(name) || nanos < Warming.WINDOW_NANOS / 4.0) {
      // Another size takes other paths, which sends code back to the JIT.
      nanos = Warming.untilSteady(work, warmingSeconds(name));
    }
    int affordable = (int) Math.min(rounds, cellSeconds * 1e9 / nanos);
    // A single call that outlasts a cell's whole budget needs no harness to time it.
    nanos = affordable == 0 ? nanos : CellBenchmark.bestNanos(work, affordable, roundSeconds);
    String results =
        data.samples(samples).mapToObj(Double::toString).collect(Collectors.joining(" "));
    return nanos + " " + (name.equals("auto") ? allocatedBy(work) : 0) + " " + results;
  }

  private Peer warmPeer(String name, Workload workload)
      throws ReflectiveOperationException, CompileException {
    Peer peer = peers.get(name);
    if (peer == null) {
      peer = Peer.compile(name, workload);
      int side = workload.isOuter() ? (int) Math.sqrt(WARMING_ELEMENTS) : WARMING_ELEMENTS;
      Warming.untilSteady(peer.on(new Data(workload, side)), warmingSeconds(name));
      peers.put(name, peer);
    }
    return peer;
  }

  private static double warmingSeconds(String peer) {
    return peer.equals("opencl") ? DEVICE_WARMING_SECONDS : MOST_WARMING_SECONDS;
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
