package dev.lambdify4j.cli;

import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import java.io.IOException;
import java.util.List;
import java.util.logging.Logger;

/** The {@code lambdify} command. */
public final class Main {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  /** The launcher leaves the module out on purpose, so the engine's advice to add it is dropped. */
  private static final class Quiet {
    /** A logger that nothing holds would be collected, and its filter with it. */
    static final Logger LOGGER = Logger.getLogger("dev.lambdify4j");
  }

  private Main() {}

  /** Runs one command line, and ends the JVM with its exit code. */
  public static void main(String[] arguments) {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    System.getProperties()
        .putIfAbsent("java.util.logging.SimpleFormatter.format", "lambdify: %5$s%n");
    if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
      Quiet.LOGGER.setFilter(entry -> !String.valueOf(entry.getMessage()).contains(VECTOR_MODULE));
    }
    System.exit(run(List.of(arguments), Streams.standard()).code());
  }

  static Exit run(List<String> arguments, Streams streams) {
    try {
      CommandParser.parse(arguments).run(streams);
      return Exit.SUCCESS;
    } catch (IOException | RuntimeException | LinkageError | VirtualMachineError thrown) {
      Refusal refusal = Refusal.of(thrown);
      if (refusal.exit() != Exit.SUCCESS) {
        streams.note(refusal.reason());
        if (arguments.contains(CommandParser.VERBOSE)) {
          thrown.printStackTrace(streams.err());
        }
      }
      return refusal.exit();
    }
  }
}
