package dev.lambdify4j.backend.opencl.application;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;

/** Starts OpenCL beside running threads, and divides by zero. */
public final class Busy {
  static volatile int zero;
  static volatile long rounds;

  public static void main(String[] arguments) {
    // Compiled loops meet a safepoint through SIGSEGV.
    for (int i = 0; i < 2; i++) {
      Thread thread =
          new Thread(
              () -> {
                while (zero == 0) {
                  rounds++;
                }
              });
      thread.setDaemon(true);
      thread.start();
    }
    Engine engine = Lambdify.builder().backend("opencl").build();
    divide();
    System.out.println(
        "sum " + engine.compile("x + 1").apply(NdArray.wrap(new double[] {1, 2})).getDouble(1));
    System.gc();
    divide();
  }

  private static void divide() {
    try {
      System.out.println("quotient " + 7 / zero);
    } catch (ArithmeticException expected) {
      System.out.println("refused");
    }
  }
}
