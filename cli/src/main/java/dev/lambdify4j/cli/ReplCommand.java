package dev.lambdify4j.cli;

import dev.lambdify4j.Engine;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.cli.repl.Repl;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "repl",
    description = "Define and evaluate formulas line by line.",
    footer = {"%nExample:", "  printf 'r = 2\\narea = pi*r**2\\narea\\n' | lambdify repl"})
final class ReplCommand implements Subcommand {
  @Mixin private final BackendOption backend = new BackendOption();

  @Override
  public void run(Streams streams) throws IOException {
    try (Engine engine = backend.engine()) {
      new Repl(engine, streams).run();
    }
  }
}
