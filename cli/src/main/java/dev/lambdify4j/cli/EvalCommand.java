package dev.lambdify4j.cli;

import dev.lambdify4j.Call;
import dev.lambdify4j.Declaration;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import dev.lambdify4j.cli.io.InputFile;
import dev.lambdify4j.cli.io.OutputFile;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.cli.io.TextInput;
import dev.lambdify4j.cli.npy.NpyWriter;
import dev.lambdify4j.cli.table.AppendedResults;
import dev.lambdify4j.cli.table.Lookalikes;
import dev.lambdify4j.cli.table.NpyResults;
import dev.lambdify4j.cli.table.ResultWriter;
import dev.lambdify4j.cli.table.RowWriter;
import dev.lambdify4j.cli.table.Separator;
import dev.lambdify4j.cli.table.Splicer;
import dev.lambdify4j.cli.table.Table;
import dev.lambdify4j.cli.table.TableEvaluation;
import dev.lambdify4j.cli.table.TableOptions;
import dev.lambdify4j.cli.table.ValueTable;
import dev.lambdify4j.cli.value.ArrayPrinter;
import dev.lambdify4j.cli.value.DecimalMark;
import dev.lambdify4j.cli.value.ValueReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "eval",
    customSynopsis = "lambdify eval " + FormulaOptions.SYNOPSIS + " [OPTION...]",
    description = "Evaluate a formula on values, or on each row of a table.",
    footer = {
      "%nValues:",
      "  a=2  a=pi/4  z=1+2j   a number or a constant formula",
      "  x=1,2,3               a list",
      "  x=0..3:7  n=1..5      7 points from 0 to 3; whole numbers from 1 to 5",
      "  A=[[1,2],[3,4]]       nested lists",
      "  A=@a.npy              a NumPy file",
      "%nExamples:",
      "  lambdify eval 'a*exp(-x**2/2)' a=2 x=0..3:7",
      "  lambdify eval 'bmi = mass/height**2' --input people.csv --output out.csv",
      "  lambdify eval 'inputs A: f64[n, n]; inv(A)' A=@a.npy --output inverse.npy"
    })
