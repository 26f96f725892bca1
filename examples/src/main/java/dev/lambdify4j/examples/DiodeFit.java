package dev.lambdify4j.examples;

import java.util.List;
import java.util.Map;

/**
 * Fits a diode with a series resistance. Its current appears on both sides of its equation, so the
 * model is a root, and the fit's Jacobian comes from the implicit function theorem.
 */
public final class DiodeFit {
  private static final String CURRENT =
      "nsolve(volts == thermal*log1p(i/exp(logLeak)) + i*ohms, i, (0, 1000))";

  private DiodeFit() {}

  /** Returns the logarithm of the leakage current, the thermal voltage and the resistance. */
  public static double[] fit(double[] volts, double[] amps) {
    return new ModelFit(
            "log(" + CURRENT + "/amps)",
            List.of("logLeak", "thermal", "ohms"),
            Map.of("volts", volts, "amps", amps))
        .from(-18, 0.05, 1);
  }

  /** Fits a few made-up measurements. */
  public static void main(String[] arguments) {
    double[] best =
        fit(
            new double[] {0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1},
            new double[] {1.5e-5, 1.37e-4, 1.19e-3, 8.2e-3, 3.0e-2, 6.2e-2, 0.101});
    System.out.println(
        "leakage = "
            + Math.exp(best[0])
            + " A, thermal voltage = "
            + best[1]
            + " V, resistance = "
            + best[2]
            + " ohms");
  }
}
