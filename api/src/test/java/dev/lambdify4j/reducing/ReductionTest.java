package dev.lambdify4j.reducing;

import static dev.lambdify4j.core.ElementType.BOOL;
import static dev.lambdify4j.core.ElementType.C128;
import static dev.lambdify4j.core.ElementType.F32;
import static dev.lambdify4j.core.ElementType.F64;
import static dev.lambdify4j.core.ElementType.I64;
import static dev.lambdify4j.kernel.Operation.ADD;
import static dev.lambdify4j.kernel.Operation.AND;
import static dev.lambdify4j.kernel.Operation.MAX;
import static dev.lambdify4j.kernel.Operation.MIN;
import static dev.lambdify4j.kernel.Operation.MULTIPLY;
import static dev.lambdify4j.kernel.Operation.OR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.runtime.BatchProgram;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.InterpreterBackend;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.spi.Backend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Reductions in the runtime, on backends with and without the capability. */
class ReductionTest {
  private static final int[] EXTENTS = {1, 2, 3, 5, 8, 17, 64, 100, 257, 1024, 1100, 2500, 40000};

  static List<Backend> backends() {
    return List.of(new InterpreterBackend(), new ReducingBackend(false), new ReducingBackend(true));
  }

  private static Program program(Graph graph, List<Node> parameters, Node... results) {
    return new Program(
        graph, parameters, Arrays.stream(results).map(node -> new Named("r", node)).toList());
  }

  private static Program identity(ElementType type) {
    Graph graph = new Graph(Limits.STANDARD);
    Node x = graph.parameter("x", Type.scalar(type));
    return program(graph, List.of(x), x);
  }

  private static View reduce(ExecutionContext context, Operation how, View terms, int... kept) {
    View totals = View.allocate(terms.type(), kept);
    new BatchProgram(identity(terms.type()), Map.of(0, how), context)
        .prepare(terms.shape(), new View[] {terms}, new View[] {totals})
        .run(context.begin());
    return totals;
  }

  private static long[] values(View view) {
    LongStream.Builder values = LongStream.builder();
    view.forEachAddress(at -> values.add(Storage.read(view.array(), at)));
    return values.build().toArray();
  }

  private static double[] reals(View view) {
    return Arrays.stream(values(view)).mapToDouble(Semantics::real).toArray();
  }

  /** Returns small integers, which add up exactly, at random strides. */
  private static View scattered(Random random, ElementType type, int[] shape, int largest) {
    List<Integer> axes = new ArrayList<>(IntStream.range(0, shape.length).boxed().toList());
    Collections.reverse(axes);
    boolean plain = random.nextInt(3) > 0;
    if (!plain) {
      Collections.shuffle(axes, random);
    }
    int[] strides = new int[shape.length];
    int offset = random.nextInt(3);
    int span = plain ? 1 : 1 + random.nextInt(2);
    for (int axis : axes) {
      strides[axis] = !plain && random.nextInt(4) == 0 ? -span : span;
      offset += strides[axis] < 0 ? span * (shape[axis] - 1) : 0;
      span = span * shape[axis] + (random.nextInt(4) == 0 ? 1 : 0);
    }
    Object array = Storage.allocate(type, span + 2);
    for (int at = 0; at < span + 2; at++) {
      long value = (1 + random.nextInt(largest)) * (random.nextBoolean() ? 1L : -1L);
      Storage.write(
          array,
          at,
          type == BOOL ? random.nextInt(2) : type == I64 ? value : Semantics.bits((double) value));
    }
    return new View(type, array, offset, shape, strides);
  }

  private static int[] someAxes(Random random, int[] shape, int oneIn) {
    return Arrays.stream(shape).map(extent -> random.nextInt(oneIn) == 0 ? 1 : extent).toArray();
  }

