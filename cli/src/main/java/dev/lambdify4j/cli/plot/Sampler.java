package dev.lambdify4j.cli.plot;

import dev.lambdify4j.Call;
import dev.lambdify4j.Declaration;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.value.Cells;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A formula as real series over points: one for each element, part, and value of a list. */
final class Sampler {
  private static final int MOST_SERIES = 24;

  private final Formula formula;
  private final List<Variable> variables;
  private final Map<String, NdArray> values;
  private final Map<String, NdArray> lists = new LinkedHashMap<>();

  /** Whether the formula takes the ranges as whole arrays, as {@code x/max(x)} does. */
  private final boolean wholeAxes;

  /** One series at some points. */
  record Series(String name, NdArray values) {}

  Sampler(Formula formula, List<Variable> variables, Map<String, NdArray> values) {
    this.formula = formula;
    this.variables = variables;
    this.values = values;
    List<String> wholeArrays =
        formula.parameters().stream()
            .filter(Declaration::isWholeArray)
            .map(Declaration::name)
            .toList();
    wholeAxes = variables.stream().anyMatch(variable -> wholeArrays.contains(variable.name()));
    if (wholeAxes
        && !variables.stream().allMatch(variable -> wholeArrays.contains(variable.name()))) {
      throw Refusal.usage(
          "one range is a whole array and the other is not; declare both, as in 'inputs x: f64, y: f64', or neither");
    }
    for (Declaration parameter : formula.parameters()) {
      if (parameter.isWholeArray()) {
        continue;
      }
      NdArray value = values.get(parameter.name());
      int batchRank = value == null ? 0 : value.rank() - parameter.coreShape().size();
      if (batchRank > 1) {
        throw Refusal.usage(
            Refusal.quote(parameter.name()) + " must be a range, one value or a flat list");
      } else if (value != null && batchRank == 1) {
        lists.put(parameter.name(), value);
      } else if (!parameter.coreShape().isEmpty()
          && variables.stream().anyMatch(variable -> variable.name().equals(parameter.name()))) {
        throw Refusal.usage(
            Refusal.quote(parameter.name()) + " is an array, so it cannot run along an axis");
      }
    }
  }

  /** Tells whether a value depends on its own point alone, so that a part may be magnified. */
  boolean isPointwise() {
    return !wholeAxes;
  }

  List<Series> at(double[] points) {
    return at(new int[] {points.length}, points);
  }

  /** Evaluates row by row, on the grid that NumPy's {@code meshgrid} makes. */
  List<Series> onGrid(double[] columns, double[] rows) {
    int count = columns.length * rows.length;
    return at(
        new int[] {rows.length, columns.length},
        IntStream.range(0, count).mapToDouble(i -> columns[i % columns.length]).toArray(),
        IntStream.range(0, count).mapToDouble(i -> rows[i / columns.length]).toArray());
  }

  private List<Series> at(int[] grid, double[]... coordinates) {
    Call call = formula.call();
    values.forEach(call::with);
    for (int i = 0; i < coordinates.length; i++) {
      call.with(
          variables.get(i).name(),
          NdArray.wrap(coordinates[i])
              .reshape(wholeAxes ? grid : new int[] {coordinates[i].length, 1}));
    }
    Outputs outputs = evaluate(call);
    List<Series> series = new ArrayList<>();
    for (String output : outputs.names()) {
      NdArray byPoint =
          wholeAxes ? pointsFirst(output, outputs.get(output), grid) : outputs.get(output);
      int[] shape = byPoint.shape();
      List<String> names = Cells.names(output, Arrays.copyOfRange(shape, 2, shape.length));
      NdArray flat = byPoint.reshape(shape[0], shape[1], names.size());
      for (int element = 0; element < names.size(); element++) {
        for (int member = 0; member < shape[1]; member++) {
          boolean alone =
              outputs.names().size() == 1 && names.size() == 1 && flat.type() != ElementType.C128;
          add(names.get(element), member, alone, flat.select(2, element).select(1, member), series);
        }
      }
    }
    if (series.isEmpty() || series.size() > MOST_SERIES) {
      throw Refusal.usage(
          "a picture shows 1 to "
              + MOST_SERIES
              + " series, but this makes "
              + series.size()
              + "; 'outputs' in the formula chooses some");
    }
    return series;
  }

  private Outputs evaluate(Call call) {
    try {
      return call.evaluate();
    } catch (FormulaException fault) {
      if (!wholeAxes || fault.kind() != ErrorKind.SHAPE) {
        throw fault;
      }
      throw new Refusal(Exit.FORMULA, fault.reason() + adviceOnRanges(), fault);
    }
  }

  private String adviceOnRanges() {
    return "; the formula takes its range as a whole array, so to evaluate it point by point declare that, as in 'inputs %s: f64'"
        .formatted(variables.get(0).name());
  }

  /** Gives an output of whole arrays the axes of any other: points, values of lists, elements. */
  private NdArray pointsFirst(String name, NdArray output, int[] grid) {
    NdArray byMember =
        lists.isEmpty() ? output.broadcastTo(joined(new int[] {1}, output.shape())) : output;
    int[] shape = byMember.shape();
    int count = IntStream.of(grid).reduce(1, (a, b) -> a * b);
    if (shape.length == 1) {
      return byMember.broadcastTo(count, shape[0]);
    }
    int leading = shape.length - grid.length;
    if (leading < 1 || !Arrays.equals(shape, leading, shape.length, grid, 0, grid.length)) {
      throw Refusal.usage(Refusal.quote(name) + " has no value for each point" + adviceOnRanges());
    }
    return byMember
        .reshape(joined(Arrays.copyOf(shape, leading), new int[] {count}))
        .moveAxis(-1, 0);
  }

  private static int[] joined(int[] first, int[] second) {
    return IntStream.concat(IntStream.of(first), IntStream.of(second)).toArray();
  }

  private void add(String name, int member, boolean alone, NdArray points, List<Series> series) {
    String setting =
        lists.entrySet().stream()
            .map(
                list ->
                    list.getKey()
                        + " = "
                        + list.getValue()
                            .select(0, Math.min(member, list.getValue().shape()[0] - 1))
                            .toString()
                            .replaceFirst("\\.0$", ""))
            .collect(Collectors.joining(", "));
    String suffix = setting.isEmpty() ? "" : ", " + setting;
    if (points.type() == ElementType.C128) {
      series.add(new Series("re(" + name + ")" + suffix, points.real()));
      series.add(new Series("im(" + name + ")" + suffix, points.imaginary()));
    } else {
      series.add(new Series(alone && !setting.isEmpty() ? setting : name + suffix, points));
    }
  }
}
