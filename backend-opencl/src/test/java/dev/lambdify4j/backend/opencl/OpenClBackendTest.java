package dev.lambdify4j.backend.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.backend.opencl.driver.Device;
import dev.lambdify4j.backend.opencl.driver.DeviceFunction;
import dev.lambdify4j.backend.opencl.driver.Handle;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class OpenClBackendTest {
  private static final String SERIES = "inputs n: i64\nSum(k % 7, (k, 1, n))";
  private static final String GATHER = "inputs T: f64[m], i: i64\nT[i]";

  private static void assertRefused(ThrowingCallable call, ErrorKind kind, String... words) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            FormulaException.class,
            refusal -> assertThat(refusal.kind()).as(refusal.getMessage()).isEqualTo(kind))
        .hasMessageContainingAll(words);
  }

  private static double[] ramp(int length) {
    return IntStream.range(0, length).asDoubleStream().toArray();
  }

  private static long series(long n) {
    return LongStream.rangeClosed(1, n).map(k -> k % 7).sum();
  }

  @Test
  void isUsedOnlyByName() {
    TestDevices.real();
    try (Engine named = Lambdify.builder().backend("opencl").build();
        Engine automatic = Lambdify.builder().backend("auto").build()) {
      assertThat(named.compile("x + 1").backend()).isEqualTo("opencl");
      assertThat(automatic.compile("x + 1").backend()).isNotEqualTo("opencl");
    }
  }

  @Test
  void aTotalDoesNotDependOnHowItsBatchIsCutIntoLaunches() {
    String text = "inputs x: f64[n]\n[sum(x*x), sum(f32(x)), Max(x), sum(i64(9*x))]";
    double[] xs = new Random(2).doubles(5003).toArray();
    try (Engine whole = TestDevices.builder(TestDevices.real()).build();
        Engine cut = TestDevices.builder(TestDevices.real()).set("opencl.work", "9000").build()) {
      double[] totals = cut.compile(text).apply(NdArray.wrap(xs)).toDoubleArray();
      assertThat(totals).isEqualTo(whole.compile(text).apply(NdArray.wrap(xs)).toDoubleArray());
      assertThat(totals[0])
          .isCloseTo(Arrays.stream(xs).map(x -> x * x).sum(), Offset.offset(1e-11));
    }
  }

  @Test
  void declinesJavaFunctionsByName() {
    try (Engine engine =
        TestDevices.builder(TestDevices.real()).function("smooth", t -> t).build()) {
      assertRefused(() -> engine.compile("smooth(x)"), ErrorKind.UNSUPPORTED, "'smooth'");
      assertRefused(() -> engine.compile("zeta(x)"), ErrorKind.UNSUPPORTED, "'zeta'");
    }
  }

  @Test
  void runsAHugeKernel() {
    String text =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "sin(x + " + i + ")")
            .collect(Collectors.joining(" + "));
    try (Engine engine = TestDevices.builder(TestDevices.real()).build()) {
      double[] xs = new Random(1).doubles(300).toArray();
      double[] sums =
          Arrays.stream(xs)
              .map(x -> Math.sin(10_000) * Math.sin(x + 9_999.5) / Math.sin(0.5))
              .toArray();
      assertThat(engine.compile(text).apply(NdArray.wrap(xs)).toDoubleArray())
          .containsExactly(sums, Offset.offset(1e-8));
    }
  }

  @Test
  void runsFloatsButNotDoublesWithoutDoublePrecision() {
    try (Engine engine = TestDevices.builder(TestDevices.like(4, false, true, 1 << 24)).build()) {
      assertRefused(() -> engine.compile("x + 1"), ErrorKind.UNSUPPORTED, "cl_khr_fp64");
      assertThat(
              engine
                  .compile("inputs x: f32\nx / 4")
                  .apply(NdArray.wrap(new float[] {1, 6}))
                  .toFloatArray())
          .containsExactly(0.25f, 1.5f);
    }
  }

  @Test
  void takesInexactFloatsOnlyWithFastMath() {
    Device device = TestDevices.like(4, true, false, 1 << 24);
    try (Engine exact = TestDevices.builder(device).build();
        Engine fast = TestDevices.builder(device).fastMath(true).build()) {
      assertRefused(
          () -> exact.compile("inputs x: f32\nx / 4"), ErrorKind.UNSUPPORTED, "lambdify.fast-math");
      assertThat(fast.compile("inputs x: f32\nx / 4").backend()).isEqualTo("opencl");
    }
  }

  @Test
  void cutsABatchToTheAllocationLimit() {
    double[] x = ramp(10_001);
    try (Engine engine = TestDevices.builder(TestDevices.ofMemory(16_384)).build()) {
      assertThat(engine.compile("x + 1").apply(NdArray.wrap(x)).toDoubleArray())
          .isEqualTo(Arrays.stream(x).map(value -> value + 1).toArray());
      assertRefused(
          () -> engine.compile(GATHER).apply(NdArray.wrap(x), NdArray.wrap(new long[] {1, 2})),
          ErrorKind.LIMIT,
          "16384");
    }
  }

  @Test
  void boundsTheLoopsOfOneElementButNotOfTheBatch() {
    long[] counts = LongStream.range(0, 3000).map(i -> i == 1234 ? 5000 : i % 100).toArray();
    try (Engine engine =
        TestDevices.builder(TestDevices.real()).set("opencl.work", "100000").build()) {
      Formula sum = engine.compile(SERIES);
      assertThat(sum.apply(NdArray.wrap(counts)).toLongArray())
          .isEqualTo(Arrays.stream(counts).map(OpenClBackendTest::series).toArray());
      for (long tooMany : new long[] {100_000, Long.MAX_VALUE}) {
        assertRefused(
            () -> sum.apply(NdArray.wrap(new long[] {1, tooMany})),
            ErrorKind.LIMIT,
            "100000",
            "lambdify.opencl.work");
      }
    }
  }

  @Test
  void boundsNestedLoopsTogether() {
    try (Engine engine =
        TestDevices.builder(TestDevices.real()).set("opencl.work", "100000").build()) {
      Formula sum = engine.compile("inputs n: i64\nSum(Sum(j * k, (j, 1, n)), (k, 1, n))");
      assertThat(sum.apply(NdArray.wrap(new long[] {3, 10})).toLongArray())
          .containsExactly(36, 3025);
      assertRefused(
          () -> sum.apply(NdArray.wrap(new long[] {3, 1000})),
          ErrorKind.LIMIT,
          "lambdify.opencl.work");
    }
  }

  @Test
  void reportsTheFirstElementThatFails() {
    long[] indices = new long[100_000];
    Arrays.fill(indices, 778, indices.length, 99);
    indices[777] = 42;
    try (Engine engine = TestDevices.builder(TestDevices.real()).build()) {
      assertRefused(
          () -> engine.compile(GATHER).apply(NdArray.wrap(ramp(5)), NdArray.wrap(indices)),
          ErrorKind.EVALUATION,
          "42");
    }
  }

  @Test
  void releasesEveryNativeObjectAfterFailuresToo() {
    // A device of its own, so that no other test's formula keeps its context open.
    Device device = TestDevices.ofMemory(1 << 20);
    int before = Handle.openCount();
    try (Engine engine = TestDevices.builder(device).build()) {
      Formula gather = engine.compile(GATHER);
      assertRefused(
          () -> gather.apply(NdArray.wrap(ramp(3)), NdArray.wrap(new long[] {0, 3})),
          ErrorKind.EVALUATION,
          "3");
      assertThat(
              gather.apply(NdArray.wrap(ramp(3)), NdArray.wrap(new long[] {2, 1})).toDoubleArray())
          .containsExactly(2, 1);
      assertThat(Handle.openCount()).isGreaterThan(before);
    }
    assertThat(Handle.openCount()).isEqualTo(before);
  }

  @Test
  void aBuildFailureShowsTheLogAndLeaksNothing() {
    Device device = TestDevices.ofMemory(1 << 21);
    int before = Handle.openCount();
    assertRefused(
        () -> DeviceFunction.build(device, "kernel void run() { misspelt = 1; }"),
        ErrorKind.INTERNAL,
        "build log",
        "misspelt");
    assertThat(Handle.openCount()).isEqualTo(before);
  }

  @Test
  void buildsEqualSourcesOnce() {
    String source = "kernel void run(global int* data, global int* tables) {}";
    Device device = TestDevices.real();
    DeviceFunction first = DeviceFunction.build(device, source);
    int withOne = Handle.openCount();
    DeviceFunction second = DeviceFunction.build(device, source);
    int added = Handle.openCount() - withOne;
    first.close();
    second.close();
    assertThat(added).as("a kernel object, and no program").isEqualTo(1);
  }
}
