package dev.lambdify4j.benchmarks.comparison;

import dev.lambdify4j.Call;
import dev.lambdify4j.Lambdify;
import java.io.IOException;
import java.nio.file.Path;

/** Prints the milliseconds of this JVM's first call: alone, and with the engine and compilation. */
public final class FirstCall {
  private FirstCall() {}

  /** Takes the workloads' folder, a workload, a number of elements and a backend. */
  public static void main(String[] arguments) throws IOException {
    Workload workload = Workload.read(Path.of(arguments[0]), arguments[1]);
    Data data = new Data(workload, Integer.parseInt(arguments[2]));
    long start = System.nanoTime();
    Call call =
        data.call(
            Lambdify.builder()
                .threads(1)
                .backend(arguments[3])
                .build()
                .compile(workload.formula()));
    long compiled = System.nanoTime();
    call.evaluate();
    long end = System.nanoTime();
    System.out.println((double) (end - compiled) / 1e6 + " " + (double) (end - start) / 1e6);
  }
}
