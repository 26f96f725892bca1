package dev.lambdify4j.cli.plot;

import dev.lambdify4j.Call;
import dev.lambdify4j.Declaration;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.value.Cells;
import dev.lambdify4j.core.ElementType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A formula as real series over points: one for each element, part, and value of a list. */
final class Sampler {
  private static final int MOST_SERIES = 24;

  private final Formula formula;
  private final List<Variable> variables;
  private final Map<String, NdArray> values;
  private final Map<String, NdArray> lists = new LinkedHashMap<>();

  /** One series at some points. */
  record Series(String name, NdArray values) {}

  Sampler(Formula formula, List<Variable> variables, Map<String, NdArray> values) {
    this.formula = formula;
    this.variables = variables;
    this.values = values;
    for (Declaration parameter : formula.parameters()) {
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

  /** Evaluates at points, given as one array of coordinates for each variable. */
  List<Series> at(double[]... coordinates) {
    Call call = formula.call();
    values.forEach(call::with);
    for (int i = 0; i < coordinates.length; i++) {
      call.with(
          variables.get(i).name(), NdArray.wrap(coordinates[i]).reshape(coordinates[i].length, 1));
    }
    Outputs outputs = call.evaluate();
    List<Series> series = new ArrayList<>();
    for (String output : outputs.names()) {
      int[] shape = outputs.get(output).shape();
      List<String> names = Cells.names(output, Arrays.copyOfRange(shape, 2, shape.length));
      NdArray flat = outputs.get(output).reshape(shape[0], shape[1], names.size());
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
