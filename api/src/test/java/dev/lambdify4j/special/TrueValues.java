package dev.lambdify4j.special;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A formula and its values from mpmath, in the format that {@code tools/sampling.py} describes. */
record TrueValues(
    String kind, String name, List<String> parameters, String formula, List<Sample> samples) {
  record Sample(double[] arguments, double[] expected, double floor) {
    static Sample of(String line) {
      String[] sides = line.split(" [=~] ", -1);
      return new Sample(
          numbers(sides[0]), numbers(sides[1]), sides.length > 2 ? numbers(sides[2])[0] : 0);
    }

    private static double[] numbers(String text) {
      String java = text.replace("inf", "Infinity").replace("nan", "NaN");
      return Arrays.stream(java.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    /** Returns the error of the worse part, in ulps of the larger part or of the floor. */
    double error(double[] actual) {
      double size = Arrays.stream(expected).map(Math::abs).reduce(floor, Math::max);
      double worst = 0;
      for (int i = 0; i < expected.length; i++) {
        if (actual[i] != expected[i] && Double.compare(actual[i], expected[i]) != 0) {
          double unit = Math.ulp(Math.min(size, Double.MAX_VALUE));
          double error = Math.abs(actual[i] - expected[i]) / unit;
          worst = Math.max(worst, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
        }
      }
      return worst;
    }
  }

  static List<TrueValues> read(Path file) {
    List<TrueValues> all = new ArrayList<>();
    for (String line : lines(file)) {
      if (line.contains(": ")) {
        String[] sides = line.split(": ", 2);
        String[] words = sides[0].split(" ", -1);
        List<String> parameters = List.of(words[2].split(",", -1));
        all.add(new TrueValues(words[0], words[1], parameters, sides[1], new ArrayList<>()));
      } else {
        all.get(all.size() - 1).samples.add(Sample.of(line));
      }
    }
    return all;
  }

  static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return kind + " " + formula;
  }
}
