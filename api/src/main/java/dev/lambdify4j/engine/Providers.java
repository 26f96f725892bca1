package dev.lambdify4j.engine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds extensions, so that a broken one is reported and hides no other. */
public final class Providers {
  /** A loader that cannot read its own list fails for ever, so the search gives up in the end. */
  private static final int MOST_FAILURES = 100;

  private Providers() {}

  /** Returns the providers that load, and adds a line to {@code problems} for each other one. */
  public static <T> List<T> load(Class<T> service, List<String> problems) {
    List<T> found = new ArrayList<>();
    Iterator<T> providers = ServiceLoader.load(service, classLoader()).iterator();
    for (int failures = 0; failures < MOST_FAILURES; ) {
      try {
        if (!providers.hasNext()) {
          break;
        }
        found.add(providers.next());
      } catch (ServiceConfigurationError | LinkageError | RuntimeException broken) {
        report("a " + service.getSimpleName(), broken, problems);
        failures++;
      }
    }
    return found;
  }

  static void report(String what, Throwable broken, List<String> problems) {
    String problem =
        what
            + " failed to load: "
            + broken
            + (broken.getCause() == null ? "" : ": " + broken.getCause());
    problems.add(problem);
    System.getLogger("dev.lambdify4j").log(System.Logger.Level.WARNING, problem);
  }

  /** Returns the thread's loader, which sees an application's jars, if it sees this library too. */
  public static ClassLoader classLoader() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    ClassLoader own = Providers.class.getClassLoader();
    try {
      return context != null && context.loadClass(Providers.class.getName()) == Providers.class
          ? context
          : own;
    } catch (ClassNotFoundException unrelated) {
      return own;
    }
  }
}
