package dev.lambdify4j.benchmarks.calls;

import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Calls a formula and a handwritten lambda through the same interface, on the same arguments. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(CallBenchmark.CALLS)
@State(Scope.Thread)
public class CallBenchmark {
  static final int CALLS = 1000;

  /** {@code handwritten}, {@code as} or {@code applyAsDouble}. */
  @Param({"handwritten", "as"})
  public String way = "as";

  @Param({"polynomial", "transcendental", "piecewise", "rates", "jacobian"})
  public String workload = "polynomial";

  private final double[][] points = new double[CALLS][];
  private final double[] xs = new double[CALLS];
  private final double[] ys = new double[CALLS];
  private final double[] out = new double[3];
  private DoubleBinaryOperator scalar = Math::max;
  private Rates rates = CallBenchmark::lorenz;
  private Jacobian jacobian = CallBenchmark::lorenzJacobian;

  /** The right-hand side of a differential equation. */
  public interface Rates {
    void at(double t, double[] state, double[] out);
  }

  /** What a least-squares solver asks for. */
  public interface Jacobian {
    double[][] at(double[] point);
  }

  private static void lorenz(double t, double[] state, double[] out) {
    double x = state[0];
    double y = state[1];
    double z = state[2];
    out[0] = 10 * (y - x) + t;
    out[1] = x * (28 - z) - y;
    out[2] = x * y - 2.5 * z;
  }

  private static double[][] lorenzJacobian(double[] point) {
    double x = point[0];
    double y = point[1];
    double z = point[2];
    return new double[][] {{-10, 10, 0}, {28 - z, -1, -x}, {y, x, -2.5}};
  }

  /** Compiles the workload, and checks it against the handwritten code. */
  @Setup
  public void prepare() {
    Random random = new Random(1);
    for (int i = 0; i < CALLS; i++) {
      points[i] = random.doubles(3, -2, 2).toArray();
      xs[i] = points[i][0];
      ys[i] = points[i][1];
    }
    switch (workload) {
      case "polynomial" ->
          prepareScalar(
              "2*x + 3*y*y - x*y + 0.25*x*x*x",
              (x, y) -> 2 * x + 3 * y * y - x * y + 0.25 * x * x * x);
      case "transcendental" ->
          prepareScalar(
              "sin(x)*exp(-y*y) + log(1 + x*x)",
              (x, y) -> Math.sin(x) * Math.exp(-y * y) + Math.log(1 + x * x));
      case "piecewise" ->
          prepareScalar(
              "Piecewise((x*y, x < -1), (sqrt(x + 1) + y, x < 1), (y/x, True))",
              (x, y) -> x < -1 ? x * y : x < 1 ? Math.sqrt(x + 1) + y : y / x);
      case "rates" -> prepareRates();
      case "jacobian" -> prepareJacobian();
      default -> throw new IllegalArgumentException(workload);
    }
  }

  private void prepareScalar(String text, DoubleBinaryOperator handwritten) {
    scalar = handwritten;
    if (!way.equals("handwritten")) {
      Formula formula = Lambdify.compile("inputs x, y\n" + text);
      scalar =
          way.equals("as")
              ? formula.as(DoubleBinaryOperator.class)
              : (x, y) -> formula.applyAsDouble(x, y);
      requireAgreement(
          point -> new double[] {scalar.applyAsDouble(point[0], point[1])},
          point -> new double[] {handwritten.applyAsDouble(point[0], point[1])});
    }
  }

  private void prepareRates() {
    if (!way.equals("handwritten")) {
      rates =
          Lambdify.compile(
                  "inputs t, x, y, z; dx = 10*(y - x) + t; dy = x*(28 - z) - y; dz = x*y - 2.5*z")
              .as(Rates.class);
      requireAgreement(
          point -> ratesAt(rates, point), point -> ratesAt(CallBenchmark::lorenz, point));
    }
  }

  private static double[] ratesAt(Rates function, double[] point) {
    double[] result = new double[3];
    function.at(0.5, point, result);
    return result;
  }

  private void prepareJacobian() {
    if (!way.equals("handwritten")) {
      jacobian =
          Lambdify.compile(
                  "inputs x, y, z; jacobian([10*(y - x), x*(28 - z) - y, x*y - 2.5*z], [x, y, z])")
              .as(Jacobian.class);
      for (int row = 0; row < 3; row++) {
        int fixed = row;
        requireAgreement(point -> jacobian.at(point)[fixed], point -> lorenzJacobian(point)[fixed]);
      }
    }
  }

  private void requireAgreement(
      Function<double[], double[]> formula, Function<double[], double[]> handwritten) {
    for (double[] point : points) {
      double[] actual = formula.apply(point);
      double[] expected = handwritten.apply(point);
      for (int i = 0; i < expected.length; i++) {
        if (!(Math.abs(actual[i] - expected[i]) <= 1e-13)) {
          throw new IllegalStateException(
              workload + " gives " + actual[i] + ", not " + expected[i]);
        }
      }
    }
  }

  /** Hands each result to the blackhole, so that the JIT cannot turn the calls into one loop. */
  @Benchmark
  public void calls(Blackhole sink) {
    if (workload.equals("rates")) {
      for (int i = 0; i < CALLS; i++) {
        rates.at(xs[i], points[i], out);
        sink.consume(out[0] + out[1] + out[2]);
      }
    } else if (workload.equals("jacobian")) {
      for (int i = 0; i < CALLS; i++) {
        sink.consume(jacobian.at(points[i]));
      }
    } else {
      for (int i = 0; i < CALLS; i++) {
        sink.consume(scalar.applyAsDouble(xs[i], ys[i]));
      }
    }
  }
}
