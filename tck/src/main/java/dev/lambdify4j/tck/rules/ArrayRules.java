package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import java.util.List;
import java.util.stream.IntStream;

/** Section 4: where elements come from and go to. */
final class ArrayRules {
  static final List<ElementType> RESULT_TYPES =
      List.of(ElementType.F64, ElementType.F32, ElementType.I64, ElementType.BOOL);
  private static final int MARGIN = 70;

  private ArrayRules() {}

  static List<Rule> all() {
    return List.of(
        new Rule("4.1", "Every element is computed, at every length", ArrayRules::lengths),
        new Rule("4.2", "Each input and output starts at its own offset", ArrayRules::offsets),
        new Rule("4.3", "Nothing but the outputs is written", ArrayRules::boundaries),
        new Rule("4.4", "A uniform input serves every element", ArrayRules::broadcasts),
        new Rule(
            "4.5", "Strided and overlapping arrays give the same results", ArrayRules::strides),
        new Rule(
            "4.6",
            "An output may be an input, a constant or another output",
            ArrayRules::trivialOutputs),
        new Rule("4.7", "A load reads its table at each element's index", ArrayRules::loads));
  }

  /** Returns a formula that reads and writes each type, and has values that live long. */
  static Sheet mixed() {
    return new Sheet()
        .expect(
            "where(p, x * y, x - y) / (1 + x * x) + u",
            at -> (at.p() ? at.x() * at.y() : at.x() - at.y()) / (1 + at.x() * at.x()) + at.u())
        .expect("u * v + 2", at -> at.u() * at.v() + 2)
        .expect("i * 3 - j", at -> at.i() * 3 - at.j())
        .expect("Xor(x < y, q)", at -> (at.x() < at.y()) != at.q());
  }

  private static void lengths(Subject subject) {
    Sheet sheet = mixed();
    Formula formula = sheet.compile(subject);
    Samples longest = Samples.ordinary(20_011, 41);
    IntStream nearPowers =
        IntStream.rangeClosed(7, 12)
            .flatMap(power -> IntStream.rangeClosed(-1, 1).map(step -> (1 << power) + step));
    IntStream.concat(
            IntStream.rangeClosed(0, 67),
            IntStream.concat(nearPowers, IntStream.of(191, 193, 767, 769, 1000, 1537, 20_011)))
        .forEach(
            length -> {
              List<NdArray> targets =
                  RESULT_TYPES.stream().map(type -> Elements.sentinels(type, length)).toList();
              // Arrays that end with the batch, so that reading past it fails.
              Samples samples = longest.map(array -> Elements.copy(array.slice(0, 0, length)));
              sheet.verify(formula, samples, targets);
            });
  }

  private static void offsets(Subject subject) {
    Sheet sheet = mixed();
    for (int length : new int[] {1, 9, 131, 1100}) {
      Samples samples = Samples.ordinary(length + MARGIN, length);
      for (String name : Point.NAMES) {
        int offset = 1 + 3 * Point.NAMES.indexOf(name);
        samples = samples.map(name, array -> array.slice(0, offset, offset + length));
      }
      List<NdArray> targets =
          IntStream.range(0, RESULT_TYPES.size())
              .mapToObj(
                  slot ->
                      Elements.sentinels(RESULT_TYPES.get(slot), length + MARGIN)
                          .slice(0, 2 + 5 * slot, 2 + 5 * slot + length))
              .toList();
      sheet.verify(sheet.compile(subject), samples, targets);
    }
  }

  private static void boundaries(Subject subject) {
    Sheet sheet = mixed();
    for (int length : new int[] {1, 3, 15, 17, 63, 513, 1025}) {
      Samples samples = Samples.ordinary(length + MARGIN, length);
      List<Point> before = samples.points();
      List<NdArray> wholes =
          RESULT_TYPES.stream().map(type -> Elements.sentinels(type, length + 2 * MARGIN)).toList();
      sheet.verify(
          sheet.compile(subject),
          samples.map(array -> array.slice(0, 0, length)),
          wholes.stream().map(whole -> whole.slice(0, MARGIN, MARGIN + length)).toList());
      Report.require(
          samples.points().equals(before),
          Report.formula(sheet.text()) + "an input changed, at length " + length);
      for (NdArray whole : wholes) {
        Elements.requireSentinels(
            whole, index -> index < MARGIN || index >= MARGIN + length, sheet.text());
      }
    }
  }

