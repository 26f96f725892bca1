package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.core.ElementType;
import java.util.List;

/** The rule of section 11 for a backend that uses the math library. */
final class LibraryRules {
  private static final int POINTS = 300;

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
            }));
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
