package dev.lambdify4j.ir.tensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContractionOrderTest {
  private static ContractionOrder chain(List<Integer> sizes) {
    int last = sizes.size() - 1;
    List<List<Integer>> matrices =
        IntStream.range(0, last).mapToObj(i -> List.of(i, i + 1)).toList();
    return ContractionOrder.of(new Subscripts(matrices, List.of(0, last)), sizes);
  }

  private static double bestBracketing(List<Integer> sizes, int from, int to) {
    return IntStream.range(from + 1, to)
        .mapToDouble(
            cut ->
                bestBracketing(sizes, from, cut)
                    + bestBracketing(sizes, cut, to)
                    + (double) sizes.get(from) * sizes.get(cut) * sizes.get(to))
        .min()
        .orElse(0);
  }

  @Test
  void aShortChainCostsNoMoreThanItsBestBracketing() {
    Random random = new Random(5);
    for (int round = 0; round < 100; round++) {
      int count = 2 + random.nextInt(ContractionOrder.MOST_SEARCHED - 1);
      List<Integer> sizes = random.ints(count + 1, 2, 60).boxed().toList();
      assertThat(chain(sizes).operations()).isEqualTo(bestBracketing(sizes, 0, count));
    }
  }

  @Test
  void aLongChainThatEndsInAVectorMultipliesNoTwoMatrices() {
    List<Integer> sizes = IntStream.rangeClosed(0, 40).mapToObj(i -> i == 40 ? 1 : 100).toList();
    assertThat(chain(sizes).operations()).isEqualTo(39 * 100 * 100);
  }

  @Test
  void plansAreCachedWithinABound() {
    ContractionOrder first = chain(Collections.nCopies(4, 7));
    assertThat(chain(Collections.nCopies(4, 7))).isSameAs(first);
    IntStream.rangeClosed(1, ContractionOrder.MOST_CACHED)
        .forEach(size -> chain(List.of(size, 3, 5)));
    assertThat(chain(Collections.nCopies(4, 7))).isNotSameAs(first).isEqualTo(first);
  }
}
