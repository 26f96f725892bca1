package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ErrorKind;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;

/** Section 5: guarded blocks and checks. */
final class BranchRules {
  private static final int LENGTH = 2100;
  private static final int COSTLY_STEPS = 12;

  private BranchRules() {}

  static List<Rule> all() {
    return List.of(
        new Rule("5.1", "Each element gets the value of its own branch", BranchRules::values),
        new Rule("5.2", "A check in an untaken branch raises nothing", BranchRules::laziness),
        new Rule("5.3", "A failed check throws its own failure", BranchRules::failures));
  }

  /** Returns samples whose p holds nowhere, everywhere, rarely, mostly, in runs and at random. */
  static Samples[] patterns() {
    Random random = new Random(5);
    Samples samples = Samples.ordinary(LENGTH, 50);
    List<IntPredicate> patterns =
        List.of(
            index -> false,
            index -> true,
            index -> index == LENGTH - 1,
            index -> random.nextInt(100) == 0,
            index -> random.nextInt(100) != 0,
            index -> index / 600 % 2 == 1,
            index -> random.nextBoolean());
    return patterns.stream()
        .map(pattern -> samples.with("p", pattern::test))
        .toArray(Samples[]::new);
  }

  private static double costly(double start, double step) {
    double value = start;
    for (int round = 0; round < COSTLY_STEPS; round++) {
      value = Math.sqrt(value * value + 1) / 3 + step;
    }
    return value;
  }

  private static void values(Subject subject) {
    new Sheet()
        .define("once(a, b) = sqrt(a * a + 1) / 3 + b")
        .define(
            "costly(a, b) = " + "once(".repeat(COSTLY_STEPS) + "a" + ", b)".repeat(COSTLY_STEPS))
        .expect("where(p, x + 1, y * 2)", at -> at.p() ? at.x() + 1 : at.y() * 2)
        .expect("where(p, costly(x, y), z)", at -> at.p() ? costly(at.x(), at.y()) : at.z())
        .expect(
            "where(p, where(q, costly(y, u), i), where(x > 3, costly(x, y), -x))",
            at ->
                at.p()
                    ? (at.q() ? costly(at.y(), at.u()) : (double) at.i())
                    : at.x() > 3 ? costly(at.x(), at.y()) : -at.x())
        .expect(
            "Piecewise((sqrt(z), z > 1), (z / y, p))",
            at -> at.z() > 1 ? Math.sqrt(at.z()) : at.p() ? at.z() / at.y() : Double.NaN)
        .expect("where(p, u * v - w, w)", at -> at.p() ? at.u() * at.v() - at.w() : at.w())
        .expect("p and costly(z, x) > 1", at -> at.p() && costly(at.z(), at.x()) > 1)
        .verify(subject, patterns());
  }

  private static void laziness(Subject subject) {
    Sheet sheet =
        new Sheet()
            .expect("where(p, i // j, -1)", at -> at.p() ? Math.floorDiv(at.i(), at.j()) : -1)
            .expect("p and i % j == 0", at -> at.p() && at.i() % at.j() == 0)
            .expect("not p or 100 // j > i", at -> !at.p() || Math.floorDiv(100, at.j()) > at.i())
            .expect(
                "where(q, where(p, i // j, 1), 2)",
                at -> at.q() ? (at.p() ? Math.floorDiv(at.i(), at.j()) : 1) : 2);
    for (Samples samples : patterns()) {
      boolean[] taken = samples.get("p").toBooleanArray();
      sheet.verify(subject, samples.with("j", index -> taken[index] ? 1 + index % 9 : 0));
    }
  }

  private static void failures(Subject subject) {
    double[] table = {1.5, 2.5, 3.5};
    Sheet sheet =
        new Sheet()
            .table("X", NdArray.wrap(table))
            .expect("X[i] + x", at -> table[(int) at.i()] + at.x())
            .expect("where(p, 100 // j, 0)", at -> at.p() ? Math.floorDiv(100, at.j()) : 0);
    Formula formula = sheet.compile(subject);
    Formula reference = Reference.compile(sheet.text());
    Samples sound =
        Samples.ordinary(1031, 53)
            .with("i", index -> index % 3)
            .with("j", index -> 1 + index % 5)
            .with("p", index -> index % 2 == 0);
    for (int place : new int[] {0, 522, 1030}) {
      Samples outside = sound.with("i", index -> index == place ? (1L << 32) + place : index % 3);
      Samples byZero = sound.with("j", index -> index == place ? 0 : 1);
      for (Samples failing : List.of(outside, byZero)) {
        String expected =
            Thrown.by(
                    sheet.text(),
                    ErrorKind.EVALUATION,
                    () -> sheet.call(reference, failing).evaluate())
                .reason();
        String actual =
            Thrown.by(
                    sheet.text(),
                    ErrorKind.EVALUATION,
                    () -> sheet.call(formula, failing).evaluate())
                .reason();
        Report.require(
            actual.equals(expected),
            Report.formula(sheet.text()) + "expected: " + expected + "\nactual:   " + actual);
      }
      sheet.verify(formula, sound);
    }
  }
}
