package dev.lambdify4j.cli;

import dev.lambdify4j.Engine;
import dev.lambdify4j.cli.io.Streams;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "latex",
    customSynopsis = "lambdify latex " + FormulaOptions.SYNOPSIS,
    description = "Print a formula as LaTeX.",
    footer = {"%nValues are put in.", "%nExample:", "  lambdify latex 'sqrt(x**2 + 1)/alpha'"})
final class LatexCommand implements Subcommand {
  @Mixin private final FormulaOptions formulaOptions = new FormulaOptions();

  @Override
  public void run(Streams streams) throws IOException {
    try (Engine engine = BackendOption.interpreter()) {
      streams.println(formulaOptions.bound(engine, streams).toLatex().stripTrailing());
    }
  }
}
