package dev.lambdify4j.benchmarks.comparison;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A workload of workloads.py, read from the files that jvm.py writes.
 *
 * @param steps the work as assignments in exp4j's syntax
 * @param results the variables of those steps that hold each entry, or part, of each output
 */
record Workload(
    String formula,
    String type,
    String loopClass,
    String loopSource,
    List<Input> inputs,
    List<Output> outputs,
    List<Step> steps,
    List<String> results) {
  enum Layout {
    ARRAY,
    STRIDED,
    SCALAR,
    ROWS,
    COLUMNS
  }

  record Input(String name, Layout layout, double low, double high) {}

  record Output(String name, List<Integer> core) {
    int entries() {
      return core.stream().reduce(1, Math::multiplyExact);
    }
  }

  record Step(String name, String expression) {}

  static Workload read(Path folder, String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(name + ".txt"));
    String loopClass = only(lines, "class").get(0);
    return new Workload(
        Files.readString(folder.resolve(name + ".formula")),
        only(lines, "type").get(0),
        loopClass,
        Files.readString(folder.resolve(loopClass + ".java")),
        fields(lines, "input")
            .map(
                field ->
                    new Input(
                        field.get(0),
                        Layout.valueOf(field.get(1)),
                        Double.parseDouble(field.get(2)),
                        Double.parseDouble(field.get(3))))
            .toList(),
        fields(lines, "output")
            .map(
                field ->
                    new Output(field.get(0), field.stream().skip(1).map(Integer::valueOf).toList()))
            .toList(),
        fields(lines, "step").map(field -> new Step(field.get(0), field.get(1))).toList(),
        only(lines, "results"));
  }

  private static Stream<List<String>> fields(List<String> lines, String keyword) {
    return lines.stream()
        .filter(line -> line.startsWith(keyword + " "))
        .map(line -> List.of(line.substring(keyword.length() + 1).split(" ", -1)));
  }

  private static List<String> only(List<String> lines, String keyword) {
    return fields(lines, keyword).findFirst().orElseThrow();
  }

  boolean isOuter() {
    return inputs.stream().anyMatch(input -> input.layout() == Layout.ROWS);
  }

  /** Returns how many reals one element has. */
  int parts() {
    return type.equals("c128") ? 2 : 1;
  }
}
