package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.spi.UserFunction;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Section 6: calls of Java functions, any of which a backend may decline. */
final class HostRules {
  /** OpenCL's 16 ulps for its special functions, and as many for the Java ones beside them. */
  private static final double SPECIAL_ULPS = 32;

  private HostRules() {}

  static List<Rule> all() {
    return List.of(
        optional("6.1", "A user's function gets its arguments in order", HostRules::arguments),
        optional(
            "6.2",
            "A user's function is called once for each element that needs it, and for no other",
            HostRules::calls),
        optional("6.3", "What a user's function throws reaches the caller", HostRules::failures),
        optional(
            "6.4", "A user's function may call the formula that calls it", HostRules::reentrance),
        new Rule(
            "6.5", "A built-in function that is replaced keeps its values", HostRules::builtIns));
  }

  private static Rule optional(String number, String title, Consumer<Subject> test) {
    return new Rule(number, title, subject -> subject.unlessDeclined(() -> test.accept(subject)));
  }

  /** Gives another value for any other order of its arguments. */
  static double weighted(double... values) {
    return DoubleStream.of(values).reduce(0, (sum, value) -> 3 * sum + value);
  }

  private static UserFunction weightedOf(String name, int arity) {
    try {
      MethodHandle handle =
          MethodHandles.lookup()
              .findStatic(
                  HostRules.class, "weighted", MethodType.methodType(double.class, double[].class));
      return UserFunction.of(name, handle.asFixedArity().asCollector(double[].class, arity));
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("the kit is incomplete", missing);
    }
  }

  private static void arguments(Subject subject) {
    Sheet sheet =
        new Sheet()
            .expect("λ'(x)", at -> at.x() - 0.25)
            .expect(
                "two(x, y) - two(y, x)", at -> weighted(at.x(), at.y()) - weighted(at.y(), at.x()))
            .expect("three(z, 1.5, λ'(y))", at -> weighted(at.z(), 1.5, at.y() - 0.25))
            .expect(
                "seven(x, y, z, u, i, p, x)",
                at ->
                    weighted(
                        at.x(), at.y(), at.z(), at.u(), (double) at.i(), at.p() ? 1 : 0, at.x()));
    Engine.Builder builder = subject.builder().function("λ'", value -> value - 0.25);
    try (Engine engine =
        builder
            .function(weightedOf("two", 2))
            .function(weightedOf("three", 3))
            .function(weightedOf("seven", 7))
            .build()) {
      Formula formula = sheet.compile(engine);
      sheet.verify(formula, Samples.ordinary(1100, 61));
      sheet.verify(formula, Samples.special());
    }
  }

  private static void calls(Subject subject) {
    List<Double> seen = Collections.synchronizedList(new ArrayList<>());
    Sheet sheet =
        new Sheet()
            .expect("where(p, noted(x) + 1, y)", at -> at.p() ? at.x() + 1 : at.y())
            .expect("where(p and q, noted(x), 0)", at -> at.p() && at.q() ? at.x() : 0)
            .expect("noted(y)", Point::y);
    UserFunction noted =
        UserFunction.of(
            "noted",
            value -> {
              seen.add(value);
              return value;
            });
    try (Engine engine = subject.builder().function(noted).build()) {
      Formula formula = sheet.compile(engine);
      for (Samples samples : BranchRules.patterns()) {
        sheet.verify(formula, samples);
        List<Double> needed = new ArrayList<>();
        samples
            .points()
            .forEach(at -> needed.addAll(at.p() ? List.of(at.x(), at.y()) : List.of(at.y())));
        Collections.sort(needed);
        Collections.sort(seen);
        Report.require(
            seen.equals(needed),
            Report.formula(sheet.text())
                + "expected: "
                + needed.size()
                + " calls, one for each element that needs one\nactual:   "
                + seen.size()
                + " calls, with other arguments");
        seen.clear();
      }
    }
  }

  private static void failures(Subject subject) {
    RuntimeException fault = new IllegalStateException("too large");
    UserFunction fussy =
        UserFunction.of(
            "fussy",
            value -> {
              if (value > 100) {
                throw fault;
              }
              return value;
            });
    Sheet sheet = new Sheet().expect("fussy(x) * y", at -> at.x() * at.y());
    Samples samples = Samples.ordinary(700, 63);
    try (Engine engine = subject.builder().function(fussy).build()) {
      Formula formula = sheet.compile(engine);
      Samples failing = samples.with("x", index -> index == 601 ? 101 : 1);
      FormulaException error =
          Thrown.by(
              sheet.text(), ErrorKind.EVALUATION, () -> sheet.call(formula, failing).evaluate());
      Report.require(
          fault.equals(error.getCause()),
          Report.formula(sheet.text())
              + "expected: the cause "
              + fault
              + "\nactual:   "
              + error.getCause());
      sheet.verify(formula, samples);
    }
  }

  /** Catches scratch space that belongs to a thread and not to a run. */
  private static void reentrance(Subject subject) {
    AtomicReference<Formula> self = new AtomicReference<>();
    NdArray inner = Elements.array(ElementType.F64, 40, index -> 1000 + index);
    UserFunction again =
        UserFunction.of(
            "again",
            value ->
                value >= 1000
                    ? 0
                    : value + Objects.requireNonNull(self.get()).apply(inner).getDouble(0));
    Sheet sheet =
        new Sheet()
            .expect(
                "x * x + again(x) * (x + 1)",
                at -> at.x() * at.x() + (at.x() + 1e6) * (at.x() + 1));
    try (Engine engine = subject.builder().function(again).build()) {
      Formula formula = sheet.compile(engine);
      self.set(formula);
      sheet.verify(formula, Samples.ordinary(70, 64));
    }
  }

  private static void builtIns(Subject subject) {
    // From 3 up no function here is near a zero or a pole, where an error in ulps means little.
    Samples samples =
        Samples.ordinary(300, 65)
            .with("y", index -> 3 + index / 20.0)
            .with("v", index -> 3 + index / 20.0);
    // One formula for each, so that declining one leaves the others checked.
    for (String call :
        List.of(
            "erf(x)",
            "erfc(x)",
            "gamma(y)",
            "loggamma(y)",
            "erf(u)",
            "gamma(v)",
            "digamma(y)",
            "erfinv(x / 5)",
            "LambertW(y)",
            "beta(y, 1.5)")) {
      Sheet sheet = new Sheet().interpret(call, HostRules::near);
      subject.unlessDeclined(() -> sheet.verify(subject, samples));
    }
  }

  private static Near near(Object value) {
    ElementType type = value instanceof Float ? ElementType.F32 : ElementType.F64;
    return Near.of(type, ((Number) value).doubleValue(), SPECIAL_ULPS);
  }
}
