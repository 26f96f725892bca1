package dev.lambdify4j.backend.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.FormulaException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class IndexingTest {
  private static final Engine VECTORS = Lambdify.builder().backend("vector").tiering(false).build();
  private static final long[] EDGES = {
    Long.MIN_VALUE, Long.MIN_VALUE + 1, -9, -1, 0, 1, 9, Long.MAX_VALUE
  };

  @AfterAll
  static void close() {
    VECTORS.close();
  }

  @Test
  void anIndexCountsFromEitherEndAndIsCheckedInEveryLane() {
    Formula formula = VECTORS.compile("inputs i: i64, T: f64[n]\nT[i]");
    double[] table = new Random(1).doubles(50).toArray();
    long[] indices = LongStream.range(-50, 50).toArray();
    assertThat(formula.apply(NdArray.wrap(indices), NdArray.wrap(table)).toDoubleArray())
        .isEqualTo(LongStream.of(indices).mapToDouble(i -> table[Math.floorMod(i, 50)]).toArray());
    for (long outside : new long[] {50, -51, Long.MIN_VALUE, Long.MAX_VALUE}) {
      for (int place : new int[] {0, 21, 99}) {
        long[] wrong = indices.clone();
        wrong[place] = outside;
        assertThatThrownBy(() -> formula.apply(NdArray.wrap(wrong), NdArray.wrap(table)))
            .isInstanceOf(FormulaException.class)
            .hasMessageContaining(Long.toString(outside));
      }
    }
  }

  @Test
  void aRangeTestHoldsForAnyLength() {
    Formula formula = VECTORS.compile("inputs i: i64, n: i64\n1.0 if 0 <= i and i < n else 0.0");
    long[] indices = LongStream.range(0, 64).map(k -> EDGES[(int) k % 8]).toArray();
    long[] lengths = LongStream.range(0, 64).map(k -> EDGES[(int) k / 8]).toArray();
    double[] expected = new double[64];
    Arrays.setAll(expected, k -> 0 <= indices[k] && indices[k] < lengths[k] ? 1 : 0);
    assertThat(formula.apply(NdArray.wrap(indices), NdArray.wrap(lengths)).toDoubleArray())
        .isEqualTo(expected);
  }

  @Test
  void aBranchOnARangeOfPositionsReachesExactlyThose() {
    Formula formula =
        VECTORS.compile("inputs x, a, b\n1/sqrt(x) + x/7 if (a <= x) & (x < b) else -x");
    double[] x = LongStream.range(1, 2500).asDoubleStream().toArray();
    for (int from : new int[] {0, 17, 700, 2490}) {
      for (int to : new int[] {from + 3, from + 300, 2500}) {
        NdArray result =
            formula.apply(
                NdArray.wrap(x), NdArray.scalar((double) from), NdArray.scalar((double) to));
        assertThat(result.toDoubleArray())
            .isEqualTo(
                DoubleStream.of(x)
                    .map(t -> from <= t && t < to ? 1 / Math.sqrt(t) + t / 7 : -t)
                    .toArray());
      }
    }
  }

  @Test
  void realsOfEverySizeAreTruncated() {
    double[] x = new double[64 * 32];
    Random random = new Random(2);
    Arrays.setAll(x, k -> Math.scalb(k % 4 == 0 ? 1.5 : random.nextDouble(-2, 2), k / 32 - 2));
    assertThat(VECTORS.compile("i64(x)").apply(NdArray.wrap(x)).toLongArray())
        .isEqualTo(DoubleStream.of(x).mapToLong(real -> (long) real).toArray());
  }
}
