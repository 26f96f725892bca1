package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import java.util.List;
import java.util.stream.IntStream;

/** Section 11: the capabilities that integrals, roots and recurrences use. */
final class IterationRules {
  /** More steps than the runtime gives a scanning kernel at once. */
  private static final int STEPS = 5000;

  private static final String EVALUATIONS = "limit.evaluations";

  private IterationRules() {}

  static List<Rule> all() {
    return List.of(
        CapabilityRules.rule(
            "11.12",
            "A loop ends for each element after the round that sets its exit",
            "supportsLoopExits",
            IterationRules::exits),
        CapabilityRules.rule(
            "11.13",
            "A scanning kernel gives each element the outputs of the one before",
            "compileScanning",
            IterationRules::scans));
  }

  /** The methods are plain arithmetic, so any round too many or too few shows in their bits. */
  private static void exits(Subject subject) {
    Samples samples = Samples.ordinary(37, 1111).with("x", index -> (index % 37 - 18) / 8.0 + 0.03);
    try (Engine engine = subject.builder().set(EVALUATIONS, "4000").build();
        Engine reference =
            subject.builder().backend("interpreter").set(EVALUATIONS, "4000").build()) {
      Sheet sheet =
          new Sheet()
              .against(reference)
              .interpret(
                  "nsolve(t*t*t - x, t, (-3, 4))", "where(p, Integral(Abs(t - x), (t, -3, 4)), y)");
      Formula formula = sheet.compile(engine);
      sheet.verify(formula, samples);
      sheet.verify(formula, samples.map(array -> array.select(0, 2)));
    }
  }

  private static void scans(Subject subject) {
    double[] table = IntStream.range(0, STEPS).mapToDouble(k -> k * 7 % 11 - 5).toArray();
    new Sheet()
        .table("X", NdArray.wrap(table))
        .interpret(
            "scan([s[1], s[0]/2 + X[k]*x], (s, [x, y]), (k, 0, nX - 1))[-1, 0]",
            "scan(s*3 + k*j, (s, i), (k, 2, nX))[-2]",
            "scan(s/2 + u, (s, v), (k, 1, nX))[3]",
            "scan(Xor(s, X[k] > 0), (s, p), (k, 0, nX - 1))[-1]")
        .verify(subject, Samples.ordinary(3, 1112));
  }
}
