package dev.lambdify4j.cli;

import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The {@code lambdify} command. */
@Command(
    name = "lambdify",
    subcommands = {BatchCommand.class, BackendsCommand.class})
public final class Main {
  private Main() {}

  /** Runs one command line, and ends the JVM with its exit code. */
  public static void main(String[] arguments) {
    System.exit(run(List.of(arguments), Streams.standard()).code());
  }

  static Exit run(List<String> arguments, Streams streams) {
    try {
      CommandLine line = new CommandLine(new Main());
      ParseResult parsed = line.parseArgs(arguments.toArray(String[]::new));
      if (!parsed.hasSubcommand()) {
        throw Refusal.usage(line.getUsageMessage());
      }
      return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(streams);
    } catch (ParameterException wrong) {
      streams.note(String.valueOf(wrong.getMessage()));
      return Exit.USAGE;
    } catch (IOException | RuntimeException thrown) {
      Refusal refusal = Refusal.of(thrown);
      if (refusal.exit() != Exit.SUCCESS) {
        streams.note(refusal.reason());
      }
      return refusal.exit();
    }
  }
}
