package dev.lambdify4j.tck.command;

import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.tck.rules.Contract;
import dev.lambdify4j.tck.rules.Rule;
import dev.lambdify4j.tck.rules.Subject;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Checks the backend in a jar, and prints a report by rule. */
public final class Main {
  private static final String USAGE =
      """
      usage: java -jar lambdify4j-tck-VERSION-standalone.jar [OPTION]... JAR...
      Checks the backend that the jars or class folders provide. List its libraries too.
        --backend NAME    which one, if they provide several
        --set KEY=VALUE   a setting for every engine
        --ulps N          holds every function to N ulps, where the contract allows more
        --rules 2,5.1     only these sections and rules
      The exit status is 0 if every rule holds, 1 if one is broken, and 2 if none could be checked.
      """;

  private final List<URL> jars = new ArrayList<>();
  private final Map<String, String> settings = new LinkedHashMap<>();
  private String name = "";
  private String rules = "";
  private double ulps = Double.POSITIVE_INFINITY;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(List.of(arguments), System.out, System.err));
  }

  static int run(List<String> arguments, PrintStream out, PrintStream errors) {
    if (arguments.isEmpty() || arguments.contains("--help")) {
      (arguments.isEmpty() ? errors : out).print(USAGE);
      return arguments.isEmpty() ? 2 : 0;
    }
    try {
      Main command = new Main();
      command.read(arguments.iterator());
      return command.check(out);
    } catch (IllegalArgumentException | IOException | FormulaException problem) {
      errors.println("error: " + problem.getMessage());
    } catch (ServiceConfigurationError | LinkageError broken) {
      errors.println(
          "error: a backend failed to load: "
              + broken
              + (broken.getCause() == null ? "" : ": " + broken.getCause()));
    }
    return 2;
  }

  private void read(Iterator<String> arguments) throws IOException {
    while (arguments.hasNext()) {
      String argument = arguments.next();
      if (!argument.startsWith("--")) {
        require(Files.exists(Path.of(argument)), "there is no file " + argument);
        jars.add(Path.of(argument).toUri().toURL());
        continue;
      }
      require(
          List.of("--backend", "--rules", "--set", "--ulps").contains(argument),
          "unknown option " + argument + "; see --help");
      require(arguments.hasNext(), argument + " needs a value");
      String value = arguments.next();
      switch (argument) {
        case "--backend" -> name = value;
        case "--rules" -> rules = value;
        case "--ulps" -> {
          require(value.matches("\\d+(\\.\\d+)?"), "--ulps needs a number, not '" + value + "'");
          ulps = Double.parseDouble(value);
        }
        default -> {
          int equals = value.indexOf('=');
          require(equals > 0, "--set needs KEY=VALUE, not '" + value + "'");
          settings.put(value.substring(0, equals), value.substring(equals + 1));
        }
      }
    }
  }

  private int check(PrintStream out) throws IOException {
    List<Rule> selected = Contract.select(rules);
    try (URLClassLoader loader =
            new URLClassLoader(jars.toArray(URL[]::new), Main.class.getClassLoader());
        Subject subject = new Subject(backendIn(loader), settings, (function, type) -> ulps)) {
      Availability availability = subject.availability();
      String heading = "backend '" + subject.name() + "' is " + availability;
      require(availability.isAvailable(), heading);
      out.println(heading);
      int broken = 0;
      for (Rule rule : selected) {
        broken += report(rule, subject, out) ? 0 : 1;
      }
      out.println((selected.size() - broken) + " of " + selected.size() + " rules hold");
      return broken == 0 ? 0 : 1;
    }
  }

  private static boolean report(Rule rule, Subject subject, PrintStream out) {
    try {
      List<String> refusals = rule.check(subject);
      out.println((refusals.isEmpty() ? "pass     " : "declined ") + rule);
      refusals.forEach(refusal -> out.print(refusal.indent(13)));
      return true;
    } catch (AssertionError violation) {
      out.println("FAIL     " + rule);
      String.valueOf(violation.getMessage())
          .lines()
          .skip(1)
          .forEach(line -> out.print(line.indent(13)));
      return false;
    }
  }

  private Backend backendIn(ClassLoader loader) {
    List<Backend> all =
        ServiceLoader.load(Backend.class, loader).stream()
            .map(ServiceLoader.Provider::get)
            .toList();
    require(!all.isEmpty(), "no jar has a file META-INF/services/" + Backend.class.getName());
    List<Backend> chosen =
        all.stream().filter(backend -> name.isEmpty() || backend.name().equals(name)).toList();
    require(
        chosen.size() == 1,
        "choose one of " + all.stream().map(Backend::name).toList() + " with --backend");
    return chosen.get(0);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