  @ParameterizedTest
  @MethodSource("backends")
  void anyAxesAndStridesAgreeWithPlainLoops(Backend backend) {
    Random random = new Random(17);
    ExecutionContext context = Contexts.of(backend, 2);
    for (int round = 0; round < Integer.getInteger("rounds", 200); round++) {
      int[] shape;
      do {
        shape = random.ints(random.nextInt(5), 0, EXTENTS.length).map(i -> EXTENTS[i]).toArray();
      } while (Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b)
          > (round % 20 == 0 ? 600_000 : 50_000));
      compare(random, context, shape);
    }
  }

  /** Reduces {@code x*(y*y)} and {@code x}, and may store the first too. */
  private static void compare(Random random, ExecutionContext context, int[] shape) {
    ElementType type = List.of(F64, F64, F32, I64, BOOL).get(random.nextInt(5));
    List<Operation> choices =
        type == BOOL ? List.of(AND, OR) : List.of(ADD, ADD, MULTIPLY, MIN, MAX);
    Operation first = choices.get(random.nextInt(choices.size()));
    Operation second = choices.get(random.nextInt(choices.size()));
    Operation times = type == BOOL ? first : MULTIPLY;
    Graph graph = new Graph(Limits.STANDARD);
    Node x = graph.parameter("x", Type.scalar(type));
    Node y = graph.parameter("y", Type.scalar(type));
    Node term = graph.compute(times, x, graph.compute(times, y, y));
    int largest =
        type != I64 && (first == MULTIPLY || second == MULTIPLY) ? 1 : type == F32 ? 2 : 1000;
    View[] arguments = {
      scattered(random, type, someAxes(random, shape, 6), largest),
      scattered(random, type, someAxes(random, shape, 2), largest)
    };
    int[] kept = someAxes(random, shape, 2);
    View[] outputs = {
      scattered(random, type, kept, 9),
      scattered(random, type, shape, 9),
      scattered(random, type, kept, 9)
    };
    boolean stores = random.nextBoolean();
    Program program =
        stores
            ? program(graph, List.of(x, y), term, term, x)
            : program(graph, List.of(x, y), term, x);
    Job job =
        new BatchProgram(program, Map.of(0, first, stores ? 2 : 1, second), context)
            .prepare(shape, arguments, stores ? outputs : new View[] {outputs[0], outputs[2]});
    job.run(context.begin());
    job.run(context.begin());
    long[] xs = values(arguments[0].broadcastTo(shape));
    long[] terms = values(arguments[1].broadcastTo(shape));
    Arrays.setAll(
        terms,
        i ->
            ReducingBackend.join(
                times, type, xs[i], ReducingBackend.join(times, type, terms[i], terms[i])));
    String what =
        type + " " + first + " " + second + Arrays.toString(shape) + Arrays.toString(kept);
    if (stores) {
      assertThat(values(outputs[1])).as(what).isEqualTo(terms);
    }
    assertThat(values(outputs[0])).as(what).isEqualTo(plainly(first, type, terms, shape, kept));
    assertThat(values(outputs[2])).as(what).isEqualTo(plainly(second, type, xs, shape, kept));
  }

  private static long[] plainly(
      Operation how, ElementType type, long[] terms, int[] shape, int[] kept) {
    View totals = View.allocate(I64, kept);
    long[] result = (long[]) totals.array();
    boolean[] started = new boolean[result.length];
    int[] next = {0};
    totals
        .broadcastTo(shape)
        .forEachAddress(
            at -> {
              long term = terms[next[0]++];
              result[at] = started[at] ? ReducingBackend.join(how, type, result[at], term) : term;
              started[at] = true;
            });
    return result;
  }

  @ParameterizedTest
  @CsvSource({"600000, 1, 1, 1", "3000, 200, 1, 200", "3, 200000, 3, 1", "200000, 3, 1, 3"})
  void threadsChangeNoBit(int rows, int columns, int keptRows, int keptColumns) {
    View terms =
        View.of(F64, new Random(3).doubles(rows * columns, -1, 1).toArray(), rows, columns);
    for (Backend backend : backends()) {
      assertThat(values(reduce(Contexts.of(backend, 3), ADD, terms, keptRows, keptColumns)))
          .isEqualTo(values(reduce(Contexts.of(backend, 1), ADD, terms, keptRows, keptColumns)));
    }
  }

  @ParameterizedTest
  @CsvSource({"100000, 1, 1", "20000, 3, 3", "100, 3000, 3000", "1000, 100, 100"})
  void equalTermsAddUp(int rows, int columns, int kept) {
    for (Backend backend : backends()) {
      for (View tenth : List.of(View.scalar(0.1), View.of(F32, new float[] {0.1f}))) {
        View terms = tenth.broadcastTo(rows, columns).copy();
        double expected = rows * reals(tenth)[0];
        double unit = tenth.type() == F32 ? 0x1p-24 : 0x1p-53;
        for (double sum : reals(reduce(Contexts.of(backend, 1), ADD, terms, 1, kept))) {
          assertThat(sum).isCloseTo(expected, within(4 * unit * expected));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ADD, Infinity, 1, Infinity",
    "ADD, Infinity, -Infinity, NaN",
    "ADD, 1e308, 1e308, Infinity",
    "ADD, -0.0, -0.0, 0.0",
    "MIN, -0.0, 0.0, -0.0",
    "MAX, 0.0, -0.0, 0.0",
    "MIN, NaN, 1, NaN",
    "MAX, NaN, 1, NaN",
    "MULTIPLY, 0, 1e300, 0",
    "MULTIPLY, 1, 0.5, 0"
  })
  void specialValuesAreThoseOfAPlainLoop(Operation how, double first, double rest, double total) {
    for (Backend backend : backends()) {
      for (int columns : new int[] {1, 3, 40}) {
        double[] terms = new double[1200 * columns];
        Arrays.setAll(terms, i -> i < columns ? first : rest);
        View totals =
            reduce(Contexts.of(backend, 1), how, View.of(F64, terms, 1200, columns), 1, columns);
        assertThat(Arrays.stream(reals(totals)).boxed().toList()).containsOnly(total);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2000, 1, 1e200", "800000, 1, 1e200", "2000, 2, 1e200", "4000, 64, 1e-160"})
  void aProductStaysInRangeIfThePlainOneDoes(int rows, int columns, double factor) {
    double[] terms = new double[rows * columns];
    Arrays.setAll(terms, i -> i / columns % 2 == 0 ? factor : 1 / factor);
    for (Backend backend : backends()) {
      View view = View.of(F64, terms, rows, columns);
      for (double product : reals(reduce(Contexts.of(backend, 2), MULTIPLY, view, 1, columns))) {
        assertThat(product).isCloseTo(1, within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"4, 1", "4, 5000", "40, 500", "4000, 1", "4096, 8"})
  void aLaneOutOfRangeSpoilsNoProduct(int length, int count) {
    // In order these stay normal, while a lane of every other term leaves the range and returns.
    double[] terms = new double[length * count];
    Arrays.setAll(terms, i -> (i % 2 == 0) == (i % length < length / 2) ? 1e-160 : 1e160);
    for (Backend backend : backends()) {
      View view = View.of(F64, terms, count, length);
      for (double product : reals(reduce(Contexts.of(backend, 1), MULTIPLY, view, count, 1))) {
        assertThat(product).isCloseTo(1, within(1e-11));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void aStoredOutputMayReplaceItsInput(Backend backend) {
    Graph graph = new Graph(Limits.STANDARD);
    Node x = graph.parameter("x", Type.scalar(I64));
    Program program = program(graph, List.of(x), x, graph.compute(ADD, x, x));
    View terms = View.positions(5000).copy();
    View sum = View.allocate(I64, 1);
    ExecutionContext context = Contexts.of(backend, 1);
    new BatchProgram(program, Map.of(0, ADD), context)
        .prepare(
            terms.shape(), new View[] {terms}, new View[] {sum, terms.slice(0, 4999, 5000, -1)})
        .run(context.begin());
    assertThat(values(sum)).containsExactly(4999L * 2500);
    assertThat(values(terms))
        .isEqualTo(LongStream.range(0, 5000).map(k -> 2 * (4999 - k)).toArray());
  }

  @ParameterizedTest
  @MethodSource("backends")
  void aTableIsReadAtPositions(Backend backend) {
    Graph graph = new Graph(Limits.STANDARD);
    Node table = graph.parameter("table", Type.table(I64));
    Node k = graph.parameter("k", Type.scalar(I64));
    ExecutionContext context = Contexts.of(backend, 1);
    BatchProgram sums =
        new BatchProgram(
            program(graph, List.of(table, k), graph.load(table, k)), Map.of(0, ADD), context);
    int[] shape = {200, 128};
    View indices = new View(I64, View.positions(25600).array(), 0, shape, new int[] {128, 1});
    for (int[] kept : new int[][] {{1, 1}, {200, 1}, {1, 128}}) {
      View totals = View.allocate(I64, kept);
      sums.prepare(shape, new View[] {View.positions(25600), indices}, new View[] {totals})
          .run(context.begin());
      assertThat(values(totals)).isEqualTo(plainly(ADD, I64, values(indices), shape, kept));
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void bothPartsOfAComplexSumAreReduced(Backend backend) {
    View terms = View.of(C128, IntStream.range(0, 6000).asDoubleStream().toArray(), 3000);
    assertThat((double[]) reduce(Contexts.of(backend, 1), ADD, terms, 1).array())
        .containsExactly(2999.0 * 3000, 3000.0 * 3000);
  }

  @ParameterizedTest
  @CsvSource({"30000, 3, 1, 3", "30000, 3, 30000, 1", "400, 256, 400, 1"})
  void shortRowsShareAKernelCall(int rows, int columns, int keptRows, int keptColumns) {
    ReducingBackend backend = new ReducingBackend(false);
    reduce(Contexts.of(backend, 1), ADD, View.allocate(F64, rows, columns), keptRows, keptColumns);
    assertThat(backend.calls.get() + backend.reducingCalls.get()).isLessThan(rows / 50);
  }

  @ParameterizedTest
  @CsvSource({"1", "300"})
  void aDeviceGetsWholeArrays(int kept) {
    ReducingBackend device = new ReducingBackend(true);
    reduce(Contexts.of(device, 2), MAX, View.allocate(F64, 300, 2000), kept, 1);
    assertThat(device.reducingCalls.get()).isEqualTo(1);
    assertThat(device.calls.get()).isZero();
  }

  @Test
  void anInterruptStopsMoreTermsThanAnIntCounts() {
    View terms = View.positions(1 << 30).broadcastTo(1 << 20, 1 << 30);
    Thread.currentThread().interrupt();
    try {
      for (int threads = 1; threads <= 2; threads++) {
        ExecutionContext context = Contexts.of(new ReducingBackend(false), threads);
        assertThatThrownBy(() -> reduce(context, ADD, terms, 1, 1))
            .hasMessageContaining("interrupted");
      }
    } finally {
      Thread.interrupted();
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void positionsAreTheirAddresses(Backend backend) {
    ExecutionContext context = Contexts.of(backend, 1);
    BatchProgram copying = new BatchProgram(identity(I64), context);
    int[][] shapes = {{1, 1}, {1, 9000}, {30, 70}, {70, 1100}, {900, 3}};
    int[][] strides = {{0, 1}, {1, 0}, {0, 0}, {1, 1}, {5000, -2}};
    Object array = View.positions(1_000_000_000).array();
    for (int[] shape : shapes) {
      for (int[] steps : strides) {
        View view = new View(I64, array, 900_000_000, shape, steps);
        LongStream.Builder addresses = LongStream.builder();
        view.forEachAddress(addresses::add);
        long[] expected = addresses.build().toArray();
        View copy = View.allocate(I64, shape);
        copying.prepare(shape, new View[] {view}, new View[] {copy}).run(context.begin());
        assertThat(values(copy)).isEqualTo(expected).isEqualTo(values(view.copy()));
        for (int[] kept : new int[][] {{1, 1}, {shape[0], 1}, {1, shape[1]}}) {
          assertThat(values(reduce(context, ADD, view, kept)))
              .isEqualTo(plainly(ADD, I64, expected, shape, kept));
        }
      }
    }
    assertThat(values(View.positions(5).slice(0, 4, 3, -2))).containsExactly(4, 2, 0);
  }
}
