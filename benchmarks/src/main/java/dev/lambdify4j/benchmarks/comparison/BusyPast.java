package dev.lambdify4j.benchmarks.comparison;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.List;
import java.util.Random;

/** Gives this JVM the past of a server: many formulas and types through every shared call site. */
final class BusyPast {
  private static final int FORMULAS = 300;
  private static final int LENGTH = 3001;
  private static final int CALLS = 12;
  private static final List<String> REAL_FORMS =
      List.of(
          "sin(%s)",
          "cos(%s)",
          "exp(-Abs(%s))",
          "log(1 + Abs(%s))",
          "tanh(%s)",
          "sqrt(Abs(%s))",
          "atan2(%s, y)",
          "(%s)*y + x",
          "(%s)/(2 + y*y)",
          "where(x < y, %s, y)",
          "Abs(y)**Min(%s, 2)");
  private static final List<String> INTEGER_FORMS =
      List.of("(%s)*y + x", "Xor(%s, y >> 3)", "where(x < y, %s, y)", "(%s) // 7", "Max(%s, y)");
  private static final List<String> COMPLEX_FORMS =
      List.of("(%s)*y + x", "(%s)/(y + 5)", "exp((%s)/9)", "conjugate(%s) - y");

  private BusyPast() {}

  static void live() {
    Random random = new Random(1);
    // Without tiering, even formulas that run this briefly pass through the vector code.
    try (Engine tiered = Lambdify.builder().build();
        Engine untiered = Lambdify.builder().tiering(false).build()) {
      for (int count = 0; count < FORMULAS; count++) {
        String type = List.of("f64", "f32", "i64", "f64", "c128").get(count % 5);
        List<String> forms =
            type.equals("i64") ? INTEGER_FORMS : type.equals("c128") ? COMPLEX_FORMS : REAL_FORMS;
        String expression = "x + " + count;
        for (int depth = 1 + random.nextInt(4); depth > 0; depth--) {
          expression = forms.get(random.nextInt(forms.size())).replace("%s", expression);
        }
        Engine engine = count % 2 == 0 ? tiered : untiered;
        Call call = engine.compile("inputs x: " + type + ", y: " + type + "\n" + expression).call();
        call.with("x", array(type, random)).with("y", array(type, random));
        for (int round = 0; round < CALLS; round++) {
          call.evaluate();
        }
      }
    }
  }

  /** Returns a contiguous, strided or reversed array. */
  private static NdArray array(String type, Random random) {
    NdArray whole =
        switch (type) {
          case "i64" -> NdArray.wrap(random.longs(2 * LENGTH, -1000, 1000).toArray());
          case "f32" ->
              NdArray.wrap(
                  NdArray.wrap(random.doubles(2 * LENGTH, -3, 3).toArray()).toFloatArray());
          case "c128" -> NdArray.wrapComplex(random.doubles(4 * LENGTH, -3, 3).toArray());
          default -> NdArray.wrap(random.doubles(2 * LENGTH, -3, 3).toArray());
        };
    return switch (random.nextInt(6)) {
      case 0 -> whole.slice(0, 0, 2 * LENGTH, 2);
      case 1 -> whole.slice(0, LENGTH, 0, -1);
      default -> whole.slice(0, 0, LENGTH);
    };
  }
}
