package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import dev.lambdify4j.core.FormulaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A formula of many outputs over the components of a {@link Point}, each with what is expected of
 * it: a boxed value, which must match bit for bit, or a {@link Near}.
 */
final class Sheet {
  private static final int MOST_MISMATCHES = 6;

  private final List<String> definitions = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final Map<String, NdArray> tables = new LinkedHashMap<>();
  private Function<String, Formula> interpreter = Reference::compile;

  /** What an output should be at a point, or else given the interpreter's value there. */
  private record Output(
      String expression, boolean needsInterpreter, BiFunction<Point, Object, Object> expected) {}

  /** Has the interpreter's values come from an engine with other settings. */
  Sheet against(Engine engine) {
    interpreter = engine::compile;
    return this;
  }

  Sheet define(String definition) {
    definitions.add(definition);
    return this;
  }

  /** Adds a parameter with one core axis, whose size has the parameter's name after an n. */
  Sheet table(String name, NdArray values) {
    tables.put(name, values);
    return this;
  }

  Sheet expect(String expression, Function<Point, Object> expected) {
    outputs.add(new Output(expression, false, (point, unused) -> expected.apply(point)));
    return this;
  }

  /** Adds outputs that must equal the interpreter's. */
  Sheet interpret(String... expressions) {
    for (String expression : expressions) {
      interpret(expression, Function.identity());
    }
    return this;
  }

  /** Adds an output whose expectation follows from the interpreter's value. */
  Sheet interpret(String expression, Function<Object, Object> expected) {
    outputs.add(new Output(expression, true, (point, interpreted) -> expected.apply(interpreted)));
    return this;
  }

  private String body() {
    Stream<String> results =
        IntStream.range(0, outputs.size())
            .mapToObj(index -> "r" + index + " = " + outputs.get(index).expression());
    return Stream.concat(definitions.stream(), results).collect(Collectors.joining("\n"));
  }

  private static List<String> parametersIn(String text) {
    return Point.NAMES.stream()
        .filter(name -> Pattern.compile("\\b" + name + "\\b").matcher(text).find())
        .toList();
  }

  String text() {
    String body = body();
    Stream<String> scalars =
        parametersIn(body).stream().map(name -> name + ": " + Samples.typeOf(name));
    Stream<String> vectors =
        tables.entrySet().stream()
            .map(
                table ->
                    table.getKey() + ": " + table.getValue().type() + "[n" + table.getKey() + "]");
    return Stream.concat(scalars, vectors).collect(Collectors.joining(", ", "inputs ", "\n"))
        + IntStream.range(0, outputs.size())
            .mapToObj(index -> "r" + index)
            .collect(Collectors.joining(", ", "outputs ", "\n"))
        + body;
  }

  Formula compile(Subject subject) {
    String text = text();
    return Thrown.notBy(text, () -> subject.compile(text));
  }

  Formula compile(Engine engine) {
    String text = text();
    return Thrown.notBy(text, () -> engine.compile(text));
  }

  Call call(Formula formula, Samples samples) {
    Call call = formula.call();
    formula
        .parameters()
        .forEach(
            parameter -> {
              NdArray table = tables.get(parameter.name());
              call.with(parameter.name(), table != null ? table : samples.get(parameter.name()));
            });
    return call;
  }

  void verify(Subject subject, Samples... sets) {
    Formula formula = compile(subject);
    for (Samples samples : sets) {
      verify(formula, samples);
    }
  }

  void verify(Formula formula, Samples samples) {
    verify(formula, samples, List.of());
  }

  /** Evaluates the first outputs into the targets, which may overlap the samples, and compares. */
  void verify(Formula formula, Samples samples, List<NdArray> targets) {
    List<Point> points = samples.points();
    Outputs reference = reference(samples);
    Call call = call(formula, samples);
    for (int index = 0; index < targets.size(); index++) {
      call.into("r" + index, targets.get(index));
    }
    Outputs results;
    try {
      results = call.evaluate();
    } catch (FormulaException error) {
      throw new Thrown(text(), error);
    }
    compare(samples.shape(), points, reference, index -> Elements.of(results.get(index)));
  }

  /** Compares what a function makes of each point's arguments, which is a list of the outputs. */
  void verifyEach(Formula formula, Samples samples, Function<List<Object>, List<Object>> call) {
    List<Point> points = samples.points();
    List<List<Object>> results = new ArrayList<>();
    for (Point point : points) {
      List<Object> arguments =
          formula.parameters().stream().map(parameter -> point.get(parameter.name())).toList();
      results.add(Thrown.notBy(text(), () -> call.apply(arguments)));
    }
    compare(
        samples.shape(),
        points,
        reference(samples),
        index -> results.stream().map(result -> result.get(index)).toList());
  }

  private @Nullable Outputs reference(Samples samples) {
    boolean interpreted = outputs.stream().anyMatch(Output::needsInterpreter);
    return interpreted ? call(interpreter.apply(text()), samples).evaluate() : null;
  }

  private void compare(
      int[] shape,
      List<Point> points,
      @Nullable Outputs reference,
      IntFunction<List<Object>> results) {
    List<String> mismatches = new ArrayList<>();
    for (int index = 0; index < outputs.size() && mismatches.size() < MOST_MISMATCHES; index++) {
      Output output = outputs.get(index);
      List<Object> actual = results.apply(index);
      List<Object> basis = reference == null ? actual : Elements.of(reference.get(index));
      for (int at = 0; at < points.size(); at++) {
        Object expected = output.expected().apply(points.get(at), basis.get(at));
        if (!(expected instanceof Near near
            ? near.admits(actual.get(at))
            : expected.equals(actual.get(at)))) {
          mismatches.add(mismatch(index, shape, at, points.get(at), expected, actual.get(at)));
          break;
        }
      }
    }
    if (!mismatches.isEmpty()) {
      throw new AssertionError(Report.formula(text()) + String.join("\n", mismatches));
    }
  }

  private String mismatch(
      int output, int[] shape, int at, Point point, Object expected, Object actual) {
    String expression = outputs.get(output).expression();
    String inputs =
        parametersIn(expression + " " + String.join(" ", definitions)).stream()
            .map(name -> name + " = " + point.get(name))
            .collect(Collectors.joining(", "));
    return "output:   r"
        + output
        + " = "
        + Report.shortened(expression, 200)
        + ", element "
        + at
        + " of "
        + Arrays.toString(shape)
        + "\ninputs:   "
        + inputs
        + "\nexpected: "
        + expected
        + (expected instanceof Near || expected.getClass() == actual.getClass()
            ? ""
            : " as a " + expected.getClass().getSimpleName())
        + "\nactual:   "
        + (expected instanceof Near near ? near.describe(actual) : actual);
  }
}
