package dev.lambdify4j.benchmarks.comparison;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.codehaus.commons.compiler.CompileException;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Times one turn of a cell for each request, which is the workload, the length of a row, the peer
 * and the number of samples.
 */
public final class Comparison {
  /** Small enough for many calls in a short time, so that whole methods get compiled. */
  private static final int WARMING_ELEMENTS = 10_000;

  private static final double MOST_WARMING_SECONDS = 20;

  /** A device's threads look like the JIT's, so waiting for them to rest would be in vain. */
  private static final double DEVICE_WARMING_SECONDS = 0.5;

  private static final Set<String> TIERED = Set.of("auto", "auto-2", "fast-math", "new-arrays");

  private final Effort effort;
  private final Path folder;

  /** The peers that are warm for the workload of {@link #current}. */
  private final Map<String, Peer> peers = new HashMap<>();

  private @Nullable Data current;

  private Comparison(Effort effort, Path folder) {
    this.effort = effort;
    this.folder = folder;
  }

  /** Takes the effort's three figures, the workloads' folder, and {@code busy} or {@code fresh}. */
  public static void main(String[] arguments) throws IOException {
    if (arguments[4].equals("busy")) {
      BusyPast.live();
    }
    Comparison comparison = new Comparison(Effort.of(arguments), Path.of(arguments[3]));
    Requests.serve(
        cell ->
            comparison.measure(
                comparison.dataOf(cell[0], Integer.parseInt(cell[1])),
                cell[2],
                Integer.parseInt(cell[3])));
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
    nanos = effort.bestNanos(work, nanos);
    String results =
        data.samples(samples).mapToObj(Double::toString).collect(Collectors.joining(" "));
    return nanos + " " + (name.equals("auto") ? Allocation.of(work) : 0) + " " + results;
  }

  private Peer warmPeer(String name, Workload workload)
      throws ReflectiveOperationException, CompileException {
    Peer peer = peers.get(name);
    if (peer == null) {
      peer =
          name.equals("new-arrays")
              ? warmPeer("auto", workload).withNewArrays()
              : Peer.compile(name, workload);
      int side = workload.isOuter() ? (int) Math.sqrt(WARMING_ELEMENTS) : WARMING_ELEMENTS;
      Warming.untilSteady(peer.on(new Data(workload, side)), warmingSeconds(name));
      peers.put(name, peer);
    }
    return peer;
  }

  private static double warmingSeconds(String peer) {
    return peer.equals("opencl") ? DEVICE_WARMING_SECONDS : MOST_WARMING_SECONDS;
  }
}
