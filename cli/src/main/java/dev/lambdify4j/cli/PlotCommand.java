package dev.lambdify4j.cli;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.cli.io.InputFile;
import dev.lambdify4j.cli.io.OutputFile;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.cli.io.TextInput;
import dev.lambdify4j.cli.plot.ImageFormat;
import dev.lambdify4j.cli.plot.Interval;
import dev.lambdify4j.cli.plot.Plot;
import dev.lambdify4j.cli.plot.Variable;
import dev.lambdify4j.cli.table.Measurements;
import dev.lambdify4j.cli.table.Table;
import dev.lambdify4j.cli.value.ValueReader;
import dev.lambdify4j.cli.value.ValueReader.Range;
import dev.lambdify4j.core.ElementType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "plot",
    customSynopsis = "lambdify plot " + FormulaOptions.SYNOPSIS + " --output FILE [OPTION...]",
    description = "Draw curves, a heat map or a vector field.",
    footer = {
      "%nOne range gives a curve for each output, and for each value of a list. Two give a heat map of one value, or a vector field of two.",
      "%nExamples:",
      "  lambdify plot 'sin(k*x)/x' x=-10..10 k=1,2,3 --output curves.png",
      "  lambdify plot 'v = a*exp(-t/2)' a=5 --input decay.csv --log-y --output fit.png",
      "  lambdify plot 'sin(x*y)' x=-3..3 y=-3..3 --output heat.png",
      "  lambdify plot '[v, -sin(q) - v/4]' q=-4..4 v=-3..3 --output field.svg"
    })
final class PlotCommand implements Subcommand {
  @Mixin private final FormulaOptions formulaOptions = new FormulaOptions();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      required = true,
      description = "The picture to write: .png or .svg.")
  private String output = "";

  @Option(
      names = "--range",
      paramLabel = "LOW..HIGH",
      description = "The values that the vertical axis, or the colours, span.")
  private @Nullable String range;

  @Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "The title, in place of the formula.")
  private @Nullable String title;

  @Option(names = "--x-label", paramLabel = "TEXT", description = "The horizontal axis's label.")
  private @Nullable String acrossLabel;

  @Option(names = "--y-label", paramLabel = "TEXT", description = "The vertical axis's label.")
  private @Nullable String upLabel;

  @Option(names = "--log-x", description = "Make the horizontal axis logarithmic.")
  private boolean logarithmicAcross;

  @Option(names = "--log-y", description = "Make the vertical axis logarithmic.")
  private boolean logarithmicUp;

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "A table of measured points to draw under the curves.")
  private @Nullable String input;

  @Mixin private final TableFlags tableFlags = new TableFlags();
  @Mixin private final BackendOption backend = new BackendOption();

  @Override
  public void run(Streams streams) throws IOException {
    ImageFormat format = ImageFormat.of(output);
    tableFlags.requireInput(input, formulaOptions);
    try (Engine engine = backend.engine()) {
      FormulaSource source = formulaOptions.source(engine, streams);
      Formula formula = source.compileFor(formulaOptions.texts().keySet());
      ValueReader reader = new ValueReader(engine, streams);
      Map<String, Range> ranges = new LinkedHashMap<>();
      Map<String, NdArray> values = new LinkedHashMap<>();
      for (Map.Entry<String, String> text : formulaOptions.texts().entrySet()) {
        String name = text.getKey();
        ElementType type = FormulaOptions.parameter(formula, name).type();
        if (ValueReader.isRange(text.getValue())) {
          ranges.put(name, reader.range(name, text.getValue()));
        } else {
          values.put(name, reader.read(name, text.getValue(), type));
        }
      }
      Map<String, double[]> measured = Map.of();
      if (input != null) {
        String variable = measuredVariable(formula, ranges.keySet());
        measured = measurements(input, engine, formula, variable, streams);
        ranges.putIfAbsent(variable, spanOf(Objects.requireNonNull(measured.get(variable))));
      } else {
        formulaOptions.requireAllValues(formula);
      }
      List<Variable> variables = new ArrayList<>();
      ranges.forEach(
          (name, points) ->
              variables.add(
                  new Variable(
                      name,
                      points,
                      FormulaOptions.parameter(formula, name).type() == ElementType.I64,
                      variables.isEmpty() ? logarithmicAcross : logarithmicUp)));
      Plot.Style style =
          new Plot.Style(
              title == null ? source.title() : title,
              acrossLabel,
              upLabel,
              range == null
                  ? null
                  : interval(
                      reader.range("--range", range), logarithmicUp && variables.size() == 1),
              logarithmicUp);
      OutputFile.write(
          output, format.render(new Plot(formula, variables, values, style, measured)), streams);
    }
  }

  /** Returns the one parameter that has a range, or else the one that has no value. */
  private String measuredVariable(Formula formula, Set<String> ranges) {
    List<String> open =
        formula.parameters().stream()
            .filter(
                parameter ->
                    ranges.contains(parameter.name())
                        || (parameter.defaultValue().isEmpty()
                            && !formulaOptions.texts().containsKey(parameter.name())))
            .map(Declaration::name)
            .toList();
    if (open.size() != 1) {
      throw Refusal.usage(
          "beside --input, give values to all parameters but the one that runs across; "
              + (open.isEmpty() ? "none is left" : "left are " + String.join(", ", open)));
    }
    return open.get(0);
  }

  private Map<String, double[]> measurements(
      String file, Engine engine, Formula formula, String variable, Streams streams)
      throws IOException {
    List<String> outputs = formula.outputs().stream().map(Declaration::name).toList();
    Set<String> words = new HashSet<>(outputs);
    words.add(variable);
    try (InputFile in = InputFile.open(file, streams)) {
      Table table =
          new Table(
              new TextInput(in, in.label(), formulaOptions.encoding(), streams::note),
              in.label(),
              tableFlags.options(),
              words);
      return Measurements.read(table, engine, variable, outputs, streams::note);
    }
  }

  private Range spanOf(double[] positions) {
    DoubleSummaryStatistics shown =
        Arrays.stream(positions)
            .filter(x -> Double.isFinite(x) && (x > 0 || !logarithmicAcross))
            .summaryStatistics();
    if (shown.getCount() == 0) {
      throw Refusal.data(input + " has no point to draw");
    }
    return new Range(shown.getMin(), shown.getMax(), OptionalInt.empty());
  }

  private static Interval interval(Range range, boolean logarithmic) {
    if (range.from() >= range.to()
        || range.count().isPresent()
        || (logarithmic && range.from() <= 0)) {
      throw Refusal.usage("--range is LOW..HIGH, such as " + (logarithmic ? "0.1..100" : "-1..1"));
    }
    return (logarithmic
        ? new Interval(Math.log10(range.from()), Math.log10(range.to()))
        : new Interval(range.from(), range.to()));
  }
}