final class EvalCommand implements Subcommand {
  @Mixin private final FormulaOptions formulaOptions = new FormulaOptions();

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "A table whose columns are parameters; - is standard input.")
  private @Nullable String input;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write a table, or a NumPy file if the name ends in .npy.")
  private String output = InputFile.STANDARD;

  @Mixin private final TableFlags tableFlags = new TableFlags();
  @Mixin private final BackendOption backend = new BackendOption();

  @Override
  public void run(Streams streams) throws IOException {
    tableFlags.requireInput(input, formulaOptions);
    if (hasExtension(".xlsx") || hasExtension(".npz") || hasExtension(".json")) {
      throw Refusal.usage(
          "--output writes a table of text or a .npy file, not " + Refusal.quote(output));
    }
    TableOptions options = tableFlags.options();
    try (Engine engine = backend.engine();
        OutputFile out = OutputFile.open(output, streams)) {
      FormulaSource source = formulaOptions.source(engine, streams);
      ValueReader reader = new ValueReader(engine, streams);
      if (input == null) {
        evaluateValues(source, reader, options, out, streams);
      } else {
        try (InputFile in = InputFile.open(input, streams)) {
          evaluateTable(source, reader, options, in, out, streams);
        }
      }
      out.commit();
    }
  }

  private void evaluateValues(
      FormulaSource source,
      ValueReader reader,
      TableOptions options,
      OutputFile out,
      Streams streams)
      throws IOException {
    Formula formula = source.compileFor(formulaOptions.texts().keySet());
    formulaOptions.requireAllValues(formula);
    requireOneOutputForNpy(formula);
    Map<String, NdArray> values = formulaOptions.values(formula, reader);
    Call call = formula.call();
    values.forEach(call::with);
    Outputs outputs = call.evaluate();
    ValueTable table = new ValueTable(formula, values, outputs);
    if (hasExtension(".npy")) {
      out.stream().write(NpyWriter.header(outputs.get(0).type(), outputs.get(0).shape()));
      NpyWriter.writeElements(outputs.get(0), out.stream());
    } else if (isShown(streams) && table.isOneRowOfArrays()) {
      for (String name : outputs.names()) {
        streams.println(ArrayPrinter.print(name + " = ", outputs.get(name)));
      }
    } else {
      DecimalMark mark = Objects.requireNonNullElse(options.mark(), DecimalMark.POINT);
      Separator usual =
          hasExtension(".tsv")
              ? Separator.TAB
              : mark == DecimalMark.COMMA ? Separator.SEMICOLON : Separator.COMMA;
      table.write(
          rowWriter(out, Objects.requireNonNullElse(options.separator(), usual), streams), mark);
    }
  }

  private void evaluateTable(
      FormulaSource source,
      ValueReader reader,
      TableOptions options,
      InputFile in,
      OutputFile out,
      Streams streams)
      throws IOException {
    Set<String> words = new HashSet<>(source.words());
    words.removeAll(formulaOptions.texts().keySet());
    TextInput text = new TextInput(in, in.label(), formulaOptions.encoding(), streams::note);
    Table table = new Table(text, in.label(), options, words);
    Set<String> offered = new HashSet<>(table.offeredNames());
    offered.addAll(formulaOptions.texts().keySet());
    Lookalikes lookalikes = new Lookalikes(table, streams::note);
    for (String constant : source.constantsAmong(lookalikes.among(words), offered)) {
      if (lookalikes.meansColumn(constant, words)) {
        offered.add(constant);
      }
    }
    Formula formula = source.compileAmong(offered);
    requireOneOutputForNpy(formula);
    Map<String, NdArray> values = formulaOptions.values(formula, reader);
    for (Declaration parameter : formula.parameters()) {
      NdArray value = values.get(parameter.name());
      if (parameter.isWholeArray() && value != null) {
        formula = formula.bind(parameter.name(), value);
        values.remove(parameter.name());
      } else if (value != null && value.rank() > parameter.coreShape().size()) {
        throw Refusal.usage(
            Refusal.quote(parameter.name())
                + " has several values, but beside --input one value serves every row");
      }
    }
    TableEvaluation evaluation = new TableEvaluation(table, formula, values, streams::note);
    try (Progress progress = new Progress(streams.err(), in);
        InputStream original = replacesInput() ? Files.newInputStream(Path.of(output)) : null) {
      Splicer splicer = original == null ? null : new Splicer(original, text, out.stream());
      ResultWriter writer =
          hasExtension(".npy")
              ? new NpyResults(out)
              : new AppendedResults(
                  table, rowWriter(out, table.separator(), streams), splicer, streams::note);
      evaluation.run(writer, streams.errIsTerminal() && !isShown(streams) ? progress : rows -> {});
    }
    evaluation.report();
  }

  private boolean replacesInput() throws IOException {
    return input != null
        && !output.equals(InputFile.STANDARD)
        && Files.isRegularFile(Path.of(input))
        && Files.exists(Path.of(output))
        && Files.isSameFile(Path.of(input), Path.of(output));
  }

  private void requireOneOutputForNpy(Formula formula) {
    if (hasExtension(".npy") && formula.outputs().size() > 1) {
      throw Refusal.usage(
          "a .npy file holds one array, but the formula has "
              + formula.outputs().size()
              + " outputs; end it with one expression, such as a list [a, b]");
    }
  }

  private RowWriter rowWriter(OutputFile out, Separator separator, Streams streams) {
    return isShown(streams)
        ? RowWriter.aligned(out.stream())
        : RowWriter.separated(out.stream(), separator);
  }

  private boolean isShown(Streams streams) {
    return output.equals(InputFile.STANDARD) && streams.outIsTerminal();
  }

  private boolean hasExtension(String extension) {
    return output.toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
