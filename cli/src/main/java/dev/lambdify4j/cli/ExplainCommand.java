package dev.lambdify4j.cli;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.cli.value.ValueReader;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "explain",
    customSynopsis = "lambdify explain " + FormulaOptions.SYNOPSIS + " [OPTION...]",
    description = "Show the IR after each pass, and the chosen backend.",
    footer = {
      "%nValues show which work is done once a call, and which for each element.",
      "%nExample:",
      "  lambdify explain 'sin(a)*x' a=2 x=1,2,3"
    })
final class ExplainCommand implements Subcommand {
  @Mixin private final FormulaOptions formulaOptions = new FormulaOptions();
  @Mixin private final BackendOption backend = new BackendOption();

  @Override
  public void run(Streams streams) throws IOException {
    try (Engine engine = backend.engine()) {
      Formula formula =
          formulaOptions.source(engine, streams).compileFor(formulaOptions.texts().keySet());
      Call call = formula.call();
      formulaOptions.values(formula, new ValueReader(engine, streams)).forEach(call::with);
      streams.println(call.explain().stripTrailing());
    }
  }
}
