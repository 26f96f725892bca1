package dev.lambdify4j.cli;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.cli.io.OutputFile;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.cli.plot.ImageFormat;
import dev.lambdify4j.cli.plot.Interval;
import dev.lambdify4j.cli.plot.Plot;
import dev.lambdify4j.cli.plot.Variable;
import dev.lambdify4j.cli.value.ValueReader;
import dev.lambdify4j.core.ElementType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  @Mixin private final BackendOption backend = new BackendOption();

  @Override
  public void run(Streams streams) throws IOException {
    ImageFormat format = ImageFormat.of(output);
    try (Engine engine = backend.engine()) {
      FormulaSource source = formulaOptions.source(engine, streams);
      Formula formula = source.compileFor(formulaOptions.texts().keySet());
      formulaOptions.requireAllValues(formula);
      ValueReader reader = new ValueReader(engine, streams);
      List<Variable> variables = new ArrayList<>();
      Map<String, NdArray> values = new LinkedHashMap<>();
      for (Map.Entry<String, String> text : formulaOptions.texts().entrySet()) {
        String name = text.getKey();
        ElementType type = FormulaOptions.parameter(formula, name).type();
        if (ValueReader.isRange(text.getValue())) {
          variables.add(
              new Variable(name, reader.range(name, text.getValue()), type == ElementType.I64));
        } else {
          values.put(name, reader.read(name, text.getValue(), type));
        }
      }
      Plot plot =
          new Plot(
              formula,
              variables,
              values,
              title == null ? source.title() : title,
              range == null ? null : interval(reader.range("--range", range)));
      OutputFile.write(output, format.render(plot), streams);
    }
  }

  private static Interval interval(ValueReader.Range range) {
    if (range.from() >= range.to() || range.count().isPresent()) {
      throw Refusal.usage("--range is LOW..HIGH, such as -1..1");
    }
    return new Interval(range.from(), range.to());
  }
}
