package dev.lambdify4j.ir.tensor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Slice;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DimensionsTest {
  private static final Dimension N = new Dimension.Named("n");

  private static Slice slice(Integer start, Integer stop, long step) {
    return new Slice(bound(start), bound(stop), step);
  }

  private static OptionalLong bound(Integer value) {
    return value == null ? OptionalLong.empty() : OptionalLong.of(value);
  }

  /** The expected values are those of Python's {@code range(5)[start:stop:step]}. */
  @ParameterizedTest
  @CsvSource({
    ",,2,0,3",
    "1,-1,1,1,3",
    "-9,9,1,0,5",
    ",,-1,4,5",
    "9,1,-2,4,2",
    "-2,-9,-1,3,4",
    "3,2,1,3,0",
    "4,-3,1,4,0",
    "-9,,-1,-1,0"
  })
  void slicesFollowPython(Integer start, Integer stop, long step, int first, int length) {
    Slice slice = slice(start, stop, step);
    assertThat(slice.first(5)).isEqualTo(first);
    assertThat(Dimensions.sliced(N, slice).size(name -> 5)).isEqualTo(length);
  }

  @Test
  void slicesThatDropAsManyElementsHaveOneSize() {
    Dimension twice =
        Dimensions.sliced(Dimensions.sliced(N, slice(1, null, 1)), slice(null, -1, 1));
    assertThat(twice).isEqualTo(Dimensions.sliced(N, slice(2, null, 1)));
  }
}
