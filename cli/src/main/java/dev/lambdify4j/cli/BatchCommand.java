package dev.lambdify4j.cli;

import dev.lambdify4j.Engine;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.cli.json.JsonLines;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "batch",
    description = "Answer JSON Lines requests from standard input, for other programs.",
    footer = {
      "%nExample:",
      "  echo '{\"formula\": \"x*y + 1\", \"args\": {\"x\": [1, 2], \"y\": 10}}' | lambdify batch"
    })
final class BatchCommand implements Subcommand {
  @Mixin private final BackendOption backend = new BackendOption();

  @Override
  public void run(Streams streams) throws IOException {
    try (Engine engine = backend.engine()) {
      new JsonLines(engine).serve(streams.in(), streams.out());
    }
  }
}
