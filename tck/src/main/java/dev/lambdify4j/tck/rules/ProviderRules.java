package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;

/** Section 1: the backend as a whole. */
final class ProviderRules {
  private static final int RANDOM_FORMULAS = 4;

  private ProviderRules() {}

  static List<Rule> all() {
    return List.of(
        new Rule("1.1", "The name and the settings can be configured", ProviderRules::configurable),
        new Rule(
            "1.2", "What is declined is refused cleanly, with a reason", ProviderRules::declining),
        new Rule("1.3", "Closing one engine harms no other", ProviderRules::closing),
        new Rule("1.4", "The default locale changes nothing", ProviderRules::locales),
        new Rule(
            "1.5", "Random formulas agree with the interpreter", ProviderRules::randomFormulas));
  }

  private static void configurable(Subject subject) {
    String name = subject.name();
    Report.require(
        name.matches("\\S+") && !name.equals("auto") && name.equals(subject.name()),
        "a name must be one fixed word other than auto, not '" + name + "'");
    List<String> keys = subject.backend().settings().stream().map(Setting::key).toList();
    Report.require(
        keys.stream().distinct().count() == keys.size(), "two settings have one key: " + keys);
    String chosen = ArrayRules.mixed().compile(subject).backend();
    Report.require(
        chosen.equals(name), "the formula runs on '" + chosen + "', not on '" + name + "'");
  }

  private static void declining(Subject subject) {
    List<String> reasons = new CopyOnWriteArrayList<>();
    Backend watched =
        new ForwardingBackend(subject.backend()) {
          @Override
          public Optional<String> declines(Kernel kernel, Settings settings) {
            Optional<String> reason = super.declines(kernel, settings);
            reason.ifPresent(reasons::add);
            return reason;
          }
        };
    Samples samples = Samples.ordinary(100, 12);
    try (Engine engine = subject.builder(watched).function("twice", value -> 2 * value).build()) {
      Sheet calling = new Sheet().expect("twice(x)", at -> 2 * at.x());
      try {
        calling.verify(calling.compile(engine), samples);
      } catch (Thrown refusal) {
        if (refusal.error().kind() != ErrorKind.UNSUPPORTED || reasons.isEmpty()) {
          throw new AssertionError(
              "a kernel that it did not decline has to run\n" + refusal.getMessage(), refusal);
        }
      }
      Report.require(
          reasons.stream().noneMatch(String::isBlank), "it declined twice(x) with a blank reason");
      ArrayRules.mixed().verify(ArrayRules.mixed().compile(engine), samples);
    }
  }

  private static void closing(Subject subject) {
    Sheet sheet = new Sheet().expect("x * 1.25 - y", at -> at.x() * 1.25 - at.y());
    Samples samples = Samples.ordinary(100, 13);
    WatchedBackend watched = new WatchedBackend(subject.backend(), false);
    try (Engine survivor = subject.builder(watched).build()) {
      Formula kept = sheet.compile(survivor);
      sheet.verify(kept, samples);
      Formula closed;
      try (Engine other = subject.builder(watched).build()) {
        closed = sheet.compile(other);
        sheet.verify(closed, samples);
      }
      Thrown.by(sheet.text(), ErrorKind.ARGUMENT, () -> sheet.call(closed, samples).evaluate());
      sheet.verify(kept, samples);
    }
    try (Engine later = subject.builder(watched).build()) {
      sheet.verify(sheet.compile(later), samples);
    }
    Report.require(watched.closeFailures().isEmpty(), "closing threw " + watched.closeFailures());
  }

  private static void locales(Subject subject) {
    Locale original = Locale.getDefault();
    Locale format = Locale.getDefault(Locale.Category.FORMAT);
    Locale display = Locale.getDefault(Locale.Category.DISPLAY);
    try {
      // A decimal comma, a dotless i in lower case, and digits that are not ASCII.
      for (String tag : List.of("de-DE", "tr-TR-u-nu-arab")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        // A constant of its own keeps each formula out of the backend's caches.
        double factor = 1234.5 + tag.length();
        Sheet sheet =
            new Sheet()
                .expect(
                    "Min(x * " + factor + ", ceiling(y))",
                    at -> Math.min(at.x() * factor, Math.ceil(at.y())))
                .expect("u * 0.375 + 1e-3", at -> at.u() * 0.375f + 1e-3f)
                .expect("i + 1234567", at -> at.i() + 1234567);
        try (Engine engine = subject.builder().build()) {
          sheet.verify(sheet.compile(engine), Samples.ordinary(100, 14));
        } catch (AssertionError violation) {
          throw new AssertionError("locale:   " + tag + "\n" + violation.getMessage(), violation);
        }
      }
    } finally {
      Locale.setDefault(original);
      Locale.setDefault(Locale.Category.FORMAT, format);
      Locale.setDefault(Locale.Category.DISPLAY, display);
    }
  }

  private static void randomFormulas(Subject subject) {
    for (int seed = 0; seed < RANDOM_FORMULAS; seed++) {
      new RandomFormula(new Random(seed))
          .sheet()
          .verify(subject, Samples.ordinary(700, seed), Samples.special());
    }
  }
}
