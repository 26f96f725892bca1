package dev.lambdify4j.benchmarks.comparison;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Times one turn of a whole job for each request, which is the job's name and a number of threads.
 * It reads the job from the folder that job_runs.py fills, and leaves the result there.
 */
public final class Jobs {
  /** A job's outer methods run once a call, so the JIT rests before it has come to them. */
  private static final long LEAST_WARMING_NANOS = 1_500_000_000;

  /** A collector's threads look like the JIT's, so a job that allocates may never seem steady. */
  private static final double MOST_WARMING_SECONDS = 2;

  private record Prepared(Engine engine, Call call, DoubleBuffer result) {}

  private final Effort effort;
  private final Path folder;

  /** The warm calls of the {@link #current} job, by their number of threads. */
  private final Map<Integer, Prepared> calls = new HashMap<>();

  private String current = "";

  private Jobs(Effort effort, Path folder) {
    this.effort = effort;
    this.folder = folder;
  }

  /** Takes the effort's three figures and the folder. */
  public static void main(String[] arguments) throws IOException {
    Jobs jobs = new Jobs(Effort.of(arguments), Path.of(arguments[3]));
    Requests.serve(words -> jobs.measure(words[0], Integer.parseInt(words[1])));
  }

  private String measure(String name, int threads) throws IOException, RunnerException {
    Prepared job = warm(name, threads);
    Runnable work = job.call()::evaluate;
    double steady = Warming.untilSteady(work, MOST_WARMING_SECONDS);
    double[] result = job.result().array();
    Arrays.fill(result, Double.NaN);
    double nanos = effort.bestNanos(work, steady);
    long allocated = Allocation.of(work);
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * result.length);
    bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(result);
    Files.write(folder.resolve("result.bin"), bytes.array());
    return nanos + " " + allocated;
  }

  private Prepared warm(String name, int threads) throws IOException {
    if (!name.equals(current)) {
      calls.values().forEach(job -> job.engine().close());
      calls.clear();
      current = name;
    }
    Prepared job = calls.get(threads);
    if (job == null) {
      job = read(Lambdify.builder().threads(threads).build());
      for (long end = System.nanoTime() + LEAST_WARMING_NANOS; System.nanoTime() < end; ) {
        job.call().evaluate();
      }
      calls.put(threads, job);
    }
    return job;
  }

  /** Each line of the file {@code arrays} has a name, a type and a shape. */
  private Prepared read(Engine engine) throws IOException {
    Call call = engine.compile(Files.readString(folder.resolve("formula"))).call();
    double[] result = {};
    for (String line : Files.readAllLines(folder.resolve("arrays"))) {
      String[] words = line.split(" ", -1);
      int[] shape = Arrays.stream(words).skip(2).mapToInt(Integer::parseInt).toArray();
      int size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
      if (words[0].equals("result")) {
        result = new double[size];
        call.into(words[0], NdArray.wrap(result).reshape(shape));
      } else {
        call.with(words[0], argument(words[0], words[1], size).reshape(shape));
      }
    }
    return new Prepared(engine, call, DoubleBuffer.wrap(result));
  }

  private NdArray argument(String name, String type, int size) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name + ".bin")))
            .order(ByteOrder.nativeOrder());
    if (type.equals("int64")) {
      long[] integers = new long[size];
      bytes.asLongBuffer().get(integers);
      return NdArray.wrap(integers);
    }
    double[] reals = new double[size];
    bytes.asDoubleBuffer().get(reals);
    return NdArray.wrap(reals);
  }
}
