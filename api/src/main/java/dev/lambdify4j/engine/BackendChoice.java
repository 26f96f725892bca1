package dev.lambdify4j.engine;

import dev.lambdify4j.config.Configuration;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Resources;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The backends that an engine may use, best first. */
public final class BackendChoice {
  private static final Set<String> ANNOUNCED = ConcurrentHashMap.newKeySet();

  private final List<Backend> backends;
  private final Configuration configuration;
  private final List<ExecutionContext> candidates = new ArrayList<>();
  private final Map<String, Availability> passedOver = new LinkedHashMap<>();

  // Threads may race on this: ANNOUNCED decides.
  private boolean announced;

  /** Refuses a backend that is asked for by name and is unknown or unavailable. */
  public BackendChoice(Extensions extensions, Configuration configuration, Resources resources) {
    this.configuration = configuration;
    backends = extensions.backends();
    String wanted = configuration.get(Configuration.BACKEND);
    boolean automatic = wanted.equals(Configuration.AUTO);
    for (Backend backend : backends) {
      if (automatic ? backend.priority() < 0 : !backend.name().equals(wanted)) {
        continue;
      }
      Availability availability = availabilityOf(backend);
      if (availability.isAvailable()) {
        candidates.add(new ExecutionContext(backend, configuration, resources));
      } else if (!automatic) {
        throw new FormulaException(ErrorKind.UNSUPPORTED, problem(backend.name(), availability));
      } else if (candidates.isEmpty()) {
        passedOver.put(backend.name(), availability);
      }
    }
    if (candidates.isEmpty()) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "unknown backend '"
              + wanted
              + "'; the backends are "
              + backends.stream()
                  .map(Backend::name)
                  .collect(Collectors.joining(", ", Configuration.AUTO + ", ", ""))
              + extensions.problems().stream()
                  .map(problem -> "; " + problem)
                  .collect(Collectors.joining()));
    }
  }

  private static String problem(String backend, Availability availability) {
    return "backend '" + backend + "' is " + availability;
  }

  /**
   * Logs why a better backend cannot run, once in a JVM. Scalar calls leave this out: they lose
   * nothing, and starting the logger takes longer than compiling them.
   */
  public void announce() {
    if (announced) {
      return;
    }
    announced = true;
    for (Map.Entry<String, Availability> better : passedOver.entrySet()) {
      if (ANNOUNCED.add(better.getKey())) {
        System.getLogger("dev.lambdify4j")
            .log(
                System.Logger.Level.WARNING,
                problem(better.getKey(), better.getValue()) + "; a slower one is used");
      }
    }
  }

  /** Returns a line that names a formula's backend, and why better ones cannot run. */
  public String describe(String chosen) {
    StringBuilder line = new StringBuilder("backend: ").append(chosen);
    passedOver.forEach((name, why) -> line.append("; ").append(problem(name, why)));
    return line.toString();
  }

  private Availability availabilityOf(Backend backend) {
    try {
      return backend.availability(configuration);
    } catch (RuntimeException | LinkageError broken) {
      return Availability.unavailable("its probe threw " + broken);
    }
  }

  /** Probes every backend, those that are used only by name too. */
  public Map<String, Availability> probeAll() {
    Map<String, Availability> all = new LinkedHashMap<>();
    backends.forEach(backend -> all.putIfAbsent(backend.name(), availabilityOf(backend)));
    return Collections.unmodifiableMap(all);
  }

  public ExecutionContext preferred() {
    return candidates.get(0);
  }

  /** Returns what the best backend that does not refuse it as unsupported makes of a formula. */
  public <T> T onBest(Function<ExecutionContext, T> compilation) {
    for (ExecutionContext candidate : candidates.subList(0, candidates.size() - 1)) {
      try {
        return compilation.apply(candidate);
      } catch (FormulaException refusal) {
        if (refusal.kind() != ErrorKind.UNSUPPORTED) {
          throw refusal;
        }
      }
    }
    return compilation.apply(candidates.get(candidates.size() - 1));
  }
}
