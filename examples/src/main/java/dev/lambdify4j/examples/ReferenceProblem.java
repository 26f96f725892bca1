package dev.lambdify4j.examples;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One nonlinear regression in the file format of NIST's Statistical Reference Datasets. */
final class ReferenceProblem {
  private static final Pattern MODEL = Pattern.compile("(?ms)^ +(y|log\\[y]) += (.*?)\\+ +e *$");
  private static final Pattern UNKNOWN = Pattern.compile("(?m)^ +(b\\d+) += +(\\S+ +\\S+ +\\S+)");
  private static final Pattern DATA = Pattern.compile("(?ms)^Data: +(y(?: +x\\d*)+) *$(.*)");

  private final ModelFit fit;

  /** For each unknown: its two starts, then its certified value. */
  private final List<double[]> values;

  ReferenceProblem(Path file) throws IOException {
    String text = Files.readString(file, StandardCharsets.ISO_8859_1).replace("\r", "");
    Matcher model = find(MODEL, text, file, "model");
    String residual = model.group(2) + " - " + model.group(1);
    List<String> unknowns = UNKNOWN.matcher(text).results().map(line -> line.group(1)).toList();
    values = UNKNOWN.matcher(text).results().map(line -> numbers(line.group(2))).toList();
    fit =
        new ModelFit(
            residual.replace('[', '(').replace(']', ')'),
            unknowns,
            columns(find(DATA, text, file, "data")));
  }

  ModelFit fit() {
    return fit;
  }

  /** Returns start 1, which is far from the solution, or start 2, which is near it. */
  double[] start(int number) {
    return column(values, number - 1);
  }

  double[] certified() {
    return column(values, 2);
  }

  private static Matcher find(Pattern pattern, String text, Path file, String part)
      throws IOException {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.find()) {
      throw new IOException(file + " is no NIST regression file: it has no " + part);
    }
    return matcher;
  }

  private static Map<String, double[]> columns(Matcher data) {
    String[] names = data.group(1).split(" +", -1);
    List<double[]> rows = data.group(2).strip().lines().map(ReferenceProblem::numbers).toList();
    Map<String, double[]> columns = new HashMap<>();
    for (int i = 0; i < names.length; i++) {
      columns.put(names[i], column(rows, i));
    }
    return columns;
  }

  private static double[] column(List<double[]> rows, int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.strip().split(" +", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
