package dev.lambdify4j.cli;

import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns the words of a command line into the work to do. */
final class CommandParser {
  static final String VERBOSE = "--verbose";

  private static final String HELP = "--help";
  private static final String OVERVIEW =
      """
      Usage: lambdify COMMAND [ARGUMENT...]
      Compiles formula text into fast functions over numbers, arrays and tables.

      Commands:
      %s
      Examples:
        lambdify eval 'a*exp(-x**2/2)' a=2 x=0..3:7
        lambdify eval 'bmi = mass/height**2' --input people.csv
        lambdify plot 'sin(x)/x' x=-20..20 --output sinc.png
        lambdify eval --help

      Options:
        --help     Show this, or after a command, its options.
        --version  Show the version.
        --verbose  Show a stack trace with an error.

      Exit codes:
      %s""";

  /** Only the one that runs is made, as reading its annotations is much of the start-up time. */
  private static final Map<String, Supplier<Subcommand>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("eval", EvalCommand::new);
    COMMANDS.put("plot", PlotCommand::new);
    COMMANDS.put("repl", ReplCommand::new);
    COMMANDS.put("batch", BatchCommand::new);
    COMMANDS.put("compile", CompileCommand::new);
    COMMANDS.put("export", ExportCommand::new);
    COMMANDS.put("latex", LatexCommand::new);
    COMMANDS.put("explain", ExplainCommand::new);
    COMMANDS.put("backends", BackendsCommand::new);
  }

  private CommandParser() {}

  static Subcommand parse(List<String> arguments) {
    List<String> words = new ArrayList<>(arguments);
    words.removeIf(VERBOSE::equals);
    if (words.isEmpty()) {
      throw Refusal.usage("give a command\n" + overview());
    }
    String verb = words.remove(0);
    if (verb.equals("--version")) {
      String version =
          Objects.requireNonNullElse(
              Main.class.getPackage().getImplementationVersion(), "(not packaged)");
      return streams -> streams.println("lambdify " + version + " on Java " + Runtime.version());
    } else if (List.of(HELP, "-h", "help").contains(verb)) {
      return words.isEmpty()
          ? streams -> streams.println(overview())
          : parse(List.of(words.get(0), HELP));
    }
    Supplier<Subcommand> command = COMMANDS.get(verb);
    if (command == null) {
      throw Refusal.usage(
          Refusal.quote(verb)
              + " is no command; start with one of "
              + String.join(", ", COMMANDS.keySet())
              + ", or --help");
    }
    // With anything after it, -h is a formula.
    return parse(command.get(), words.equals(List.of("-h")) ? List.of(HELP) : words);
  }

  private static Subcommand parse(Subcommand command, List<String> words) {
    CommandLine line =
        new CommandLine(command)
            .setExpandAtFiles(false)
            .setPosixClusteredShortOptionsAllowed(false)
            .setUnmatchedOptionsArePositionalParams(true);
    CommandSpec spec = line.getCommandSpec();
    String verb = spec.name();
    spec.addOption(OptionSpec.builder(HELP).usageHelp(true).hidden(true).build())
        .name("lambdify " + verb)
        .usageMessage()
        .sortOptions(false)
        .longOptionsMaxWidth(24)
        .width(100);
    String seeHelp = "; see 'lambdify " + verb + " --help'";
    // A formula may start with a minus, but one that looks like a long option is a misspelt option.
    for (String word : words.contains("--") ? words.subList(0, words.indexOf("--")) : words) {
      String name = word.split("=", 2)[0];
      if (name.matches("--[a-z][a-z-]+") && !spec.optionsMap().containsKey(name)) {
        throw Refusal.usage(
            "unknown option "
                + name
                + "; "
                + verb
                + " has "
                + String.join(", ", spec.optionsMap().keySet()));
      }
    }
    try {
      ParseResult parsed = line.parseArgs(words.toArray(String[]::new));
      return parsed.isUsageHelpRequested()
          ? streams -> streams.println(line.getUsageMessage(Help.Ansi.OFF).stripTrailing())
          : command;
    } catch (UnmatchedArgumentException surplus) {
      throw new Refusal(
          Exit.USAGE,
          verb
              + " does not take "
              + Refusal.quote(String.join(" ", surplus.getUnmatched()))
              + seeHelp,
          surplus);
    } catch (ParameterException wrong) {
      throw new Refusal(Exit.USAGE, wrong.getMessage() + seeHelp, wrong);
    }
  }

  private static String overview() {
    String commands =
        COMMANDS.entrySet().stream()
            .map(
                command ->
                    "  %-9s %s\n"
                        .formatted(
                            command.getKey(),
                            new CommandLine(command.getValue().get())
                                .getCommandSpec()
                                .usageMessage()
                                .description()[0]))
            .collect(Collectors.joining());
    return OVERVIEW.formatted(
        commands,
        List.of(Exit.values()).stream()
            .map(exit -> "  " + exit.code() + "  " + exit.meaning())
            .collect(Collectors.joining("\n")));
  }
}
