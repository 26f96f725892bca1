package dev.lambdify4j.engine;

import dev.lambdify4j.runtime.InterpreterBackend;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.FunctionLibrary;
import dev.lambdify4j.spi.Pass;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * The extensions that are installed, for builders and for Guice alike. A broken one is reported,
 * and hides no other.
 *
 * @param problems one line for each extension that failed to load
 */
public record Providers(
    List<Backend> backends,
    List<Pass> passes,
    List<FunctionLibrary> libraries,
    List<String> problems) {
  /** A loader that cannot read its own list fails for ever, so the search gives up in the end. */
  private static final int MOST_FAILURES = 100;

  /** Searches the class path or the module path, and makes new instances of what it finds. */
  public static Providers find() {
    List<String> problems = new ArrayList<>();
    List<Backend> backends = new ArrayList<>(List.of(new InterpreterBackend()));
    backends.addAll(load(Backend.class, problems));
    return new Providers(
        backends, load(Pass.class, problems), load(FunctionLibrary.class, problems), problems);
  }

  /** Returns the providers that load, and adds a line to {@code problems} for each other one. */
  private static <T> List<T> load(Class<T> service, List<String> problems) {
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
