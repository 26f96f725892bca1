package dev.lambdify4j.ir.math;

import static org.assertj.core.api.Assertions.fail;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FmaTest {
  private static final int SAMPLES =
      Fma.IN_HARDWARE ? Integer.getInteger("samples", 1_000_000) : 5_000;
  private static final double[] EDGES = {
    0,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    0.5,
    1,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NaN
  };

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void doublesAreRoundedOnce() {
    for (int i = 0; i < SAMPLES; i++) {
      int exponent = exponent(1075);
      int first = random.nextBoolean() ? exponent / 2 : random.nextInt(-1075, 1024);
      double a = number(first, 53);
      double b = number(exponent - first, 53);
      double c = random.nextInt(8) == 0 ? -(a * b) : number(near(exponent, 1075), 53);
      if (Double.compare(Fma.emulated(a, b, c), Math.fma(a, b, c)) != 0) {
        fail("%a * %a + %a", a, b, c);
      }
    }
  }

  @Test
  void floatsAreRoundedOnce() {
    for (int i = 0; i < SAMPLES; i++) {
      int exponent = exponent(150);
      float a = (float) number(exponent / 2, 24);
      float b = (float) number(exponent / 2, 24);
      float c = random.nextInt(8) == 0 ? -(a * b) : (float) number(near(exponent, 150), 24);
      if (Float.compare(Fma.emulated(a, b, c), Math.fma(a, b, c)) != 0) {
        fail("%a * %a + %a", a, b, c);
      }
    }
  }

  /** Returns a product's exponent, which is often near an end of the range. */
  private int exponent(int end) {
    return random.nextBoolean()
        ? random.nextInt(-2 * end, 2 * end)
        : random.nextInt(-60, 60) + end * random.nextInt(-1, 2);
  }

  private int near(int exponent, int end) {
    return random.nextInt(4) == 0
        ? random.nextInt(-end, end)
        : exponent + random.nextInt(-110, 110);
  }

  /** Numbers with few bits set, or few clear, make ties. */
  private double number(int exponent, int digits) {
    double sparse = 1 + Math.scalb(random.nextBoolean() ? 1.0 : -1.0, -random.nextInt(1, digits));
    double size =
        switch (random.nextInt(12)) {
          case 0 -> EDGES[random.nextInt(EDGES.length)];
          case 1, 2, 3, 4, 5 -> Math.scalb(random.nextDouble(1, 2), exponent);
          default -> Math.scalb(sparse, exponent);
        };
    return random.nextBoolean() ? size : -size;
  }
}
