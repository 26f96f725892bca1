package dev.lambdify4j.limits;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Arguments for any parameters: edge values, at a length that fills no vector evenly. */
final class RandomArguments {
  private static final double[] EDGES = {
    0,
    -0.0,
    1,
    -1,
    0.5,
    2.5,
    Double.NaN,
    1 / 0.0,
    -1 / 0.0,
    1e300,
    -1e-300,
    Double.MIN_VALUE,
    0x1p63
  };
  private static final long[] INTEGER_EDGES = {Long.MIN_VALUE, Long.MAX_VALUE, 64, (1L << 53) + 1};
  private static final int MOST_ELEMENTS = 50_000;

  private final Random random;
  private final int length;
  private final int namedSize;

  RandomArguments(Random random) {
    this.random = random;
    length = random.nextInt(16) == 0 ? 1_100 : 1 + random.nextInt(40);
    namedSize = List.of(0, 1, 3, 3, 3, 4, 21).get(random.nextInt(7));
  }

  NdArray of(Declaration parameter) {
    int[] batch =
        switch (random.nextInt(8)) {
          case 0, 1 -> new int[0];
          case 2 -> new int[] {2, 1};
          default -> new int[] {length};
        };
    IntStream core =
        parameter.coreShape().stream()
            .mapToInt(size -> size.matches("[0-9]{1,9}") ? Integer.parseInt(size) : namedSize);
    int[] shape = IntStream.concat(Arrays.stream(batch), core).toArray();
    double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (size > MOST_ELEMENTS) {
      throw new FormulaException(ErrorKind.LIMIT, "too large an argument to try");
    }
    int count = (int) size;
    NdArray flat =
        switch (parameter.type()) {
          case F64 -> NdArray.wrap(reals(count));
          case F32 -> NdArray.wrap(singles(count));
          case I64 -> NdArray.wrap(LongStream.generate(this::integer).limit(count).toArray());
          case BOOL -> NdArray.wrap(truths(count));
          case C128 -> NdArray.wrapComplex(reals(2 * count));
        };
    return flat.reshape(shape);
  }

  double[] reals(int count) {
    return DoubleStream.generate(
            () ->
                random.nextInt(5) == 0
                    ? EDGES[random.nextInt(EDGES.length)]
                    : 3 * random.nextGaussian())
        .limit(count)
        .toArray();
  }

  private float[] singles(int count) {
    double[] reals = reals(count);
    float[] singles = new float[count];
    for (int i = 0; i < count; i++) {
      singles[i] = (float) reals[i];
    }
    return singles;
  }

  private long integer() {
    return random.nextInt(10) == 0
        ? INTEGER_EDGES[random.nextInt(INTEGER_EDGES.length)]
        : random.nextInt(12) - 4;
  }

  private boolean[] truths(int count) {
    boolean[] truths = new boolean[count];
    for (int i = 0; i < count; i++) {
      truths[i] = random.nextBoolean();
    }
    return truths;
  }
}
