package dev.lambdify4j.engine;

import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.FunctionLibrary;
import dev.lambdify4j.spi.Pass;
import dev.lambdify4j.spi.UserFunction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What an engine is assembled from.
 *
 * @param backends highest priority first
 * @param problems one line for each extension that failed to load
 */
public record Extensions(
    List<Backend> backends,
    List<Pass> passes,
    List<UserFunction> functions,
    List<String> problems) {
  public Extensions {
    // An insertion sort, since a fresh JVM takes longer to link a comparator.
    List<Backend> sorted = new ArrayList<>();
    for (Backend backend : backends) {
      int place = sorted.size();
      while (place > 0 && sorted.get(place - 1).priority() < backend.priority()) {
        place--;
      }
      sorted.add(place, backend);
    }
    backends = List.copyOf(sorted);
  }

  private static final class Installed {
    static final Providers FOUND = Providers.find();
    static final Extensions ALL =
        of(FOUND.backends(), FOUND.passes(), FOUND.libraries(), FOUND.problems());
  }

  /** Returns those that every builder starts from, which are searched for once. */
  public static Extensions installed() {
    return Installed.ALL;
  }

  /** Asks each extension what it offers, and leaves out those that throw. */
  public static Extensions of(
      Collection<Backend> backends,
      Collection<Pass> passes,
      Collection<FunctionLibrary> libraries,
      List<String> knownProblems) {
    List<String> problems = new ArrayList<>(knownProblems);
    List<Backend> sound = new ArrayList<>();
    for (Backend backend : backends) {
      try {
        Objects.requireNonNull(backend.name(), "its name");
        Objects.requireNonNull(backend.settings(), "its settings");
        backend.priority();
        sound.add(backend);
      } catch (RuntimeException | LinkageError broken) {
        Providers.report(backend.getClass().getName(), broken, problems);
      }
    }
    List<UserFunction> functions = new ArrayList<>();
    for (FunctionLibrary library : libraries) {
      try {
        functions.addAll(List.copyOf(library.functions()));
      } catch (RuntimeException | LinkageError broken) {
        Providers.report(library.getClass().getName(), broken, problems);
      }
    }
    return new Extensions(
        sound, List.copyOf(passes), List.copyOf(functions), List.copyOf(problems));
  }

  /** Returns these with a builder's, whose backends replace those of the same name. */
  public Extensions plus(
      List<Backend> moreBackends, List<Pass> morePasses, List<UserFunction> moreFunctions) {
    if (moreBackends.isEmpty() && morePasses.isEmpty() && moreFunctions.isEmpty()) {
      return this;
    }
    Stream<Backend> kept =
        backends.stream()
            .filter(
                old -> moreBackends.stream().noneMatch(added -> added.name().equals(old.name())));
    return new Extensions(
        Stream.concat(moreBackends.stream(), kept).toList(),
        Stream.concat(passes.stream(), morePasses.stream()).toList(),
        Stream.concat(functions.stream(), moreFunctions.stream()).toList(),
        problems);
  }
}
