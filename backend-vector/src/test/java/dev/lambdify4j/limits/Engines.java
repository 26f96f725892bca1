package dev.lambdify4j.limits;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The CPU backends, and long texts to give them. */
final class Engines {
  static final String EACH = "dev.lambdify4j.limits.Engines#backends";

  private Engines() {}

  static List<String> backends() {
    return List.of("interpreter", "bytecode", "vector");
  }

  /** Returns a builder whose engine runs the backend's own code from the first element. */
  static Engine.Builder on(String backend) {
    return Lambdify.builder().backend(backend).tiering(false);
  }

  /** Joins the parts for 1 to {@code count}. */
  static String join(int count, String separator, IntFunction<String> part) {
    return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(separator));
  }
}