  private static void broadcasts(Subject subject) {
    // The runtime moves work on uniform values out of the kernel, so each meets a varying one.
    Samples samples = Samples.ordinary(1200, 44);
    mixed()
        .verify(
            subject,
            samples.map("yvjq", array -> array.select(0, 5)),
            samples.map("yvjq", array -> array.select(0, 6)),
            samples.map("xuip", array -> array.select(0, 7)),
            samples
                .map("yvjq", array -> array.slice(0, 3, 10).reshape(7, 1))
                .map("xzuwip", array -> array.slice(0, 0, 300).reshape(1, 300)),
            samples
                .map("yvjq", array -> array.slice(0, 0, 90).reshape(90, 1))
                .map("xzuwip", array -> array.slice(0, 0, 5).reshape(1, 5)),
            samples.map(array -> array.select(0, 9)));
  }

  private static void strides(Subject subject) {
    Sheet sheet = mixed();
    Formula formula = sheet.compile(subject);
    Samples samples = Samples.ordinary(3000, 45);
    sheet.verify(formula, samples.map(array -> array.slice(0, -1, 0, -3)));
    sheet.verify(
        formula,
        samples
            .map(array -> array.reshape(50, 60))
            .map("xvip", array -> array.reshape(60, 50).transpose()));
    sheet.verify(
        formula,
        samples,
        RESULT_TYPES.stream()
            .map(type -> Elements.sentinels(type, 6000).slice(0, 1, 6000, 2))
            .toList());
    List<NdArray> inputs =
        List.of(samples.get("x"), samples.get("u"), samples.get("j"), samples.get("p"));
    sheet.verify(formula, samples, inputs);
    sheet.verify(
        formula,
        samples.map(array -> array.slice(0, 0, 2999)),
        inputs.stream().map(array -> array.slice(0, 1, 3000)).toList());
  }

  private static void trivialOutputs(Subject subject) {
    Samples samples = Samples.ordinary(300, 46);
    new Sheet()
        .expect("x", Point::x)
        .expect("u", Point::u)
        .expect("i", Point::i)
        .expect("p", Point::p)
        .expect("2.5", at -> 2.5)
        .expect("True", at -> true)
        .expect("x + y", at -> at.x() + at.y())
        .expect("x + y", at -> at.x() + at.y())
        .expect("(x + y) * x", at -> (at.x() + at.y()) * at.x())
        .verify(
            subject,
            samples,
            samples.map("xp", array -> array.select(0, 1)),
            samples.map(array -> array.select(0, 2)));
  }

  private static void loads(Subject subject) {
    Samples source = Samples.ordinary(120, 47).map(array -> array.slice(0, 11, 112));
    List<Point> entries = source.points();
    Samples samples = Samples.ordinary(700, 48);
    new Sheet()
        .table("X", source.get("x"))
        .table("U", source.get("u"))
        .table("J", source.get("j"))
        .table("P", source.get("p"))
        .expect("X[i + 50] + x", at -> entries.get((int) at.i() + 50).x() + at.x())
        .expect("U[i]", at -> entries.get(Math.floorMod(at.i(), 101)).u())
        .expect(
            "J[J[j]]",
            at -> entries.get(Math.floorMod(entries.get(Math.floorMod(at.j(), 101)).j(), 101)).j())
        .expect("P[j + 50]", at -> entries.get((int) at.j() + 50).p())
        .expect(
            "where(i == 0, X[i * 4294967297], y)", at -> at.i() == 0 ? entries.get(0).x() : at.y())
        .verify(subject, samples, samples.map(array -> array.select(0, 3)));
  }
}
