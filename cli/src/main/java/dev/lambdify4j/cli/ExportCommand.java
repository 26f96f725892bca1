package dev.lambdify4j.cli;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.InputFile;
import dev.lambdify4j.cli.io.OutputFile;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    customSynopsis = "lambdify export " + FormulaOptions.SYNOPSIS + " --class NAME --output FILE",
    description = "Write a jar with one plain class that computes the formula.",
    footer = {
      "%nValues are folded in.",
      "%nExample:",
      "  lambdify export 'a*exp(-x**2/2)' --class com.example.Bell --output bell.jar"
    })
final class ExportCommand implements Subcommand {
  @Mixin private final FormulaOptions formulaOptions = new FormulaOptions();

  @Option(
      names = "--class",
      paramLabel = "NAME",
      required = true,
      description = "The class's full name.")
  private String className = "";

  @Option(
      names = "--output",
      paramLabel = "FILE",
      required = true,
      description = "The jar to write.")
  private String output = "";

  @Override
  public void run(Streams streams) throws IOException {
    if (output.equals(InputFile.STANDARD)) {
      throw Refusal.usage("a jar is written to a file, not to standard output");
    }
    try (Engine engine = BackendOption.interpreter()) {
      Formula formula = formulaOptions.bound(engine, streams);
      for (String library : formula.export(OutputFile.checked(output), className)) {
        streams.note(output + " needs " + library + " on its class path");
      }
    } catch (FormulaException fault) {
      throw Refusal.of(fault, Exit.USAGE);
    }
  }
}
