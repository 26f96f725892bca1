package dev.lambdify4j;

import static dev.lambdify4j.Refusals.assertRefused;
import static dev.lambdify4j.core.ErrorKind.ARGUMENT;
import static dev.lambdify4j.core.ErrorKind.EVALUATION;
import static dev.lambdify4j.core.ErrorKind.SHAPE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static final int[] EXTENTS = {1, 2, 3, 7, 130};

  @Test
  void anyLayoutsAndOverlapsGiveWhatCopiesWould() {
    Formula formula = Lambdify.compile("sin(a)*b + cos(b) - c*a", List.of("a", "b", "c"));
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      int[] shape =
          random.ints(random.nextInt(4), 0, EXTENTS.length).map(i -> EXTENTS[i]).toArray();
      int size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
      if (size > 20_000) {
        continue;
      }
      double[] shared = random.doubles(size * 8L + 16).toArray();
      NdArray target = scattered(random, shared, shape);
      Call call = formula.call().into("result", target);
      List<double[]> copies = new ArrayList<>();
      for (String name : List.of("a", "b", "c")) {
        int[] own =
            Arrays.stream(shape)
                .map(extent -> name.equals("c") || random.nextBoolean() ? extent : 1)
                .toArray();
        int choice = random.nextInt(4);
        NdArray argument =
            choice == 0
                ? target
                : scattered(
                    random, choice == 1 ? shared : random.doubles(shared.length).toArray(), own);
        call.with(name, argument);
        copies.add(elementsOf(argument.broadcastTo(shape)));
      }
      double[] expected = new double[size];
      Arrays.setAll(
          expected,
          i ->
              Math.sin(copies.get(0)[i]) * copies.get(1)[i]
                  + Math.cos(copies.get(1)[i])
                  - copies.get(2)[i] * copies.get(0)[i]);
      double[] before = shared.clone();
      call.evaluate();
      assertThat(Arrays.mismatch(elementsOf(target), expected)).as("seed %d", seed).isEqualTo(-1);
      assertThat(IntStream.range(0, shared.length).filter(i -> shared[i] != before[i]).count())
          .isLessThanOrEqualTo(size);
    }
  }

  /** A view with its axes in any order, each forward or backward and with or without gaps. */
  private static NdArray scattered(Random random, double[] storage, int[] shape) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, shape.length).boxed().toList());
    Collections.reverse(order);
    boolean plain = random.nextInt(3) == 0;
    if (!plain) {
      Collections.shuffle(order, random);
    }
    int[] strides = new int[shape.length];
    int offset = random.nextInt(3);
    int reach = 1;
    for (int axis : order) {
      reach *= plain ? 1 : 1 + random.nextInt(2);
      boolean backward = !plain && random.nextInt(4) == 0;
      strides[axis] = backward ? -reach : reach;
      offset += backward ? reach * (shape[axis] - 1) : 0;
      reach *= shape[axis];
    }
    return NdArray.wrap(storage).withLayout(offset, shape, strides);
  }

  private static double[] elementsOf(NdArray array) {
    int[] shape = array.shape();
    double[] elements = new double[(int) array.size()];
    int[] index = new int[shape.length];
    for (int position = 0; position < elements.length; position++) {
      for (int axis = shape.length - 1, rest = position; axis >= 0; rest /= shape[axis--]) {
        index[axis] = rest % shape[axis];
      }
      elements[position] = array.getDouble(index);
    }
    return elements;
  }

  @Test
  void outputsMayTradePlacesWithInputs() {
    double[] x = {1, 2};
    double[] y = {10, 20};
    Lambdify.compile("u = y; v = x + y")
        .call()
        .with("x", x)
        .with("y", y)
        .into("u", x)
        .into("v", y)
        .evaluate();
    assertThat(x).containsExactly(10, 20);
    assertThat(y).containsExactly(11, 22);
  }

  @Test
  void constantsAndUnusedArgumentsBroadcast() {
    NdArray result =
        Lambdify.compile("2", List.of("t")).apply(NdArray.zeros(ElementType.F64, 2, 3));
    assertThat(result).hasToString("[[2.0, 2.0, 2.0], [2.0, 2.0, 2.0]]");
  }

  @Test
  void workRunsOnlyAlongTheAxesThatItDependsOn() {
    AtomicInteger calls = new AtomicInteger();
    Engine engine =
        Lambdify.builder().function("counted", t -> t + 0 * calls.incrementAndGet()).build();
    NdArray column = NdArray.wrap(new double[5]).reshape(5, 1);
    engine
        .compile("counted(a)*x + counted(c)")
        .apply(NdArray.scalar(1.0), NdArray.wrap(new double[300]), column);
    assertThat(calls).hasValue(1 + 5);
  }

  @Test
  void workOnScalarsStillWaitsForItsBranch() {
    Formula formula = Lambdify.compile("inputs x, n: i64\nwhere(x > 0, 7 // n, 0)");
    assertThat(formula.apply(NdArray.wrap(new double[] {-1, -2}), NdArray.scalar(0)).toLongArray())
        .containsExactly(0, 0);
    assertRefused(
        () -> formula.apply(NdArray.wrap(new double[] {-1, 2}), NdArray.scalar(0)),
        EVALUATION,
        "zero");
  }

  @Test
  void largeWorkIsSharedByDaemonThreads() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    CountDownLatch allThere = new CountDownLatch(3);
    Engine engine =
        Lambdify.builder()
            .threads(3)
            .function(
                "meet",
                t -> {
                  if (threads.add(Thread.currentThread())) {
                    allThere.countDown();
                    while (allThere.getCount() > 0) {
                      Thread.yield();
                    }
                  }
                  return t + 1;
                })
            .build();
    double[] x = IntStream.range(0, 50_001).asDoubleStream().toArray();
    assertThat(engine.compile("meet(x)").apply(NdArray.wrap(x)).toDoubleArray())
        .isEqualTo(Arrays.stream(x).map(t -> t + 1).toArray());
    assertThat(threads)
        .hasSize(3)
        .filteredOn(thread -> thread != Thread.currentThread())
        .allMatch(Thread::isDaemon);
  }

  @Test
  void aWorkersFailureReachesTheCaller() {
    long[] divisors = new long[200_000];
    Arrays.fill(divisors, 0, divisors.length - 1, 1);
    Formula formula = Lambdify.builder().threads(2).build().compile("inputs n: i64\n7 // n");
    assertRefused(() -> formula.apply(NdArray.wrap(divisors)), EVALUATION, "zero");
  }

  @Test
  void badCallsNameTheCause() {
    Formula formula = Lambdify.compile("u = speed + y; v = y");
    double[] three = new double[3];
    Call call = formula.call().with("speed", three).with("y", 1);
    assertRefused(() -> formula.call().with("sped", 1), ARGUMENT, "'sped'", "did you mean 'speed'");
    assertRefused(() -> formula.call().with("speed", 1).evaluate(), ARGUMENT, "'y'");
    assertRefused(() -> formula.apply(NdArray.scalar(1), NdArray.scalar(1)), ARGUMENT, "u, v");
    assertRefused(
        () -> formula.call().with("speed", three).with("y", new double[2]).evaluate(),
        SHAPE,
        "'speed'",
        "(3)",
        "'y'",
        "(2)");
    assertRefused(() -> call.into("u", new double[2]).evaluate(), SHAPE, "'u'", "(2)", "(3)");
    assertRefused(
        () -> call.into("u", NdArray.wrap(new float[3])).evaluate(), ARGUMENT, "f32", "f64");
    assertRefused(
        () -> call.into("u", NdArray.scalar(0.0).broadcastTo(3)).evaluate(), ARGUMENT, "repeats");
    assertRefused(() -> call.into("u", three).into("v", three).evaluate(), ARGUMENT, "overlaps");
  }

  @Test
  void explainShowsEachStageAndTheBackend() {
    String text =
        Lambdify.compile("sin(a)*x").call().with("a", 1).with("x", new double[500]).explain();
    assertThat(text)
        .containsSubsequence(
            "== after parsing",
            "kernel for 1 element",
            "sin",
            "kernel for 500 elements",
            "uniform",
            "== backend\ninterpreter");
  }
}
