package dev.lambdify4j.cli;

import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import java.io.IOException;

/** One verb of the command line, whose fields picocli has filled in. */
interface Subcommand {
  /** Does the work; a fault is thrown, and worded by {@link Refusal#of}. */
  void run(Streams streams) throws IOException;
}
