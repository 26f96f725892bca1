package dev.lambdify4j.examples;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalStateException;

/** Fits each of NIST's nonlinear regression datasets in a folder, from both of its starts. */
public final class NistFits {
  private static final int WANTED_DIGITS = 6;
  private static final int CERTIFIED_DIGITS = 11;

  private NistFits() {}

  /** Takes the folder that holds the {@code .dat} files. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1 || !Files.isDirectory(Path.of(arguments[0]))) {
      System.err.println("usage: NistFits FOLDER, where FOLDER holds NIST StRD .dat files");
      System.exit(2);
    }
    report(Path.of(arguments[0]), System.out);
  }

  static void report(Path folder, PrintStream out) throws IOException {
    List<Path> files;
    try (Stream<Path> listing = Files.list(folder)) {
      files = listing.filter(file -> file.toString().endsWith(".dat")).sorted().toList();
    }
    int[] reached = new int[2];
    for (Path file : files) {
      ReferenceProblem problem = new ReferenceProblem(file);
      for (int start = 1; start <= reached.length; start++) {
        out.printf("%-14s start %s: ", file.getFileName(), start);
        reached[start - 1] += solves(problem, start, out) ? 1 : 0;
      }
    }
    out.printf(
        "Of %s, %s reach %s digits from start 1, and %s from start 2.%n",
        files.size(), reached[0], WANTED_DIGITS, reached[1]);
  }

  private static boolean solves(ReferenceProblem problem, int start, PrintStream out) {
    ModelFit fit = problem.fit();
    try {
      double[] found = fit.from(problem.start(start));
      double digits = agreeingDigits(found, problem.certified());
      out.printf(
          Locale.ROOT,
          "%4.1f digits, sum of squares %.6e (%.6e at the certified values)%n",
          digits,
          fit.sumOfSquares(found),
          fit.sumOfSquares(problem.certified()));
      return digits >= WANTED_DIGITS;
    } catch (MathIllegalStateException gaveUp) {
      out.println("the solver gave up: " + gaveUp.getMessage());
      return false;
    }
  }

  /** Returns the number of correct digits in the worst unknown. */
  private static double agreeingDigits(double[] found, double[] certified) {
    double worst =
        IntStream.range(0, found.length)
            .mapToDouble(i -> Math.abs(found[i] / certified[i] - 1))
            .max()
            .orElseThrow();
    return Math.max(0, Math.min(CERTIFIED_DIGITS, -Math.log10(worst)));
  }
}
