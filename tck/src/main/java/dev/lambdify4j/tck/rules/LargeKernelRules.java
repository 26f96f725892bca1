package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Call;
import dev.lambdify4j.Outputs;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Section 9: kernels past the limits of one Java method. An offloaded backend may decline them. */
final class LargeKernelRules {
  private static final int TERMS = 3000;
  private static final int LIVE_VALUES = 300;
  private static final int SLOTS = 300;
  private static final int BRANCHES = 300;
  private static final int LENGTH = 37;

  private LargeKernelRules() {}

  static List<Rule> all() {
    return List.of(
        large(
            "9.1",
            "A kernel may have thousands of operations and constants",
            LargeKernelRules::operations),
        large("9.2", "A kernel may have hundreds of inputs and outputs", LargeKernelRules::slots),
        large("9.3", "A kernel may have hundreds of branches", LargeKernelRules::branches),
        large("9.4", "A loop or a branch may be as large as a kernel", LargeKernelRules::bodies));
  }

  private static Rule large(String number, String title, Consumer<Subject> test) {
    return new Rule(
        number, title, subject -> subject.unlessBeyondDevice(() -> test.accept(subject)));
  }

  private static String joined(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private static void operations(Subject subject) {
    // The second sum reads the first one's terms backwards, so all of them stay alive.
    new Sheet()
        .interpret(joined(TERMS, " + ", term -> "(x - " + term + ".25) * y"))
        .interpret(
            "("
                + joined(LIVE_VALUES, " + ", term -> "(u + " + term + ") * (i + " + term + ")")
                + ") * z + "
                + joined(
                    LIVE_VALUES,
                    " - ",
                    term ->
                        "(u + "
                            + (LIVE_VALUES - 1 - term)
                            + ") * (i + "
                            + (LIVE_VALUES - 1 - term)
                            + ")"))
        .verify(subject, Samples.ordinary(LENGTH, 91));
  }

  private static void slots(Subject subject) {
    String text =
        joined(SLOTS, "\n", slot -> "r" + slot + " = a" + slot + " - 2 * a" + (slot + 1) % SLOTS);
    Call call = Thrown.notBy(text, () -> subject.compile(text)).call();
    for (int slot = 0; slot < SLOTS; slot++) {
      double scale = slot;
      call.with(
          "a" + slot, IntStream.range(0, LENGTH).mapToDouble(index -> scale * index).toArray());
    }
    Outputs results = Thrown.notBy(text, call::evaluate);
    for (int slot = 0; slot < SLOTS; slot++) {
      double[] actual = results.get("r" + slot).toDoubleArray();
      for (int index = 0; index < LENGTH; index++) {
        double expected = (slot - 2.0 * ((slot + 1) % SLOTS)) * index;
        if (actual[index] != expected) {
          throw new AssertionError(
              Report.formula(text)
                  + "output:   r"
                  + slot
                  + ", element "
                  + index
                  + "\ninputs:   aN = N * "
                  + index
                  + "\nexpected: "
                  + expected
                  + "\nactual:   "
                  + actual[index]);
        }
      }
    }
  }

  private static void branches(Subject subject) {
    new Sheet()
        .expect(
            "Piecewise("
                + joined(
                    BRANCHES, ", ", branch -> "(x / " + (branch + 3) + ", i == " + branch + ")")
                + ")",
            at -> at.i() < BRANCHES ? at.x() / (double) (at.i() + 3) : Double.NaN)
        .verify(subject, Samples.ordinary(BRANCHES + 9, 93).with("i", index -> index));
  }

  private static void bodies(Subject subject) {
    new Sheet()
        .interpret(
            "Sum(" + joined(TERMS / 6, " + ", term -> "(x - " + term + ".5) * k") + ", (k, 1, j))")
        .interpret(
            "where(j != 0, i // j + "
                + joined(TERMS / 6, " + ", term -> "(y + " + term + ".5) * z")
                + ", x)")
        .verify(subject, Samples.ordinary(LENGTH, 94).with("j", index -> index % 4));
  }
}
