package dev.lambdify4j.backend.bytecode;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes systems whose shared values, branches, series and effects cross each other at random. */
final class RandomSystem {
  private final Random random;
  private final List<String> names = new ArrayList<>(List.of("x", "y", "u"));
  private int series;

  private RandomSystem(long seed) {
    random = new Random(seed);
  }

  /** Returns a system of {@code x}, {@code y}, the {@code f32} {@code u} and the {@code i64} n. */
  static String of(long seed, int definitions, int outputs) {
    RandomSystem system = new RandomSystem(seed);
    StringBuilder text = new StringBuilder("inputs x, y, u: f32, n: i64\n");
    text.append(
        IntStream.range(0, outputs)
            .mapToObj(i -> "r" + i)
            .collect(Collectors.joining(", ", "outputs ", "\n")));
    for (int i = 0; i < definitions; i++) {
      text.append("v" + i + " = sin(" + system.real(4) + ")\n");
      system.names.add("v" + i);
    }
    for (int i = 0; i < outputs; i++) {
      text.append(
          "r"
              + i
              + " = x + "
              + system.real(3)
              + " + "
              + system.names.get(system.names.size() - 1)
              + "\n");
    }
    return text.toString();
  }

  private String real(int depth) {
    if (depth == 0) {
      int reach = random.nextBoolean() ? Math.min(5, names.size()) : names.size();
      return random.nextInt(5) == 0
          ? Double.toString(random.nextInt(1000) / 100.0)
          : names.get(names.size() - 1 - random.nextInt(reach));
    }
    int below = depth - 1 - random.nextInt(Math.min(2, depth));
    return switch (random.nextInt(14)) {
      case 0, 1 -> "where(" + condition(below) + ", " + real(below) + ", " + real(below) + ")";
      case 2 -> "Max(" + real(below) + ", " + real(below) + ")";
      case 3 -> "atan(" + real(below) + ")";
      case 4 -> "twice(" + real(below) + ")";
      case 5 -> series(below);
      case 6 -> "where(n != 0, 7 // n + " + real(below) + ", " + real(below) + ")";
      case 7 -> "(u * u - u)";
      case 8, 9 -> "(" + real(below) + " * " + real(below) + ")";
      case 10 -> "(" + real(below) + " - " + real(below) + ")";
      default -> "(" + real(below) + " + " + real(below) + ")";
    };
  }

  private String series(int depth) {
    String index = "k" + series++;
    names.add(index);
    String term = real(depth);
    names.remove(index);
    return "Sum(cos(" + index + " + " + term + "), (" + index + ", 1, n))";
  }

  private String condition(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(6)) {
      case 1 -> "(" + condition(depth - 1) + " and " + condition(depth - 1) + ")";
      case 2 -> "(" + condition(depth - 1) + " or not " + condition(depth - 1) + ")";
      default -> "(" + real(depth) + (random.nextBoolean() ? " < " : " >= ") + real(0) + ")";
    };
  }
}
