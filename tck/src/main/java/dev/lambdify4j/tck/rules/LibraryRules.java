package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.core.ElementType;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The rules of section 11 for a backend that promises its functions' exact bits. */
final class LibraryRules {
  private static final int POINTS = 300;
  private static final int FIRST_CALLS = 90;

  private LibraryRules() {}

  static List<Rule> all() {
    return List.of(
        new Rule(
            "11.10",
            "Under reproducible each function has the bits of its definition",
            subject -> {
              if (subject.overrides("operations") || subject.overrides("supportsReproducible")) {
                subject.unlessDeclined(() -> sameBits(subject));
              }
            }),
        new Rule(
            "11.11",
            "A scalar call that claims the interpreter's bits has them",
            subject -> {
              if (subject.overrides("scalarCallsMatchInterpreter")) {
                subject.unlessDeclined(() -> interpretersBits(subject));
              }
            }));
  }

  /** With tiering, the first calls are interpreted exactly if the backend makes the claim. */
  private static void interpretersBits(Subject subject) {
    try (Engine tiered = subject.builder().tiering(true).build()) {
      Random random = new Random(1111);
      for (RealFunction function : RealFunction.ALL) {
        String text = "inputs x, y; " + function.expression(ElementType.F64);
        Formula first = tiered.compile(text);
        Formula compiled = subject.compile(text);
        for (int call = 0; call < FIRST_CALLS; call++) {
          double[] at = {2 * random.nextDouble(), 2 * random.nextGaussian()};
          double got = compiled.applyAsDouble(at);
          double wanted = first.applyAsDouble(at);
          if (Double.compare(got, wanted) != 0) {
            throw new AssertionError(
                "%s at %s is %s, but on the interpreter %s"
                    .formatted(text, Arrays.toString(at), got, wanted));
          }
        }
      }
    }
  }

  private static void sameBits(Subject subject) {
    try (Engine engine = subject.builder().reproducible(true).build();
        Engine reference = Lambdify.builder().backend("interpreter").reproducible(true).build()) {
      Samples samples = Samples.ordinary(POINTS, 1110);
      for (ElementType type : List.of(ElementType.F64, ElementType.F32)) {
        Sheet sheet = new Sheet().against(reference);
        RealFunction.ALL.forEach(function -> sheet.interpret(function.expression(type)));
        sheet.verify(sheet.compile(engine), samples);
      }
      Sheet sheet = new Sheet().against(reference).interpret("sin(x) * exp(cos(y))");
      Formula formula = sheet.compile(engine);
      sheet.verifyEach(
          formula,
          samples,
          point -> List.of(formula.applyAsDouble((Double) point.get(0), (Double) point.get(1))));
    }
  }
}
