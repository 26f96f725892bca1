package dev.lambdify4j.cli;

import dev.lambdify4j.Engine;
import dev.lambdify4j.cli.io.InputFile;
import dev.lambdify4j.cli.io.OutputFile;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compile",
    customSynopsis = "lambdify compile " + FormulaOptions.SYNOPSIS + " --output FILE",
    description = "Check a formula and save it, to be loaded on any machine.",
    footer = {
      "%nValues are folded in.",
      "%nExample:",
      "  lambdify compile 'a*exp(-x**2/2)' a=2 --output bell.lmb",
      "  lambdify eval --file bell.lmb x=0..3:7"
    })
final class CompileCommand implements Subcommand {
  @Mixin private final FormulaOptions formulaOptions = new FormulaOptions();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      required = true,
      description = "The file to write, such as f.lmb.")
  private String output = "";

  @Override
  public void run(Streams streams) throws IOException {
    if (output.equals(InputFile.STANDARD) && streams.outIsTerminal()) {
      throw Refusal.usage("a saved formula is not text, so it is not written to a terminal");
    }
    try (Engine engine = BackendOption.interpreter()) {
      OutputFile.write(output, formulaOptions.bound(engine, streams).toBytes(), streams);
    }
  }
}
