package dev.lambdify4j.benchmarks.matrices;

import dev.lambdify4j.Call;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Times a formula on one thread. A workload is a folder that holds the file {@code formula}, for
 * each parameter a shape and little-endian doubles, and the file {@code reuse} if every call writes
 * to the same array.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls the set-up.
public class MatrixBenchmark {
  /** The workload's folder. */
  @Param("")
  public String folder;

  private Supplier<NdArray> call;

  /** Compiles the formula and reads its arguments. */
  @Setup
  public void read() throws IOException {
    Formula formula =
        Lambdify.builder().threads(1).build().compile(Files.readString(Path.of(folder, "formula")));
    NdArray[] arguments = new NdArray[formula.parameters().size()];
    for (int i = 0; i < arguments.length; i++) {
      String name = formula.parameters().get(i).name();
      List<String> shape = Files.readAllLines(Path.of(folder, name + ".shape"));
      DoubleBuffer stored =
          ByteBuffer.wrap(Files.readAllBytes(Path.of(folder, name + ".f64")))
              .order(ByteOrder.LITTLE_ENDIAN)
              .asDoubleBuffer();
      double[] values = new double[stored.remaining()];
      stored.get(values);
      arguments[i] =
          NdArray.wrap(values).reshape(shape.stream().mapToInt(Integer::parseInt).toArray());
    }
    NdArray result = formula.apply(arguments);
    call =
        Files.exists(Path.of(folder, "reuse"))
            ? () -> fill(result, formula, arguments)
            : () -> formula.apply(arguments);
  }

  private static NdArray fill(NdArray result, Formula formula, NdArray[] arguments) {
    Call filling = formula.call();
    for (int i = 0; i < arguments.length; i++) {
      filling = filling.with(formula.parameters().get(i).name(), arguments[i]);
    }
    return filling.into("result", result).evaluate().get(0);
  }

  /** Evaluates the formula. */
  @Benchmark
  public NdArray evaluate() {
    return call.get();
  }

  /** Leaves the result of the code that was timed, to be compared with NumPy's. */
  @TearDown
  public void write() throws IOException {
    double[] result = evaluate().toDoubleArray();
    ByteBuffer bytes =
        ByteBuffer.allocate(result.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(result);
    Files.write(Path.of(folder, "result.f64"), bytes.array());
  }
}
